"""The folder that --export fills."""

import csv
import re
import unittest
from xml.etree import ElementTree

from solver_case import BUILD, CHEAP, ROOT, SolverCase

SVG = "{http://www.w3.org/2000/svg}"
STUDY = BUILD / "bin/uniga-experiment"


class Export(SolverCase):
    def exported(self, folder, report):
        """Checks that the folder has each chart of the report, and returns the names of its files."""
        page = (self.folder / report).read_text()
        charts = list((self.folder / folder).glob("*.svg"))
        self.assertEqual(len(charts), page.count("<figure class='chart'>"))
        for path in charts:
            root = ElementTree.parse(path).getroot()
            self.assertEqual(root.get("viewBox"), f"0 0 {root.get('width')} {root.get('height')}")
            self.assertIn(".middle", root.find(SVG + "style").text)
            self.assertIn(path.read_text().split("</style>")[1].split("\n", 2)[2].strip(), page)
        return sorted(path.name for path in (self.folder / folder).iterdir())

    def rows(self, path):
        with (self.folder / path).open(newline="") as file:
            return list(csv.DictReader(file))

    def test_a_comparison(self):
        variants = "one-point/equal,one-point/equal,two-point/equal:mutation-rate=1"
        flags = "--compare", "--generations", 5, "--variants", variants, "-o", "r.html", "--export", "a/b"
        result = self.solve(self.hard, *CHEAP, *flags)
        names = ["progress.svg", "replicates.csv", "replicates.svg", "schedule.svg", "tables.tex"]
        self.assertEqual(self.exported("a/b", "r.html"), names)
        rows = self.rows("a/b/replicates.csv")
        self.assertEqual(sorted(int(row["island"]) for row in rows), list(range(30)))
        self.assertEqual([rows[10][key] for key in ("variant", "replicate")], ["one-point/equal #2", "1"])
        for row in rows:
            for key in "makespan", "work", "work_to_best", "evaluations_to_best":
                self.assertEqual(float(row[key]), result["islands"][int(row["island"])][key])
        latex = (self.folder / "a/b/tables.tex").read_text()
        self.assertEqual(latex.count(r"\begin{table}"), 2)
        self.assertIn(r"one-point/equal \#2 & ", latex)
        self.assertIsNone(re.search(r"[^\\{]%", latex))

    def test_a_comparison_of_tardiness_and_one_that_never_began(self):
        run = ROOT / "examples/plant.json", *CHEAP, "--objective", "tardiness", "--compare", "--export", "out"
        result = self.solve(*run, "--generations", 2, "-o", "r.html")
        self.exported("out", "r.html")
        for row in self.rows("out/replicates.csv"):
            self.assertEqual(float(row["tardiness"]), result["islands"][int(row["island"])]["tardiness"])
        self.solve(*run, "--time-limit", 0)
        self.assertIn("", [row["tardiness"] for row in self.rows("out/replicates.csv")])

    def test_a_study(self):
        (self.folder / "set").mkdir()
        for machines in 2, 3:
            self.generate(f"set/{machines}.txt", "-m", machines, "-n", 12)
        self.run_words(STUDY, "--instances", "set", "--export", "out", "-o", "s.html", "-o", "s.csv")
        charts = ["critical-difference", "distributions", "interaction", "performance-profile", "sizes"]
        names = sorted([*(name + ".svg" for name in charts), "runs.csv", "tables.tex"])
        self.assertEqual(self.exported("out", "s.html"), names)
        self.assertEqual(self.rows("out/runs.csv"), self.rows("s.csv"))
        self.assertEqual((self.folder / "out/tables.tex").read_text().count(r"\begin{table}"), 4)
        refusal = self.run_words(STUDY, "--instances", "set", "--export", "set/.", status=2).stderr
        self.assertIn("must not be the folder of --instances", refusal)

    def test_a_bad_folder_is_refused_before_the_search(self):
        self.refused(self.hard, "--export", "out", naming="needs --compare")
        self.assertFalse((self.folder / "out").exists())
        self.refused(self.hard, "--compare", "--export", self.hard, naming="cannot make the folder")
        self.refused(self.hard, "--compare", "--export", "-", naming="needs a folder")
        (self.folder / "replicates.csv").write_text("name,time\na,1\n")
        self.refused(
            "replicates.csv", "--machines", 2, "--compare", "--export", ".", naming="overwrite an input"
        )


if __name__ == "__main__":
    unittest.main()
