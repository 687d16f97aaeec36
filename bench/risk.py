"""Uncertain times: against the plain schedule at scale, against CP-SAT, and what many islands buy."""

import argparse
import json
import random
import statistics
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from harness.peer_solvers import run_cp_sat
from harness.programs import BUILD, run
from harness.report import cores, print_heading, print_table, progress

SIZES = [(20, 5), (40, 8), (60, 12), (100, 10)]
JUDGING_SCENARIOS = 200_000


@dataclass(frozen=True)
class Uncertain:
    path: Path
    times: list[int]
    cvs: list[float]
    speeds: list[float]

    def draw(self, count: int, seed: int) -> Any:
        """Lognormal times, a row a scenario."""
        variance = np.log1p(np.square(self.cvs))
        return np.random.default_rng(seed).lognormal(
            np.log(self.times) - variance / 2, np.sqrt(variance), (count, len(self.times))
        )

    def mean_makespan(self, assignment: list[int]) -> float:
        """In scenarios that neither solver saw."""
        shares = np.eye(len(self.speeds))[assignment] / self.speeds
        return float((self.draw(JUDGING_SCENARIOS, 0) @ shares).max(axis=1).mean())


def make(folder: Path, jobs: int, machines: int) -> Uncertain:
    draw = random.Random(jobs)
    times = [draw.randint(10, 100) for _ in range(jobs)]
    cvs = [draw.choice([0.1, 0.1, 0.3, 0.8]) for _ in range(jobs)]
    speeds = [draw.randint(10, 40) / 10 for _ in range(machines)]
    listed = [{"time": time, "sd": round(time * cv, 1)} for time, cv in zip(times, cvs, strict=True)]
    path = folder / f"{jobs}.json"
    path.write_text(json.dumps({"speeds": speeds, "jobs": listed}))
    return Uncertain(path, times, cvs, speeds)


def solve(instance: Uncertain, *flags: object, wrapper: tuple[object, ...] = ()) -> Any:
    return json.loads(run(*wrapper, BUILD / "bin/uniga-islands", instance.path, "-q", "-o", "-", *flags))


def sample_average(instance: Uncertain, scenarios: int, hint: list[int], seconds: float) -> list[int]:
    """CP-SAT's schedule for the mean makespan of so many scenarios, in hundredths."""
    from ortools.sat.python import cp_model

    sat = cp_model.CpModel()
    x = [[sat.new_bool_var("") for _ in instance.speeds] for _ in instance.times]
    for row, hinted in zip(x, hint, strict=True):
        sat.add_exactly_one(row)
        for machine, cell in enumerate(row):
            sat.add_hint(cell, machine == hinted)
    makespans = []
    for times in instance.draw(scenarios, 1):
        steps = np.rint(100 * np.outer(times, np.reciprocal(instance.speeds))).astype(int)
        makespans.append(sat.new_int_var(0, int(steps.max(axis=1).sum()), ""))
        sat.add_hint(
            makespans[-1], int((steps * np.eye(len(instance.speeds), dtype=int)[hint]).sum(axis=0).max())
        )
        for machine, column in enumerate(steps.T.tolist()):
            sat.add(cp_model.LinearExpr.weighted_sum([row[machine] for row in x], column) <= makespans[-1])
    sat.minimize(sum(makespans))
    solver, status = run_cp_sat(sat, seconds, max(8, cores()))
    return (
        hint if status == cp_model.UNKNOWN else [[solver.value(cell) for cell in row].index(1) for row in x]
    )


def against_cp_sat(instance: Uncertain, seconds: float) -> list[object]:
    def assignment(*flags: object) -> list[int]:
        return [machine - 1 for machine in solve(instance, "-t", seconds, *flags)["assignment"]]

    plain = assignment()
    schedules = [
        assignment("--objective", "mean"),
        plain,
        *(sample_average(instance, count, plain, seconds) for count in (30, 200)),
    ]
    return [
        len(instance.times),
        len(instance.speeds),
        *(f"{instance.mean_makespan(own):.2f}" for own in schedules),
    ]


def ceiling(instance: Uncertain, objective: str, islands: int, seconds: float) -> float:
    """How much sooner a core for each island would reach what both runs reached, by counted work."""
    flags = "--objective", objective, "-t", seconds, "--threads", 1
    one = solve(instance, *flags)
    many = solve(instance, *flags, "--islands", islands, "--reproducible")
    target = max(result["history"][-1]["makespan"] for result in (one, many))

    def searched(result: Any) -> float:
        reached = next(step["seconds"] for step in result["history"] if step["makespan"] <= target)
        return float(max(reached - result["history"][0]["seconds"], 1e-3))

    work = [island["work"] for island in many["islands"]]
    return float(searched(one) / (searched(many) * max(work) / sum(work)))


def at_scale(instance: Uncertain, objective: str) -> list[object]:
    memory = instance.path.with_suffix(".kb")
    result = solve(instance, "--objective", objective, wrapper=("time", "-f", "%M", "-o", memory))
    outlooks = result["risk"], result["risk"]["plain"]
    shown = [f"{own['estimate']:.1f} ({own['low']:.1f} to {own['high']:.1f})" for own in outlooks]
    return [objective, *shown, result["seconds"], int(memory.read_text()) // 1024]


def main() -> None:
    parser = argparse.ArgumentParser(prog="bench/run risk", description=__doc__)
    parser.add_argument("--time-limit", type=float, default=2, help="against CP-SAT (%(default)s)")
    parser.add_argument(
        "--island-seconds", type=float, default=5, help="for each run on one core (%(default)s)"
    )
    flags = parser.parse_args()
    print_heading("Uncertain times", "Lognormal times from 10 to 100, with a cv of 0.1, 0.3 or 0.8.")
    with tempfile.TemporaryDirectory() as folder:
        large = make(Path(folder), 10_000, 100)
        header = ["10,000 jobs, 100 machines", "Chosen", "Plain", "Seconds", "MB"]
        print_table(header, (at_scale(large, objective) for objective in ("mean", "p95")))
        instances = [make(Path(folder), *size) for size in SIZES]
        header = ["Jobs", "Machines", "Our mean makespan", "Plain", "CP-SAT, 30 scenarios", "CP-SAT, 200"]
        print_table(header, (against_cp_sat(instance, flags.time_limit) for instance in instances))
        rows = []
        for islands in 8, 64:
            ratios = [
                ceiling(own, objective, islands, flags.island_seconds)
                for own in instances[1:]
                for objective in ("mean", "p95")
            ]
            progress(f"{islands} islands: {', '.join(f'{ratio:.1f}' for ratio in ratios)}")
            rows.append([islands, statistics.geometric_mean(ratios), min(ratios), max(ratios)])
        print_table(["Islands", "Times sooner", "Least", "Most"], rows)


if __name__ == "__main__":
    main()
