"""Time and memory on huge instances and on a large plant, and the whole process's time on a small one."""

import argparse
import statistics
import tempfile
import time
from pathlib import Path

from harness.families import PLANT
from harness.instance import read_any, read_instance
from harness.programs import BUILD, generate, run, solve
from harness.report import cores, print_heading, print_table, progress


def parse_flags() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="bench/run scale", description=__doc__, formatter_class=argparse.ArgumentDefaultsHelpFormatter
    )
    parser.add_argument("--jobs", type=int, default=1_000_000, help="at factor 1")
    parser.add_argument("--machines", type=int, default=1000, help="at factor 1")
    parser.add_argument("--factors", type=int, nargs="+", default=[1, 10], help="on both sizes")
    parser.add_argument("--speeds", default="1.00..4.00", help="as for uniga-generate")
    parser.add_argument("--gap", type=float, default=1e-6, help="at which to stop")
    parser.add_argument("--time-limit", type=float, default=120, help="seconds a run")
    parser.add_argument("--ranks", type=int, default=cores(), help="for the huge instances")
    parser.add_argument("--repeats", type=int, default=3, help="runs of each huge instance")
    parser.add_argument("--small-repeats", type=int, default=50, help="runs of the small instance")
    parser.add_argument("--plant-jobs", type=int, default=10_000, help="with 100 of them a machine")
    parser.add_argument("--plant-seconds", type=float, default=10, help="for each objective")
    parser.add_argument("--plant-only", action="store_true", help="leave out the instances without order")
    return parser.parse_args()


def recording_peaks(peaks: Path) -> list[object]:
    return ["time", "--append", "--output", peaks, "--format", "%M"]


def peak_megabytes(peaks: Path) -> float:
    return max(map(int, peaks.read_text().split())) * 1024 / 1e6


def measure(factor: int, flags: argparse.Namespace, folder: Path) -> tuple[float, float, float, float]:
    """The median seconds by the solver's clock and in all, the largest gap in ppm, and a rank's peak MB."""
    size = ["--jobs", flags.jobs * factor, "--machines", flags.machines * factor]
    instance = read_instance(
        generate(folder / "huge.txt", *size, "--times", "1..1000000", "--speeds", flags.speeds)
    )
    peaks = folder / f"peaks-{factor}"
    wrapper = recording_peaks(peaks)
    seconds, wall_seconds, gaps = [], [], []
    for _ in range(flags.repeats):
        solved = solve(
            instance, "--gap", flags.gap, "--time-limit", flags.time_limit, ranks=flags.ranks, wrapper=wrapper
        )
        progress(f"{len(instance.times):,} jobs: {solved.seconds:.2f} s, {solved.result['stop_reason']}")
        seconds.append(solved.seconds)
        wall_seconds.append(solved.wall_seconds)
        gaps.append(float(solved.makespan / solved.bound - 1))
    return statistics.median(seconds), statistics.median(wall_seconds), 1e6 * max(gaps), peak_megabytes(peaks)


def print_plant(flags: argparse.Namespace, folder: Path) -> None:
    """One run for each objective, on 50 families with releases, due dates and shifts."""
    size = ["--jobs", flags.plant_jobs, "--machines", max(4, flags.plant_jobs // 100), "--job-families", 50]
    plant = read_any(generate(folder / "plant.json", *size, *PLANT.split(), "--rules", "release,due,breaks"))
    rows = []
    for objective in "makespan", "tardiness":
        peaks = folder / f"peaks-{objective}"
        limits = "--objective", objective, "--time-limit", flags.plant_seconds
        solved = solve(plant, *limits, ranks=flags.ranks, wrapper=recording_peaks(peaks))
        first = next(step for step in solved.result["history"] if step["makespan"] is not None)
        figures = first["seconds"], first[objective], solved.value, solved.value_bound, peak_megabytes(peaks)
        rows.append([f"{flags.plant_jobs:,}", objective, *map(float, figures)])
    print_table(
        ["Jobs of a plant", "Objective", "First schedule, s", "Its value", f"After {flags.plant_seconds:g} s"]
        + ["Lower bound", "Peak MB a rank"],
        rows,
    )


def small_process_milliseconds(path: Path) -> float:
    start = time.perf_counter()
    run(BUILD / "bin/uniga-islands", path)
    return 1000 * (time.perf_counter() - start)


def print_plain(flags: argparse.Namespace) -> None:
    with tempfile.TemporaryDirectory() as folder:
        rows = [measure(factor, flags, Path(folder)) for factor in flags.factors]
    print_table(
        ["Jobs", "Machines", "Read and solve, s", "Whole command, s", "Gap, ppm", "Peak MB a rank"]
        + ["Time over first row", "Memory over first row"],
        (
            [
                f"{flags.jobs * factor:,}",
                f"{flags.machines * factor:,}",
                *row,
                row[0] / rows[0][0],
                row[3] / rows[0][3],
            ]
            for factor, row in zip(flags.factors, rows, strict=True)
        ),
    )
    example = Path(__file__).parents[1] / "examples/instance.txt"
    times = [small_process_milliseconds(example) for _ in range(flags.small_repeats)]
    print_table(
        ["Whole process, no launcher", "Runs", "Median ms", "Slowest ms"],
        [["examples/instance.txt", len(times), statistics.median(times), max(times)]],
    )


def main() -> None:
    flags = parse_flags()
    plain = (
        f" Times 1..1000000, speeds {flags.speeds}, stopping at a gap of {flags.gap:g}; "
        f"medians of {flags.repeats} runs.\nThe whole command adds mpirun and writing the JSON result."
    )
    print_heading("Scale", f"{flags.ranks} ranks.{'' if flags.plant_only else plain}")
    if not flags.plant_only:
        print_plain(flags)
    with tempfile.TemporaryDirectory() as folder:
        print_plant(flags, Path(folder))


if __name__ == "__main__":
    main()
