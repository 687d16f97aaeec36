"""uniga-experiment as a user runs it."""

import csv
import json
import os
import shlex
import statistics
import subprocess
import tempfile
import unittest
from pathlib import Path

BIN = Path(os.environ["UNIGA_BUILD_DIR"]) / "bin"
COLUMNS = ["machines", "jobs", "replication", "crossover", "allocation", "makespan", "deviation", "optimum"]
SMALL = ["--machines", "3,5", "--jobs", "11..13"]


def run(folder, *flags, ranks=0, program="uniga-experiment"):
    ranks = ranks if os.environ["UNIGA_MPIEXEC"] else 0
    launcher = [os.environ["UNIGA_MPIEXEC"], "--bind-to", "none", "-n", str(ranks)] if ranks else []
    command = [*launcher, BIN / program, *flags]
    return subprocess.run(command, cwd=folder, capture_output=True, text=True, timeout=200)


class ExperimentTest(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        scratch = tempfile.TemporaryDirectory()
        cls.addClassCleanup(scratch.cleanup)
        cls.folder = Path(scratch.name)
        cls.process, cls.runs, cls.table = cls.study()

    @classmethod
    def study(cls, *flags, ranks=0):
        process = run(cls.folder, *flags, "--output", "runs.csv", "--output", "anova.json", ranks=ranks)
        assert process.returncode == 0, process.stderr
        with open(cls.folder / "runs.csv", newline="", encoding="utf-8") as file:
            return process, list(csv.DictReader(file)), json.loads((cls.folder / "anova.json").read_text())

    def instances(self, name, files):
        (self.folder / name).mkdir()
        for file, text in files.items():
            (self.folder / name / file).write_text(text)
        return name

    def test_default_is_the_papers_design(self):
        self.assertEqual(list(self.runs[0]), COLUMNS)
        self.assertEqual(len({tuple(row[key] for key in COLUMNS[:5]) for row in self.runs}), 1080)
        self.assertEqual([row["df"] for row in self.table["anova"]], [134, 1, 134, 1, 134, 1, 134, 540, 1079])
        self.assertEqual(list(self.table["anova"][0]), ["source", "ss", "df", "ms", "f", "p"])
        self.assertEqual(self.table["proved"], 270)
        self.assertIn("270 of 270 problems", self.process.stderr)
        self.assertIn("Recommended: " + self.table["recommended"], self.process.stdout)

    def test_deviations_and_gaps_follow_from_the_makespans(self):
        lpt_gaps = []
        for index, problem in enumerate(self.table["problems"]):
            rows = self.runs[4 * index : 4 * index + 4]
            least = min(float(row["makespan"]) for row in rows)
            for row in rows:
                self.assertAlmostEqual(float(row["deviation"]), 100 * (float(row["makespan"]) / least - 1))
                self.assertEqual(float(row["optimum"]), problem["lower_bound"])
            self.assertLessEqual(problem["lower_bound"], min(least, problem["lpt"]))
            lpt_gaps.append(100 * (problem["lpt"] / problem["lower_bound"] - 1))
        self.assertAlmostEqual(self.table["lpt"]["gap"]["mean"], statistics.mean(lpt_gaps))

    def test_sums_of_squares_follow_from_the_runs(self):
        grand = statistics.mean(float(row["deviation"]) for row in self.runs)
        table = {row["source"]: row for row in self.table["anova"]}
        factors = {"size": COLUMNS[:2], "crossover": ["crossover"], "allocation": ["allocation"]}
        for source, keys in {**factors, "total": COLUMNS[:5]}.items():
            groups = {}
            for row in self.runs:
                groups.setdefault(tuple(row[key] for key in keys), []).append(float(row["deviation"]))
            squares = sum(len(group) * (statistics.mean(group) - grand) ** 2 for group in groups.values())
            self.assertAlmostEqual(table[source]["ss"], squares, places=5)
        self.assertLess(table["allocation"]["p"], 1e-20)
        self.assertTrue(self.table["recommended"].endswith("/proportionate"))

    def test_the_papers_study_keeps_its_figures_and_claims_no_more_than_they_bear(self):
        self.assertEqual(
            [round(row["ss"], 2) for row in self.table["anova"][1:4]], [333.87, 6720.16, 37835.20]
        )
        allocation, crossover = self.table["effects"]
        self.assertAlmostEqual(allocation["eta_squared"], 37835.20 / 151642.36)
        by_level = self.table["crossovers"]
        self.assertAlmostEqual(crossover["difference"]["mean"], by_level["two-point"] - by_level["one-point"])
        self.assertAlmostEqual(crossover["p_adjusted"], 7 * self.table["anova"][1]["p"])
        self.assertIn("The allocation matters", self.table["recommendation"])
        self.assertIn("No effect of the crossover is shown", self.table["recommendation"])
        self.assertNotIn("friedman", self.table)

    def test_results_do_not_depend_on_the_rank_count(self):
        process, runs, table = self.study(ranks=3)
        self.assertEqual((process.stdout, runs, table), (self.process.stdout, self.runs, self.table))
        tiny = ["--machines", "4", "--jobs", "12"]
        self.assertEqual(self.study(*tiny, ranks=5)[1:], self.study(*tiny)[1:])

    def test_a_smaller_study_repeats_the_same_runs_and_its_command_repeats_it(self):
        _, runs, table = self.study(*SMALL, "--variants", "one-point/equal,two-point/equal")
        whole = {tuple(row[key] for key in COLUMNS[:6]) for row in self.runs}
        self.assertEqual(len({tuple(row[key] for key in COLUMNS[:6]) for row in runs} & whole), 24)
        sources = [row["source"] for row in table["anova"]]
        self.assertEqual(sources, ["size", "crossover", "size x crossover", "error", "total"])
        self.assertEqual(self.study(*shlex.split(table["command"])[1:])[1:], (runs, table))

    def test_each_option_of_the_ga_takes_effect(self):
        usual = self.study(*SMALL)[1]
        changes = {
            "seed": "2",
            "population": "9",
            "generations": "50",
            "mutation": "reassign",
            "mutation-rate": "1",
            "algorithm": "local-search",
            "work": "1e5",
            "config": "paper",
        }
        for flag, value in changes.items():
            with self.subTest(flag):
                self.assertNotEqual(self.study(*SMALL, f"--{flag}", value)[1], usual)

    def test_own_instances_replace_the_generated_ones(self):
        files = {
            "=a, b.txt": "speeds 1 2\njobs 3 3 2 2 2 6",
            "c.txt": "machines 2\njobs .3 .3 .2 .2 .2",
            "README": "?",
        }
        folder = self.instances("my folder", files)
        _, runs, table = self.study("--instances", folder, "--replications", "3", ranks=2)
        self.assertEqual(len(runs), 24)
        self.assertEqual(
            {(row["instance"], row["optimum"]) for row in runs}, {("'=a, b.txt", "6"), ("c.txt", "0.6")}
        )
        self.assertEqual(table["problems"][-1]["lpt"], 0.7)
        self.assertEqual(table["anova"][0]["source"], "instance")
        self.assertEqual(self.study(*shlex.split(table["command"])[1:])[1], runs)

    def generated(self, name, *recipes):
        self.instances(name, {})
        for number, flags in enumerate(recipes):
            made = run(self.folder, *flags.split(), "-o", f"{name}/{number}.json", program="uniga-generate")
            self.assertEqual(made.returncode, 0, made.stderr)
        return ["--instances", name, "--optimum-generations", "2"]

    def test_unlike_algorithms_on_unlike_instances_are_ranked_at_equal_work(self):
        recipes = (
            "-m 4 -n 20 --rules only_on,together,apart",
            "-m 3 -n 10 --setup-times 1..20",
            "-m 5 -n 30 --rules ready",
        )
        paper, memetic = "one-point/equal:algorithm=paper", "one-point/equal:algorithm=memetic"
        flags = [*self.generated("shops", *recipes), "--variants", f"{paper},{memetic}", "--generations", "1"]
        _, runs, table = self.study(*flags)
        self.assertEqual(
            [table[key] for key in ("work", "generations", "population", "algorithm")],
            [10**6, None, None, None],
        )
        self.assertEqual([row["source"] for row in table["effects"]], ["variant"])
        self.assertEqual(("greedy" in table, "lpt" in table), (True, False))
        sums = {name: {} for name in (paper, memetic)}
        for row in runs:
            self.assertGreaterEqual(float(row["makespan"]), float(row["optimum"] or 0))
            by_instance = sums[row["variant"]]
            by_instance[row["instance"]] = by_instance.get(row["instance"], 0) + float(row["makespan"])
        lags = sorted(100 * (total / sums[memetic][name] - 1) for name, total in sums[paper].items())
        self.assertGreater(lags[0], 0)
        self.assertEqual(table["friedman"]["mean_ranks"], {paper: 2, memetic: 1})
        for found, expected in zip(table["performance_profile"][paper], lags, strict=True):
            self.assertAlmostEqual(found, expected)
        self.assertIn("Friedman's test finds no difference", table["recommendation"])
        self.assertEqual(self.study(*shlex.split(table["command"])[1:], ranks=2)[1:], (runs, table))

    def test_more_work_finds_better_schedules(self):
        gaps = [
            self.study(*SMALL, "--work", work)[2]["variants"][0]["gap"]["mean"]
            for work in ("1", "1e5", "1e6")
        ]
        self.assertEqual(gaps, sorted(set(gaps), reverse=True))

    def test_the_objective_is_what_is_studied(self):
        jobs = "name,time,due date\na,4,4\nb,3,3\nc,2,9\nd,5,9\n"
        folder = self.instances("dues", {"never late.csv": jobs, "late.csv": jobs.replace(",9", ",1")})
        flags = ["--instances", folder, "--machines", "2"]
        _, runs, table = self.study(*flags, "--objective", "tardiness")
        for problem in table["problems"]:
            file = f"{folder}/{problem['instance']}"
            solved = run(
                self.folder, file, *flags[2:], "--objective=tardiness", "-o-", program="uniga-islands"
            )
            self.assertEqual(problem["lower_bound"], json.loads(solved.stdout)["tardiness"])
        for row in runs:
            least = min(
                float(other["tardiness"])
                for other in runs
                if all(other[key] == row[key] for key in ("instance", "replication"))
            )
            own = float(row["tardiness"])
            self.assertAlmostEqual(float(row["deviation"]), own and 100 * (own - least) / own)
        process, runs, table = self.study(*flags, "--due-column", "none", "--objective", "p90", "--cv", "0.3")
        self.assertTrue(all(float(row["p90"]) > 1.1 * float(row["makespan"]) for row in runs))
        self.assertEqual(table["proved"], 0)
        self.assertNotIn("warning", process.stderr)

    def test_an_instance_without_a_schedule_ends_the_study_on_every_rank(self):
        apart = json.dumps({"machines": [{"speed": 1}], "jobs": [{"time": 1, "apart": "x"}] * 2})
        folder = self.instances(
            "conflict", {"a.txt": "speeds 1 2\njobs 3 4", "b.json": apart, "c.txt": "speeds 1\njobs 3"}
        )
        for ranks in 0, 3:
            process = run(self.folder, "--instances", folder, ranks=ranks)
            self.assertEqual((process.returncode, process.stdout), (3, ""))
            self.assertEqual(process.stderr.count("uniga-experiment: error: b.json: "), 1, process.stderr)

    def test_an_unproved_optimum_is_not_called_one(self):
        folder = self.instances("hard", {})
        run(
            self.folder,
            "-m",
            "20",
            "-n",
            "100",
            "--times",
            "1..1e12",
            "-o",
            "hard/a.txt",
            program="uniga-generate",
        )
        process, runs, table = self.study("--instances", folder, "--optimum-generations", "1")
        self.assertEqual({row["optimum"] for row in runs}, {""})
        self.assertEqual(table["proved"], 0)
        self.assertIn("unproved", process.stderr)
        self.assertIn("above the lower bound", table["recommendation"])

    def test_bad_input_gets_one_message_and_exit_2(self):
        broken = self.instances("broken", {"bad.txt": "speeds 1 2\njobs 3 -4"})
        plain = self.instances("plain", {"a.txt": "speeds 1 2\njobs 3 4"})
        cases = [
            (["--replications", "1"], "--replications"),
            (["--variants", "two-point/equal"], "at least two"),
            (["--variants", "two-point/equal,two-point/equal"], "twice"),
            (["--variants", "two-point/equal,three-point/equal"], "three-point"),
            (["--variants", "two-point/equal,one-point/equal:population=4e9"], "a whole number"),
            (["--variants", "two-point/equal,one-point/equal:population=400000000"], "memory"),
            (["--migration-interval", "1"], "independent"),
            (["--work", "0"], "--work"),
            (["--objective", "tardiness"], "needs --instances"),
            (["--objective", "tardiness", "--instances", plain], "a.txt: the objective is the tardiness"),
            (["--machines", "5..2"], "--machines"),
            (["--jobs", "1..1e8"], "more than 1000000 problems"),
            (["--population", "4e9"], "memory"),
            (["--speeds", "1,2"], "needs --instances"),
            (["--output", "runs.xlsx"], "runs.xlsx"),
            (["--output", "missing/runs.csv"], "missing/runs.csv"),
            (["--instances", "missing"], "missing"),
            (["--instances", self.instances("empty", {})], "no instance"),
            (["--instances", broken], "bad.txt"),
        ]
        for ranks, (flags, words) in [*((0, case) for case in cases), (3, cases[-1])]:
            with self.subTest(flags=flags, ranks=ranks):
                process = run(self.folder, *flags, ranks=ranks)
                self.assertEqual((process.returncode, process.stdout), (2, ""))
                self.assertEqual(process.stderr.count("uniga-experiment: error"), 1)
                self.assertIn(words, process.stderr)

    def test_a_full_disk_loses_no_other_output(self):
        (self.folder / "full.csv").symlink_to("/dev/full")
        process = run(self.folder, *SMALL, "--quiet", "-o", "full.csv", "-o", "-")
        self.assertEqual(process.returncode, 1)
        self.assertEqual(len(process.stderr.splitlines()), 1)
        self.assertIn("anova", json.loads(process.stdout))


if __name__ == "__main__":
    unittest.main()
