"""uniga.study, alone and on ranks."""

import json
import os
import pickle
import signal
import sys
import unittest
from xml.etree import ElementTree

import uniga
from solver_case import BUILD, SolverCase, mpirun

SMALL = {"machines": [3, 5], "jobs": range(11, 14)}

ON_RANKS = """
import uniga
from mpi4py import MPI

world = MPI.COMM_WORLD
options = {"machines": [3, 5], "jobs": [11, 12], "variants": "mine/equal,one-point/equal"}


def mix(first, second, rng):
    return [b if rng.random() < 0.5 else a for a, b in zip(first, second)]


for failing in 0, 2:
    try:
        cross = (lambda *_: {}["mine"]) if world.rank == failing else mix
        uniga.study(comm=world, crossovers={"mine": cross}, **options)
    except KeyError:
        continue
    raise AssertionError(f"rank {world.rank} did not hear of the failure of rank {failing}")
together = uniga.study(comm=world, crossovers={"mine": mix}, **options)
assert together.details == uniga.study(crossovers={"mine": mix}, **options).details
"""


class Study(SolverCase):
    def test_it_is_the_programs_study(self):
        flags = "--machines", "3,5", "--jobs", "11,12,13", "-o", "a.json", "-o", "a.csv"
        printed = self.run_words(BUILD / "bin/uniga-experiment", *flags).stdout
        study = pickle.loads(pickle.dumps(uniga.study(**SMALL, output=self.folder / "b.json")))
        self.assertEqual(
            (str(study), study.details), (printed, json.loads((self.folder / "a.json").read_text()))
        )
        self.assertEqual((self.folder / "b.json").read_text(), (self.folder / "a.json").read_text())
        study.save(self.folder / "b.csv")
        self.assertEqual((self.folder / "b.csv").read_text(), (self.folder / "a.csv").read_text())
        self.assertEqual(len(study.to_frame()), 6 * 2 * 4)

    def test_own_operators_run_on_a_folder(self):
        (self.folder / "set").mkdir()
        (self.folder / "set/a.txt").write_text("speeds 1 2\njobs 3 4 5")
        (self.folder / "set/b.txt").write_text("speeds 1 1\njobs 7 1 6")
        study = uniga.study(
            self.folder / "set",
            allocations={"First": lambda rng: [0, 0, 0]},
            variants=["one-point/First:mutation-rate=0", "one-point/equal"],
        )
        runs = study.to_frame()
        self.assertEqual(list(runs[runs.allocation == "First"].makespan), [12, 12, 14, 14])
        self.assertEqual(study.details["friedman"]["mean_ranks"]["one-point/First:mutation-rate=0"], 2)
        self.assertEqual((study.details["command"], study.warnings), ("", []))

    def test_a_study_and_a_comparison_export_the_names_of_own_operators(self):
        options = {
            "crossovers": {"A_&<": lambda first, second, rng: first},
            "variants": "A_&</equal,one-point/equal",
        }
        uniga.study(**SMALL, **options, export=self.folder / "study")
        uniga.solve([3, 4, 5], [1, 2], **options, compare=True, generations=2, export=self.folder / "solve")
        for folder, chart in ("study", "sizes.svg"), ("solve", "replicates.svg"):
            self.assertIn(r"A\_\&$<$/equal & ", (self.folder / folder / "tables.tex").read_text())
            self.assertIn("A_&</equal", ElementTree.parse(self.folder / folder / chart).getroot().itertext())

    def test_mistakes_are_raised(self):
        def with_crossover(function):
            uniga.study(
                crossovers={"f": function}, variants="f/equal,one-point/equal", generations=10**9, **SMALL
            )

        def interrupt(first, second, rng):
            os.kill(os.getpid(), signal.SIGINT)
            return first

        self.assertRaises(ZeroDivisionError, with_crossover, lambda *_: 1 / 0)
        self.assertRaisesRegex(uniga.InputError, "of length 1", with_crossover, lambda *_: [0])
        self.assertRaises(KeyboardInterrupt, with_crossover, interrupt)
        self.assertRaisesRegex(uniga.InputError, "time-limit", uniga.study, time_limit=1)
        self.assertRaisesRegex(uniga.InputError, "path of a folder", uniga.study, [[1, 2]])
        with self.assertWarnsRegex(RuntimeWarning, "no variant uses your operators"):
            study = uniga.study(crossovers={"f": interrupt}, **SMALL)
        self.assertRaisesRegex(uniga.InputError, "a.xlsx", study.save, "a.xlsx")

    @unittest.skipUnless(uniga.has_mpi, "this build has no MPI")
    def test_ranks_share_the_study_and_its_failures(self):
        self.run_words(*mpirun(3), sys.executable, "-m", "mpi4py", "-c", ON_RANKS)


if __name__ == "__main__":
    unittest.main()
