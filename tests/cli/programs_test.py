"""uniga-generate, uniga-verify and the solver's files, as a user runs them."""

import csv
import json
import os
import subprocess
import tempfile
import unittest
from fractions import Fraction
from pathlib import Path

BIN = Path(os.environ["UNIGA_BUILD_DIR"]) / "bin"
STORED = Path(__file__).parents[1] / "stored/results"
EXAMPLES = Path(__file__).parents[2] / "examples"


def run(program, *arguments, stdin=""):
    command = [BIN / f"uniga-{program}", *map(str, arguments)]
    return subprocess.run(
        command, input=stdin, capture_output=True, encoding="utf-8", timeout=120, check=False
    )


def output(program, *arguments, stdin=""):
    done = run(program, *arguments, stdin=stdin)
    if done.returncode != 0:
        raise AssertionError(f"exit {done.returncode}: {done.stdout}{done.stderr}")
    return done.stdout


def solve(*arguments, stdin=""):
    return json.loads(output("islands", *arguments, "--output", "-", stdin=stdin))


def speeds_and_times(text):
    words = " ".join(line for line in text.splitlines() if not line.startswith("#")).split()
    split = words.index("jobs")
    return [Fraction(word) for word in words[1:split]], [Fraction(word) for word in words[split + 1 :]]


class Generate(unittest.TestCase):
    def test_a_seed_gives_the_same_file_in_every_release(self):
        stored = (STORED / "generated.txt").read_text()
        self.assertEqual(output("generate", *stored.splitlines()[0].split()[2:]), stored)

    def test_ranges_have_the_digits_given(self):
        text = output("generate", "-m", 200, "-n", 500, "--times", "0.05..0.1", "--speeds", "1..1.5")
        speeds, times = speeds_and_times(text)
        self.assertEqual((len(speeds), len(times)), (200, 500))
        self.assertEqual(set(speeds), {Fraction(tenths, 10) for tenths in range(10, 16)})
        self.assertEqual(set(times), {Fraction(cents, 100) for cents in range(5, 11)})

    def test_the_solver_finds_the_stated_optimum(self):
        for family in ("planted", "triplets"):
            text = output("generate", "--family", family, "--speeds", "1,1.5,2.5", "--times", "1.0..9")
            optimum = text.splitlines()[1].removeprefix("# optimum ")
            speeds, times = speeds_and_times(text)
            self.assertEqual(Fraction(optimum), sum(times) / sum(speeds))
            self.assertEqual(solve("-", "--time-limit", 100, stdin=text)["makespan_exact"], optimum)

    def test_triplets_lie_between_a_quarter_and_a_half(self):
        text = output("generate", "--family", "triplets", "-m", 300, "--speeds", 1, "--times", 20)
        times = speeds_and_times(text)[1]
        self.assertEqual((len(times), sum(times), min(times), max(times)), (900, 18000, 16, 28))

    def test_the_papers_design(self):
        with tempfile.TemporaryDirectory() as folder:
            output("generate", "--paper", folder)
            problems = [speeds_and_times(path.read_text()) for path in Path(folder).iterdir()]
        sizes = sorted((len(speeds), len(times)) for speeds, times in problems)
        self.assertEqual(sizes, sorted(2 * [(m, n) for m in range(2, 11) for n in range(11, 26)]))
        self.assertEqual({time for _, times in problems for time in times}, set(range(1, 101)))

    def test_bad_flags(self):
        for flags, cause in [
            (["--times", "9..1"], "LOW at most HIGH"),
            (["--times", "1-9"], "not a number"),
            (["--speeds", "0..2"], "above 0"),
            (["--times", "1e18"], "limit of 2^60"),
            (["--family", "planted", "-m", 9, "-n", 3], "a job for every machine"),
        ]:
            done = run("generate", *flags)
            self.assertEqual((done.returncode, done.stdout), (2, ""))
            self.assertIn(cause, done.stderr)


