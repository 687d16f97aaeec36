"""The peers' model is sound: what CP-SAT, HiGHS and PyJobShop prove with it is the optimum by brute force."""

import itertools
import os
import random
import subprocess
import sys
import tempfile
import unittest
from fractions import Fraction
from pathlib import Path

SOURCE = Path(__file__).resolve().parents[2]
PYTHON = SOURCE / ".venv/bin/python"
sys.path.insert(0, str(SOURCE / "bench"))

from harness import mip, order_cp  # noqa: E402
from harness.instance import Instance, lpt  # noqa: E402
from harness.order import order_shop_of  # noqa: E402
from harness.programs import generate  # noqa: E402


def small_instances():
    draw = random.Random(1)
    for longest, fastest in [(9, 1), (30, 6), (100, 400), (10**4, 10**4)] * 8:
        times = [draw.randint(0, longest) for _ in range(6)] + [1]
        yield Instance(Path("random"), times, [draw.randint(1, fastest) for _ in range(3)])


def small_plants():
    draw = random.Random(1)

    def some(**values):
        return {key: value for key, value in values.items() if draw.random() < 0.6}

    for index in range(24):
        pauses = [[draw.randint(0, 3), 5], [4, 6], [9, 12]] if index % 3 else []
        machines = [
            {"name": name, "speed": draw.randint(1, 3), "breaks": pauses} | some(ready=7, family="a")
            for name in "LM"
        ]
        jobs = [
            {"time": draw.randint(1, 12), "family": draw.choice("abc")}
            | some(
                release=draw.randint(0, 9),
                weight=Fraction(draw.randint(1, 5), 2),
                only_on=["L", "M"][job % 2 :],
            )
            | (some(due=draw.randint(-2, 12)) if index % 2 else {})
            | (some(setup=draw.randint(0, 4)) if index % 3 != 1 else {})
            for job in range(5)
        ]
        table = {before: some(a=draw.randint(0, 6), b=Fraction(1, 2)) for before in "abc" if index % 3 != 1}
        yield order_shop_of(Path("random"), {"machines": machines, "jobs": jobs, "setups": table})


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

    def test_pyjobshop(self):
        exact = better_than_hint = 0
        for shop in small_plants():
            optimum = min(
                shop.value([jobs[:cut], jobs[cut:]])
                for jobs in itertools.permutations(range(5))
                for cut in range(6)
                if all(0 in shop.jobs[job].durations for job in jobs[:cut])
            )
            model = order_cp.OrderModel(shop)
            orders, proved, _ = model.solve(60, 1)
            self.assertEqual(proved, model.is_exact)
            self.assertTrue(shop.value(orders) == optimum or not proved, shop)
            hint = model.hinted().solve(num_workers=1, fix_variables_to_their_hinted_value=True)
            self.assertTrue(hint.best.tasks, f"CP-SAT cannot start from the hint: {shop}")
            exact += proved
            better_than_hint += proved and optimum < shop.value(model.start)
        self.assertEqual(exact, 16)
        self.assertGreater(better_than_hint, 5)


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

    def test_both_prove_the_same_optimum_with_order(self):
        with tempfile.TemporaryDirectory() as folder:
            for name, rules in {"a.json": "release", "b.json": "release,due"}.items():
                generate(Path(folder, name), "-m", 2, "-n", 6, "--setup-times", "1..9", "--rules", rules)
            command = [PYTHON, SOURCE / "bench/peers.py", "--folder", folder, "--time-limit", "60"]
            output = subprocess.check_output(command, text=True).replace(Path(folder).name, "F")
        self.assertIn("pyjobshop | F | 2 | 0 | 2 | 0 |", output)
        self.assertIn("| pyjobshop | F | 2 | 2 |", output)


if __name__ == "__main__":
    if len(sys.argv) > 1:
        unittest.main()
    if not any(SOURCE.glob(".venv/lib/*/site-packages/pyjobshop")):
        print("Skipped: the peers are not installed; `bench/run peers` installs them")
        sys.exit(77)
    # The two libraries cannot share a process.
    for test in ["Soundness.test_cp_sat", "Soundness.test_highs", "Soundness.test_pyjobshop", "Benchmark"]:
        subprocess.run([os.fspath(PYTHON), __file__, test], check=True)
