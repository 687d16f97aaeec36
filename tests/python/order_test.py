"""Set-ups, releases, due dates, breaks and dates from Python, and the order in a result."""

import itertools
import pickle
import random
import tempfile
import unittest
from datetime import date, datetime, timedelta, timezone
from fractions import Fraction
from pathlib import Path

import numpy as np
import pandas as pd
from data_test import Clean

import uniga
from solver_case import ROOT

TIMES = {"a": 3, "b": 2, "c": 4}
# On one machine the only cheap order is c, a, b.
MATRIX: list[list[float]] = [[0, 1, 7], [8, 0, 9], [0.5, 6, 0]]
TABLE = {before: dict(zip(TIMES, row, strict=True)) for before, row in zip(TIMES, MATRIX, strict=True)}
MONDAY = datetime(2027, 1, 11, 6)
HOUR = timedelta(hours=1)


class Changeovers(Clean):
    def test_every_form_of_the_table_gives_one_plan(self):
        frame = pd.DataFrame(MATRIX, index=list(TIMES), columns=list(TIMES))
        rows = frame.rename_axis(index="from", columns="to").stack().rename("time")
        jobs = pd.DataFrame({"Job": list(TIMES), "Time": list(TIMES.values())})
        indexed = jobs.assign(Job=["x", "y", "z"]).set_axis(list(TIMES))
        shared = [TABLE, MATRIX, np.array(MATRIX), frame, frame.reset_index(), rows, rows.reset_index()]
        by_machine = [{"M": TABLE}, {"M": frame}, {"M": np.array(MATRIX)}, [MATRIX], np.array([MATRIX])]
        by_machine.append(rows.reset_index().assign(machine="M"))
        for times, setups in itertools.product([TIMES, jobs, indexed], shared + by_machine):
            with self.subTest(times=times, setups=setups):
                result = uniga.solve(times, machines=["M"], setups=setups)
                self.assertEqual((result.makespan, result.optimal), (Fraction(21, 2), True))
                self.assertEqual(result.sequence, {"M": ["c", "a", "b"]})
                self.assertEqual(result.setups, {"a": 0.5, "b": 1, "c": 0})

    def test_jobs_and_machines_of_lists_count_from_zero(self):
        dear = np.full((3, 3), 50) - 50 * np.eye(3, dtype=int)
        as_dict = {0: {1: 1, 2: 7}, 1: {0: 8, 2: 9}, 2: {0: 0.5, 1: 6}}
        for setups in as_dict, pd.DataFrame(MATRIX), [dear, MATRIX], {1: as_dict}:
            with self.subTest(setups=setups):
                result = uniga.solve([3, 2, 4], [0.01, 1], setups=setups)
                self.assertEqual((result.sequence, result.makespan), ({0: [], 1: [2, 0, 1]}, 10.5))

    def test_families_may_be_any_values(self):
        for first, second in ("cola", "milk"), (0, 1), (("x", 1), ("x", 2)):
            tables = [{first: {second: 5}, second: {first: 1}}] + [np.array([[0, 5], [1, 0]])] * (first == 0)
            for setups in tables:
                families = {"family": [first, second, first], "machine_family": [second]}
                result = uniga.solve([1, 1, 1], machines=1, setups=setups, **families)
                self.assertEqual((result.makespan, result.sequence[0][0]), (4, 1))

    def test_a_jobs_own_setup_holds_where_the_table_has_none(self):
        result = uniga.solve(TIMES, machines=1, family=["x", "x", None], setup=2, machine_family="x")
        self.assertEqual((result.makespan, result.sequence[0][-1]), (11, "c"))