class Verify(unittest.TestCase):
    def verify(self, **changes):
        result = json.loads((STORED / "result-1.json").read_text()) | changes
        return run("verify", STORED / "instance-1.txt", "-", stdin=json.dumps(result))

    def test_files_of_format_version_1_still_open(self):
        report = output("verify", STORED / "instance-1.txt", STORED / "result-1.json")
        self.assertIn("accepted: optimal\n", report)
        stored = json.loads((STORED / "result-1.json").read_text())
        fresh = solve(STORED / "instance-1.txt", "--start-from", STORED / "result-1.json")
        self.assertEqual(fresh["makespan_exact"], stored["makespan_exact"])
        self.assertLessEqual(set(stored), set(fresh))
        self.assertLessEqual(set(stored["islands"][0]), set(fresh["islands"][0]))

    def test_stored_weights_certify_the_bound_and_others_do_not(self):
        result = json.loads((STORED / "weights-1.json").read_text())
        report = output("verify", STORED / "weights.txt", "-", stdin=json.dumps(result))
        self.assertIn("certified (weights)", report)
        weights = result["certificate"]["weights"]
        for wrong in ([0] * len(weights), weights[1:]):
            result["certificate"]["weights"] = wrong
            done = run("verify", STORED / "weights.txt", "-", stdin=json.dumps(result))
            self.assertEqual(done.returncode, 1, wrong)

    def test_an_exhaustive_proof_has_a_certified_bound_and_fails_strict(self):
        files = STORED / "exhaustive.txt", STORED / "exhaustive-1.json"
        self.assertRegex(output("verify", *files), r"certified +\d")
        self.assertEqual(run("verify", "--strict", *files).returncode, 1)
        self.assertIn(
            "accepted", output("verify", "--strict", STORED / "weights.txt", STORED / "weights-1.json")
        )

    def test_each_false_claim_is_rejected(self):
        serial = {"assignment": [1] * 5, "makespan": 65, "makespan_exact": "65"}
        for changes, cause in [
            ({"assignment": [1] * 5}, "the assignment gives 65"),
            ({"assignment": [1] * 4}, "has 4 jobs"),
            ({"assignment": [0, 1, 1, 1, 1]}, "no machine number"),
            ({"assignment": [4, 1, 1, 1, 1]}, "on machine 4"),
            ({"makespan": 1}, "makespan is 1"),
            ({"gap": 0.5}, "gap is 0.5"),
            ({"status": "feasible"}, "status"),
            ({"lower_bound_exact": "1000"}, "above the makespan"),
            ({"instance": {"fingerprint": "0"}}, "another instance"),
            (serial | {"lower_bound": 65, "lower_bound_exact": "65"}, "does not prove"),
        ]:
            done = self.verify(**changes)
            self.assertEqual(done.returncode, 1, changes)
            self.assertIn(cause, done.stdout.splitlines()[-1])

    def test_an_unreadable_result_is_bad_input(self):
        self.assertEqual(self.verify(format_version=2).returncode, 2)
        self.assertEqual(run("verify", STORED / "instance-1.txt", "-", stdin="{").returncode, 2)
        self.assertEqual(run("verify", STORED / "instance-1.txt").returncode, 2)


class Results(unittest.TestCase):
    def test_every_example_is_solved_and_verified(self):
        for name, *flags in [
            ["instance.txt"],
            ["instance.json"],
            ["matrix.csv"],
            ["jobs.csv", "--machines", EXAMPLES / "machines.csv"],
            ["sacct.txt", "--speeds", "1,1,1.6"],
        ]:
            with self.subTest(name), tempfile.TemporaryDirectory() as folder:
                schedule = Path(folder) / "schedule.csv"
                result = solve(EXAMPLES / name, *flags, "--generations", 20, "--output", schedule)
                output("verify", EXAMPLES / name, "-", *flags, stdin=json.dumps(result))
                rows = list(csv.DictReader(schedule.read_text().splitlines()))
                self.assertEqual(max(float(row["finish"]) for row in rows), result["makespan"])
                self.assertEqual(len(rows), len(result["assignment"]))

    def test_the_options_repeat_the_run(self):
        times = "\n".join(f"job {job};{job * job % 997},5" for job in range(60))
        flags = [
            "--reproducible",
            "--generations",
            6,
            "--islands",
            3,
            "--seed",
            2**64 - 1,
            "--config",
            "paper",
        ]
        first = solve("-", "--speeds", "1,2,7/3", "--delimiter", ";", *flags, stdin=times)
        again = []
        for flag, value in first["options"].items():
            if isinstance(value, bool):
                again.append(f"--{flag}" if value else f"--no-{flag}")
            else:
                again += [f"--{flag}", ",".join(value) if isinstance(value, list) else value]
        second = solve("-", *again, stdin=times)
        self.assertEqual((second["options"], second["assignment"]), (first["options"], first["assignment"]))

    def test_a_comparison_is_in_the_result(self):
        variants = ["one-point/equal", "two-point/proportionate"]
        result = solve(
            EXAMPLES / "instance.txt", "--compare", "--generations", 2, "--variants", ",".join(variants)
        )
        self.assertEqual([summary["variant"] for summary in result["variants"]], variants)
        (pair,) = result["comparison"]["pairs"]
        self.assertCountEqual([pair["first"], pair["second"]], variants)


if __name__ == "__main__":
    unittest.main()
