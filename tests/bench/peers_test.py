"""The peers' model is sound: what CP-SAT and HiGHS prove with it is the optimum by brute force."""

import itertools
import os
import random
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

SOURCE = Path(__file__).resolve().parents[2]
PYTHON = SOURCE / ".venv/bin/python"
sys.path.insert(0, str(SOURCE / "bench"))

from harness import mip  # noqa: E402
from harness.instance import Instance, lpt  # noqa: E402


def small_instances():
    draw = random.Random(1)
    for longest, fastest in [(9, 1), (30, 6), (100, 400), (10**4, 10**4)] * 8:
        times = [draw.randint(0, longest) for _ in range(6)] + [1]
        yield Instance(Path("random"), times, [draw.randint(1, fastest) for _ in range(3)])


class Soundness(unittest.TestCase):
    def check(self, solve):
        better_than_hint = 0
        for instance in small_instances():
            optimum = min(map(instance.makespan, itertools.product(range(3), repeat=7)))
            model = mip.Model(instance)
            counts, proved, _ = solve(model, 60, 1)
            self.assertEqual((instance.makespan(model.assignment(counts)), proved), (optimum, True), instance)
            better_than_hint += optimum < instance.makespan(lpt(instance))
        self.assertGreater(better_than_hint, 5)

    def test_cp_sat(self):
        self.check(mip.solve_cp_sat)

    def test_highs(self):
        self.check(mip.solve_highs)


class Benchmark(unittest.TestCase):
    def test_all_tie_on_a_folder_that_all_prove(self):
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "a.txt").write_text("speeds 1.5 1.5\njobs 0.3 0.3 0.2 0.2 0.2\n")
            command = [PYTHON, SOURCE / "bench/peers.py", "--folder", folder, "--time-limit", "60"]
            output = subprocess.check_output(command, text=True).replace(Path(folder).name, "F")
        for row in [
            "cp-sat | F | 1 | 0 | 1 | 0 |",
            "highs | F | 1 | 0 | 1 | 0 |",
            "lpt | F | 1 | 1 | 0 | 0 |",
        ]:
            self.assertIn(row, output)
        self.assertIn("| cp-sat | F | 1 | 1 |", output)

    def test_all_prove_the_same_optimum_of_a_shop(self):
        flags = "--family", "mixed", "--count", "1", "--time-limit", "60"
        output = subprocess.check_output([PYTHON, SOURCE / "bench/peers.py", *flags], text=True)
        for peer in "cp-sat", "highs":
            self.assertIn(f"{peer} | mixed | 1 | 0 | 1 | 0 |", output)
            self.assertIn(f"| {peer} | mixed | 1 | 1 |", output)


if __name__ == "__main__":
    if len(sys.argv) > 1:
        unittest.main()
    if not any(SOURCE.glob(".venv/lib/*/site-packages/ortools")):
        print("Skipped: CP-SAT and HiGHS are not installed; `bench/run peers` installs them")
        sys.exit(77)
    # The two libraries cannot share a process.
    for test in ["Soundness.test_cp_sat", "Soundness.test_highs", "Benchmark"]:
        subprocess.run([os.fspath(PYTHON), __file__, test], check=True)
