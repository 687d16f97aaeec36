"""What many ranks and islands cost: communication, a suspended rank, and keeping to the time limit."""

import argparse
import signal
import statistics
import tempfile
import time
from pathlib import Path

from harness.jobs import Job, unprovable_instance
from harness.programs import BUILD, MPIRUN, generate, run
from harness.report import print_heading, print_table


def communication(folder: Path, repeats: int) -> None:
    rows = []
    for jobs, machines, flags in [(300, 100, []), (30_000, 10_000, []), (300, 100, ["--reproducible"])]:
        instance = unprovable_instance(folder, jobs, machines)
        results = [Job(folder, instance, 2, "--time-limit", 3, *flags).finish() for _ in range(repeats)]
        share = statistics.median(result["communication_seconds"] / result["seconds"] for result in results)
        rows.append([f"{jobs:,}", *(flags or ["default"]), 100 * share])
    print_table(["Jobs", "Mode, 2 ranks, 3 s", "Communication, % of the time"], rows)


def suspension(folder: Path, repeats: int) -> None:
    instance = unprovable_instance(folder, 300, 100)

    def work_per_second(suspended: int | None) -> list[float]:
        job = Job(folder, instance, 2, "--time-limit", 3, "--no-prove")
        job.wait_until(job.output.exists)
        if suspended is not None:
            job.signal(suspended, signal.SIGSTOP)
            time.sleep(2)
            job.signal(suspended, signal.SIGCONT)
        result = job.finish()
        return [island["work"] / result["seconds"] for island in result["islands"]]

    rounds = [[work_per_second(suspended) for suspended in (None, 0, 1)] for _ in range(repeats)]
    print_table(
        ["Suspended for 2 s of 3", "Island 0's work, % of an undisturbed run", "Island 1's"],
        (
            [f"rank {rank}"]
            + [statistics.median(100 * runs[1 + rank][k] / runs[0][k] for runs in rounds) for k in (0, 1)]
            for rank in (0, 1)
        ),
    )


def many(folder: Path, repeats: int) -> None:
    instance = unprovable_instance(folder, 100, 30)
    rows = []
    for ranks, islands in [(64, 64), (2, 4096), (64, 4096)]:
        flags = "--islands", islands, "--config", "paper", "--migration-interval", 4
        walls, solves = [], []
        for _ in range(repeats):
            start = time.perf_counter()
            result = Job(folder, instance, ranks, *flags).finish()
            walls.append(time.perf_counter() - start)
            solves.append(result["seconds"])
        migrants = [
            sum(island[key] for island in result["islands"]) for key in ("migrants_sent", "migrants_received")
        ]
        rows.append([ranks, f"{islands:,}", statistics.median(solves), statistics.median(walls), *migrants])
    print_table(
        ["Ranks", "Islands, 100 generations each", "Solve, s", "With mpirun, s", "Sent", "Received"], rows
    )


def time_limit(folder: Path, repeats: int) -> None:
    rows = []
    for jobs, limit in [(300, 1), (1_000_000, 2), (10_000_000, 8)]:
        size = "--jobs", jobs, "--machines", max(100, jobs // 1000)
        instance = generate(folder / "timed.txt", *size, "--times", "1..1e9", "--speeds", "100..400")
        record = folder / f"elapsed-{jobs}"
        launcher = *MPIRUN, "-n", 2
        timer = "time", "--append", "--output", record, "--format", "%e"
        for _ in range(repeats):
            run(
                *launcher,
                *timer,
                BUILD / "bin/uniga-islands",
                instance,
                "-t",
                limit,
                "-o",
                folder / "timed.json",
            )
        elapsed = [float(word) for word in record.read_text().split()]
        rows.append([f"{jobs:,}", limit, min(elapsed), max(elapsed)])
    print_table(["Jobs, 2 ranks", "Time limit, s", "A rank's whole process, least s", "Most s"], rows)


def main() -> None:
    parts = {part.__name__: part for part in (communication, suspension, many, time_limit)}
    parser = argparse.ArgumentParser(prog="bench/run ranks", description=__doc__)
    parser.add_argument("--parts", nargs="+", choices=parts, default=parts, help="default: all")
    parser.add_argument("--repeats", type=int, default=3, help="default: 3")
    flags = parser.parse_args()
    print_heading("Ranks and islands", f"Medians of {flags.repeats} runs.")
    for name in flags.parts:
        with tempfile.TemporaryDirectory() as folder:
            parts[name](Path(folder), flags.repeats)


if __name__ == "__main__":
    main()
