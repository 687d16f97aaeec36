"""Operators of one's own, on threads and on ranks, and the page that introduces them."""

import doctest
import os
import signal
import sys
import textwrap
import threading
import unittest

import numpy as np

import uniga
from solver_case import BUILD, ROOT, SolverCase, mpirun

PAGE = ROOT / "docs/operators.md"
TIMES = [job * job * 7919 % 100_003 for job in range(1, 31)]
SPEEDS = [20, 31, 53, 79]

ON_RANKS = """
import doctest, functools, sys
import uniga
from mpi4py import MPI

world = MPI.COMM_WORLD
uniga.solve = functools.partial(uniga.solve, comm=world)
assert doctest.testfile(sys.argv[1], module_relative=False).failed == 0


class Local(Exception):
    def __init__(self, cannot, be_unpickled):
        super().__init__("local")


def raises(error):
    raise error


def outcome(on_rank_1):
    def cross(first, second, rng):
        return on_rank_1() if world.rank == 1 else first

    times = [job * job * 7919 for job in range(1, 31)]
    endless = {"algorithm": "paper", "time_limit": 100}
    try:
        uniga.solve(times, [20, 31, 53], crossovers={"f": cross}, variants="f/equal", **endless)
    except Exception as error:
        return repr(error)


for fault in lambda: raises(KeyError("mine")), lambda: [0], lambda: None, lambda: raises(Local(1, 2)):
    found = world.gather(outcome(fault))
    if world.rank == 0:
        print(*sorted(set(found)), sep=" | ")
"""


def with_crossover(function, **options):
    options = {"algorithm": "paper", "population": 10, "generations": 5, "threads": 2} | options
    return uniga.solve(TIMES, SPEEDS, crossovers={"Mine": function}, variants="Mine/equal", **options)


class Operators(SolverCase):
    def test_both_examples_print_what_the_page_says(self):
        outcome = doctest.testfile(str(PAGE), module_relative=False)
        self.assertEqual((outcome.failed, outcome.attempted), (0, 7))
        self.assertIn((ROOT / "examples/library/crossover.cpp").read_text(), PAGE.read_text())
        printed = self.run_words(BUILD / "tests/python/example_crossover").stdout
        self.assertEqual(printed.count("/proportionate"), 2)
        self.assertIn(textwrap.indent(printed, "    "), PAGE.read_text())

    def test_the_child_is_what_the_crossover_returns_on_each_thread(self):
        best = list(uniga.solve(TIMES, SPEEDS).assignment.values())
        threads = set()

        def oracle(first, second, rng):
            threads.add(threading.get_ident())
            self.assertEqual((len(first), len(second)), (30, 30))
            return np.array(best)

        result = with_crossover(oracle, mutation_rate=0, reproducible=True)
        self.assertEqual(result.makespan, uniga.solve(TIMES, SPEEDS).makespan)
        self.assertGreater(with_crossover(lambda first, second, rng: first).makespan, result.makespan)
        self.assertEqual((len(threads), result.details["options"]["variants"]), (2, ["Mine/equal"]))

    def test_a_variant_of_own_operators_takes_settings(self):
        name = "machine/Zero:algorithm=paper:population=7"
        zero = {"Zero": lambda rng: [0] * len(TIMES)}
        result = uniga.solve(TIMES, SPEEDS, allocations=zero, variants=[name], generations=1)
        (island,) = result.details["islands"]
        self.assertEqual((island["variant"], island["evaluations"], result.warnings), (name, 7 + 2, []))

    def test_an_allocation_repeats_with_the_seed_and_its_rng_ends_with_its_call(self):
        kept = []

        def scatter(rng):
            kept.append(rng)
            return [rng.integers(len(SPEEDS)) for _ in TIMES]

        options = {
            "variants": "two-point/scatter",
            "algorithm": "paper",
            "generations": 2,
            "reproducible": True,
        }
        first, again, other = (
            uniga.solve(TIMES, SPEEDS, allocations={"scatter": scatter}, seed=seed, **options).assignment
            for seed in (1, 1, 2)
        )
        self.assertEqual(first, again)
        self.assertNotEqual(first, other)
        self.assertRaisesRegex(RuntimeError, "only during the call", kept[0].random)

    def test_an_exception_or_a_bad_chromosome_ends_the_run(self):
        error = KeyError("mine")

        def fail_off_the_main_thread(first, second, rng):
            if threading.current_thread() is not threading.main_thread():
                raise error
            return first

        with self.assertRaises(KeyError) as caught:
            with_crossover(fail_off_the_main_thread, generations=None, time_limit=100)
        self.assertIs(caught.exception, error)
        for child, message in [
            (None, "'None', which is no sequence"),
            ([0], "length 1 for 30 jobs"),
            ([4] * 30, "machine 4 at index 0"),
            ([-1] * 30, "'-1' for a job"),
            ([2**32] * 30, "'4294967296' for a job"),
            (np.float32([0.5] * 30), "0.5.* for a job"),
        ]:
            with (
                self.subTest(message),
                self.assertRaisesRegex(uniga.InputError, f"crossover 'Mine'.*{message}"),
            ):
                with_crossover(lambda *_, child=child: child)
        self.assertRaisesRegex(
            uniga.InputError, "n from 1", with_crossover, lambda a, b, rng: rng.integers(-1)
        )
        self.assertRaisesRegex(
            uniga.InputError, r"crossovers\['Mine'\] must be a function", with_crossover, 3
        )

    def test_operators_that_no_variant_names_get_a_warning(self):
        with self.assertWarnsRegex(RuntimeWarning, "no variant uses your operators"):
            uniga.solve([1, 2], [1], crossovers={"mine": lambda first, second, rng: first})
        self.assertEqual(with_crossover(lambda first, second, rng: first).warnings, [])

    def test_ctrl_c_inside_an_operator_gives_the_best_so_far(self):
        def interrupt(first, second, rng):
            os.kill(os.getpid(), signal.SIGINT)
            return first

        result = with_crossover(interrupt, generations=None, time_limit=100, threads=1)
        self.assertEqual((result.stop_reason, len(result.assignment)), ("cancelled", 30))
        self.assertIs(signal.getsignal(signal.SIGINT), signal.default_int_handler)

    @unittest.skipUnless(uniga.has_mpi, "a build without MPI")
    def test_ranks_run_the_page_and_share_the_error_of_one(self):
        lines = self.run_words(*mpirun(3), sys.executable, "-c", ON_RANKS, PAGE).stdout.splitlines()
        self.assertEqual(lines[0], "KeyError('mine')")
        self.assertRegex(lines[1], r"^InputError[^|]*length 1 for 30 jobs[^|]*$")
        self.assertRegex(lines[2], r"^InputError[^|]*no sequence[^|]*$")
        self.assertEqual(lines[3], "Local('local') | RuntimeError(\"Local('local')\")")


if __name__ == "__main__":
    unittest.main()
