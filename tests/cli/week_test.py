"""The commands of docs/week.md, and what else a planner may do with an earlier plan."""

import datetime
import json
import re
import shlex
import unittest

import openpyxl
from openpyxl.utils.datetime import to_excel

from solver_case import BUILD, ROOT, SOLVER, SolverCase

VERIFIER = BUILD / "bin/uniga-verify"
START = "--start", "2027-01-11 06:00"
NOW = "--now", "2027-01-12 10:00"
NOW_IN_HOURS = 28
TUESDAY = ROOT / "examples/week/tuesday.xlsx"


def places(result):
    """Each job's machine and start, by name."""
    machines = [result["machine_names"][machine - 1] for machine in result["assignment"]]
    starts = result.get("starts") or result["job_starts"]
    return dict(zip(result["job_names"], zip(machines, starts, strict=True), strict=True))


class Replanning(SolverCase):
    def read(self, name):
        return json.loads((self.folder / name).read_text())

    def assert_keeps(self, old, new, now, max_moves, delta=1e-9):
        before = places(old)
        moved = 0
        for job, (machine, start) in places(new).items():
            old_machine, old_start = before.get(job, (machine, now))
            moved += machine != old_machine
            if old_start < now:
                self.assertEqual(machine, old_machine, job)
                self.assertAlmostEqual(start, old_start, delta=delta, msg=job)
            else:
                self.assertGreaterEqual(start, now, job)
        self.assertEqual(new["moved_jobs"], moved)
        self.assertLessEqual(moved, max_moves)


