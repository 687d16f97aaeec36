"""Which of two ways to run the solver is better, by paired runs on the same instances and seeds.

Each way is one word with the solver's flags, among which may be --ranks N (under mpirun), --simulated N
(ranks on simulated clocks) or --solver PATH (another build). Without those, a run is one thread of this
build.
"""

import argparse
import shlex
import statistics
from collections.abc import Sequence
from pathlib import Path

from harness.families import add_instance_flags, chosen_families
from harness.instance import AnyInstance
from harness.programs import SOLVER
from harness.report import print_heading, print_table
from harness.runs import Reference, Run, Setting, add_run_flags, run_all, simulator
from harness.standings import wilcoxon_p


def setting_of(text: str) -> Setting:
    parser = argparse.ArgumentParser(prog="each way", add_help=False, allow_abbrev=False)
    parser.add_argument("--ranks", type=int, default=1)
    parser.add_argument("--simulated", type=int)
    parser.add_argument("--solver", type=Path, default=SOLVER)
    own, words = parser.parse_known_args(shlex.split(text))
    if own.simulated and (own.ranks > 1 or own.solver != SOLVER):
        parser.error("--simulated takes neither --ranks nor --solver")
    return Setting(tuple(words), own.ranks, simulator(own.simulated) if own.simulated else (own.solver,))


def contest_row(unit: str, differences: Sequence[float]) -> list[object]:
    wins, ties = sum(difference < 0 for difference in differences), differences.count(0)
    spread = statistics.stdev(differences) if len(differences) > 1 else "-"
    score = f"{wins} / {ties} / {len(differences) - wins - ties}"
    extremes = min(differences), max(differences)
    return [unit, score, statistics.fmean(differences), spread, *extremes, f"{wilcoxon_p(differences):.2g}"]


def compare(flags: argparse.Namespace, family: str, instances: Sequence[AnyInstance]) -> None:
    reference = Reference(instances, flags)
    # The two ways take turns, so that a change in the machine's speed falls on both.
    done = []
    for seed in range(flags.seeds):
        runs = [Run(one, setting, seed + 1) for one in instances for setting in (flags.first, flags.second)]
        done += run_all(runs, flags)
    reference.learn(done)
    percents = [reference.percent_above(run.instance, solved.value) for run, solved in done]
    first, second = percents[::2], percents[1::2]
    differences = [one - other for one, other in zip(first, second, strict=True)]

    def by_instance(values: list[float]) -> list[float]:
        return [statistics.fmean(values[place :: len(instances)]) for place in range(len(instances))]

    names = [instance.path.name for instance in instances]
    print_table(
        [f"{family}, % above {reference}", "First", "Second", "Difference"],
        [
            *zip(names, *map(by_instance, (first, second, differences)), strict=True),
            ["mean", *map(statistics.fmean, (first, second, differences))],
        ],
    )
    print_table(
        [
            "First against second",
            "Won / tied / lost",
            "Mean difference, %",
            "Deviation",
            "Least",
            "Most",
            "p",
        ],
        [contest_row("by run", differences), contest_row("by instance", by_instance(differences))],
    )


def main() -> None:
    parser = argparse.ArgumentParser(prog="bench/run pairs", description=__doc__)
    add_instance_flags(parser, ["setups"])
    add_run_flags(parser)
    parser.add_argument("--first", type=setting_of, required=True, help="such as --first='--ranks 2 -t 10'")
    parser.add_argument("--second", type=setting_of, required=True, help="such as --second='-t 18'")
    flags = parser.parse_args()
    print_heading(
        "Paired runs",
        "A negative difference means that the first is better. p is that of Wilcoxon's signed-rank test, "
        "exact and two-sided. By run it speaks of these instances, and by instance of others like them.",
    )
    for family, instances in chosen_families(flags):
        compare(flags, family, instances)


if __name__ == "__main__":
    main()
