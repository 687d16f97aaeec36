"""Paired runs, their test, and the search for records."""

import itertools
import json
import random
import subprocess
import unittest

from harness_test import table_rows  # It also puts the harness on the path.

# isort: split
from harness import standings
from solver_case import CHEAP, SolverCase


def wilcoxon_by_all_signs(differences):
    signed = [one for one in differences if one]
    ranks = [
        sum(abs(b) < abs(a) for b in signed) + (sum(abs(b) == abs(a) for b in signed) + 1) / 2 for a in signed
    ]
    observed = abs(sum(rank if one > 0 else -rank for rank, one in zip(ranks, signed, strict=True)))
    sums = [abs(sum(signs)) for signs in itertools.product(*((rank, -rank) for rank in ranks))]
    return sum(total >= observed for total in sums) / len(sums)


class Runs(SolverCase):
    def reference(self, **best):
        path = self.folder / "reference.csv"
        path.write_text("instance,best\n" + "".join(f"{name}.txt,{value}\n" for name, value in best.items()))
        return path

    def test_wilcoxons_p_is_that_of_all_signs(self):
        draw = random.Random(1)
        for count in list(range(10)) * 5:
            differences = [draw.randint(-3, 5) for _ in range(count)]
            self.assertAlmostEqual(standings.wilcoxon_p(differences), wilcoxon_by_all_signs(differences))

    def test_pairs_give_the_difference_in_percent_of_the_reference(self):
        # The greedy schedule ends at 7, and the best at 6.
        (self.folder / "a.txt").write_text("machines 2\njobs 3 3 2 2 2\n")
        ways = "--first=--generations 50", "--second=--time-limit 0"
        flags = "--files", self.folder / "a.txt", "--seeds", "4", *ways
        rows = table_rows("pairs.py", *flags, "--reference", self.reference(a=5))
        self.assertEqual(rows[2], ["a.txt", "20", "40", "-20"])
        self.assertEqual(rows[-2], ["by run", "4 / 0 / 0", "-20", "0", "-20", "-20", "0.12"])
        self.assertEqual(table_rows("pairs.py", *flags)[2], ["a.txt", "0", "16.7", "-16.7"])
        with self.assertRaises(subprocess.CalledProcessError):
            table_rows("pairs.py", *flags, "--reference", self.reference(b=5))

    def test_records_go_on_from_the_last_sitting(self):
        (self.folder / "a.txt").write_text("machines 2\njobs 3 3 2 2 2\n")
        flags = "--files", self.folder / "a.txt", self.hard, "--keep", self.folder / "kept"
        flags += "--reference", self.reference(a=8, hard=1)
        for seconds in "0.1", "30", "0":
            rows = table_rows("records.py", *flags, "--seconds", seconds, "--", *CHEAP, "--generations", "20")
            self.assertEqual(rows[2][2:], ["8", "6", "-25", "yes"])
            self.assertEqual(len(rows[3]), 5)  # Its last cell is empty.
        kept = json.loads((self.folder / "kept/hard.txt-makespan.json").read_text())
        self.assertGreater(kept["earlier_seconds"], 0)


if __name__ == "__main__":
    unittest.main()
