"""What the islands add: the crossover, the ring, the broadcast and a second rank."""

import argparse
import math
import statistics
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass

from harness.families import add_instance_flags, chosen_families
from harness.instance import AnyInstance
from harness.programs import solve
from harness.report import print_heading, print_table, progress

LAUNCH_SECONDS = 0.35  # The time limit includes MPI's start-up; what runs past the budget is cut off.
MANY = ["--islands", "16", "--reproducible"]
ON_ONE_CORE = {
    "local search": ["--algorithm", "local-search"],
    "restarts": ["--variants", "restart/greedy"],
    "1 island": [],
    "16 islands, no migration": [*MANY, "--migration-interval", "0"],
    "16 islands, ring alone": [*MANY, "--no-broadcast"],
    "16 islands": MANY,
}
PAIRS = [
    ("1 island", "local search"),
    ("1 island", "restarts"),
    ("16 islands, ring alone", "16 islands, no migration"),
    ("16 islands", "16 islands, ring alone"),
    ("2 ranks", "1 island"),
]


@dataclass(frozen=True)
class Trace:
    """The best makespan over time."""

    ranks: int
    bound: float
    steps: list[tuple[float, float]]

    @property
    def makespan(self) -> float:
        return self.steps[-1][1]

    @property
    def gap_ppm(self) -> float:
        return 1e6 * (self.makespan / self.bound - 1)

    def seconds_to(self, makespan: float) -> float:
        return max(1e-3, next(seconds for seconds, reached in self.steps if reached <= makespan))


def trace(instance: AnyInstance, cpu_seconds: float, ranks: int, *flags: object) -> Trace:
    budget = cpu_seconds / ranks
    limit = budget + (LAUNCH_SECONDS if ranks > 1 else 0)
    result = solve(instance, "--no-prove", "--time-limit", limit, *flags, ranks=ranks).result
    steps = [(step["seconds"], step["makespan"]) for step in result["history"]]
    return Trace(ranks, result["lower_bound"], [step for step in steps if step[0] <= budget] or steps[:1])


def run_all(instance: AnyInstance, seed: int, cpu_seconds: float) -> dict[str, Trace]:
    def on_one_core(flags: list[str]) -> Trace:
        return trace(instance, cpu_seconds, 1, "--seed", seed, *flags)

    with ThreadPoolExecutor(2) as threads:  # Two cores are busy, as they are for two ranks.
        traces = dict(zip(ON_ONE_CORE, threads.map(on_one_core, ON_ONE_CORE.values()), strict=True))
    return traces | {"2 ranks": trace(instance, cpu_seconds, 2, "--seed", seed)}


def sign_test(wins: int, losses: int) -> float:
    tail = sum(math.comb(wins + losses, count) for count in range(min(wins, losses) + 1))
    return min(1.0, 2 * tail / (1 << (wins + losses)))


def summary_row(name: str, traces: list[Trace]) -> list[object]:
    gaps = [run.gap_ppm for run in traces]
    at_bound = sum(gap == 0 for gap in gaps)
    return [name, traces[0].ranks, at_bound, statistics.fmean(gaps), statistics.median(gaps)]


def contest_row(pair: tuple[str, str], runs: list[dict[str, Trace]]) -> list[object]:
    traces = [(run[pair[0]], run[pair[1]]) for run in runs]
    wins = sum(first.makespan < second.makespan for first, second in traces)
    losses = sum(first.makespan > second.makespan for first, second in traces)
    ratios = []
    for first, second in traces:
        both_reach = max(first.makespan, second.makespan)
        ratios.append(second.seconds_to(both_reach) / first.seconds_to(both_reach))
    score = f"{wins} / {len(traces) - wins - losses} / {losses}"
    return [
        " against ".join(pair),
        score,
        f"{sign_test(wins, losses):.2g}",
        statistics.geometric_mean(ratios),
    ]


def main() -> None:
    parser = argparse.ArgumentParser(prog="bench/run islands", description=__doc__)
    add_instance_flags(parser, ["hard"])
    parser.add_argument("--cpu-seconds", type=float, default=4, help="a run, over its ranks (%(default)s)")
    parser.add_argument("--seeds", type=int, default=3, help="runs of each instance (%(default)s)")
    flags = parser.parse_args()
    print_heading(
        "What the islands add",
        f"Every run has {flags.cpu_seconds:g} CPU seconds and no LP. 'Sooner' is the geometric mean ratio of "
        "the wall times to the best makespan that both reached; p is a sign test of wins against losses.",
    )
    for family, instances in chosen_families(flags):
        runs = []
        for instance in instances:
            progress(str(instance.path))
            runs += [run_all(instance, seed + 1, flags.cpu_seconds) for seed in range(flags.seeds)]
        print_table(
            [f"{family}, {len(runs)} runs", "Ranks", "At the bound", "Mean gap, ppm", "Median"],
            [summary_row(name, [run[name] for run in runs]) for name in runs[0]],
        )
        print_table(
            ["Makespan", "Won / tied / lost", "p", "Sooner"], [contest_row(pair, runs) for pair in PAIRS]
        )


if __name__ == "__main__":
    main()
