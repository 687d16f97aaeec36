"""PyJobShop's CP-SAT model of an instance with order, started from a greedy schedule.

Usage: python -m harness.order_cp INSTANCE SECONDS THREADS. It prints the answer as JSON.

Each job is one task that pauses for breaks, with a mode for each machine that may run it. PyJobShop has no
ready time, so that becomes a break. Nor has it a set-up before a machine's first job, so a machine that needs
one opens with a dummy task in step 0, and the real times begin at step 1.

The model differs from our definition in three cases. Its set-ups go on during breaks; its jobs of no length
cannot stand in a break; and times without a small common step are rounded up. The caller then keeps only
the order, which it times anew, and no proof.
"""

import json
import math
import sys
from collections.abc import Callable, Iterator
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise
from pathlib import Path
from typing import Any

from harness.instance import read_any
from harness.order import ZERO, Machine, Orders, OrderShop, dispatch

MOST_STEPS = 2**36  # Up to the greedy makespan. PyJobShop's times end at 2^42.


def all_times(shop: OrderShop) -> Iterator[Fraction]:
    for job in shop.jobs:
        yield from (*job.durations.values(), job.setup, job.release, job.due or ZERO)
    for machine in shop.machines:
        yield machine.ready
        yield from (moment for pause in machine.breaks for moment in pause)
        yield from (time for row in machine.setups.values() for time in row.values())


def with_times(shop: OrderShop, new: Callable[[Fraction], Fraction]) -> OrderShop:
    jobs = [
        replace(
            job,
            durations={place: new(time) for place, time in job.durations.items()},
            setup=new(job.setup),
            release=new(job.release),
            due=None if job.due is None else new(job.due),
        )
        for job in shop.jobs
    ]
    machines = [
        Machine(
            new(machine.ready),
            machine.family,
            [(new(begin), new(end)) for begin, end in machine.breaks],
            {before: {to: new(time) for to, time in row.items()} for before, row in machine.setups.items()},
        )
        for machine in shop.machines
    ]
    return OrderShop(shop.path, jobs, machines)


def standstills(machine: Machine) -> list[tuple[int, int]]:
    """The wait until it is ready and its breaks, in the model's steps. None overlaps another."""
    merged: list[tuple[int, int]] = []
    for begin, end in [(ZERO, machine.ready), *machine.breaks]:
        start = max(int(begin) + 1, merged[-1][1] if merged else 1)
        if start <= end:
            merged.append((start, int(end) + 1))
    return merged


