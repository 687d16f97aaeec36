"""The Python package beside prtpy and numberpartitioning, which know only identical machines."""

import multiprocessing
import random
import statistics
import sys
import time
from collections.abc import Callable

from harness.programs import BUILD
from harness.report import print_table

SIZES = [(12, 3, 100), (25, 5, 1000), (30, 4, 10**9), (100, 10, 10**6), (1000, 50, 10**6)]


def by_uniga(times: list[int], machines: int, seconds: float) -> Callable[[], int]:
    sys.path.insert(0, str(BUILD / "python"))
    import uniga

    return lambda: int(uniga.solve(times, machines=machines, time_limit=seconds).makespan)


def by_prtpy(times: list[int], machines: int, seconds: float) -> Callable[[], int]:
    import prtpy

    options = {
        "objective": prtpy.obj.MinimizeLargestSum,
        "outputtype": prtpy.out.LargestSum,
        "time_limit": seconds,
    }
    return lambda: int(prtpy.partition(prtpy.partitioning.complete_greedy, machines, times, **options))


def by_differencing(times: list[int], machines: int, _seconds: float) -> Callable[[], int]:
    from numberpartitioning import karmarkar_karp

    return lambda: int(max(karmarkar_karp(times, num_parts=machines).sizes))


SOLVERS = {
    "uniga": by_uniga,
    "prtpy, complete greedy": by_prtpy,
    "numberpartitioning, Karmarkar-Karp": by_differencing,
}


def timed(name: str, times: list[int], machines: int, seconds: float) -> tuple[int, float]:
    """The makespan, and the median seconds of as many calls as fit in a tenth of a second."""
    solve = SOLVERS[name](times, machines, seconds)
    spent: list[float] = []
    while sum(spent) < 0.1:
        start = time.perf_counter()
        makespan = solve()
        spent.append(time.perf_counter() - start)
    return makespan, statistics.median(spent)


def compare(seconds: float) -> None:
    rows = []
    for jobs, machines, longest in SIZES:
        times = random.Random(jobs).choices(range(1, longest + 1), k=jobs)
        # Each in a process of its own: two of them bring their own Clp.
        with multiprocessing.Pool(1, maxtasksperchild=1) as pool:
            answers = [pool.apply(timed, (name, times, machines, seconds)) for name in SOLVERS]
        best = min(makespan for makespan, _ in answers)
        cells = [
            f"{1e6 * (makespan / best - 1):,.0f} ppm, {1000 * spent:,.1f} ms" for makespan, spent in answers
        ]
        rows.append([jobs, machines, f"{longest:,}", *cells])
    print("From Python, on one core: the makespan above the best of the three, and the time of a call.\n")
    print_table(["Jobs", "Machines", "Times up to", *SOLVERS], rows)