class Rules(Clean):
    def test_the_tardiness_is_that_of_brute_force(self):
        draw = random.Random(1)
        for _ in range(8):
            times, release, due, weight = ([draw.randint(1, 9) for _ in range(5)] for _ in range(4))
            setups = np.array([[draw.randint(0, 4) * (i != j) for j in range(5)] for i in range(5)])

            def finishes(order, speed, times=times, release=release, setups=setups):
                now = Fraction(0)
                for before, job in zip([None, *order], order, strict=False):
                    now += 0 if before is None else int(setups[before, job])
                    now = max(now, release[job]) + Fraction(times[job], speed)
                    yield job, now

            def tardiness(first, second, due=due, weight=weight, finishes=finishes):
                ends = [*finishes(first, 1), *finishes(second, 3)]
                return sum(weight[job] * max(0, end - due[job]) for job, end in ends)

            orders = itertools.product(itertools.permutations(range(5)), range(6))
            best = min(tardiness(jobs[:cut], jobs[cut:]) for jobs, cut in orders)
            rules = {"release": release, "due": np.array(due), "weight": pd.Series(weight), "setups": setups}
            result = uniga.solve(times, [1, 3], objective="tardiness", **rules)
            self.assertEqual((result.tardiness, result.tardiness_lower_bound), (best, best))
            self.assertEqual(tardiness(*result.sequence.values()), best)
            ends = dict([*finishes(result.sequence[0], 1), *finishes(result.sequence[1], 3)])
            self.assertEqual(result.finishes, {job: float(end) for job, end in ends.items()})
            late = {job: float(end - due[job]) for job, end in ends.items() if end > due[job]}
            self.assertEqual(result.late_jobs, late)

    def test_every_form_of_breaks(self):
        pauses = [(1, 2.5), (3, 4)]
        table = pd.DataFrame(pauses, columns=["from", "to"])
        frame = pd.DataFrame({"Machine": ["L", "M"], "Speed": [0.001, 1]})
        for speeds in {"L": 0.001, "M": 1}, frame, frame.set_index("Machine"):
            for breaks in (
                pauses,
                np.array(pauses),
                {"M": pauses},
                {"M": np.array(pauses), "L": []},
                [None, pauses],
                table,
                table.assign(machine="M"),
            ):
                with self.subTest(speeds=speeds, breaks=breaks):
                    self.assertEqual(uniga.solve([2], speeds, breaks=breaks).makespan, 4.5)
            for breaks in [], [[], []], [pauses, []], {"L": pauses}:
                self.assertEqual(uniga.solve([2], speeds, breaks=breaks).makespan, 2)
        self.assertEqual(uniga.solve([2], frame.assign(Breaks=[[], pauses])).makespan, 4.5)

    def test_bad_input_names_its_place(self):
        zoned = MONDAY.replace(tzinfo=timezone.utc)
        for options, message in [
            ({"setups": {"a": {"b": -1}}}, r"setups\['a'\]\['b'\].*negative"),
            ({"setups": {"a": 1}}, "setups must be a matrix"),
            ({"setups": 5}, "setups must be a matrix"),
            ({"setups": [1, 2, 3]}, "square"),
            ({"setups": np.zeros((2, 2))}, "2 rows for 3 jobs"),
            ({"setups": np.zeros((2, 2)), "family": list("xyx")}, "families 0 to 1, but a job has 'x'"),
            ({"setups": [MATRIX] * 2}, "2 tables for 1 machines"),
            ({"setups": {"N": TABLE}}, r"setups\['N'\].*'N'"),
            ({"setups": {"cola": {"milk": 1}}, "family": ["cola", "milk", "mikl"]}, "did you mean 'milk'"),
            ({"release": {"b": "soon"}}, r"times\['b'\].*'soon'"),
            ({"due": {"d": 1}}, "due names 'd', which is none of the jobs"),
            ({"due": 5, "weight": [1, -1, 1]}, r"times\['b'\].*negative"),
            ({"breaks": {"M": [(5, 4)]}}, r"breaks\['M'\]\[0\].*ends before it begins"),
            ({"breaks": {"N": [(4, 5)]}}, "breaks names 'N', which is none of the machines"),
            ({"breaks": {"M": (4, 5)}}, r"breaks\['M'\] must be a list of pairs"),
            ({"breaks": 4}, "breaks must be a list of pairs"),
            ({"breaks": [(MONDAY, MONDAY)]}, "give start="),
            ({"due": MONDAY}, "start"),
            ({"shifts": "Mon-Fri 06:00-22:00"}, "shifts need start="),
            ({"start": MONDAY, "shifts": "early"}, "shifts: 'early' is not in the form"),
            ({"start": MONDAY, "shifts": {"M": 2}}, "shifts: 2 is not in the form"),
            ({"start": zoned}, "start: .* wall clock"),
            ({"start": MONDAY, "due": [None, zoned, None]}, "due: .* wall clock"),
            ({"start": MONDAY, "ready": pd.Timestamp(zoned)}, "ready: .* wall clock"),
            ({"start": MONDAY, "breaks": [(MONDAY, zoned)]}, "breaks: .* wall clock"),
            ({"due": 5, "objective": "tardiness", "deadline": 9}, "exclude each other"),
        ]:
            with self.subTest(options=options), self.assertRaisesRegex(uniga.InputError, message):
                uniga.solve(TIMES, machines=["M"], **options)
        with self.assertRaisesRegex(uniga.InputError, "with a file, setups takes a path"):
            uniga.solve(uniga.read(ROOT / "examples/plant.json"), setups=TABLE)


class Saving(Clean):
    def test_a_saved_table_repeats_the_columns_of_the_file(self):
        with tempfile.TemporaryDirectory() as folder:
            jobs, plan = Path(folder, "jobs.csv"), Path(folder, "plan.csv")
            jobs.write_text("Job,Time,Customer\na,3,Miller\n")
            uniga.solve(uniga.read(jobs, machines=1)).save(plan)
            self.assertEqual(plan.read_text(), "job,machine,start,finish,Time,Customer\na,1,0,3,3,Miller\n")


