"""What version 1.4 stored of files whose rules of order it left out."""

import json
import shutil
import unittest
from pathlib import Path

from solver_case import BUILD, SolverCase

STORED = Path(__file__).parent / "without-order"
SPEEDS = ["--speeds", "1,1.5"]
AS_SAVED = [*SPEEDS, "--islands", 1, "--population", 4, "--no-prove", "--generations", 6]


class WithoutOrder(SolverCase):
    def setUp(self):
        super().setUp()
        shutil.copytree(STORED, self.folder, dirs_exist_ok=True)

    def verify(self, name, *flags, status=0):
        words = [BUILD / "bin/uniga-verify", f"{name}.csv", f"{name}-result.json", *SPEEDS, *flags]
        return self.run_words(*words, status=status).stdout

    def test_due_dates_change_no_makespan_so_the_result_holds(self):
        self.assertIn("accepted", self.verify("dues"))

    def test_a_result_without_the_release_dates_holds_only_without_them(self):
        self.assertIn("--release-column none", self.verify("releases", status=1))
        self.assertIn("accepted", self.verify("releases", "--release-column", "none"))

    def test_a_checkpoint_resumes_under_the_rules(self):
        for name, makespan in (("dues", "53"), ("releases", "116")):
            flags = [*AS_SAVED, "--checkpoint", f"{name}.checkpoint", "--output", "new.json"]
            self.run_words(BUILD / "bin/uniga-islands", f"{name}.csv", *flags)
            result = json.loads((self.folder / "new.json").read_text())
            self.assertGreater(result["earlier_seconds"], 0)
            self.assertEqual(result["makespan_exact"], makespan)


if __name__ == "__main__":
    unittest.main()
