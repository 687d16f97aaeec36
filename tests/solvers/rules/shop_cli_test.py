"""Rules and deadlines through the programs."""

import csv
import json
import unittest

from solver_case import BUILD, ROOT, SOLVER, SolverCase, mpirun

JOBS = ROOT / "examples/shop-jobs.csv"
MACHINES = ROOT / "examples/shop-machines.csv"
ALL_RULES = "--rules", "ready,max_jobs,only_on,together,apart"


class Shop(SolverCase):
    def verify(self, *flags, status=0):
        return self.run_words(
            BUILD / "bin/uniga-verify", JOBS, self.output, "--machines", MACHINES, *flags, status=status
        ).stdout

    def test_the_schedule_starts_when_each_machine_is_ready(self):
        self.run_words(SOLVER, JOBS, "--machines", MACHINES, "-o", self.output, "-o", "s.csv")
        self.assertIn("all kept: ready, max_jobs, only_on, together, apart", self.verify())
        result = json.loads(self.output.read_text())
        self.assertEqual((result["status"], result["machine_ready"]), ("optimal", [0, 45, 15]))
        starts = {}
        for row in csv.DictReader((self.folder / "s.csv").read_text().splitlines()):
            starts.setdefault(row["machine"], float(row["start"]))
        self.assertEqual(starts, {"Press": 0, "Router": 45, "Bench": 15})

    def test_verify_rejects_a_broken_rule_and_other_rules(self):
        self.run_words(SOLVER, JOBS, "--machines", MACHINES, "-o", self.output)
        self.assertIn("the fingerprints differ", self.verify("--apart-column", "none", status=1))
        result = json.loads(self.output.read_text())
        result["assignment"][0] = 3
        self.output.write_text(json.dumps(result))
        self.assertIn("job 'Door' may not run on machine 'Bench'", self.verify(status=1))

    def test_a_conflict_is_exit_3_and_one_message_with_names(self):
        jobs = [
            {"name": name, "time": 1, "only_on": [machine], "together": "axle"}
            for name, machine in ["aP", "bQ"]
        ]
        (self.folder / "in.json").write_text(
            json.dumps({"machines": [{"name": "P"}, {"name": "Q"}], "jobs": jobs})
        )
        for ranks in 0, 3:
            done = self.run_words(*mpirun(ranks), SOLVER, "in.json", "-o", self.output, status=3)
            self.assertEqual(done.stderr.count("jobs 'a', 'b' must be together ('axle')"), 1)
            self.assertFalse(self.output.exists())

    def test_generated_shops_have_a_schedule_and_keep_their_planted_optimum(self):
        for family in "uniform", "unrelated":
            shop = self.generate("shop.json", "--family", family, "-m", 4, "-n", 14, *ALL_RULES)
            self.assertEqual(self.solve(shop, "-t", 100, ranks=2)["status"], "optimal")
        shop = self.generate(
            "shop.json", "--family", "planted", "-n", 20, "--rules", "max_jobs,only_on,together,apart"
        )
        optimum = json.loads(shop.read_text())["comment"].split()[-1]
        self.assertEqual(self.solve(shop, "-t", 100)["makespan_exact"], optimum)

    def test_a_resumed_run_equals_a_whole_one(self):
        shop = self.generate(
            "shop.json", "-m", 15, "-n", 90, "--times", "1..1e9", "--rules", "only_on,together,apart"
        )
        flags = "--reproducible", "--islands", 3, "--generations"
        whole = self.solve(shop, *flags, 8)
        self.solve(shop, *flags, 3, "--checkpoint", "saved", ranks=2)
        resumed = self.solve(shop, *flags, 8, "--checkpoint", "saved")
        self.assertGreater(resumed["earlier_seconds"], 0)
        self.assertEqual(resumed["assignment"], whole["assignment"])


class Deadline(SolverCase):
    def setUp(self):
        super().setUp()
        self.jobs = self.folder / "jobs.csv"
        self.jobs.write_text("job,minutes\na,30\nb,30\nc,20\nd,20\ne,20\n")

    def test_without_machines_the_result_has_just_those_that_it_needs(self):
        for ranks in 0, 2:
            result = self.solve(self.jobs, "--deadline", "1h", "--checkpoint", f"saved{ranks}", ranks=ranks)
            self.assertEqual(
                (result["machines_used"], result["machines_lower_bound"], result["deadline"]), (2, 2, 60)
            )
            self.assertEqual((result["machine_finishes"], result["stop_reason"]), ([60, 60], "deadline"))
        self.assertIn("2, the fewest possible", self.done.stdout)

    def test_no_number_will_do(self):
        done = self.run_words(*mpirun(2), SOLVER, self.jobs, "--deadline", 29, status=3)
        self.assertIn("with any number of machines, none ends before 30", done.stderr)
        self.refused(self.jobs, "--deadline", "soon", naming="--deadline 'soon' is not a number")

    def test_a_deadline_that_stays_open_is_exit_1(self):
        quick = self.solve(self.hard, "-t", 0)
        done = self.run_words(SOLVER, self.hard, "--deadline", quick["lower_bound"] + 1, "-t", 0, status=1)
        self.assertIn("neither met nor ruled out", done.stderr)

    def test_a_count_that_stays_open_ends_with_the_generations(self):
        jobs = self.generate("long.txt", "-m", 41, "-n", 120, "--times", "1..1e9", "--speeds", 1)
        deadline = (
            json.loads(self.run_words(SOLVER, jobs, "-t", 0, "-o", "-").stdout)["instance"]["total_work"]
            // 40
            + 9
        )
        result = self.solve(jobs, "--deadline", deadline, "--generations", 1, "--no-prove")
        self.assertEqual((result["machines_used"], result["machines_lower_bound"]), (41, 40))
        self.assertEqual(result["stop_reason"], "generations")

    def test_verify_rejects_false_counts(self):
        result = self.solve(self.jobs, "--deadline", 59)
        for key, value, flaw in ("deadline_exact", "40", "misses"), ("machines_lower_bound", 4, "is above"):
            self.output.write_text(json.dumps(result | {key: value}))
            self.assertIn(
                flaw, self.run_words(BUILD / "bin/uniga-verify", self.jobs, self.output, status=1).stdout
            )


if __name__ == "__main__":
    unittest.main()
