"""Planning again from a Result, with now and max_moves."""

import pickle
import unittest
from datetime import datetime, timedelta

from data_test import Clean

import uniga

MONDAY = datetime(2027, 1, 11, 6)
HOUR = timedelta(hours=1)


class Again(Clean):
    def test_a_result_takes_new_and_cancelled_jobs_and_a_lost_machine(self):
        first = uniga.solve(dict.fromkeys("abcdef", 2), machines=["X", "Y", "Z"])
        self.assertIsNone(first.moved_jobs)
        jobs = dict.fromkeys("fedcbg", 2)
        again = uniga.solve(jobs, machines=["Z", "X", "Y"], start_from=first)
        self.assertEqual(again.moved_jobs, 0)
        self.assertEqual(again.assignment["g"], first.assignment["a"])
        left = [machine for machine in "XYZ" if machine != first.assignment["a"]]
        with self.assertWarnsRegex(RuntimeWarning, "lacks its machine"):
            fewer = uniga.solve(jobs, machines=left, start_from=first, max_moves=1)
        self.assertEqual(pickle.loads(pickle.dumps(fewer)).details["moved_jobs"], 1)
        self.assertEqual(fewer.details["options"]["max-moves"], 1)
        with self.assertRaisesRegex(uniga.NoSchedule, "at least 1 job must change machine"):
            uniga.solve(jobs, machines=left, start_from=first, max_moves=0)

    def test_now_is_a_date_or_a_duration(self):
        jobs = dict.fromkeys("abc", 2 * HOUR)
        options = {"machines": 1, "start": MONDAY, "objective": "tardiness"}
        due = {job: MONDAY + 2 * hours * HOUR for hours, job in enumerate("abc", 1)}
        first = uniga.solve(jobs, due=due, **options)
        for now in MONDAY + HOUR, HOUR:
            rush = {"due": due | {"rush": MONDAY}, "weight": dict.fromkeys("abc", 1) | {"rush": 9}}
            again = uniga.solve(jobs | {"rush": HOUR}, start_from=first, now=now, **rush, **options)
            self.assertEqual((again.starts["a"], again.starts["rush"]), (MONDAY, MONDAY + 2 * HOUR))
            self.assertIn("2 became late", str(again))


if __name__ == "__main__":
    unittest.main()
