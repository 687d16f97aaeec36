"""Instances in which the order of the jobs matters, timed exactly as docs/order.md defines it.

They come as JSON, or in Vallada and Ruiz's layout.
"""

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path
from typing import Any, NamedTuple

from harness.shop import durations_of

Orders = Sequence[Sequence[int]]  # Each machine's jobs in order, counted from 0.
ZERO = Fraction(0)


@dataclass(frozen=True)
class Job:
    durations: dict[int, Fraction]  # On each machine that may run it.
    family: Hashable
    setup: Fraction  # Wherever the machine's table has no entry.
    release: Fraction
    due: Fraction | None
    weight: Fraction


@dataclass(frozen=True)
class Machine:
    ready: Fraction
    family: Hashable  # None if it is set up for nothing.
    breaks: list[tuple[Fraction, Fraction]]  # Sorted.
    setups: Mapping[Hashable, Mapping[Hashable, Fraction]]

    def setup(self, before: Hashable, job: Job) -> Fraction:
        return ZERO if before == job.family else self.setups.get(before, {}).get(job.family, job.setup)

    def after_work(self, start: Fraction, work: Fraction) -> Fraction:
        """When so much work ends, if it pauses for each break."""
        for begin, end in self.breaks:
            if work == 0 or start + work <= begin:
                break
            if end > start:
                start, work = end, work - max(ZERO, begin - start)
        return start + work


class Values(NamedTuple):
    tardiness: Fraction
    makespan: Fraction


@dataclass(frozen=True)
class OrderShop:
    path: Path
    jobs: list[Job]
    machines: list[Machine]

    @property
    def objective(self) -> str:
        """What the benchmarks minimise: the tardiness wherever there are due dates."""
        return "makespan" if all(job.due is None for job in self.jobs) else "tardiness"

    def finish(self, place: int, now: Fraction, before: Hashable, job: Job) -> Fraction:
        """Of the job on the machine at `place`, which is free from `now` and set up for `before`."""
        machine = self.machines[place]
        prepared = machine.after_work(now, machine.setup(before, job))
        return machine.after_work(max(prepared, job.release), job.durations[place])

    def finishes(self, orders: Orders) -> list[Fraction]:
        """By job. Raises ValueError unless each job runs once, on a machine that may run it."""
        listed = sorted(index for order in orders for index in order)
        if len(orders) != len(self.machines) or listed != list(range(len(self.jobs))):
            raise ValueError(f"{self.path}: the schedule does not run every job once")
        finishes = [ZERO] * len(self.jobs)
        for place, (machine, order) in enumerate(zip(self.machines, orders, strict=True)):
            now, family = machine.ready, machine.family
            for index in order:
                job = self.jobs[index]
                if place not in job.durations:
                    raise ValueError(f"{self.path}: the schedule breaks a rule")
                now, family = self.finish(place, now, family, job), job.family
                finishes[index] = now
        return finishes

    def values(self, orders: Orders) -> Values:
        finishes = self.finishes(orders)
        ends = zip(self.jobs, finishes, strict=True)
        late = (job.weight * (end - job.due) for job, end in ends if job.due is not None and end > job.due)
        return Values(sum(late, ZERO), max(finishes))

    def value(self, orders: Orders) -> Fraction:
        values = self.values(orders)
        return values.tardiness if self.objective == "tardiness" else values.makespan


def dispatch(shop: OrderShop) -> Orders:
    """A greedy schedule. The machine that is free first chooses a job, which goes where it ends soonest.

    For the makespan it chooses the job that wastes the least time, and of those the longest. For the
    tardiness it goes by the weighted modified due date: the time until the later of due date and finish,
    over the weight.
    """
    orders: list[list[int]] = [[] for _ in shop.machines]
    states = [(machine.ready, machine.family) for machine in shop.machines]
    waiting = dict(enumerate(shop.jobs))
    shortest = [min(job.durations.values()) for job in shop.jobs]

    def priority(index: int, place: int) -> tuple[bool, Fraction, Fraction]:
        job, now = waiting[index], states[place][0]
        finish = shop.finish(place, *states[place], job)
        if job.due is None or job.weight == 0:
            return True, finish - now - shortest[index], -shortest[index]
        return False, (max(finish, job.due) - now) / job.weight, finish

    while waiting:
        wanted = {place for job in waiting.values() for place in job.durations}
        _, free = min((states[place][0], place) for place in wanted)
        _, index = min(
            (priority(index, free), index) for index in waiting if free in waiting[index].durations
        )
        job = waiting.pop(index)
        finish, place = min((shop.finish(place, *states[place], job), place) for place in job.durations)
        orders[place].append(index)
        states[place] = finish, job.family
    return orders


def has_order(data: dict[str, Any]) -> bool:
    keys = {"setups", "setup", "release", "due", "breaks"}
    return any(keys & record.keys() for record in [data, *data["jobs"], *data["machines"]])


def order_shop_of(path: Path, data: dict[str, Any]) -> OrderShop:
    """From the JSON form."""
    if any({"together", "apart", "max_jobs"} & record.keys() for record in data["jobs"] + data["machines"]):
        raise SystemExit(f"{path}: with order, the benchmarks take no together, apart or max_jobs")
    jobs = [
        Job(
            durations_of(job, data["machines"]),
            job.get("family", job.get("name", index)),
            Fraction(job.get("setup", 0)),
            Fraction(job.get("release", 0)),
            Fraction(job["due"]) if "due" in job else None,
            Fraction(job.get("weight", 1)),
        )
        for index, job in enumerate(data["jobs"])
    ]
    machines = [
        Machine(
            Fraction(machine.get("ready", 0)),
            machine.get("family"),
            sorted((Fraction(begin), Fraction(end)) for begin, end in machine.get("breaks", [])),
            machine.get("setups", data.get("setups", {})),
        )
        for machine in data["machines"]
    ]
    return OrderShop(path, jobs, machines)


def vallada_as_json(text: str) -> dict[str, Any]:
    """Two lines of sizes, each job's pairs of machine and time, "SSD", and each machine's titled matrix."""
    times, matrices = text.split("SSD")
    rows = [line.split() for line in times.strip().splitlines()[2:]]
    jobs = [{"times": dict(enumerate(map(int, row[1::2])))} for row in rows]
    tables = [block.strip().splitlines()[1:] for block in matrices.split("M")[1:]]
    machines = [
        {
            "name": name,
            "setups": {job: dict(enumerate(map(int, row.split()))) for job, row in enumerate(table)},
        }
        for name, table in enumerate(tables)
    ]
    return {"jobs": jobs, "machines": machines}
