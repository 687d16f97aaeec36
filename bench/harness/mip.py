"""One exact integer model, solved by CP-SAT or HiGHS.

    minimise C   where   sum over i of x[p, i] = the number of jobs of time p
                         K * sum over p of p * x[p, i] <= s_i * C

C is the makespan in steps of 1/K, rounded up. K is so large that two different finish times never round to
the same step, so the least C belongs to the optimal schedules alone. Counting equal jobs together removes
their symmetry, and LPT gives the hint and the upper bound.

Run as `python -m harness.mip SOLVER INSTANCE SECONDS THREADS`, which prints JSON. The two libraries cannot
share a process, as each brings its own copy of HiGHS.
"""

import json
import math
import sys
from collections import Counter
from pathlib import Path

from harness import shop_mip
from harness.instance import Instance, lpt, read_any
from harness.peer_solvers import new_highs, run_cp_sat, run_highs
from harness.shop import Shop

Counts = list[list[int]]  # By distinct time, then machine.
Outcome = tuple[Counts | None, bool, float]  # The best schedule, whether it is proved, and the seconds.


class Model:
    def __init__(self, instance: Instance) -> None:
        self.instance = instance
        self.sizes = sorted(Counter(instance.times).items(), reverse=True)  # (time, count)
        # Finish times are multiples of 1 / lcm, and a / s and b / t differ by at least 1 / (s * t).
        self.steps = min(math.lcm(*instance.speeds), max(instance.speeds) ** 2)
        start = lpt(instance)
        placed = Counter(zip(instance.times, start, strict=True))
        self.hint = [
            [placed[size, machine] for machine in range(len(instance.speeds))] for size, _ in self.sizes
        ]
        self.high = math.ceil(instance.makespan(start) / instance.unit * self.steps)
        self.low = max(
            -(-self.steps * sum(instance.times) // sum(instance.speeds)),
            -(-self.steps * max(instance.times) // max(instance.speeds)),
        )

    def most(self, size: int, count: int, speed: int) -> int:
        """How many such jobs a machine holds within the upper bound."""
        return min(count, speed * self.high // (self.steps * size)) if size else count

    def assignment(self, counts: Counts) -> list[int]:
        places = {
            size: [machine for machine, count in enumerate(row) for _ in range(count)]
            for (size, _), row in zip(self.sizes, counts, strict=True)
        }
        return [places[size].pop() for size in self.instance.times]


def solve_cp_sat(model: Model, seconds: float, threads: int) -> Outcome:
    from ortools.sat.python import cp_model

    speeds = model.instance.speeds
    sat = cp_model.CpModel()
    makespan = sat.new_int_var(model.low, model.high, "")
    sat.add_hint(makespan, model.high)
    sat.minimize(makespan)
    x = [[sat.new_int_var(0, model.most(*jobs, speed), "") for speed in speeds] for jobs in model.sizes]
    for (_, count), row, hints in zip(model.sizes, x, model.hint, strict=True):
        sat.add(cp_model.LinearExpr.sum(row) == count)
        for variable, hint in zip(row, hints, strict=True):
            sat.add_hint(variable, hint)
    sizes = [size for size, _ in model.sizes]
    for machine, speed in enumerate(speeds):
        load = cp_model.LinearExpr.weighted_sum([row[machine] for row in x], sizes)
        common = math.gcd(model.steps, speed)
        sat.add(model.steps // common * load <= speed // common * makespan)

    solver, status = run_cp_sat(sat, seconds, threads)
    counts = None if status == cp_model.UNKNOWN else [[solver.value(cell) for cell in row] for row in x]
    return counts, status == cp_model.OPTIMAL, solver.wall_time


def solve_highs(model: Model, seconds: float, threads: int) -> Outcome:
    import highspy

    speeds = model.instance.speeds
    machines = len(speeds)
    cells = len(model.sizes) * machines  # Column `cells` is the makespan.
    # A whole C tightens the bound, but a huge one leads floating point to false proofs. There, the variable
    # is the makespan itself.
    whole = model.high <= 10**6
    step = 1 if whole else 1 / model.steps

    highs = new_highs(seconds, threads)
    upper = [model.most(*jobs, speed) for jobs in model.sizes for speed in speeds]
    highs.addVars(cells + 1, [0] * cells + [model.low * step * whole], [*upper, model.high * step])
    integers = cells + whole
    highs.changeColsIntegrality(integers, range(integers), [highspy.HighsVarType.kInteger] * integers)
    highs.changeColCost(cells, 1)
    for row, (_, count) in enumerate(model.sizes):
        highs.addRow(count, count, machines, range(row * machines, (row + 1) * machines), [1] * machines)
    for machine, speed in enumerate(speeds):
        columns = [*range(machine, cells, machines), cells]
        values = [*(size for size, _ in model.sizes), -speed / (model.steps * step)]
        highs.addRow(-highspy.kHighsInf, 0, len(columns), columns, values)
    found, proved, elapsed = run_highs(
        highs, [*(count for row in model.hint for count in row), model.high * step]
    )
    counts = [found[first : first + machines] for first in range(0, cells, machines)] if found else None
    return counts, proved, elapsed


def main(solver: str, path: str, seconds: str, threads: str) -> None:
    instance = read_any(Path(path))
    if isinstance(instance, Shop):
        shop_model = shop_mip.ShopModel(instance)
        solve_shop = {"cp-sat": shop_mip.solve_cp_sat, "highs": shop_mip.solve_highs}[solver]
        values, proved, elapsed = solve_shop(shop_model, float(seconds), int(threads))
        assignment = shop_model.assignment(values or shop_model.hint)
    else:
        assert isinstance(instance, Instance)
        model = Model(instance)
        solve = {"cp-sat": solve_cp_sat, "highs": solve_highs}[solver]
        counts, proved, elapsed = solve(model, float(seconds), int(threads))
        assignment = model.assignment(counts or model.hint)
    print(json.dumps({"assignment": assignment, "proved": proved, "seconds": elapsed}))


if __name__ == "__main__":
    main(*sys.argv[1:])