class Week(Replanning):
    def test_the_commands_of_the_manual(self):
        (self.folder / "examples").symlink_to(ROOT / "examples")
        page = (ROOT / "docs/week.md").read_text().replace("\\\n", "")
        commands = [shlex.split(line) for line in re.findall(r"^    (uniga-.*)$", page, re.MULTILINE)]
        self.assertEqual(len(commands), 4)
        printed = "".join(self.run_words(BUILD / "bin" / name, *words).stdout for name, *words in commands)
        for line in re.findall(r"^    ((?:makespan|tardiness) .*)$", page, re.MULTILINE):
            self.assertIn(line, printed)
        new = self.read("new-plan.json")
        self.assert_keeps(self.read("plan.json"), new, NOW_IN_HOURS, 2)
        self.assertRegex(printed, "changes .*; 1 new, 1 cancelled; . had begun by Tue 12 Jan 10:00")
        self.assertRegex((self.folder / "new-plan.html").read_text(), "Changes from the earlier plan")
        self.assertRegex((self.folder / "new-plan.html").read_text(), ">now Tue 12 Jan 10:00<")

    def test_a_workbook_without_dates_is_a_plan_in_its_own_unit(self):
        (self.folder / "jobs.csv").write_text("name,time (h),release\na,5,0\nb,1,1\n")
        self.run_words(SOLVER, "jobs.csv", "--machines", 1, "-o", "plan.xlsx")
        (self.folder / "jobs.csv").write_text("name,time (min),release\na,240,0\nb,60,60\n")
        limits = "--start-from", "plan.xlsx", "--now", 330
        self.run_words(SOLVER, "jobs.csv", "--machines", 1, *limits, "-o", "new.json")
        self.assertEqual(self.read("new.json")["starts"], [0, 300])

    def test_the_workbook_counts_as_the_planner_edited_it(self):
        flags = *START, "--objective", "tardiness", "-t", 0
        self.run_words(SOLVER, TUESDAY, *flags, "-o", "plan.xlsx", "-o", "plan.json")
        book = openpyxl.load_workbook(self.folder / "plan.xlsx")
        rows = [row for row in book["Schedule"].iter_rows(min_row=2) if row[0].value]
        job, machine, start = max(rows, key=lambda row: row[2].value)[:3]
        machine.value = "Oven 2" if machine.value != "Oven 2" else "Oven 1"
        start.value += datetime.timedelta(days=3)
        for row in rows:
            row[1].value = row[1].value.replace(" ", "\u00a0")
        book.save(self.folder / "edited.xlsx")
        machine.value = machine.value.replace("\u00a0", " ")
        limits = "--start-from", "edited.xlsx", *NOW, "--max-moves", 0
        self.run_words(SOLVER, TUESDAY, *flags, *limits, "-o", "new.json")
        self.run_words(VERIFIER, TUESDAY, "new.json", *START)
        old, new = self.read("plan.json"), self.read("new.json")
        self.assertEqual(places(new)[job.value][0], machine.value)
        old["assignment"][old["job_names"].index(job.value)] = old["machine_names"].index(machine.value) + 1
        self.assert_keeps(old, new, NOW_IN_HOURS, 0, delta=1 / 3600)
        self.assertNotIn("by position", str(new["warnings"]))

        for cell in (cell for row in rows for cell in row[2:4]):
            cell.value, cell.number_format = to_excel(cell.value), "General"
        book.save(self.folder / "edited.xlsx")
        self.refused(TUESDAY, *flags, *limits, naming="lost their format")

        machine.value = None
        book.save(self.folder / "edited.xlsx")
        self.refused(TUESDAY, *flags, *limits, naming=f"row {job.row}: job '{job.value}' has no machine")
        self.refused(TUESDAY, *flags, "--start-from", TUESDAY, naming="no sheet 'Schedule'")

    def test_a_late_now_keeps_the_shifts_or_is_refused(self):
        (self.folder / "lines.csv").write_text("name,speed,shifts\nX,1,Mon-Fri 06:00-14:00\n")
        (self.folder / "jobs.csv").write_text("name,time (h)\na,5\n")
        words = "jobs.csv", "--machines", "lines.csv", *START
        self.run_words(SOLVER, *words, "-o", "plan.json")
        (self.folder / "jobs.csv").write_text("name,time (h)\na,5\nb,30\n")
        again = *words, "--start-from", "plan.json", "--now"
        self.run_words(SOLVER, *again, "2027-07-10 10:00", "-o", "new.json")
        self.assertEqual(self.read("new.json")["makespan"], 26 * 168 + 3 * 24 + 6)
        self.refused(*again, "2027-10-09 10:00", naming="--now is after Mon 12 Jul 06:00")
        # The shifts are listed beyond the last release, and plain breaks have no list that could end.
        (self.folder / "jobs.csv").write_text("name,time (h),release\na,5,\nb,30,2027-06-01\n")
        self.run_words(SOLVER, *again, "2027-10-09 10:00", "-o", "new.json")
        self.assertEqual(self.read("new.json")["makespan"], 39 * 168 + 3 * 24 + 6)
        breaks = "; ".join(f"{168 * week}-{168 * week + 1}" for week in range(1, 31))
        (self.folder / "lines.csv").write_text(f"name,speed,breaks\nX,1,{breaks}\n")
        self.run_words(SOLVER, *again, "2027-10-09 10:00", "-o", "new.json")
        self.assertEqual(self.read("new.json")["makespan"], 38 * 168 + 5 * 24 + 4 + 30)

    def test_a_begun_job_that_is_gone_leaves_a_warning_of_its_set_up(self):
        def plan(jobs, *flags):
            instance = {
                "machines": [{"name": "X", "speed": 1, "family": "A"}],
                "jobs": [{"name": name, "time": 1, "family": name[0]} for name in jobs],
                "setups": {"A": {"B": 5}, "B": {"A": 5}},
            }
            (self.folder / "shop.json").write_text(json.dumps(instance))
            return self.run_words(SOLVER, "shop.json", *flags).stdout

        plan(["A1", "B1"], "-o", "plan.json")
        again = "--start-from", "plan.json", "--now", 10
        self.assertIn("had never run", plan(["A1", "A2"], *again))
        self.assertNotIn("had never run", plan(["A1", "B1", "A2"], *again))


