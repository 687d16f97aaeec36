"""The benchmarks' checker and statistics, and that each benchmark runs."""

import subprocess
import sys
import tempfile
import unittest
from fractions import Fraction
from pathlib import Path

BENCH = Path(__file__).resolve().parents[2] / "bench"
sys.path.insert(0, str(BENCH))

from harness import standings  # noqa: E402
from harness.families import ORDER_FAMILIES  # noqa: E402
from harness.instance import lpt, read_any  # noqa: E402
from harness.programs import BUILD  # noqa: E402
from harness.standings import Answer  # noqa: E402


def instance_from(text, suffix=".txt"):
    with tempfile.NamedTemporaryFile("w", suffix=suffix) as file:
        file.write(text)
        file.flush()
        return read_any(Path(file.name))


def table_rows(script, *flags):
    output = subprocess.check_output([sys.executable, BENCH / script, *flags], text=True)
    return [line.strip("| ").split(" | ") for line in output.splitlines() if line.startswith("|")]


class Checker(unittest.TestCase):
    def test_decimals_are_exact(self):
        instance = instance_from("# jobs 9\nspeeds 0.3 1.5\njobs 0.1 0.2\n 2.5e0 # 7\n")
        self.assertEqual(instance.makespan([0, 0, 1]), Fraction(5, 3))
        self.assertEqual(instance.makespan([0, 0, 0]), Fraction(28, 3))

    def test_lpt_on_its_worst_case(self):
        instance = instance_from("p p_cmax 5 2\n3 3 2 2 2 0\n")
        self.assertEqual(instance.makespan(lpt(instance)), 7)

    def test_a_broken_schedule_is_refused(self):
        instance = instance_from("machines 2\njobs 1 2\n")
        for assignment in [[0], [0, 2], [-1, 0], [0, 0, 0]]:
            self.assertRaises(ValueError, instance.makespan, assignment)

    def test_set_ups_and_jobs_pause_for_breaks(self):
        shop = instance_from(
            """{"machines": [{"name": "L", "speed": 2, "family": "cola", "ready": 1,
                              "breaks": [[2, 4], [7, 8]]},
                             {"name": "M"}],
                "jobs": [{"name": "a", "time": 4, "family": "water", "release": 6, "due": 7.5, "weight": 2},
                         {"name": "b", "time": 1, "setup": 0.25, "only_on": ["L"]}],
                "setups": {"cola": {"water": 1.5}}}""",
            ".json",
        )
        self.assertEqual(shop.values([[0, 1], []]), (3, Fraction("9.75")))
        self.assertEqual(shop.finishes([[1], [0]]), [10, Fraction("1.75")])
        for orders in [[0], [1]], [[0, 1]], [[0, 1], [0]]:
            self.assertRaises(ValueError, shop.values, orders)

    def test_vallada_and_ruizs_layout(self):
        shop = instance_from("2 2 1\n2\n 0 5 1 6\n 0 7 1 8\nSSD\nM0\n0 1\n2 0\nM1\n0 30\n40 0\n")
        self.assertEqual([shop.value(orders) for orders in ([[0, 1], []], [[], [1, 0]])], [13, 54])

    def test_another_format_is_refused(self):
        self.assertRaisesRegex(SystemExit, "native", instance_from, "name,time\na,1\n")


class Standings(unittest.TestCase):
    ours = [
        Answer(Fraction(10), True, 0.00001),
        Answer(Fraction(10), True, 0.1),
        Answer(Fraction(10), False, 9),
    ]
    theirs = [
        Answer(Fraction(10), True, 0.008),
        Answer(Fraction(11), False, 0.2),
        Answer(Fraction(12), False, 50),
    ]

    def test_makespans(self):
        self.assertEqual(standings.won_tied_lost(self.ours, self.theirs), (2, 1, 0))
        self.assertEqual(standings.won_tied_lost(self.theirs, self.ours), (0, 1, 2))
        self.assertAlmostEqual(standings.mean_excess_ppm(self.ours, self.theirs), 100_000)

    def test_a_missing_proof_counts_as_the_limit(self):
        self.assertAlmostEqual(standings.time_to_proof(self.ours, 10), 0.1)
        self.assertAlmostEqual(standings.time_to_proof(self.theirs, 1), 0.2)

    def test_the_ratio_uses_shared_proofs_and_the_clock_floor(self):
        both = standings.proved_by_both(self.ours, self.theirs)
        self.assertAlmostEqual(standings.times_sooner([(a.seconds, b.seconds) for a, b in both]), 8)
        self.assertEqual(standings.times_sooner([]), "-")


class Benchmarks(unittest.TestCase):
    def test_every_family_is_generated_and_lpt_never_wins(self):
        rows = table_rows("peers.py", "--peer", "lpt", "--count", "1", "--ranks", "1", "--time-limit", "0.3")
        total = next(row for row in rows if row[:2] == ["lpt", "all"])
        self.assertEqual(total[2], "16")
        # With order the solver does not start from this greedy schedule, so a slow machine may stay above it.
        lost = [row[5] for row in rows if row[0] == "lpt" and row[1] not in ["all", *ORDER_FAMILIES]]
        self.assertEqual(lost, ["0"] * 11)

    @unittest.skipUnless(Path("/usr/bin/time").exists(), "GNU time is missing")
    def test_scale(self):
        flags = [
            "--jobs",
            "200",
            "--machines",
            "2",
            "--repeats",
            "1",
            "--small-repeats",
            "2",
            "--gap",
            "0.01",
            "--plant-jobs",
            "200",
            "--plant-seconds",
            "0.2",
        ]
        rows = table_rows("scale.py", *flags)
        self.assertEqual([row[:2] for row in rows[2:4]], [["200", "2"], ["2,000", "20"]])
        self.assertLessEqual(float(rows[3][4].replace(",", "")), 10_000)
        self.assertEqual([row[:2] for row in rows[-2:]], [["200", "makespan"], ["200", "tardiness"]])
        for row in rows[-2:]:
            first, last, bound = (float(cell.replace(",", "")) for cell in row[3:6])
            self.assertTrue(first >= last >= bound, row)

    @unittest.skipUnless((BUILD / "bench/bench_sga").exists(), "bench_sga is not built")
    def test_sga(self):
        rows = table_rows("sga.py", "--sizes", "20x4", "--seconds", "0.02", "--rounds", "1")
        self.assertEqual(rows[2][:2], ["20", "4"])
        self.assertGreater(float(rows[2][4].replace(",", "")), 0)


class KnownOptima(unittest.TestCase):
    def test_a_folder_is_scored_and_a_contradiction_ends_the_run(self):
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "a.txt").write_text("machines 2\njobs 3 3 2 2 2\n")
            optima = Path(folder, "optima.csv")
            optima.write_text("instance,best\na.txt,6\n")
            self.assertEqual(table_rows("score.py", folder, optima)[2][:5], ["all", "1", "1", "1", "0"])
            for wrong in 5, 7:
                optima.write_text(f"instance,best\na.txt,{wrong}\n")
                self.assertRaises(subprocess.CalledProcessError, table_rows, "score.py", folder, optima)


if __name__ == "__main__":
    unittest.main()
