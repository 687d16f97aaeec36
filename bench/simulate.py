"""How much sooner many ranks reach a gap than one, by running the asynchronous code on simulated clocks."""

import argparse
import json
import statistics
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from typing import Any

from harness.families import add_instance_flags, chosen_families
from harness.instance import Instance
from harness.programs import BUILD, run, solve
from harness.report import cores, print_heading, print_table, progress

Result = dict[str, Any]
LAUNCH_SECONDS = 0.35  # A real run's time limit includes MPI's start-up.


@dataclass(frozen=True)
class Race:
    """A gap to reach, and how long one rank takes to it."""

    instance: Instance
    gap: float
    seconds: float


def simulate(
    flags: argparse.Namespace, instance: Instance, ranks: int, gap: float, seed: int, topology: str = "ring"
) -> Result:
    words = instance.path, ranks, flags.seconds, gap, seed, topology, flags.latency, flags.bandwidth
    return dict(json.loads(run(BUILD / "bench/bench_simulate", *words)))


def seconds_to(result: Result, gap: float) -> float:
    """The whole run's, if it never got there."""
    steps = (
        step
        for step in result["history"]
        if step["makespan"] <= step["lower_bound"] * (1 + gap) * (1 + 1e-14)
    )
    return float(next(steps, result)["seconds"])


def set_race(flags: argparse.Namespace, instance: Instance) -> Race:
    """The gap is one that every seed reaches alone."""
    alone = [simulate(flags, instance, 1, 0, seed + 1) for seed in range(flags.seeds)]
    gap = max(result["gap"] for result in alone)
    return Race(instance, gap, statistics.geometric_mean(seconds_to(result, gap) for result in alone))


def curve(flags: argparse.Namespace, races: list[Race]) -> None:
    rows = []
    for ranks in flags.ranks:
        for topology in flags.topologies:
            progress(f"{ranks} ranks, {topology}")
            seeds = range(101, 101 + max(1, min(flags.seeds, flags.repeat_up_to // ranks)))

            def sooner(
                race: Race, ranks: int = ranks, topology: str = topology, seeds: range = seeds
            ) -> float:
                results = (simulate(flags, race.instance, ranks, race.gap, seed, topology) for seed in seeds)
                return race.seconds / statistics.geometric_mean(
                    seconds_to(result, race.gap) for result in results
                )

            with ThreadPoolExecutor(cores()) as threads:
                ratios = list(threads.map(sooner, races))
            rows.append(
                [
                    ranks,
                    topology,
                    len(seeds) * len(races),
                    statistics.geometric_mean(ratios),
                    min(ratios),
                    max(ratios),
                ]
            )
    print_table(["Simulated ranks", "Topology", "Runs", "Sooner than one", "Least", "Most"], rows)


def check_against_real_ranks(flags: argparse.Namespace, races: list[Race]) -> None:
    def row(name: str, runs: list[tuple[Race, Result]]) -> list[object]:
        def rate(key: str) -> float:
            return statistics.fmean(
                sum(island[key] for island in result["islands"]) / result["seconds"] for _, result in runs
            )

        sooner = statistics.geometric_mean(
            race.seconds / seconds_to(result, race.gap) for race, result in runs
        )
        return [name, len(runs), sooner, rate("work") / 1e6, rate("generations"), rate("migrants_sent")]

    def real(race: Race, seed: int) -> Result:
        limits = "--time-limit", flags.seconds + LAUNCH_SECONDS, "--gap", race.gap
        return solve(race.instance, *limits, "--seed", seed, ranks=2).result

    cases = [(race, seed + 101) for race in races for seed in range(flags.seeds)]
    rows = [
        row("simulated", [(race, simulate(flags, race.instance, 2, race.gap, seed)) for race, seed in cases]),
        row("real", [(race, real(race, seed)) for race, seed in cases]),
    ]
    print_table(
        [
            "2 ranks",
            "Runs",
            "Sooner than one",
            "Work, 10^6 a second",
            "Generations a second",
            "Migrants a second",
        ],
        rows,
    )


def main() -> None:
    parser = argparse.ArgumentParser(prog="bench/run simulate", description=__doc__)
    add_instance_flags(parser, ["hard"])
    parser.add_argument(
        "--ranks", type=int, nargs="+", default=[1, 2, 4, 16, 64, 256, 1024], help="%(default)s"
    )
    parser.add_argument("--topologies", nargs="+", choices=["ring", "torus", "hypercube"], default=["ring"])
    parser.add_argument("--seconds", type=float, default=2, help="that one rank gets (%(default)s)")
    parser.add_argument("--seeds", type=int, default=3, help="runs of each instance (%(default)s)")
    parser.add_argument("--repeat-up-to", type=int, default=192, help="ranks x seeds (%(default)s)")
    parser.add_argument("--latency", type=float, default=20e-6, help="seconds a message (%(default)s)")
    parser.add_argument("--bandwidth", type=float, default=1e9, help="bytes a second a rank (%(default)s)")
    parser.add_argument("--no-check", action="store_true", help="leave out the comparison with 2 real ranks")
    flags = parser.parse_args()
    print_heading(
        "Many ranks, simulated",
        f"A simulation, with {1e6 * flags.latency:g} microseconds a message and "
        f"{flags.bandwidth / 1e9:g} GB/s a rank. "
        "Ratios are geometric means; an instance that one rank finishes in a tenth of its time is left out.",
    )
    for family, instances in chosen_families(flags):
        with ThreadPoolExecutor(cores()) as threads:
            races = list(threads.map(lambda instance: set_race(flags, instance), instances))
        races = [race for race in races if race.seconds > flags.seconds / 10]
        print(f"{family}: {', '.join(race.instance.path.name for race in races) or 'none is left'}\n")
        if races and not flags.no_check:
            check_against_real_ranks(flags, races)
        if races:
            curve(flags, races)


if __name__ == "__main__":
    main()