class Dates(Clean):
    def test_every_type_of_moment_and_of_time(self):
        moments = [
            lambda moment: moment,
            pd.Timestamp,
            np.datetime64,
            lambda moment: np.datetime64(moment, "ns"),
            lambda moment: np.datetime64(moment, "h"),
        ]
        for moment, span in zip(moments, itertools.cycle([lambda t: t, pd.Timedelta, np.timedelta64])):
            with self.subTest(moment=moment(MONDAY)):
                result = uniga.solve(
                    {"a": span(3 * HOUR), "b": span(2 * HOUR)},
                    machines=["M"],
                    start=moment(MONDAY),
                    ready=moment(MONDAY + HOUR),
                    release={"a": moment(MONDAY + 2 * HOUR), "b": span(HOUR)},
                    due=np.array([moment(MONDAY + 5 * HOUR), None], "M8[s]"),
                    setups={"a": {"b": span(HOUR / 2)}},
                    breaks=[(moment(MONDAY + 4 * HOUR), span(5 * HOUR))],
                    objective="tardiness",
                )
                self.assertEqual(result.starts, {"a": MONDAY + 2 * HOUR, "b": MONDAY + 6.5 * HOUR})
                self.assertEqual(list(result.to_frame()["finish"]), [MONDAY + 6 * HOUR, MONDAY + 8.5 * HOUR])
                self.assertEqual(result.late_jobs, {"a": 3600})

    def test_frames_with_dates_and_shifts(self):
        jobs = pd.DataFrame(
            {
                "Order": ["a", "b"],
                "Time (h)": [10, 9],
                "Release date": pd.to_datetime([None, "2027-01-11 07:00"]),
                "Due date": [date(2027, 1, 12), date(2027, 1, 11)],
                "Seen": pd.Timestamp(0, tz="UTC"),
            }
        )
        options = {"machines": 1, "start": MONDAY, "shifts": "Mon-Fri 06:00-22:00", "objective": "tardiness"}
        result = uniga.solve(jobs, **options)
        for copy in result, pickle.loads(pickle.dumps(result)):
            self.assertEqual((copy.tardiness, copy.finishes["a"]), (0, datetime(2027, 1, 12, 10)))
            self.assertEqual(copy.to_frame()["start"].dtype.kind, "M")
            self.assertEqual(str(copy), str(result))
        self.assertEqual(uniga.solve(jobs, due={"b": MONDAY}, **options).late_jobs, {"b": 10})
        jobs["Release date"] = jobs["Release date"].dt.tz_localize("UTC")
        self.assertRaisesRegex(uniga.InputError, "Release date: .* wall clock", uniga.solve, jobs, **options)


class Searches(Clean):
    def setUp(self):
        super().setUp()
        draw = np.random.default_rng(1)
        self.times = {f"job {job}": int(time) for job, time in enumerate(draw.integers(1, 99, 40))}
        rules = {"setups": draw.integers(1, 50, (40, 40)), "due": draw.integers(50, 500, 40)}
        np.fill_diagonal(rules["setups"], 0)
        rules["setups"] = pd.DataFrame(rules["setups"], index=list(self.times), columns=list(self.times))
        rules["due"] = dict(zip(self.times, rules["due"], strict=True))
        self.options = rules | {"machines": 3, "objective": "tardiness", "prove": False}

    def test_a_start_keeps_its_order_whatever_the_order_of_the_keys(self):
        first = uniga.solve(self.times, generations=3, **self.options)
        self.assertLess(first.tardiness, uniga.solve(self.times, time_limit=0, **self.options).tardiness)
        for times in self.times, dict(reversed(self.times.items())):
            again = uniga.solve(times, start_from=first, time_limit=0, **self.options)
            self.assertEqual((again.sequence, again.tardiness), (first.sequence, first.tardiness))

    def test_own_operators_are_called_and_progress_has_the_tardiness(self):
        called, steps = set(), []

        def cross(first, second, rng):
            called.add("crossover")
            return first[:20] + second[20:]

        def allocate(rng):
            called.add("allocation")
            return [rng.integers(3) for _ in range(40)]

        own = {"crossovers": {"f": cross}, "allocations": {"g": allocate}, "variants": "f/g"}
        result = uniga.solve(
            self.times, generations=3, population=4, on_progress=steps.append, **own, **self.options
        )
        self.assertEqual(called, {"crossover", "allocation"})
        self.assertEqual(steps[-1].tardiness, result.tardiness)
        self.assertEqual(steps[-1].tardiness_bound, result.tardiness_lower_bound)
        self.assertEqual(list(result.to_frame()["job"]), list(itertools.chain(*result.sequence.values())))


if __name__ == "__main__":
    unittest.main()