class OrderModel:
    def __init__(self, shop: OrderShop) -> None:
        from pyjobshop import Model

        self.start = dispatch(shop)
        exact_steps = math.lcm(*{time.denominator for time in all_times(shop)})
        steps = min(exact_steps, MOST_STEPS // math.ceil(shop.values(self.start).makespan + 1))
        self.shop = with_times(shop, lambda time: Fraction(math.ceil(time * steps)))
        self.is_exact = steps == exact_steps
        self.model = Model()
        self.machines = [self.model.add_machine(standstills(machine)) for machine in self.shop.machines]
        self.modes: dict[tuple[int, int], int] = {}  # By job and machine.
        self.tasks = self._add_jobs()
        self.dummies = [place for place in range(len(self.machines)) if self._add_setups(place)]
        self.model.set_objective(
            **{"weight_makespan" if shop.objective == "makespan" else "weight_total_tardiness": 1}
        )

    def _add_jobs(self) -> list[Any]:
        scale = math.lcm(*{job.weight.denominator for job in self.shop.jobs})
        tasks = []
        for index, job in enumerate(self.shop.jobs):
            # For the tardiness, every job must have a due date.
            weight, due = (0, 0) if job.due is None else (int(job.weight * scale), int(job.due) + 1)
            own = self.model.add_job(weight, release_date=int(job.release) + 1, due_date=due)
            pauses = any(self.machines[place].breaks for place in job.durations)
            tasks.append(self.model.add_task(own, allow_breaks=pauses))
            self.is_exact &= all(job.durations.values())
            for place, duration in job.durations.items():
                self.modes[index, place] = len(self.modes)
                self.model.add_mode(tasks[-1], self.machines[place], int(duration))
        return tasks

    def _add_setups(self, place: int) -> bool:
        """Returns whether the machine got a dummy task."""
        machine, resource = self.shop.machines[place], self.machines[place]
        own = [pair for pair in zip(self.shop.jobs, self.tasks, strict=True) if place in pair[0].durations]
        for before, earlier in own:
            for job, task in own:
                if time := machine.setup(before.family, job):
                    self.model.add_setup_time(resource, earlier, task, int(time))
                    self.is_exact &= not machine.breaks
        first = [(task, time) for job, task in own if (time := machine.setup(machine.family, job))]
        if first:
            dummy = self.model.add_task(latest_start=0)
            self.model.add_mode(dummy, resource, 1)
            for task, time in first:
                self.model.add_setup_time(resource, dummy, task, int(machine.after_work(machine.ready, time)))
        return bool(first)

    def _greedy_solution(self, data: Any) -> Any:
        from pyjobshop import ScheduledTask, Solution

        finishes = self.shop.finishes(self.start)
        tasks = {}
        for place, order in enumerate(self.start):
            for index in order:
                work, end = int(self.shop.jobs[index].durations[place]), int(finishes[index]) + 1
                start = end - work
                for begin, stop in reversed(self.machines[place].breaks):
                    if work and start < stop and begin < end:
                        start -= stop - begin
                mode = self.modes[index, place]
                tasks[index] = ScheduledTask(mode, [place], start, end, breaks=end - start - work)
        dummies = [
            ScheduledTask(mode, [place], 0, 1) for mode, place in enumerate(self.dummies, len(self.modes))
        ]
        return Solution(data, [tasks[index] for index in range(len(tasks))] + dummies)

    def hinted(self) -> Any:
        """PyJobShop's CPModel, with a hint for every variable."""
        from pyjobshop.solvers.ortools import CPModel

        data = self.model.data()
        peer = CPModel(data)
        peer.variables.warmstart(self._greedy_solution(data))
        # Version 0.0.9 hints an arc from each task to all later ones, which is no circuit. CP-SAT could not
        # start from that, so the arcs are set right here.
        values: dict[int, int] = {}
        for place, order in enumerate(self.start):
            sequence = peer.variables.sequence_vars[place]
            dummy = [len(self.tasks) + self.dummies.index(place)] if place in self.dummies else []
            tour = set(pairwise([sequence.DUMMY, *dummy, *order, sequence.DUMMY]))
            values |= {
                arc.index: int(ends in tour) for ends, arc in sequence.arcs.items() if ends[0] != ends[1]
            }
        hint = peer.model.proto.solution_hint
        for position, variable in enumerate(hint.vars):
            if variable in values:
                hint.values[position] = values[variable]
        return peer

    def solve(self, seconds: float, threads: int) -> tuple[Orders, bool, float]:
        """The orders, whether they are proved optimal, and CP-SAT's seconds."""
        from pyjobshop import SolveStatus

        result = self.hinted().solve(time_limit=seconds, num_workers=threads)
        if result.status in (SolveStatus.INFEASIBLE, SolveStatus.UNKNOWN):
            raise SystemExit(f"{self.shop.path}: PyJobShop's status is {result.status.value}")
        if not result.best.tasks:
            return self.start, False, result.runtime
        orders: list[list[int]] = [[] for _ in self.machines]
        tasks = result.best.tasks[: len(self.tasks)]
        for index, task in sorted(enumerate(tasks), key=lambda item: (item[1].start, item[1].end)):
            orders[task.resources[0]].append(index)
        return orders, self.is_exact and result.status == SolveStatus.OPTIMAL, result.runtime


def main(path: str, seconds: str, threads: str) -> None:
    shop = read_any(Path(path))
    assert isinstance(shop, OrderShop)
    model = OrderModel(shop)
    orders, proved, elapsed = model.solve(float(seconds), int(threads))
    print(json.dumps({"orders": orders, "exact": model.is_exact, "proved": proved, "seconds": elapsed}))


if __name__ == "__main__":
    main(*sys.argv[1:])
