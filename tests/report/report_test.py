"""The HTML reports of real runs, in a real browser."""

import csv
import json
import os
import re
import shlex
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

from browser import Browser, find_chromium

BIN = Path(os.environ["UNIGA_BUILD_DIR"]) / "bin"
HOSTILE = [
    "<script>alert(1)</script>",
    '"><img src=x onerror=alert(1)>',
    "</title></text></svg><h1>'",
    "&lt; & {} %s",
    "שלום 旋盤 🙂",
    "W" * 5000,
]

# The spacing makes a wide and a narrow font of whatever this machine has.
FONTS = {
    "wide": "font-family: 'DejaVu Sans', Verdana, sans-serif; letter-spacing: .2px",
    "narrow": "font-family: 'Liberation Sans Narrow', 'DejaVu Sans Condensed', serif; letter-spacing: -.8px",
    "the page's own": "",
}

# Labels that leave their chart or cover each other, and anything wider than the page.
LAYOUT_FAULTS = """(() => {
  const faults = [];
  for (const svg of document.querySelectorAll('svg')) {
    const frame = svg.getBoundingClientRect();
    const labels = [...svg.querySelectorAll('text')].map(t => [t.textContent, t.getBoundingClientRect()]);
    labels.forEach(([text, a], index) => {
      const beyond = [frame.left - a.left, a.right - frame.right, frame.top - a.top, a.bottom - frame.bottom];
      if (Math.max(...beyond) > 1) faults.push('outside: ' + text);
      for (const [other, b] of labels.slice(index + 1)) {
        const across = Math.min(a.right - b.left, b.right - a.left);
        if (across > 1 && Math.min(a.bottom - b.top, b.bottom - a.top) > 3)
          faults.push(text + ' covers ' + other);
      }
    });
  }
  for (const box of document.querySelectorAll('html, figure'))
    if (box.scrollWidth > box.clientWidth + 1) faults.push('too wide: ' + box.textContent.slice(0, 30));
  return faults;
})()"""


