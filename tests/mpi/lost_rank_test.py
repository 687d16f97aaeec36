"""A rank that stays silent past the time limit is given up, and one that is only busy or late is not.

Each job spends most of its time waiting for the grace to pass, so all of them run side by side.
"""

import json
import os
import signal
import subprocess
import time
import unittest
from concurrent.futures import ThreadPoolExecutor

from solver_case import BUILD, CHEAP, PATIENCE, RECORD_PID, SOLVER, SolverCase, mpirun

LIMIT = 5
SILENCE = 10


class LostRankTest(SolverCase):
    def job(self, name, ranks, disturb, *flags):
        """Returns the exit status, the messages and the verified result. `disturb` gets the job's folder."""
        folder = self.folder / name
        folder.mkdir()
        words = [*mpirun(ranks), *RECORD_PID, SOLVER, self.hard, "-t", LIMIT, "-o", "result.json", *flags]
        with (folder / "log").open("w") as log:
            pipes = {"stdin": subprocess.DEVNULL, "stdout": subprocess.DEVNULL, "stderr": log}
            process = subprocess.Popen(list(map(str, words)), cwd=folder, **pipes)
        self.addCleanup(process.terminate)
        # The search has begun once there is an interim result. A run with --deadline gives no such sign, but
        # its first trial takes only milliseconds.
        if "--deadline" in flags:
            self.wait_until(lambda: "islands on" in (folder / "log").read_text())
            time.sleep(LIMIT / 3)
        else:
            self.wait_until((folder / "result.json").exists)
        disturb(folder)
        status = process.wait(PATIENCE)
        self.run_words(BUILD / "bin/uniga-verify", self.hard, folder / "result.json")
        return status, (folder / "log").read_text(), json.loads((folder / "result.json").read_text())

    def test_only_a_silent_rank_is_lost(self):
        def suspend(rank, seconds=None):
            def disturb(folder):
                process = int((folder / f"pid{rank}").read_text())
                os.kill(process, signal.SIGSTOP)
                if seconds:
                    time.sleep(seconds)
                    os.kill(process, signal.SIGCONT)

            return disturb

        def read_late(_):
            time.sleep(LIMIT + SILENCE + 2)
            pipe.read_text()

        # Rank 0 blocks in writing to the pipe, as any rank may in writing a checkpoint.
        pipe = self.folder / "pipe.csv"
        os.mkfifo(pipe)
        deadline = "--deadline", self.solve(self.hard, "-t", 0)["lower_bound"] * 1.05
        # The rank that is lost, the number of ranks, what happens to them, and the flags.
        cases = {
            "leaf": (1, 2, suspend(1), *CHEAP, "--checkpoint", "saved"),
            "inner": (1, 4, suspend(1), *CHEAP, "--reproducible", "--threads", 2),
            "trials": (1, 2, suspend(1), *CHEAP, *deadline),
            "late": (None, 2, suspend(1, LIMIT), *CHEAP),
            "busy": (None, 2, read_late, *CHEAP, "-o", pipe),
        }
        with ThreadPoolExecutor(len(cases)) as pool:
            jobs = {name: pool.submit(self.job, name, *case[1:]) for name, case in cases.items()}
        for name, (lost, *_) in cases.items():
            with self.subTest(name):
                status, log, result = jobs[name].result()
                self.assertEqual(status, 0 if lost is None else 1, log)
                if lost is not None:
                    self.assertIn(f"error: lost rank {lost}: no sign of life", log)
                    self.assertNotEqual(result["stop_reason"], "running")


if __name__ == "__main__":
    unittest.main()
