"""Signals, kills and failing disks never lose the best schedule."""

import contextlib
import json
import shutil
import signal
import unittest
from pathlib import Path

from solver_case import CHEAP, PATIENCE, SOLVER, SignalCase, mpirun

FIXTURES = Path(__file__).parents[1] / "stored/checkpoints"


class FaultsTest(SignalCase):
    def finish(self, process, status=0):
        stdout, stderr = process.communicate(timeout=PATIENCE)
        self.assertEqual(process.returncode, status, stderr)
        return stdout, stderr

    def test_repeated_signals_deliver_with_the_reason(self):
        for number in signal.SIGTERM, signal.SIGINT, signal.SIGUSR1:
            with self.subTest(number.name):
                process = self.start()
                for _ in range(5):
                    process.send_signal(number)
                self.assertIn("makespan", self.finish(process)[0])
                self.assertEqual(self.verified(self.hard)["stop_reason"], number.name.lower())

    def test_a_signal_to_one_rank_stops_all(self):
        for flags in [], ["--reproducible"]:
            process = self.start(*flags, ranks=4)
            self.send(3, signal.SIGUSR1)
            self.finish(process)
            result = self.verified(self.hard)
            self.assertEqual(result["stop_reason"], "sigusr1")
            self.assertGreater(min(island["evaluations"] for island in result["islands"]), 0)

    def test_term_or_ctrl_c_to_mpirun_saves_and_prints_the_schedule(self):
        for number in signal.SIGTERM, signal.SIGINT:
            with self.subTest(number.name):
                process = self.start(ranks=3)
                process.send_signal(number)
                stdout, _ = process.communicate(timeout=PATIENCE)
                self.assertIn(self.verified(self.hard)["stop_reason"], ["sigterm", number.name.lower()])
                self.assertEqual(stdout.count("lower bound"), 1)

    def test_a_suspended_rank_does_not_hold_back_the_result(self):
        process = self.start(ranks=3)
        self.send(1, signal.SIGSTOP)
        try:
            self.send(0, signal.SIGTERM)
            self.wait_until(lambda: json.loads(self.output.read_text())["islands"])
        finally:
            self.send(1, signal.SIGCONT)
        self.assertIn("have not answered", self.finish(process)[1])
        self.assertGreater(self.verified(self.hard)["islands"][1]["generations"], 0)

    def test_a_kill_leaves_a_result_and_a_checkpoint_for_other_ranks(self):
        checkpoint = "--checkpoint", self.folder / "saved", "--checkpoint-interval", 0.02
        process = self.start(*checkpoint, ranks=3)
        self.wait_until((self.folder / "saved/manifest").exists)
        self.send(2, signal.SIGKILL)
        process.communicate(timeout=PATIENCE)
        self.verified(self.hard)
        resumed = self.solve(self.hard, *CHEAP, *checkpoint, "--generations", 1, ranks=2)
        self.assertGreater(resumed["earlier_seconds"], 0)
        self.assertEqual([island["rank"] for island in resumed["islands"]], [0, 0, 1, 1])

    def test_a_rank_out_of_memory_ends_the_job_with_its_message(self):
        if "__asan_init" in SOLVER.read_text(encoding="latin-1"):
            self.skipTest("AddressSanitizer cannot start under a limit on address space")
        large = self.generate("large.txt", "-m", 5, "-n", 200_000)
        limit = ["sh", "-c", '[ "$OMPI_COMM_WORLD_RANK$PMI_RANK" = 0 ] || ulimit -d 300000; exec "$@"', "sh"]
        flags = (
            *CHEAP,
            "--variants",
            "one-point/equal",
            "--population",
            500,
            "-t",
            PATIENCE,
            "-o",
            self.output,
        )
        done = self.run_words(*mpirun(2), *limit, SOLVER, large, *flags, status=1)
        self.assertIn("error: rank 1: out of memory", done.stderr)
        self.assertEqual(self.verified(large)["stop_reason"], "failure")

    def test_a_full_disk_prints_the_schedule(self):
        (self.folder / "full.csv").symlink_to("/dev/full")
        done = self.run_words(SOLVER, self.hard, "-t", 0, "-o", "full.csv", status=1)
        self.assertIn("cannot write full.csv: No space left on device", done.stderr)
        self.output.write_text(done.stdout)
        self.verified(self.hard)

    def test_a_folder_that_vanishes_prints_the_schedule(self):
        (self.folder / "gone").mkdir()
        process = self.start("-o", "gone/result.json")
        (self.folder / "gone").rename(self.folder / "moved")
        process.terminate()
        stdout, stderr = self.finish(process, status=1)
        self.assertIn("cannot write gone/result.json", stderr)
        self.assertEqual(json.loads(stdout)["assignment"], self.verified(self.hard)["assignment"])

    def test_a_checkpoint_of_each_format_version_resumes(self):
        folders = sorted(FIXTURES.glob("version-*"))
        self.assertTrue(folders)
        for fixture in folders:
            with self.subTest(fixture.name), contextlib.ExitStack() as stack:
                saved = shutil.copytree(fixture, self.folder / "saved")
                stack.callback(shutil.rmtree, saved)
                flags = "--config", saved / "run.ini", "--checkpoint", saved, "--generations", 6
                result = self.solve(next(saved.glob("instance.*")), *flags)
                self.assertGreater(result["earlier_seconds"], 0)
                self.assertEqual([island["generations"] for island in result["islands"]], [6, 6, 6])


if __name__ == "__main__":
    unittest.main()