class ReportTest(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        scratch = tempfile.TemporaryDirectory(ignore_cleanup_errors=True)
        cls.addClassCleanup(scratch.cleanup)
        cls.folder = Path(scratch.name)
        cls.browser = Browser(find_chromium(), cls.folder / "profile")
        cls.addClassCleanup(cls.browser.close)

    def run_program(self, program, *flags):
        process = subprocess.run([BIN / program, *flags], cwd=self.folder, capture_output=True, text=True)
        self.assertEqual(process.returncode, 0, process.stderr)

    def show(self, program, *flags):
        """Opens the run's report, checks what holds for every page, and returns the run's JSON."""
        page = self.folder / (self.id() + ".html")
        self.run_program(program, *flags, "--output", page, "--output", "result.json")
        self.assertLess(page.stat().st_size, 5_000_000)
        self.assertIsNone(re.search(r"\b(nan|inf)\b", page.read_text()))
        self.browser.open(page)
        for font, style in FONTS.items():
            self.browser.evaluate(f"document.body.style.cssText = {style!r}")
            self.assertEqual(self.browser.evaluate(LAYOUT_FAULTS), [], font)
        requests = [event["request"]["url"] for event in self.browser.seen("Network.requestWillBeSent")]
        self.assertEqual(requests, [page.as_uri()])
        self.assertEqual(self.browser.seen("Log.entryAdded"), [])
        return json.loads((self.folder / "result.json").read_text())

    def solve(self, machines, jobs, *flags):
        shape = ["--machines", str(machines), "--jobs", str(jobs), "--times", "1..1e9", "--speeds", "1..4"]
        self.run_program("uniga-generate", *shape, "--output", "instance.txt")
        return self.show("uniga-islands", "instance.txt", "--reproducible", "--no-prove", *flags)

    def texts(self, selector):
        return self.browser.evaluate(f"[...document.querySelectorAll({selector!r})].map(e => e.textContent)")

    def lists(self):
        """The cells of each machine's list."""
        return self.browser.evaluate(
            """[...document.querySelectorAll('h3 + .list tbody')].map(
                 body => [...body.rows].map(row => [...row.cells].map(cell => cell.textContent)))"""
        )

    def plant(self, machines, jobs, *flags):
        shape = ["-m", str(machines), "-n", str(jobs), "--speeds", "1..3", "--rules", "release,due,breaks"]
        setups = ["--setup-times", "1..20", "--job-families", "9"]
        self.run_program("uniga-generate", *shape, *setups, "--output", "plant.json")
        return self.show("uniga-islands", "plant.json", "--objective", "tardiness", "--no-prove", *flags)

    def test_a_plan_leads_with_what_is_late_and_ends_with_the_search(self):
        result = self.plant(3, 40, "--generations", "1", "--islands", "1", "--reproducible")
        headings = self.texts("h2")
        self.assertEqual([*headings[:2], headings[-1]], ["Late jobs", "Schedule", "How the search went"])
        self.assertNotIn("Migration", self.texts("h3"))
        self.assertNotIn("Variants", self.texts("h3"))
        self.assertIn("Tardiness", self.texts("svg text"))
        self.assertEqual(self.texts(".tiles .late b"), [f"{result['late_jobs']} jobs"])
        self.assertEqual(len(self.texts("[aria-label='Gantt chart'] rect.late")), result["late_jobs"])
        for rows, jobs in zip(self.lists(), result["sequence"], strict=True):
            starts = [float(row[2]) for row in rows if not row[0].startswith("set-up")]
            self.assertEqual(len(starts), len(jobs))
            for start, job in zip(starts, jobs, strict=True):
                self.assertAlmostEqual(start, result["starts"][job - 1], delta=0.01)
        families = [job["family"] for job in json.loads((self.folder / "plant.json").read_text())["jobs"]]
        fills = self.browser.evaluate(
            """[...document.querySelectorAll("[aria-label='Gantt chart'] .plan rect:not([class])")].map(
                 bar => bar.getAttribute('fill'))"""
        )
        in_order = [families[job - 1] for jobs in result["sequence"] for job in jobs]
        pairs = set(zip(in_order, fills, strict=True))
        self.assertEqual((len(pairs), len(set(fills))), (len(set(families)),) * 2)

    def test_a_wide_chart_zooms_without_script_and_prints_whole(self):
        self.plant(4, 300, "--generations", "1", "--islands", "1", "--algorithm", "paper")
        labels = """[...document.querySelectorAll('.plan text')].filter(
                      text => text.getBoundingClientRect().width > 0).length"""
        whole = self.browser.evaluate(labels)
        self.browser.evaluate("[...document.querySelectorAll('label')].pop().click()")
        self.assertEqual(self.browser.evaluate(LAYOUT_FAULTS), [])
        self.assertLess(whole, 200)
        self.assertGreater(self.browser.evaluate(labels), 240)
        self.browser.call("Emulation.setEmulatedMedia", media="print")
        self.addCleanup(self.browser.call, "Emulation.setEmulatedMedia", media="")
        self.assertEqual(self.browser.evaluate(labels), whole)

    def test_a_comparison_by_tardiness(self):
        self.plant(2, 12, "--compare", "--generations", "2", "--algorithm", "paper")
        self.assertIn("median tardiness [CI]", self.texts("th"))
        self.assertIn("Tardiness", self.texts("[aria-label*=replicate] text"))

    def test_a_small_schedule_shows_every_job_and_its_command_repeats_it(self):
        result = self.solve(
            3, 14, "--generations", "8", "--islands", "6", "--algorithm", "paper", "--seed", "5"
        )
        self.assertAlmostEqual(float(self.texts(".tiles b")[0]) / result["makespan"], 1, places=8)
        listed = {int(row[0]): machine for machine, rows in enumerate(self.lists(), 1) for row in rows}
        self.assertEqual(listed, dict(enumerate(result["assignment"], 1)))
        self.assertEqual(len(self.texts("svg")), 3)
        self.assertLessEqual({island["variant"] for island in result["islands"]}, set(self.texts("svg text")))
        self.assertTrue(self.browser.pdf().startswith(b"%PDF"))

        self.run_program(*shlex.split(self.texts("pre")[0]), "--output", "again.json")
        self.assertEqual(
            json.loads((self.folder / "again.json").read_text())["assignment"], result["assignment"]
        )

    def test_bars_are_to_scale_and_names_stay_text(self):
        for file, header, values in (
            ("<b>jobs.csv", "job,time", [30, 20, 25, 35, 50, 41]),
            ("m.csv", "machine,speed", [1, 1]),
        ):
            with open(self.folder / file, "w", newline="", encoding="utf-8") as table:
                csv.writer(table).writerows([header.split(","), *zip(HOSTILE, values, strict=False)])
        self.show("uniga-islands", "<b>jobs.csv", "--machines", "m.csv")
        self.assertEqual(self.texts("script, img"), [])
        self.assertEqual(self.texts("h1"), ["Schedule for <b>jobs.csv"])
        widths = self.browser.evaluate(
            "Object.fromEntries([...document.querySelectorAll('rect > title')].map("
            "t => [t.textContent.replace(/: [^:]*$/, ''), t.parentNode.getBBox().width]))"
        )
        self.assertLessEqual(set(HOSTILE[:-1]), set(widths))
        self.assertAlmostEqual(widths[HOSTILE[0]] / widths[HOSTILE[1]], 30 / 20, places=1)
        self.assertTrue(any(text.startswith("<script>alert(1)<") for text in self.texts("svg text")))

    def test_a_machine_waits_until_it_is_ready_and_a_deadline_leads_with_the_machines(self):
        examples = Path(__file__).parents[2] / "examples"
        shop = examples / "shop-jobs.csv", "--machines", examples / "shop-machines.csv"
        self.show("uniga-islands", *shop)
        waits = [title for title in self.texts("rect > title") if title.startswith("ready")]
        self.assertEqual(waits, ["ready at 45", "ready at 15"])
        self.assertTrue(any(": 45 to " in title for title in self.texts(".jobs title")))
        self.show("uniga-islands", *shop, "--deadline", "3h")
        self.assertEqual(self.texts(".tiles b")[:2], ["3", "180"])

    def test_a_deadline_is_drawn_in_place_of_the_bound(self):
        for jobs, deadline, machines, label in (
            (14, "10", "14", "deadline 10"),
            (300, "15", "150", "deadline 15"),
            (1, "20000", "1", "deadline 20000 →"),
        ):
            (self.folder / "jobs.txt").write_text("jobs" + " 7" * jobs)
            self.show("uniga-islands", "jobs.txt", "--deadline", deadline)
            self.assertEqual(self.texts(".tiles b")[0], machines)
            self.assertIn(label, self.texts("svg text"))
            self.assertFalse(any("bound" in text for text in self.texts("svg text")))
        (self.folder / "jobs.txt").write_text("jobs 8")
        self.show("uniga-islands", "jobs.txt", "--deadline", "10")
        line, start, width = self.browser.evaluate(
            """[document.querySelector('[stroke-dasharray="6 4"]').getBBox().x,
               ...['x', 'width'].map(key => document.querySelector('.jobs rect').getBBox()[key])]"""
        )
        self.assertAlmostEqual((line - start) / width, 10 / 8, places=2)

    def test_a_warning_comes_first_and_large_numbers_have_no_exponent(self):
        (self.folder / "cuts.csv").write_text("Job,Length (m)\na,3000000\nb,4000000\n")
        result = self.show("uniga-islands", "cuts.csv", "--machines", "2")
        self.assertEqual(self.texts(".subtitle + p"), ["Warning: " + result["warnings"][0]])
        self.show("uniga-islands", "cuts.csv", "--speeds", "1200000,1")
        self.assertIn("1200000", self.texts("svg text"))

    def test_the_chosen_schedule_stands_beside_the_plain_one(self):
        jobs = Path(__file__).parents[2] / "examples/uncertain-jobs.csv"
        flags = jobs, "--machines", "3", "--objective", "p95", "--generations", "3"
        risk = self.show("uniga-islands", *flags)["risk"]
        for shown, outlook in zip(self.texts(".tiles b"), (risk, risk["plain"]), strict=False):
            self.assertAlmostEqual(float(shown) / outlook["estimate"], 1, places=3)
        self.assertLessEqual(
            {"chosen schedule", "plain schedule"}, set(self.texts("[aria-label*=Distribution] text"))
        )
        self.assertIn("Import", self.texts("td"))
        risk = self.show("uniga-islands", *flags, "--deadline", "5h")["risk"]
        self.assertIn(f"{risk['on_time']:.1%}", self.texts("td"))
        self.assertIn("deadline", self.texts("[aria-label*=Distribution] text"))

    def test_the_ring_shows_each_of_64_islands(self):
        result = self.solve(40, 200, "--generations", "9", "--islands", "64", "--algorithm", "paper")
        sent = [int(re.search(r"sent (\d+)", title)[1]) for title in self.texts("[aria-label*=ring] title")]
        self.assertEqual(sent, [island["migrants_sent"] for island in result["islands"]])
        self.assertGreater(sum(sent), 0)

    def test_other_topologies_show_each_link(self):
        for topology, islands, links in ("torus", 30, 60), ("hypercube", 8, 12):
            flags = "--islands", str(islands), "--topology", topology, "--algorithm", "paper"
            self.solve(10, 60, "--generations", "5", *flags)
            self.assertEqual(len(self.texts(f"[aria-label*={topology}] .links polyline")), links)

    def test_thousands_of_islands_are_grouped(self):
        self.solve(
            3, 30, "--generations", "5", "--islands", "4096", "--algorithm", "paper", "--population", "4"
        )
        self.assertEqual(len(self.texts("[aria-label*=ring] title")), 128)

    def test_a_million_jobs_are_all_counted(self):
        self.solve(1000, 1_000_000, "--gap", "0.5", "--generations", "1")
        counts = [re.fullmatch(r"40 machines, ([\d,]+) jobs", text) for text in self.texts("svg text")]
        self.assertEqual(sum(int(count[1].replace(",", "")) for count in counts if count), 1_000_000)

    def test_a_comparison_shows_its_verdict_and_every_pair(self):
        result = self.solve(5, 40, "--compare", "--generations", "5", "--algorithm", "paper")
        self.assertIn(result["comparison"]["verdict"], self.texts(".verdict"))
        self.assertEqual(len([cell for cell in self.texts("td") if " vs " in cell]), 6)

    def test_no_work_and_idle_machines(self):
        (self.folder / "zero.txt").write_text("machines 70\njobs 0 0")
        for flags in ([], ["--compare", "--generations", "1"]):
            self.show("uniga-islands", "zero.txt", *flags)
            self.assertEqual(self.texts(".tiles b")[0], "0")
            self.assertEqual("How the search went" in self.texts("h2"), bool(flags))

    def test_the_study_shows_its_anova_and_three_charts(self):
        result = self.show("uniga-experiment", "--jobs", "11,15")
        cells = self.texts("td")
        for index, row in enumerate(result["anova"]):
            self.assertEqual(
                cells[6 * index : 6 * index + 3], [row["source"], f"{row['ss']:.2f}", str(row["df"])]
            )
        self.assertEqual(len(self.texts("svg")), 3)

    def test_a_study_of_files_ranks_variants_with_long_names(self):
        (self.folder / "set").mkdir()
        for machines in "234":
            self.run_program("uniga-generate", "-m", machines, "-n", "12", "-o", f"set/{machines}.txt")
        settings = ":algorithm=paper:population=100:mutation=reassign:mutation-rate=0.25"
        variants = f"two-point/proportionate{settings},one-point/equal,machine/greedy:population=9"
        self.show("uniga-experiment", "--instances", "set", "--variants", variants)
        self.assertIn("Across the instances", self.texts("h2"))
        self.assertEqual(len(self.texts("svg")), 4)

    def test_a_study_without_any_variation(self):
        self.show("uniga-experiment", "--machines", "1", "--jobs", "3")
        self.assertIn("can test nothing", self.texts(".verdict")[0])


if __name__ == "__main__":
    if not find_chromium():
        print("Skipped: Chromium is not installed")
        sys.exit(77)
    unittest.main()
