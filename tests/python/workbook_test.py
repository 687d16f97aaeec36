"""Workbooks in both directions, against openpyxl and LibreOffice; and gzip."""

import csv
import datetime
import gzip
import json
import shutil
import unittest
import zipfile

import openpyxl

from solver_case import ROOT, SOLVER, SolverCase

MACHINES = [["Machine", "Speed"], ["Old", 1], ["New", 1.125]]
needs_office = unittest.skipUnless(shutil.which("soffice"), "LibreOffice is not installed")


class Workbooks(SolverCase):
    def book(self, change=None, **sheets):
        book = openpyxl.Workbook()
        book.remove(book.active)
        for name, rows in sheets.items():
            sheet = book.create_sheet(name)
            for row in rows:
                sheet.append(row)
        if change:
            change(book.worksheets[0])
        book.save(self.folder / "in.xlsx")
        return "in.xlsx"

    def read(self, *flags):
        result = json.loads(self.run_words(SOLVER, *flags, "-o", "-").stdout)
        self.notes = "\n".join(result["notes"])
        return result

    def by_office(self, name, kind):
        profile = f"-env:UserInstallation={(self.folder / 'profile').as_uri()}"
        self.run_words("soffice", profile, "--headless", "--convert-to", kind, "--outdir", "office", name)
        return next((self.folder / "office").iterdir())

    def orders(self, last):
        def dress(sheet):
            sheet["C4"].number_format = "[h]:mm"
            sheet["C5"].number_format = "mm:ss.0"
            sheet["C6"].number_format = "[hh]:mm:ss"
            sheet.row_dimensions[5].hidden = True

        day = datetime.date(2026, 3, 2)
        rows = [
            ["Week 10"],
            [],
            ["Order", "Due", "Duration"],
            ['a "1"\n&', day, 26.5 / 24],
            ["ß", day, 1.5 / 86400],
            [17, day, last],
        ]
        return self.book(dress, Orders=rows, Remarks=[["none"]], Plant=MACHINES)

    def check_orders(self, book):
        result = self.read(book)
        self.assertEqual(
            (result["job_names"], result["machine_speeds"]), (['a "1" &', "ß", "17"], [1, 1.125])
        )
        self.assertEqual(
            (result["instance"]["total_work"], result["instance"]["time_unit"]), (95404.5, "seconds")
        )
        self.assertIn("sheet 'Orders', row 5: read 1 hidden row", self.notes)
        self.assertIn("did not use the sheet 'Remarks'", self.notes)

    def test_jobs_and_machines_come_from_one_workbook(self):
        self.check_orders(self.orders(3 / 86400))
        self.assertEqual(self.read("in.xlsx", "--machines", 3)["machine_speeds"], [1, 1, 1])
        self.assertEqual(
            self.read(ROOT / "examples/jobs.csv", "--machines", "in.xlsx")["machine_names"], ["Old", "New"]
        )

    @needs_office
    def test_a_formula_counts_once_a_spreadsheet_has_stored_its_value(self):
        self.refused(
            self.orders("=2*C5"), naming="sheet 'Orders', row 6: the time '=formula with no stored value'"
        )
        self.check_orders(self.by_office("in.xlsx", "xlsx"))

    def test_two_sheets_of_jobs_need_the_flag(self):
        book = self.book(May=[["Job", "Hours"], ["a", 0.1 + 0.2]], June=[["Job", "Hours"], ["b", 1.234]])
        self.refused(book, "--machines", 1, naming="'May', 'June' holds the jobs; give --sheet")
        self.refused(book, "--machines", 1, "--sheet", "July", naming="'July' is none of 'May', 'June'")
        for sheet, exact in ("may", "3/10"), (2, "617/500"):
            self.assertEqual(self.read(book, "--machines", 1, "--sheet", sheet)["makespan_exact"], exact)

    def test_a_merged_label_holds_for_each_row_and_a_date_is_no_time(self):
        rows = [["Job", "Time", "Together"], ["a", 5, "x"], ["b", 5], ["c", 1]]
        self.assertEqual(
            self.read(self.book(lambda sheet: sheet.merge_cells("C2:C3"), S=rows), "--machines", 3)[
                "makespan"
            ],
            10,
        )
        rows[2][1] = datetime.date(2026, 1, 5)
        self.refused(self.book(S=rows), "--machines", 3, naming="row 3: the time '2026-01-05'")

    def test_units_that_only_the_formats_show_are_converted_where_they_differ(self):
        for second, total in ('0 "h"', 46.125), ("0\\ \\m\\i\\n", 6750):

            def dress(sheet, second=second):
                sheet["B2"].number_format = '0.000 "h"'
                sheet["B3"].number_format = second

            book = self.book(dress, S=[["Job", "Time"], ["a", 1.125], ["b", 45]])
            self.assertEqual(self.read(book, "--machines", 1)["makespan"], total)

    def test_damage_and_sheer_size_are_refused(self):
        whole = (self.folder / self.book(S=[["Time"], [1]])).read_bytes()
        (self.folder / "cut.xlsx").write_bytes(whole[:-40])
        self.refused("cut.xlsx", naming="cut.xlsx: the zip archive is damaged")
        with zipfile.ZipFile(
            self.folder / "large.xlsx", "w", zipfile.ZIP_DEFLATED, compresslevel=1
        ) as archive:
            archive.writestr("_rels/.rels", bytes(513 << 20))
        self.refused("large.xlsx", naming="unpacks to more than 512 MiB")
        self.refused(
            self.book(lambda sheet: sheet.cell(1_000_000, 16_000, 1), S=[]), naming="more than 512 MiB"
        )

    def written(self):
        self.names = ["=1+1", "007", "<a> & é"]
        (self.folder / "in.json").write_text(json.dumps(dict(zip(self.names, [1, 2.5, 3], strict=True))))
        self.run_words(SOLVER, "in.json", "--speeds", 2, "-o", "out.xlsx")
        return self.folder / "out.xlsx"

    def test_the_schedule_has_names_as_text_and_times_as_numbers(self):
        rows = list(openpyxl.load_workbook(self.written()).active.rows)[1:]
        self.assertEqual({"".join(cell.data_type for cell in row) for row in rows}, {"ssnn"})
        self.assertEqual(
            [(row[0].value, row[3].value) for row in rows],
            list(zip(self.names, [0.5, 1.75, 3.25], strict=True)),
        )

    @needs_office
    def test_libreoffice_shows_the_same_schedule(self):
        rows = list(
            csv.reader(
                self.by_office(self.written(), "csv:Text - txt - csv (StarCalc):44,34,76")
                .read_text()
                .splitlines()
            )
        )
        self.assertEqual(
            [(row[0], row[3]) for row in rows[1:]],
            list(zip(self.names, ["0.5", "1.75", "3.25"], strict=True)),
        )

    def test_gzip_is_unpacked_also_in_several_pieces(self):
        packed = gzip.compress(b"machines 1\njobs 1 2\n") + gzip.compress(b"4\n")
        (self.folder / "in.gz").write_bytes(packed)
        self.assertEqual(self.read("in.gz")["makespan"], 7)
        (self.folder / "in.gz").write_bytes(packed[:-5])
        self.refused("in.gz", naming="in.gz: the gzip data are damaged")


if __name__ == "__main__":
    unittest.main()
