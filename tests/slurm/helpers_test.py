"""The job scripts' arithmetic and gathering, which need no Slurm."""

import csv
import errno
import json
import os
import runpy
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path
from unittest import mock

SLURM = Path(__file__).resolve().parents[2] / "slurm"


def to_seconds(clock):
    command = ["bash", "-euc", 'source "$0"; to_seconds "$1"', SLURM / "uniga-slurm.sh", clock]
    return subprocess.run(command, env={**os.environ, "SLURM_JOB_ID": "1"}, capture_output=True, text=True)


class Helpers(unittest.TestCase):
    def test_each_form_of_the_time_left(self):
        forms = {"0:09": 9, "59:08": 3548, "1:08:09": 4089, "2-09:00:01": 205201, "UNLIMITED": 31536000}
        for clock, seconds in forms.items():
            self.assertEqual(to_seconds(clock).stdout, f"{seconds}\n", clock)

    def test_an_unknown_time_is_refused(self):
        for clock in ["", "INVALID", "1:00\n2:00"]:
            done = to_seconds(clock)
            self.assertEqual(done.returncode, 2)
            self.assertIn("time left", done.stderr)

    def test_a_stale_result_is_read_again(self):
        read = runpy.run_path(str(SLURM / "results.py"))["read"]
        stale = OSError(errno.ESTALE, "Stale file handle")
        self.assertEqual(read(mock.Mock(**{"read_text.side_effect": [stale, '{"gap": 0}']})), {"gap": 0})
        self.assertRaises(OSError, read, mock.Mock(**{"read_text.side_effect": stale}))

    def test_the_summary_keeps_odd_names_as_text(self):
        with tempfile.TemporaryDirectory() as folder, tempfile.TemporaryDirectory() as results:
            for name in ["=1+1", 'a, "b".txt', ".hidden"]:
                Path(folder, name).touch()
            Path(results, "=1+1.json").write_text(json.dumps({"status": "optimal", "makespan": 2.5}))
            subprocess.run([sys.executable, SLURM / "results.py", "gather", folder, results], check=True)
            rows = list(csv.DictReader(Path(results, "summary.csv").read_text().splitlines()))
        self.assertEqual(
            [(row["instance"], row["status"], row["makespan"]) for row in rows],
            [("'=1+1", "optimal", "2.5"), ('a, "b".txt', "no result", "")],
        )


if __name__ == "__main__":
    unittest.main()