class WithoutOrder(Replanning):
    def setUp(self):
        super().setUp()
        self.write("monday.json", {"a": 4, "b": 4, "c": 4, "d": 4}, "XY")
        plan = {"job_names": list("abcd"), "machine_names": ["X", "Y"], "assignment": [1, 1, 2, 2]}
        (self.folder / "given.json").write_text(json.dumps(plan))
        self.run_words(SOLVER, "monday.json", "--start-from", "given.json", "-o", "plan.json")

    def write(self, name, jobs, machines):
        instance = {
            "jobs": [{"name": job, "time": time} for job, time in jobs.items()],
            "machines": [{"name": machine, "speed": 1} for machine in machines],
        }
        (self.folder / name).write_text(json.dumps(instance))

    def again(self, jobs, machines, *flags, status=0):
        self.write("today.json", jobs, machines)
        words = SOLVER, "today.json", "--start-from", "plan.json", "-o", self.output, *flags
        self.done = self.run_words(*words, status=status)
        return self.verified("today.json") if status == 0 else self.done.stderr

    def test_jobs_and_machines_are_found_by_name(self):
        new = self.again({"e": 4, "d": 4, "c": 4, "b": 4}, "YX")
        self.assertEqual((new["assignment"], new["moved_jobs"]), ([2, 1, 1, 2], 0))
        self.assertIn("0 jobs moved; 1 new, 1 cancelled", self.done.stdout)

    def test_machines_that_are_matched_by_position_give_a_warning(self):
        self.assertIn("matched by position", self.again(dict.fromkeys("abcd", 4), "PQ")["warnings"][0])

    def test_a_machine_that_is_gone_or_mistyped_gives_a_warning(self):
        self.assertIn("lacks its machine 'Y'", self.again(dict.fromkeys("abcd", 4), "XZ")["warnings"][0])

    def test_jobs_of_one_name_give_a_warning_once_the_instance_has_changed(self):
        (self.folder / "jobs.csv").write_text("name,time\na,2\na,9\nb,3\n")
        words = "jobs.csv", "--machines", 2
        self.run_words(SOLVER, *words, "-o", "twins.json")
        again = SOLVER, *words, "--start-from", "twins.json"
        self.assertNotIn("in their order", self.run_words(*again).stdout)
        (self.folder / "jobs.csv").write_text("name,time\na,9\na,2\nb,3\n")
        self.assertIn("several jobs called 'a'", self.run_words(*again).stdout)

    def test_a_workbook_cannot_tell_jobs_of_one_name_apart(self):
        (self.folder / "jobs.csv").write_text("name,time\na,2\na,9\na,3\n")
        words = "jobs.csv", "--machines", 2
        self.run_words(SOLVER, *words, "-o", "plan.xlsx")
        self.refused(*words, "--start-from", "plan.xlsx", naming="job 'a' has a second row")

    def test_the_verifier_names_the_earlier_plan_which_is_not_the_result(self):
        new = self.again(dict.fromkeys("abcd", 4), "XY", "--max-moves", 0)
        verify = VERIFIER, "today.json", self.output
        self.assertIn("plan.json, as the result says; --max-moves 0", self.run_words(*verify).stdout)
        new["options"]["start-from"] = self.output.name
        self.output.write_text(json.dumps(new))
        self.assertIn("its own earlier plan", self.run_words(*verify, status=2).stderr)

    def test_a_begun_job_keeps_its_start_when_the_one_before_it_is_gone(self):
        new = self.again({"b": 40, "c": 4, "d": 4, "e": 8}, "XY", "--now", 4.5)
        self.assert_keeps(self.read("plan.json"), new, 4.5, 0)
        self.assertEqual((new["makespan"], new["status"]), (44, "optimal"))

    def test_a_workbook_without_dates_or_names_keeps_starts_that_are_thirds(self):
        (self.folder / "jobs.txt").write_text("speeds 3\njobs 1 1 1 1\n")
        self.run_words(SOLVER, "jobs.txt", "-o", "plan.xlsx")
        (self.folder / "jobs.txt").write_text("speeds 3\njobs 0 0 6 6\n")
        new = self.solve("jobs.txt", "--start-from", "plan.xlsx", "--now", 0.7)
        self.assertEqual((new["starts"], new["makespan_exact"]), ([0, 1 / 3, 2 / 3, 8 / 3], "14/3"))

    def test_limits_that_cannot_be_kept_say_why(self):
        jobs = dict.fromkeys("abcd", 4)
        self.assertEqual(self.again(jobs, "X")["moved_jobs"], 2)
        self.assertIn(
            "at least 2 jobs must change machine", self.again(jobs, "X", "--max-moves", 1, status=3)
        )
        self.assertIn("job 'c' began on machine 'Y' at 0", self.again(jobs, "X", "--now", 1, status=3))
        self.assertIn(
            "after job 'a', which ends at 5", self.again(jobs | {"a": 5}, "XY", "--now", 6, status=3)
        )

    def test_the_verifier_rejects_what_breaks_a_limit(self):
        new = self.again({"a": 4, "b": 4, "c": 20, "d": 4}, "XY")
        self.assertEqual(new["moved_jobs"], 1)
        self.assertRegex(self.done.stdout, r"\nd +moved +Y +X ")
        verify = VERIFIER, "today.json", self.output, "--start-from", "plan.json"
        self.run_words(*verify)
        self.assertIn("--max-moves is 0", self.run_words(*verify, "--max-moves", 0, status=1).stdout)
        self.assertIn("--now", self.run_words(*verify, "--now", 1, status=1).stdout)
        self.output.write_text(json.dumps(new | {"moved_jobs": 0}))
        self.assertIn("moved_jobs is 0", self.run_words(*verify, status=1).stdout)

    def test_the_limits_need_a_plan_and_the_plain_goal(self):
        self.refused("monday.json", "--now", 1, naming="need --start-from")
        again = "monday.json", "--start-from", "plan.json"
        self.refused(*again, "--now", "soon", naming="--now 'soon'")
        self.refused(*again, "--max-moves", 1, "--deadline", 20, naming="exclude each other")


if __name__ == "__main__":
    unittest.main()
