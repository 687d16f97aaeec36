"""Long runs that seek schedules below a table's best values.

Each instance keeps its checkpoint and its result in a folder, and is searched until it has had --seconds in
all. So the same command goes on after an interruption, more seconds add to the search, and 0 only reports.
"""

import argparse
import json
import statistics
from pathlib import Path

from harness.families import add_instance_flags, chosen_families
from harness.instance import AnyInstance
from harness.programs import BUILD, Solved, checked, run, solve
from harness.report import cores, print_heading, print_table, progress
from harness.runs import Reference, add_scoring_flags, objective_of


def seconds_had(solved: Solved) -> float:
    return float(solved.result["earlier_seconds"] + solved.seconds)


def search(instance: AnyInstance, flags: argparse.Namespace) -> Solved | None:
    """The kept result, checked by the harness and by uniga-verify, after the search that is still due."""
    stem = flags.keep / f"{instance.path.name}-{objective_of(instance, flags)}"
    output = Path(f"{stem}.json")
    solved = checked(instance, json.loads(output.read_text())) if output.exists() else None
    left = flags.seconds - (seconds_had(solved) if solved else 0)
    # A run ends just before its limit, and that remainder is not worth another.
    if left > flags.seconds / 100 and not (solved and solved.result["status"] == "optimal"):
        progress(f"{instance.path.name}: {left:.1f} s")
        words = "--objective", objective_of(instance, flags), "--threads", flags.cores, "--time-limit", left
        solved = solve(
            instance, *words, "--checkpoint", f"{stem}.checkpoint", "--output", output, *flags.words
        )
    if solved:
        run(BUILD / "bin/uniga-verify", instance.path, output)
    return solved


def main() -> None:
    parser = argparse.ArgumentParser(prog="bench/run records", description=__doc__)
    add_instance_flags(parser, [])
    add_scoring_flags(parser, needs_reference=True)
    parser.add_argument("--keep", type=Path, required=True, help="the folder for checkpoints and results")
    parser.add_argument("--seconds", type=float, default=600, help="an instance, in all (%(default)s)")
    parser.add_argument("--cores", type=int, default=cores(), help="a thread on each (%(default)s)")
    flags = parser.parse_args()
    if not (flags.family or flags.folder or flags.files):
        parser.error("name the instances with --folder or --files")
    flags.keep.mkdir(parents=True, exist_ok=True)
    print_heading("Records", "Every schedule is timed anew in exact fractions, and checked by uniga-verify.")
    for family, instances in chosen_families(flags):
        reference = Reference(instances, flags)
        rows, gains = [], []
        for instance in instances:
            if solved := search(instance, flags):
                best, percent = reference.best[instance.path], reference.percent_above(instance, solved.value)
                values = (f"{float(value):.10g}" for value in (best, solved.value))
                record = "yes" if solved.value < best else ""
                rows.append([instance.path.name, seconds_had(solved), *values, percent, record])
                gains += [-percent] if record else []
        print_table([family, "Seconds", "Reference", "Found", "% above", "Record"], rows)
        by = f", by {statistics.fmean(gains):.3g}% on average and {max(gains):.3g}% at most" if gains else ""
        print(f"{len(gains)} of {len(rows)} values fell{by}.\n")


if __name__ == "__main__":
    main()
