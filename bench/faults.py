"""The fault campaign: jobs ended by signals at random moments, and many short jobs that must not hang."""

import argparse
import random
import signal
import statistics
import tempfile
import time
from collections import defaultdict
from contextlib import suppress
from fractions import Fraction
from pathlib import Path
from typing import Any

from harness.families import PLANT
from harness.jobs import Job, unprovable_instance
from harness.programs import generate
from harness.report import print_heading, print_table, progress


def parse_flags() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="bench/run faults", description=__doc__, formatter_class=argparse.ArgumentDefaultsHelpFormatter
    )
    parser.add_argument("--killed", type=int, default=200, help="runs ended by a signal")
    parser.add_argument("--short", type=int, default=500, help="short runs at 1 to 16 ranks")
    parser.add_argument("--seed", type=int, default=1)
    return parser.parse_args()


Case = tuple[Path, str]  # An instance that no run proves, and its objective.


def draw_case(plain: Path, plant: Path, draw: random.Random) -> Case:
    return draw.choice([(plain, "makespan"), (plain, "makespan"), (plant, "makespan"), (plant, "tardiness")])


def score(result: dict[str, Any], objective: str) -> tuple[Fraction, Fraction]:
    return Fraction(result[f"{objective}_exact"]), Fraction(result["makespan_exact"])


def kill_and_resume(folder: Path, case: Case, number: int, everyone: bool, draw: random.Random) -> float:
    """Returns the seconds from the signal to the last write of the result file."""
    instance, objective = case
    ranks = draw.randint(2, 4)
    flags = ["--checkpoint", "saved", "--checkpoint-interval", 0.02, "--islands", 5, "--population", 4]
    flags += ["--objective", objective, "--seed", draw.getrandbits(30)] + draw.choice(
        [[], ["--reproducible"]]
    )
    job = Job(folder, instance, ranks, *flags, "--time-limit", 600)
    job.wait_until(lambda: job.output.exists() and (folder / "saved/manifest").exists())
    time.sleep(draw.uniform(0, 0.3))
    signalled = time.time()
    for rank in range(ranks) if everyone else [draw.randrange(ranks)]:
        with suppress(ProcessLookupError):
            job.signal(rank, number)
    left = job.finish(killed=number == signal.SIGKILL)
    seconds = job.output.stat().st_mtime - signalled
    if number == signal.SIGTERM and left["stop_reason"] != "sigterm":
        raise job.give_up(f"stopped by {left['stop_reason']}")

    other_ranks = draw.choice([count for count in range(1, 5) if count != ranks])
    job = Job(folder, instance, other_ranks, *flags, "--time-limit", 0.1)
    resumed = job.finish()
    if not resumed["earlier_seconds"] or score(resumed, objective) > score(left, objective):
        raise job.give_up("the resumed run lost earlier work")
    return seconds


def killed_runs(count: int, plain: Path, plant: Path, draw: random.Random) -> None:
    delays = defaultdict(list)
    for run in range(count):
        number, everyone = (signal.SIGKILL, signal.SIGTERM)[run % 2], run % 4 >= 2
        with tempfile.TemporaryDirectory() as folder:
            case = draw_case(plain, plant, draw)
            delays[number, everyone].append(kill_and_resume(Path(folder), case, number, everyone, draw))
        progress(f"killed run {run + 1} of {count}")
    print_table(
        ["Signal", "To", "Runs with a valid result that resumed", "Signal to result, median s", "Slowest s"],
        (
            [number.name, "all ranks" if everyone else "one rank", len(seconds)]
            + ([statistics.median(seconds), max(seconds)] if number == signal.SIGTERM else ["", ""])
            for (number, everyone), seconds in sorted(delays.items())
        ),
    )


def short_runs(count: int, plain: Path, plant: Path, draw: random.Random) -> None:
    reasons: dict[str, int] = defaultdict(int)
    for run in range(count):
        seed = draw.getrandbits(30)
        hard, objective = draw_case(plain, plant, draw)
        with tempfile.TemporaryDirectory() as folder:
            order = (
                ["--jobs", 8, "--setup-times", "1..9", "--rules", "release,due,breaks"]
                if hard == plant
                else []
            )
            path = Path(folder, f"easy{hard.suffix}")
            easy = generate(path, "--seed", seed, "--machines", draw.randint(2, 10), *order)
            stops: list[list[object]] = [
                [easy, "--time-limit", 3],
                [hard, "--time-limit", draw.uniform(0, 0.8)],
                [hard, "--algorithm", "paper", "--generations", draw.randint(1, 40)],
                [hard, "--algorithm", "paper", "--stall", draw.randint(1, 20)],
            ]
            instance, *flags = draw.choice(stops)
            flags += ["--objective", objective, "--seed", seed, "--migration-interval", draw.randint(0, 3)]
            flags += draw.choice([[], ["--reproducible"]]) + draw.choice([[], ["--checkpoint", "saved"]])
            flags += draw.choice([[], ["--islands", draw.randint(1, 24)]])
            reasons[Job(Path(folder), Path(str(instance)), run % 16 + 1, *flags).finish()["stop_reason"]] += 1
        progress(f"short run {run + 1} of {count}")
    print_table(["Stopped by", "Short runs that ended with a valid result"], sorted(reasons.items()))


def main() -> None:
    flags = parse_flags()
    print_heading(
        "Faults",
        "Half of the runs have rules of order. "
        "The first hang, wrong result or checkpoint that does not resume ends the campaign.",
    )
    draw = random.Random(flags.seed)
    with tempfile.TemporaryDirectory() as folder:
        plain = unprovable_instance(Path(folder), jobs=150, machines=50)
        order = "--job-families", 18, "--rules", "only_on,release,due,breaks"
        plant = generate(Path(folder, "plant.json"), "--jobs", 150, "--machines", 10, *PLANT.split(), *order)
        killed_runs(flags.killed, plain, plant, draw)
        short_runs(flags.short, plain, plant, draw)


if __name__ == "__main__":
    main()
