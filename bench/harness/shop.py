"""Instances with rules, in exact arithmetic: JSON, or a CSV table with a row of times for each job."""

import csv
import random
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path
from typing import Any


@dataclass(frozen=True)
class Lot:
    """Jobs that stay together."""

    jobs: list[int]
    durations: dict[int, Fraction]  # On each machine that may run them all.
    labels: list[str]  # Of `apart`.


@dataclass(frozen=True)
class Shop:
    path: Path
    ready: list[Fraction]
    places: list[int]
    lots: list[Lot]

    def by_job(self, by_lot: Sequence[int]) -> list[int]:
        machines = {job: machine for lot, machine in zip(self.lots, by_lot, strict=True) for job in lot.jobs}
        return [machines[job] for job in range(len(machines))]

    def makespan(self, assignment: Sequence[int]) -> Fraction:
        """Machines count from 0. Raises ValueError for a broken rule."""
        by_lot = [assignment[lot.jobs[0]] for lot in self.lots]
        placed = list(zip(self.lots, by_lot, strict=True))
        labels = [(label, machine) for lot, machine in placed for label in lot.labels]
        if (
            self.by_job(by_lot) != list(assignment)
            or any(machine not in lot.durations for lot, machine in placed)
            or len(set(labels)) < len(labels)
            or any(count > self.places[machine] for machine, count in Counter(assignment).items())
        ):
            raise ValueError(f"{self.path}: the schedule breaks a rule")
        finishes = {machine: self.ready[machine] for machine in by_lot}
        for lot, machine in placed:
            finishes[machine] += lot.durations[machine]
        return max(finishes.values())


def greedy(shop: Shop) -> list[int]:
    """By lot. Longest first, each where it ends soonest; a lot that no machine admits evicts others."""
    draw = random.Random(1)
    held: list[list[int]] = [[] for _ in shop.ready]
    finishes = list(shop.ready)

    def rivals(lot: Lot, machine: int) -> list[int]:
        found = [other for other in held[machine] if set(lot.labels) & set(shop.lots[other].labels)]
        staying = [other for other in held[machine] if other not in found]
        while (
            staying
            and sum(len(shop.lots[other].jobs) for other in staying) + len(lot.jobs) > shop.places[machine]
        ):
            found.append(staying.pop(draw.randrange(len(staying))))
        return found

    waiting = sorted(range(len(shop.lots)), key=lambda index: min(shop.lots[index].durations.values()))
    for _ in range(1000 * len(waiting)):
        index = waiting.pop()
        lot = shop.lots[index]
        choices = {
            machine: rivals(lot, machine)
            for machine in lot.durations
            if shop.places[machine] >= len(lot.jobs)
        }
        ends = [
            (finishes[machine] + lot.durations[machine], machine)
            for machine in choices
            if not choices[machine]
        ]
        fewest = min((len(choices[machine]) + 2 * draw.random(), machine) for machine in choices)
        machine = min(ends)[1] if ends else fewest[1]
        for other in choices[machine]:
            held[machine].remove(other)
            finishes[machine] -= shop.lots[other].durations[machine]
            waiting.append(other)
        held[machine].append(index)
        finishes[machine] += lot.durations[machine]
        if not waiting:
            return [
                machine
                for _, machine in sorted((own, machine) for machine, lots in enumerate(held) for own in lots)
            ]
    raise SystemExit(f"{shop.path}: found no greedy schedule to start the peers from")


def durations_of(job: dict[str, Any], machines: list[dict[str, Any]]) -> dict[int, Fraction]:
    return {
        index: Fraction(job["times"][machine["name"]])
        if "times" in job
        else Fraction(job["time"]) / machine.get("speed", 1)
        for index, machine in enumerate(machines)
        if all(machine["name"] in job[key] for key in ("only_on", "times") if key in job)
    }


def table_as_json(text: str) -> dict[str, Any]:
    (_, *names), *rows = csv.reader(text.splitlines())
    times = [{name: cell for name, cell in zip(names, row[1:], strict=True) if cell} for row in rows]
    return {"machines": [{"name": name} for name in names], "jobs": [{"times": own} for own in times]}


def shop_of(path: Path, data: dict[str, Any]) -> Shop:
    """From the JSON form."""
    machines, jobs = data["machines"], data["jobs"]
    groups = defaultdict(list)
    for index, job in enumerate(jobs):
        groups[job.get("together", index)].append(index)
    lots = []
    for members in groups.values():
        each = [durations_of(jobs[job], machines) for job in members]
        allowed = [machine for machine in each[0] if all(machine in own for own in each)]
        durations = {machine: sum((own[machine] for own in each), Fraction(0)) for machine in allowed}
        lots.append(
            Lot(members, durations, [label for job in members for label in jobs[job].get("apart", [])])
        )
    ready = [Fraction(machine.get("ready", 0)) for machine in machines]
    return Shop(path, ready, [machine.get("max_jobs", len(jobs)) for machine in machines], lots)
