"""uniga-islands as a user runs it, without a launcher."""

import json
import os
import re
import unittest

from solver_case import BUILD, CHEAP, ROOT, SOLVER, SolverCase


class SolverTest(SolverCase):
    def test_summary_on_stdout_and_log_on_stderr(self):
        done = self.run_words(SOLVER, "-", input="speeds 1 2\njobs 3 4 5\n")
        self.assertRegex(done.stdout, r"^makespan +4\nstatus +optimal\n")
        self.assertRegex(done.stdout, r"\n2 +2 +2 +8 +4 +1, 3\n")
        self.assertIn("3 jobs, 2 machines", done.stderr)
        self.assertRegex(done.stderr, r"time +best +bound +gap +found by\n")

    def test_a_deadline_beyond_the_integers_is_shown_as_it_was_given(self):
        (self.folder / "in.txt").write_text("33.333333333333336 0.30000000000000004 5\n")
        for flags in [], ["--objective", "p95", "--cv", 0.3, "--generations", 1]:
            done = self.run_words(
                SOLVER, "in.txt", "--deadline", 20000, *flags, "-o", self.output, "-o", "out.html"
            )
            self.assertRegex(done.stdout, r"deadline +20000\n")
            result = json.loads(self.output.read_text())
            self.assertEqual(
                (result["deadline"], result["deadline_exact"], result["machines_used"]), (20000, "20000", 1)
            )
            self.assertIn("deadline 20000 →", (self.folder / "out.html").read_text())
            self.run_words(BUILD / "bin/uniga-verify", "in.txt", self.output)

    def test_json_alone_on_stdout_when_quiet(self):
        done = self.run_words(SOLVER, self.hard, *CHEAP, "--generations", 2, "--quiet", "--output", "-")
        self.assertEqual(done.stderr, "")
        self.assertEqual(len(json.loads(done.stdout)["assignment"]), 120)
        self.assertEqual(json.loads(done.stdout)["warnings"], [])

    def test_a_warning_comes_once_and_last_wherever_the_result_goes(self):
        (self.folder / "cuts.csv").write_text("Job,Length (m)\na,3\nb,4\nc,5\n")
        cuts = SOLVER, "cuts.csv", "--machines", 2
        done = self.run_words(*cuts, "-o", self.output)
        result = json.loads(self.output.read_text())
        [warning] = result["warnings"]
        self.assertIn(warning, result["notes"])
        self.assertTrue(done.stdout.endswith(f"\nwarning: {warning}\n"), done.stdout)
        self.assertNotIn(warning, done.stderr)
        self.assertTrue(self.run_words(*cuts, "--quiet").stdout.endswith(f"\nwarning: {warning}\n"))
        for flags in ["-o", "-"], ["--shard", "1/2"]:
            done = self.run_words(*cuts, *flags)
            self.assertEqual(done.stderr.splitlines()[-1], f"uniga-islands: warning: {warning}")
            self.assertEqual(done.stderr.count(warning), 1)
        self.assertEqual(self.run_words(*cuts, "--deadline", 4, status=3).stderr.count(warning), 1)

        text = self.run_words(BUILD / "bin/uniga-verify", *cuts[1:], self.output).stdout
        self.assertEqual(text.splitlines()[-2:], [f"warning      {warning}", "accepted: optimal"])
        self.assertEqual(text.count(warning), 1)

    def test_every_kind_of_output_at_once(self):
        self.solve(self.hard, *CHEAP, "--generations", 2, "-o", "plan.CSV", "-o", "a report.html")
        self.assertEqual(len((self.folder / "plan.CSV").read_text().splitlines()), 121)
        report_text = re.sub("<[^>]*>", "", (self.folder / "a report.html").read_text())
        self.assertIn("--seed 1 --islands 4", report_text)

    def test_summary_stays_short_at_4096_islands(self):
        result = self.solve(self.hard, *CHEAP, "--islands", 4096, "--generations", 5)
        self.assertEqual(len(result["islands"]), 4096)
        self.assertLess(len(self.done.stdout.splitlines()), 30)

    def test_a_comparison_prints_its_ranking(self):
        result = self.solve(self.hard, "--config", "paper", "--compare", "--generations", 5)
        self.assertEqual(len(result["islands"]), 40)
        self.assertIn("p vs first", self.done.stdout)
        self.assertFalse(result["comparison"]["hardly_bred"])

    def test_a_comparison_that_ends_before_its_populations_fill_has_no_verdict(self):
        flags = "--compare", "--population", 20_000, "--time-limit", 0.2
        comparison = self.solve(self.hard, *flags)["comparison"]
        self.assertEqual((comparison["hardly_bred"], comparison["significant"]), (True, False))
        self.assertIn("--generations 40000", comparison["verdict"])
        self.assertNotIn("p vs first", self.done.stdout)

    def test_presets_are_found_by_name_and_flags_win(self):
        for preset in (ROOT / "configs").glob("*.ini"):
            with self.subTest(preset.stem):
                self.assertEqual(
                    self.solve(self.hard, "-t", 0, "--config", preset.stem)["options"]["time-limit"], 0
                )
        result = self.solve(self.hard, "--config", "paper")
        self.assertEqual(len({island["variant"] for island in result["islands"]}), 4)
        self.assertEqual({island["migrants_received"] for island in result["islands"]}, {0})

    def test_a_results_options_repeat_the_run(self):
        first = self.solve(
            self.hard, *CHEAP, "--reproducible", "--generations", 30, "--seed", 5, "--migrants", 2
        )
        lines = [f"{k} = {','.join(v) if isinstance(v, list) else v}" for k, v in first["options"].items()]
        (self.folder / "again.ini").write_text("\r\n".join(lines), encoding="utf-16")
        self.assertEqual(self.solve(self.hard, "--config", "again.ini")["assignment"], first["assignment"])

    def test_start_from_an_earlier_result(self):
        earlier = self.solve(self.hard, "-t", 0)
        self.output.rename(self.folder / "earlier.json")
        result = self.solve(self.hard, *CHEAP, "--generations", 1, "--start-from", "earlier.json")
        self.assertEqual((result["makespan"], result["source"]), (earlier["makespan"], "start-from"))

    def test_mistakes_are_refused_before_the_search(self):
        (self.folder / "bad.ini").write_text("# comment\nislnds = 2\n")
        self.generate("jobs.csv")
        for flags, naming in [
            (["--config", "bad.ini"], "bad.ini, line 2: islnds"),
            (["--config", "fast"], "the presets are paper, quick, thorough"),
            (["--variants", "two-point"], "two-point"),
            (["--time-limit", "-1"], "--time-limit"),
            (["--output", "result.txt"], ".json, .csv, .xlsx or .html"),
            (["--output", "absent/result.json"], "absent/result.json"),
            (["--output", "jobs.csv", "--machines", "./jobs.csv"], "overwrite an input"),
            (["--output", "jobs.csv", "--setups", "./jobs.csv"], "overwrite an input"),
            (["--output", "jobs.csv", "--breaks", "./jobs.csv"], "overwrite an input"),
            (["--checkpoint", "absent/saved"], "absent/saved"),
            (["--checkpoint", "bad.ini"], "bad.ini"),
            (["--start-from", "absent.json"], "absent.json"),
        ]:
            with self.subTest(flags):
                self.refused(self.hard, "--time-limit", 1000, *flags, naming=naming)

    def test_threads_follow_the_cores_except_under_a_launcher(self):
        def threads(*before, **variables):
            command = SOLVER, self.hard, "--generations", 1, "-o", "-"
            result = json.loads(self.run_words(*before, *command, env=os.environ | variables).stdout)
            self.assertEqual(len(result["islands"]), result["options"]["threads"])
            return result["options"]["threads"]

        cores = sorted(os.sched_getaffinity(0))
        self.assertEqual(threads("taskset", "-c", cores[0]), 1)
        self.assertEqual(threads(SLURM_STEP_NUM_TASKS="1"), 1)
        self.assertEqual(len(self.solve(self.hard, "--threads", 3, "--generations", 2)["islands"]), 3)
        self.assertIn("3 islands on 3 threads", self.done.stdout)

    def test_man_page_completion_and_manual_have_every_flag_of_the_help(self):
        flags = set(
            re.findall(r"^  (?:-., )?(--[a-z-]+)", self.run_words(SOLVER, "--help").stdout, re.MULTILINE)
        )
        self.assertIn("--no-prove", flags)
        man = self.run_words(SOLVER, "--print-man").stdout.replace("\\-", "-")
        manual = "".join(page.read_text() for page in ROOT.glob("docs/*.md"))
        self.assertEqual([flag for flag in flags if flag not in man or flag not in manual], [])

        def complete(previous, word):
            script = 'eval "$("$0" --print-completion)"; _uniga_islands x "$2" "$1"; echo "${COMPREPLY[@]}"'
            return self.run_words("bash", "-c", script, SOLVER, previous, word).stdout.split()

        self.assertEqual(set(complete("x", "--")), flags)
        self.assertEqual(complete("--algorithm", "p"), ["paper"])
        self.assertEqual(complete("--quiet", "ha"), ["hard.txt"])


if __name__ == "__main__":
    unittest.main()
