"""The simulation of many ranks runs the solver, on a network whose delays count."""

import sys
import unittest

from solver_case import BUILD, SolverCase

SIMULATE = BUILD / "bench/bench_simulate"


class Simulation(SolverCase):
    def test_latency_passes_on_the_simulated_clocks(self):
        # Starting takes three crossings of the tree, which has two levels below its root.
        done = self.run_words(SIMULATE, self.hard, 5, 6, 0.005, 1, "torus", 0.5, 1e9)
        self.output.write_text(done.stdout)
        result = self.verified(self.hard)
        self.assertEqual([island["rank"] for island in result["islands"]], [0, 1, 2, 3, 4])
        self.assertGreater(result["seconds"], 3)


if __name__ == "__main__":
    if not SIMULATE.exists():
        print("Skipped: the benchmarks are not built")
        sys.exit(77)
    unittest.main()
