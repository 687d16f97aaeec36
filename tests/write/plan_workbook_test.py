"""The workbook of a plan, as openpyxl reads it and as LibreOffice prints it."""

import datetime
import json
import re
import shutil
import unittest

import openpyxl

from solver_case import CHEAP, SOLVER, SolverCase

MONDAY = datetime.datetime(2027, 1, 11)
LINES = ["Schedule", "a/b 'c' <&\">"]
NOTE = "a note that is too long for one line of its column"


def at(hours):
    return MONDAY + datetime.timedelta(hours=hours)


class PlanWorkbook(SolverCase):
    def plan(self):
        """The best plan runs 007 and then =1+1 on the first line, and the latter is 1.5 hours late."""
        book = openpyxl.Workbook()
        book.remove(book.active)
        for name, rows in {
            "Orders": [
                ["Order", "Hours", "Family", "Due", "Only on", "Remark", "Serial"],
                ["=1+1", 3, "Cola", at(10), LINES[0], NOTE, "0012"],
                ["007", 2, "Water", at(8), LINES[0], "@SUM(A1)", "12"],
                ["set-up", 4, "Water", MONDAY.date(), LINES[1], None, None],
            ],
            "Lines": [["Line", "Speed", "Family"], *([line, 1, "Water"] for line in LINES)],
            "Changeovers": [["From/To (min)", "Water", "Cola"], ["Water", 0, 30], ["Cola", 60, 0]],
        }.items():
            sheet = book.create_sheet(name)
            for row in rows:
                sheet.append(row)
        book["Orders"]["A2"].data_type = "s"
        book.save(self.folder / "week.xlsx")
        flags = "--start", "2027-01-11 06:00", "--objective", "tardiness", "--generations", 20
        self.run_words(SOLVER, "week.xlsx", *flags, "-o", "plan.xlsx")
        return openpyxl.load_workbook(self.folder / "plan.xlsx")

    def test_it_has_dates_setups_and_the_input_and_text_stays_text(self):
        book = self.plan()
        self.assertEqual(book.sheetnames, ["Schedule", "Late jobs", "Schedule (2)", "a-b 'c' <&\">"])
        header, *rows = book["Schedule"].values
        self.assertEqual(
            header[:8],
            ("job", "machine", "start", "finish", "activity", "setup (hours)", "lateness (hours)", "Hours"),
        )
        self.assertEqual(
            [row[:7] for row in rows],
            [
                ("007", LINES[0], at(6), at(8), "job", 0, 0),
                (None, LINES[0], at(8), at(8.5), "set-up from Water to Cola", None, None),
                ("=1+1", LINES[0], at(8.5), at(11.5), "job", 0.5, 1.5),
                ("set-up", LINES[1], at(6), at(10), "job", 0, 0),
            ],
        )
        self.assertEqual(rows[2][7:], (3, "Cola", at(10), LINES[0], NOTE, "0012"))
        self.assertEqual(rows[0][-2:], ("@SUM(A1)", "12"))
        self.assertNotIn("f", {cell.data_type for sheet in book for row in sheet.rows for cell in row})
        self.assertEqual(
            [row[:4] for row in book["Late jobs"].values][1:], [("=1+1", LINES[0], at(11.5), 1.5)]
        )

        first = book["Schedule (2)"]
        self.assertEqual([row[0] for row in first.values], [LINES[0], "job", "007", "set-up", "=1+1"])
        self.assertEqual(first.print_title_rows, "$1:$2")
        self.assertGreater(first.row_dimensions[5].height, 25)

    @unittest.skipUnless(shutil.which("soffice"), "LibreOffice is not installed")
    def test_each_sheet_prints_on_one_page_of_a4(self):
        self.plan()
        profile = f"-env:UserInstallation={(self.folder / 'profile').as_uri()}"
        self.run_words("soffice", profile, "--headless", "--convert-to", "pdf", "plan.xlsx")
        pdf = (self.folder / "plan.pdf").read_bytes()
        pages = re.findall(rb"/Type/Page/[^>]*?/MediaBox\[0 0 (\d+)\S* (\d+)", pdf)
        self.assertEqual([sorted(map(int, page)) for page in pages], [[595, 841]] * 4)

    def test_thousands_of_machines_share_one_sheet(self):
        (self.folder / "many.json").write_text(json.dumps({"machines": [1] * 3000, "jobs": [1, 2, 3]}))
        self.run_words(SOLVER, "many.json", *CHEAP, "--generations", 1, "-o", "plan.xlsx")
        book = openpyxl.load_workbook(self.folder / "plan.xlsx")
        self.assertEqual((book.sheetnames, book.active.auto_filter.ref), (["Schedule"], "A1:D4"))


if __name__ == "__main__":
    unittest.main()
