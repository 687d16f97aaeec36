"""Runs in which the order of the jobs matters, under a real mpirun."""

import json
import signal
import unittest

from solver_case import BUILD, CHEAP, PATIENCE, ROOT, SignalCase

TARDINESS = "--objective", "tardiness"
RULES = "--setup-times", "1..30", "--job-families", 6, "--rules", "release,due,breaks"
DUE_DATES = "Job,Time,Due date\na,4,9\nb,6,2\nc,2,30\nd,8,5\n"


def score(result):
    return result["tardiness"], result["makespan"]


class OrderRunsTest(SignalCase):
    def setUp(self):
        super().setUp()
        self.hard = self.generate("plant.json", "-m", 4, "-n", 50, *RULES)

    def test_reproducible_on_any_number_of_ranks_and_across_a_resume(self):
        def outcome(ranks, generations, *flags):
            small = "--reproducible", "--islands", 3, "--population", 2, "--generations", generations
            result = self.solve(self.hard, *TARDINESS, *small, *flags, ranks=ranks)
            islands = [(island["tardiness"], island["evaluations"]) for island in result["islands"]]
            return result["sequence"], result["tardiness_lower_bound_exact"], islands

        alone = outcome(0, 6)
        self.assertEqual(outcome(3, 6), alone)
        outcome(3, 5, "--checkpoint", "saved")
        self.assertEqual(outcome(2, 6, "--checkpoint", "saved"), alone)

    def test_a_kill_leaves_an_order_and_a_checkpoint_for_other_ranks(self):
        flags = *TARDINESS, "--checkpoint", self.folder / "saved", "--checkpoint-interval", 0.02
        process = self.start(*flags, ranks=3)
        self.wait_until((self.folder / "saved/manifest").exists)
        self.send(2, signal.SIGKILL)
        process.communicate(timeout=PATIENCE)
        killed = self.verified(self.hard)
        resumed = self.solve(self.hard, *CHEAP, *flags, "--generations", 1, ranks=2)
        self.assertGreater(resumed["earlier_seconds"], 0)
        self.assertLessEqual(score(resumed), score(killed))

    def test_a_start_keeps_its_order_and_may_have_none(self):
        good = self.solve(self.hard, *TARDINESS, "--generations", 3, "--population", 2, "--threads", 1)
        start = self.folder / "start.json"
        flags = *TARDINESS, *CHEAP, "--generations", 1, "--start-from", start
        start.write_text(json.dumps(good))
        self.assertLessEqual(score(self.solve(self.hard, *flags, ranks=2)), score(good))
        start.write_text(json.dumps({"assignment": good["assignment"]}))
        self.solve(self.hard, *flags, ranks=2)

    def test_a_new_plan_keeps_its_limits_on_any_ranks_and_across_a_resume(self):
        earlier = self.solve(self.hard, "-t", 0)
        self.output.rename(self.folder / "earlier.json")
        limits = "--start-from", "earlier.json", "--now", sorted(earlier["starts"])[10], "--max-moves", 3
        flags = *TARDINESS, *limits, "--reproducible", "--islands", 2, "--population", 2, "--generations"
        alone = self.solve(self.hard, *flags, 2)
        self.assertIn(alone["moved_jobs"], (1, 2, 3))
        self.solve(self.hard, *flags, 1, "--checkpoint", "saved", ranks=2)
        resumed = self.solve(self.hard, *flags, 2, "--checkpoint", "saved", ranks=2)
        self.assertEqual(resumed["sequence"], alone["sequence"])

    def test_the_example_for_each_goal(self):
        plant = ROOT / "examples/plant.json"
        shortest = self.solve(plant, ranks=2)
        self.assertIn("late: due dates count only with --objective tardiness", self.done.stderr)
        least_late = self.solve(plant, *TARDINESS, ranks=2)
        self.assertRegex(self.done.stderr, "tardiness +bound +makespan +bound +gap")
        self.assertEqual((shortest["status"], least_late["status"]), ("optimal", "optimal"))
        self.assertLess(shortest["makespan"], least_late["makespan"])
        self.assertLess(least_late["tardiness"], shortest["tardiness"])
        fewest = self.solve(plant, "--deadline", 24, ranks=2)
        self.assertEqual((fewest["machines_used"], fewest["machines_lower_bound"]), (1, 1))

    def test_a_result_on_invented_machines_lists_only_those_in_use(self):
        jobs = self.folder / "jobs.csv"
        jobs.write_text("Job,Time,Release\na,4,6\nb,6,0\nc,2,1\nd,8,0\n")
        self.assertEqual(len(self.solve(jobs, "--deadline", 10)["sequence"]), 2)
        self.output.rename(self.folder / "start.json")
        self.assertEqual(self.solve(jobs, "--deadline", 11, "--start-from", "start.json")["machines_used"], 2)

    def test_refusals_name_a_way_out_that_works(self):
        self.refused(self.hard, *TARDINESS, "--deadline", 900, naming="exclude each other", ranks=2)
        way_out = "--setups none --release-column none --breaks none"
        sampled = "--objective", "p95", "--cv", 0.1, "--generations", 1, "--population", 2
        self.refused(self.hard, *sampled, naming=way_out, ranks=2)
        self.run_words(BUILD / "bin/uniga-islands", self.hard, *sampled, *way_out.split())

    def test_shards_take_due_dates_but_no_releases_and_studies_take_both(self):
        (self.folder / "study").mkdir()
        jobs = self.folder / "study/jobs.csv"
        study = BUILD / "bin/uniga-experiment", "--instances", "study", "--machines", 2, "--generations", 2
        jobs.write_text(DUE_DATES)
        shard = self.run_words(BUILD / "bin/uniga-islands", jobs, "--shard", "1/2").stdout
        self.assertIn(shard.split(), [["a", "b"], ["c", "d"]])
        self.run_words(*study)
        jobs.write_text(DUE_DATES.replace("Due date", "Release date"))
        self.refused(jobs, "--shard", "1/2", naming="--release-column none")
        self.assertIn("greedy", self.run_words(*study).stdout)


if __name__ == "__main__":
    unittest.main()
