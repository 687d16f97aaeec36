"""How many times its time one island needs to match many ranks, by the asynchronous code on simulated clocks.

One island runs with 1, 4, 16, ... times the budget, each a run of its own. Then each number of ranks runs
with the budget, and their mean result is placed on that curve. A run costs its ranks times its seconds.
"""

import argparse
import statistics
from collections.abc import Sequence
from itertools import pairwise

from harness.families import add_instance_flags, chosen_families
from harness.instance import AnyInstance
from harness.report import figure, print_heading, print_table, progress
from harness.runs import (
    BANDWIDTH,
    LATENCY,
    Reference,
    Run,
    Series,
    Setting,
    add_run_flags,
    run_all,
    simulator,
)

LAUNCH_SECONDS = 0.35  # A real run's time limit includes MPI's start-up.
OTHER_SEEDS = 100  # The ranks do not share the curve's seeds, so the row of one rank shows the noise.


def worth(curve: dict[int, float], value: float) -> str:
    """The least budget at which the curve is down to `value`, interpolated on a logarithmic scale."""
    points = sorted(curve.items())
    if value >= points[0][1]:
        return "1" if value == points[0][1] else "less than 1"
    for (short, above), (long, below) in pairwise(points):
        if below <= value < above:
            return figure(short * (long / short) ** ((above - value) / (above - below)))
    return f"more than {points[-1][0]:,}"


def simulated(flags: argparse.Namespace, ranks: int, seconds: float) -> Setting:
    return Setting(("--time-limit", seconds), program=simulator(ranks, flags.latency, flags.bandwidth))


def by_seed(series: Series, reference: Reference) -> list[float]:
    """Each seed's mean percent above the reference, the worst first."""
    percents: dict[int, list[float]] = {}
    for run, solved in series:
        percents.setdefault(run.seed, []).append(reference.percent_above(run.instance, solved.value))
    return sorted(map(statistics.fmean, percents.values()), reverse=True)


def quality(series: Series, reference: Reference) -> list[object]:
    means = by_seed(series, reference)
    return [len(series), statistics.fmean(means), statistics.stdev(means) if len(means) > 1 else "-"]


def rate(series: Series, key: str) -> float:
    """What a rank does in a second."""
    return statistics.fmean(
        sum(island[key] for island in solved.result["islands"]) / solved.seconds / solved.result["ranks"]
        for _, solved in series
    )


def real_and_simulated(flags: argparse.Namespace, instances: Sequence[AnyInstance]) -> dict[str, Series]:
    """Each simulated run gets the time that MPI's start-up left to the real one."""
    setting = Setting(("--time-limit", flags.seconds + LAUNCH_SECONDS), ranks=2)
    runs = [Run(one, setting, OTHER_SEEDS + seed + 1) for seed in range(flags.seeds) for one in instances]
    real = run_all(runs, flags)
    if any(solved.seconds < flags.seconds / 2 for _, solved in real if not solved.optimal):
        progress(
            "MPI's start-up took most of some real runs' time, so the check says little; raise --seconds"
        )
    twins = [Run(run.instance, simulated(flags, 2, solved.seconds), run.seed) for run, solved in real]
    return {"real": real, "simulated": run_all(twins, flags)}


def measure(flags: argparse.Namespace, family: str, instances: Sequence[AnyInstance]) -> None:
    reference = Reference(instances, flags)
    longest = flags.longest or max(flags.ranks)
    budgets = sorted({4**power for power in range(longest.bit_length()) if 4**power < longest} | {longest})
    cost = (sum(budgets) + sum(flags.ranks)) * flags.seconds * flags.seeds * len(instances)
    progress(f"{family}: about {cost:,.0f} core-seconds, less what is in the cache")

    # The costliest go first, so that no core ends up waiting for one long run.
    cases = sorted(
        {(1, times, 0) for times in budgets} | {(ranks, 1, OTHER_SEEDS) for ranks in flags.ranks},
        key=lambda case: -case[0] * case[1],
    )
    runs = [
        Run(instance, simulated(flags, ranks, times * flags.seconds), first_seed + seed + 1)
        for ranks, times, first_seed in cases
        for seed in range(flags.seeds)
        for instance in instances
    ]
    done, each = run_all(runs, flags), flags.seeds * len(instances)
    series = {case: done[place * each : (place + 1) * each] for place, case in enumerate(cases)}
    check = {} if flags.no_check else real_and_simulated(flags, instances)
    for finished in done, *check.values():
        reference.learn(finished)

    print(f"{family}: {', '.join(instance.path.name for instance in instances)}\n")
    columns = ["Runs", f"% above {reference}", "Deviation over seeds"]
    print_table(
        ["One island, times the budget", *columns],
        ([f"{times:,}", *quality(series[1, times, 0], reference)] for times in budgets),
    )
    curve = {times: statistics.fmean(by_seed(series[1, times, 0], reference)) for times in budgets}
    rows = []
    for ranks in flags.ranks:
        many = series[ranks, 1, OTHER_SEEDS]
        means = by_seed(many, reference)
        worths = [worth(curve, value) for value in (statistics.fmean(means), means[0], means[-1])]
        rows.append([f"{ranks:,}", *quality(many, reference), *worths, rate(many, "work") / 1e6])
    work = "A rank's work, 10^6 a second"
    print_table(["Simulated ranks", *columns, "Worth", "Worst seed", "Best seed", work], rows)
    if check:
        print_table(
            ["The check: 2 ranks", *columns, work, "Generations a second", "Migrants a second"],
            (
                [name, *quality(two, reference), rate(two, "work") / 1e6]
                + [rate(two, key) for key in ("generations", "migrants_sent")]
                for name, two in check.items()
            ),
        )


def main() -> None:
    parser = argparse.ArgumentParser(prog="bench/run simulate", description=__doc__)
    add_instance_flags(parser, ["setups"])
    add_run_flags(parser)
    parser.add_argument("--ranks", type=int, nargs="+", default=[1, 2, 8, 64], help="%(default)s")
    parser.add_argument("--seconds", type=float, default=0.5, help="the budget of each rank (%(default)s)")
    parser.add_argument("--longest", type=int, help="one island's, in budgets (default: the most ranks)")
    parser.add_argument("--latency", type=float, default=LATENCY, help="seconds a message (%(default)s)")
    parser.add_argument(
        "--bandwidth", type=float, default=BANDWIDTH, help="bytes a second a rank (%(default)s)"
    )
    parser.add_argument("--no-check", action="store_true", help="leave out the comparison with 2 real ranks")
    flags = parser.parse_args()
    print_heading(
        "Many ranks, simulated",
        f"A simulation, with {1e6 * flags.latency:g} microseconds a message and "
        f"{flags.bandwidth / 1e9:g} GB/s a rank. The budget is {flags.seconds:g} s, with reading and without "
        "MPI's start-up. 'Worth' is how many budgets one island needs for the same mean.",
    )
    for family, instances in chosen_families(flags):
        measure(flags, family, instances)


if __name__ == "__main__":
    main()
