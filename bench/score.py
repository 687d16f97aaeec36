"""Scores the solver on any folder of instances against a list of known optima."""

import argparse
import csv
import statistics
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path

from harness.instance import read_any
from harness.programs import solve
from harness.report import cores, print_heading, print_table, progress


@dataclass(frozen=True)
class Score:
    at_best: bool
    proved: bool
    gap_ppm: float  # Above the better of the two bounds.
    seconds: float


def score(path: Path, row: dict[str, str], flags: argparse.Namespace) -> Score:
    best = Fraction(row["best"])
    bound = Fraction(row.get("bound") or best)
    launch = ["--threads", flags.cores] if flags.threads else []
    solved = solve(
        read_any(path), "--time-limit", flags.time_limit, *launch, ranks=1 if flags.threads else flags.cores
    )
    if solved.bound > best or solved.makespan < bound:
        raise SystemExit(
            f"{path}: {solved.bound} to {solved.makespan} contradicts the list's {bound} to {best}"
        )
    gap = 0 if solved.optimal else float(solved.makespan / max(bound, solved.bound) - 1)
    progress(f"{path.name}: {solved.result['status']}, {1e6 * gap:.3g} ppm, {solved.seconds:.3f} s")
    return Score(solved.makespan <= best, solved.optimal, 1e6 * gap, solved.seconds)


def main() -> None:
    parser = argparse.ArgumentParser(prog="bench/run score", description=__doc__)
    parser.add_argument("folder", type=Path, help="searched with all its subfolders")
    parser.add_argument(
        "optima",
        type=Path,
        help="a CSV table with the columns instance (a file's name) and best; perhaps also bound, "
        "where best is not known to be optimal, and family",
    )
    parser.add_argument("--time-limit", type=float, default=5, help="seconds a run (%(default)s)")
    parser.add_argument("--cores", type=int, default=cores(), help="a rank on each (%(default)s)")
    parser.add_argument("--threads", action="store_true", help="in place of ranks, which are slow to start")
    flags = parser.parse_args()
    paths = {path.name: path for path in flags.folder.rglob("*")}
    with flags.optima.open(encoding="utf-8-sig", newline="") as table:
        rows = list(csv.DictReader(table))
    for line, row in enumerate(rows, 2):
        if row.get("instance") not in paths or not row.get("best"):
            raise SystemExit(
                f"{flags.optima}, line {line}: needs an instance in {flags.folder}, and its best"
            )
    print_heading("Known optima", "Every makespan is recomputed from its schedule in exact fractions.")
    families: dict[str, list[Score]] = {}
    for row in rows:
        families.setdefault(row.get("family") or "all", []).append(score(paths[row["instance"]], row, flags))
    print_table(
        ["Family", "Instances", "At the best known", "Proved optimal", "Mean gap, ppm", "Mean seconds"],
        (
            [
                name,
                len(scores),
                sum(one.at_best for one in scores),
                sum(one.proved for one in scores),
                statistics.fmean(one.gap_ppm for one in scores),
                statistics.fmean(one.seconds for one in scores),
            ]
            for name, scores in families.items()
        ),
    )


if __name__ == "__main__":
    main()
