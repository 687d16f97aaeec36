"""What the end-to-end tests of uniga-islands share."""

import json
import os
import subprocess
import tempfile
import time
import unittest
from pathlib import Path

ROOT = Path(__file__).parents[2]
BUILD = Path(os.environ.get("UNIGA_BUILD_DIR", ROOT / "build"))
SOLVER = BUILD / "bin/uniga-islands"
PATIENCE = 120

# The paper's GA takes microseconds a generation, and stays far from any bound.
CHEAP = ["--algorithm", "paper", "--population", "10"]
RECORD_PID = ["sh", "-c", 'echo $$ > "pid${OMPI_COMM_WORLD_RANK:-${PMI_RANK:-0}}"; exec "$@"', "sh"]


def mpirun(ranks):
    """No launcher for 0 ranks. CTest sets the variables that allow more ranks than cores."""
    return [os.environ.get("UNIGA_MPIEXEC", "mpirun"), "--bind-to", "none", "-n", ranks] if ranks else []


class SolverCase(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory(prefix="uniga test ")
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
        self.output = self.folder / "result.json"
        # Times so fine that no test run comes near a proof.
        self.hard = self.generate("hard.txt", "-m", 40, "-n", 120, "--times", "1..1e9", "--speeds", "1..1000")

    def run_words(self, *words, status=0, **options):
        options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "input": ""} | options
        done = subprocess.run(list(map(str, words)), text=True, timeout=PATIENCE, cwd=self.folder, **options)
        self.assertEqual(done.returncode, status, done.stderr)
        return done

    def generate(self, name, *flags):
        self.run_words(BUILD / "bin/uniga-generate", *flags, "-o", name)
        return self.folder / name

    def verified(self, instance):
        self.run_words(BUILD / "bin/uniga-verify", instance, self.output)
        return json.loads(self.output.read_text())

    def solve(self, instance, *flags, ranks=0):
        self.output.unlink(missing_ok=True)
        self.done = self.run_words(*mpirun(ranks), SOLVER, instance, "--output", self.output, *flags)
        return self.verified(instance)

    def refused(self, *flags, naming, ranks=0, **options):
        done = self.run_words(*mpirun(ranks), SOLVER, *flags, status=2, **options)
        self.assertEqual(done.stdout, "")
        self.assertEqual(done.stderr.count("uniga-islands: error:"), 1, done.stderr)
        self.assertIn(naming, done.stderr)

    def wait_until(self, condition):
        deadline = time.monotonic() + PATIENCE
        while not condition():
            self.assertLess(time.monotonic(), deadline)
            time.sleep(0.01)


class SignalCase(SolverCase):
    """For tests that send signals to a run on `self.hard`."""

    def start(self, *flags, ranks=0):
        """Returns once the first interim result is there."""
        self.output.unlink(missing_ok=True)
        words = [
            *mpirun(ranks),
            *RECORD_PID,
            SOLVER,
            self.hard,
            *CHEAP,
            "-t",
            PATIENCE,
            "-o",
            self.output,
            *flags,
        ]
        pipes = {"stdin": subprocess.DEVNULL, "stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
        process = subprocess.Popen(list(map(str, words)), cwd=self.folder, text=True, **pipes)
        self.addCleanup(process.wait)
        self.addCleanup(process.terminate)
        self.wait_until(self.output.exists)
        return process

    def send(self, rank, number):
        os.kill(int((self.folder / f"pid{rank}").read_text()), number)
