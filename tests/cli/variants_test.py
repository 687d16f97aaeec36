"""Variants with settings of their own, end to end."""

import unittest

from solver_case import CHEAP, SolverCase

PAPER = "two-point/equal:algorithm=paper"
MEMETIC = "machine/greedy"
FIGURES = ("makespan", "generations", "evaluations", "work", "work_to_best")


def trace(result):
    return [[island[key] for key in FIGURES] for island in result["islands"]]


class VariantSettings(SolverCase):
    def test_a_setting_does_what_the_flag_does_and_only_to_its_variant(self):
        run = ["--compare", "--islands", 2, "--generations", 4]
        for base, key, value in [
            (CHEAP, "population", 30),
            (CHEAP, "mutation", "reassign"),
            (CHEAP, "mutation-rate", 1),
            ([], "population", 2),
        ]:
            with self.subTest(key=key, base=base):
                plain = [*base, *run, "--variants", "one-point/equal,one-point/equal"]
                if base:
                    plain += ["--generations", 300]
                without = trace(self.solve(self.hard, *plain))
                flag = trace(self.solve(self.hard, *plain, f"--{key}", value))
                own = self.solve(
                    self.hard, *plain, "--variants", f"one-point/equal,one-point/equal:{key}={value}"
                )
                self.assertNotEqual(flag[1], without[1])
                self.assertEqual(trace(own), [without[0], flag[1]])

    def test_a_run_whose_variants_all_name_the_paper_is_the_papers(self):
        run = ["--reproducible", "--generations", 8]
        flag = self.solve(self.hard, *run, "--algorithm", "paper", "--variants", "two-point/equal")
        own = self.solve(self.hard, *run, "--variants", PAPER)
        self.assertEqual((trace(own), own["makespan"]), (trace(flag), flag["makespan"]))
        self.assertFalse(own["options"]["prove"])

    def test_each_algorithm_has_its_usual_population_unless_the_run_gives_one(self):
        (self.folder / "run.ini").write_text(f"variants = {PAPER}, {MEMETIC}\n")
        run = ["--config", "run.ini", "--reproducible", "--generations", 1]
        self.assertEqual(self.solve(self.hard, *run)["islands"][0]["evaluations"], 100 + 30)
        self.assertIn("paper and memetic, population 6 to 100", self.done.stderr)
        self.assertEqual(self.solve(self.hard, *run, "--population", 20)["islands"][0]["evaluations"], 20 + 6)

    def test_unlike_algorithms_are_compared_at_equal_work(self):
        run = ["--compare", "--variants", f"{PAPER},{MEMETIC}", "--islands", 8, "--generations", 5]
        result = self.solve(self.hard, *run, "--threads", 1)
        self.assertEqual({island["work"] for island in result["islands"]}, {9 * 2**19})  # 5 million, rounded.
        self.assertGreater(result["islands"][0]["generations"], 20 * result["islands"][1]["generations"])
        self.assertEqual(result["comparison"]["ranking"][0]["variant"], MEMETIC)
        self.assertIn("the same counted work", result["comparison"]["verdict"])
        for flags in (["--threads", 3], ["--reproducible"]):
            self.assertEqual(trace(self.solve(self.hard, *run, *flags)), trace(result))

    def test_unequal_work_of_unlike_populations_is_mentioned(self):
        variants = "one-point/equal,one-point/equal:population=40"
        result = self.solve(self.hard, *CHEAP, "--compare", "--generations", 5, "--variants", variants)
        self.assertIn("A larger population did more work", result["comparison"]["verdict"])

    def test_a_mixed_run_repeats_and_resumes_with_every_solver(self):
        small = ["-m", 5, "-n", 30, "--times", "1..1e6"]
        cases = [
            (self.hard, []),
            (self.hard, ["--compare"]),
            (self.generate("rules.json", *small, "--rules", "only_on,together,apart"), []),
            (self.generate("order.json", "-m", 3, "-n", 14, "--setup-times", "1..50"), ["--no-prove"]),
        ]
        variants = f"{PAPER},{MEMETIC}:population=3,backbone/greedy:algorithm=local-search"
        for number, (instance, flags) in enumerate(cases):
            with self.subTest(instance=instance.name, flags=flags):
                run = [instance, *flags, "--reproducible", "--variants", variants, "--islands", 3]
                whole = self.solve(*run, "--generations", 5, "--threads", 1)
                self.solve(*run, "--generations", 4, "--checkpoint", f"saved{number}")
                resumed = self.solve(
                    *run, "--generations", 5, "--checkpoint", f"saved{number}", "--threads", 2
                )
                self.assertIn("resuming", self.done.stderr)
                self.assertEqual(trace(resumed), trace(whole))
        self.refused(*run, "--checkpoint", f"saved{number}", "--population", 5, naming="population")

    def test_the_memory_limit_counts_each_island_with_its_own_population(self):
        # 1 MiB holds some 2,000 chromosomes of 120 jobs.
        run = [self.hard, "--algorithm", "paper", "--generations", 1, "--memory-limit", 1, "--variants"]
        self.solve(*run, "one-point/equal:population=1500,one-point/equal")
        self.refused(
            *run, "one-point/equal:population=1500,one-point/equal", "--islands", 3, naming="up to 1500"
        )
        shrunk = self.solve(*run, "one-point/equal:population=190,one-point/equal", "--islands", 16)
        self.assertIn(shrunk["options"]["population"], range(3, 100))

    def test_bad_settings_are_refused(self):
        for settings, naming in [
            ("", "'' is not KEY=VALUE"),
            ("population", "'population' is not KEY=VALUE"),
            ("population=1", "population must be a whole number from 2 up, not '1'"),
            ("population=2.5", "not '2.5'"),
            ("population=4:population=5", "'population' is set twice"),
            ("mutation-rate=1.5", "mutation-rate must be a number from 0 to 1"),
            ("mutation-rate=nan", "mutation-rate must be a number from 0 to 1"),
            ("mutation=flip", "mutation must be one of swap, reassign, not 'flip'"),
            ("algorithm=", "algorithm must be one of memetic, paper, local-search"),
            ("seed=3", "in the variant 'machine/greedy:seed=3', 'seed' is no setting"),
        ]:
            with self.subTest(settings):
                self.refused(self.hard, "--variants", f"{MEMETIC}:{settings}", naming=naming)
        (self.folder / "jobs.csv").write_text("name,time\na,1\nb,2\n")
        self.refused(
            "jobs.csv",
            "--shard",
            "1/2",
            "--variants",
            f"{MEMETIC}:algorithm=memetic",
            naming="--shard must agree",
        )


if __name__ == "__main__":
    unittest.main()
