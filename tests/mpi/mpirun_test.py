"""uniga-islands and the library under a real mpirun."""

import os
import unittest

from solver_case import BUILD, CHEAP, SOLVER, SolverCase, mpirun


class MpirunTest(SolverCase):
    def check_ring(self, result, ranks):
        islands = result["islands"]
        self.assertEqual([island["rank"] for island in islands], list(range(ranks)))
        sent = [island["migrants_sent"] for island in islands]
        self.assertEqual([island["migrants_received"] for island in islands], sent[-1:] + sent[:-1])
        self.assertEqual(min(sent) > 0, ranks > 1)

    def test_one_island_a_rank(self):
        for ranks in 1, 2, 3, 5:
            with self.subTest(ranks=ranks):
                result = self.solve(self.hard, "--generations", 4, "--population", 3, ranks=ranks)
                self.assertEqual(result["stop_reason"], "generations")
                self.check_ring(result, ranks)
                self.assertEqual(self.done.stdout.count("lower bound"), 1)

    def test_64_ranks_with_large_chromosomes(self):
        large = self.generate("large.txt", "-m", 300, "-n", 60_000, "--times", "1..1e6")
        result = self.solve(large, *CHEAP, "--population", 4, "--generations", 8, ranks=64)
        self.check_ring(result, 64)
        self.assertLess(len((self.done.stdout + self.done.stderr).splitlines()), 70)

    def test_a_proof_stops_every_rank(self):
        easy = self.generate("easy.txt", "-m", 2, "-n", 25)
        result = self.solve(easy, *CHEAP, "--mutation", "reassign", "--time-limit", 100, ranks=5)
        self.assertEqual((result["status"], result["stop_reason"]), ("optimal", "optimal"))

    def test_reproducible_on_any_number_of_ranks(self):
        def outcome(ranks, *threads):
            flags = "--reproducible", "--islands", 8, "--generations", 5, "--population", 3
            result = self.solve(self.hard, *flags, *threads, ranks=ranks)
            keys = "makespan", "evaluations", "migrants_accepted"
            islands = [[island[key] for key in keys] for island in result["islands"]]
            return result["assignment"], result["lower_bound_exact"], islands

        alone = outcome(1)
        self.assertEqual(outcome(2), alone)
        self.assertEqual(outcome(8), alone)
        self.assertEqual(outcome(2, "--threads", 3), alone)

    def test_threads_in_each_rank_share_one_ring(self):
        large = self.generate("large.txt", "-m", 300, "-n", 60_000, "--times", "1..1e6")
        result = self.solve(large, *CHEAP, "--threads", 2, "--generations", 20, ranks=3)
        islands = result["islands"]
        self.assertEqual([island["rank"] for island in islands], [0, 0, 1, 1, 2, 2])
        sent = [island["migrants_sent"] for island in islands]
        self.assertEqual([island["migrants_received"] for island in islands], sent[-1:] + sent[:-1])
        self.assertGreater(min(sent), 0)

    def test_only_rank_0_needs_the_files(self):
        elsewhere = self.folder / "elsewhere"
        elsewhere.mkdir()
        command = [SOLVER, "hard.txt", "--config", "run.ini", "--output", "result.json"]
        (self.folder / "run.ini").write_text("algorithm = paper\ngenerations = 3\n")
        move = ["sh", "-c", '[ "$OMPI_COMM_WORLD_RANK$PMI_RANK" = 0 ] || cd elsewhere; exec "$@"', "sh"]
        self.run_words(*mpirun(3), *move, *command)
        self.assertEqual(self.verified(self.hard)["ranks"], 3)
        self.assertEqual(list(elsewhere.iterdir()), [])

    def test_one_message_for_bad_input(self):
        self.refused(self.hard, "--tme-limit", 1, naming="did you mean --time-limit?", ranks=3)
        self.refused("absent.txt", naming="absent.txt", ranks=3)

    def test_one_answer_to_version(self):
        self.assertEqual(len(self.run_words(*mpirun(3), SOLVER, "--version").stdout.splitlines()), 1)

    def test_copies_from_a_wrong_launcher_are_refused(self):
        other_mpi = os.environ | {"PMI_SIZE": "3", "PMI_RANK": "0"}
        plain_srun = os.environ | {"SLURM_STEP_NUM_TASKS": "3", "SLURM_PROCID": "0"}
        if "libmpi.so.40" in self.run_words("ldd", SOLVER).stdout:
            self.refused(self.hard, naming="mpirun", env=other_mpi)
        self.refused(self.hard, naming="--mpi", env=plain_srun)
        self.run_words(SOLVER, self.hard, "-t", 0, env=plain_srun | {"UNIGA_LAUNCHER": "none"})
        done = self.run_words(SOLVER, self.hard, "-t", 0, env=os.environ | {"SLURM_NTASKS": "3"})
        self.assertIn("only one process", done.stderr)

    def test_library_on_the_callers_communicator(self):
        self.run_words(*mpirun(6), BUILD / "tests/mpi/test_mpi_library")


if __name__ == "__main__":
    unittest.main()
