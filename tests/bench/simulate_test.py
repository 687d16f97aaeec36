"""The simulation of many ranks runs the solver, on a network whose delays count."""

import sys
import unittest

from harness_test import table_rows

from simulate import worth
from solver_case import BUILD, CHEAP, SolverCase

SIMULATE = BUILD / "bench/bench_simulate"


class Simulation(SolverCase):
    def test_latency_passes_on_the_simulated_clocks(self):
        # Starting takes five crossings of the tree, which has two levels below its root.
        flags = "-t", 6, "--gap", 0.005, "--topology", "torus", "-o", self.output
        self.run_words(SIMULATE, 5, 0.5, 1e9, self.hard, *flags)
        result = self.verified(self.hard)
        self.assertEqual([island["rank"] for island in result["islands"]], [0, 1, 2, 3, 4])
        self.assertGreater(result["seconds"], 5)

    def test_ranks_that_share_a_problem_search_as_real_ones_do(self):
        instance = self.generate("setups.json", "-m", 3, "-n", 25, "--setup-times", "1..99")
        flags = "--islands", 3, "--reproducible", "--generations", 2, "--no-prove"
        self.run_words(SIMULATE, 3, 1e-3, 1e9, instance, *flags, "-o", self.output)
        simulated, real = self.verified(instance), self.solve(instance, *flags)
        self.assertEqual(simulated["sequence"], real["sequence"])
        self.assertEqual(*([island["work"] for island in run["islands"]] for run in (simulated, real)))

    def test_a_value_is_placed_on_the_curve_only_where_that_was_measured(self):
        curve = {1: 5.0, 4: 3.0, 16: 1.0}
        placed = [worth(curve, value) for value in (6, 5, 4, 3, 2, 1, 0.5)]
        self.assertEqual(placed, ["less than 1", "1", "2", "4", "8", "16", "more than 16"])

    def test_a_second_sitting_repeats_the_tables_from_the_cache(self):
        flags = "--files", self.hard, "--ranks", "1", "5", "--seconds", "0.02", "--seeds", "2", "--no-check"
        words = *flags, "--cache", self.folder / "cache", "--", *CHEAP
        rows = table_rows("simulate.py", *words)
        self.assertEqual([row[:2] for row in rows if row[0].isdigit()], [[first, "2"] for first in "14515"])
        self.assertEqual(table_rows("simulate.py", *words), rows)


if __name__ == "__main__":
    if not SIMULATE.exists():
        print("Skipped: the benchmarks are not built")
        sys.exit(77)
    unittest.main()
