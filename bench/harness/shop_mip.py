"""One exact integer model of a shop with rules, solved by CP-SAT or HiGHS.

A binary for each lot and machine that may run it, and one for each machine that is used. The makespan counts
in the largest step that divides every time, and the greedy schedule gives the hint and the upper bound.
"""

import math
from collections import defaultdict

from harness.peer_solvers import new_highs, run_cp_sat, run_highs
from harness.shop import Shop, greedy

Outcome = tuple[list[int] | None, bool, float]  # The variables' values, whether proved, and the seconds.


class ShopModel:
    """Minimises variable 0. Each row is (coefficients by variable, least, most)."""

    def __init__(self, shop: Shop) -> None:
        self.shop = shop
        times = [*shop.ready, *(duration for lot in shop.lots for duration in lot.durations.values())]
        steps = math.lcm(*{value.denominator for value in times})
        start = greedy(shop)
        high = int(shop.makespan(shop.by_job(start)) * steps)
        self.pairs = [(index, machine) for index, lot in enumerate(shop.lots) for machine in lot.durations]
        used = 1 + len(self.pairs)
        self.hint = [high, *(int(start[lot] == machine) for lot, machine in self.pairs)]
        self.hint += [int(machine in start) for machine in range(len(shop.ready))]
        self.upper = [high] + [1] * (len(self.hint) - 1)

        once: dict[int, dict[int, int]] = defaultdict(dict)
        labels: dict[tuple[str, int], dict[int, int]] = defaultdict(dict)
        loads = [{0: -1, used + machine: int(ready * steps)} for machine, ready in enumerate(shop.ready)]
        places = [{used + machine: -count} for machine, count in enumerate(shop.places)]
        for variable, (index, machine) in enumerate(self.pairs, 1):
            lot = shop.lots[index]
            once[index][variable] = 1
            loads[machine][variable] = int(lot.durations[machine] * steps)
            places[machine][variable] = len(lot.jobs)
            for label in lot.labels:
                labels[label, machine][variable] = 1
        self.rows = [(row, 1, 1) for row in once.values()] + [(row, 0, 1) for row in labels.values()]
        self.rows += [(row, -high - max(shop.places), 0) for row in loads + places]

    def assignment(self, values: list[int]) -> list[int]:
        return self.shop.by_job(
            [machine for (_, machine), value in zip(self.pairs, values[1:], strict=False) if value]
        )


def solve_cp_sat(model: ShopModel, seconds: float, threads: int) -> Outcome:
    from ortools.sat.python import cp_model

    sat = cp_model.CpModel()
    x = [sat.new_int_var(0, upper, "") for upper in model.upper]
    for variable, hint in zip(x, model.hint, strict=True):
        sat.add_hint(variable, hint)
    for row, least, most in model.rows:
        sat.add_linear_constraint(
            cp_model.LinearExpr.weighted_sum([x[at] for at in row], list(row.values())), least, most
        )
    sat.minimize(x[0])
    solver, status = run_cp_sat(sat, seconds, threads)
    values = None if status == cp_model.UNKNOWN else [solver.value(variable) for variable in x]
    return values, status == cp_model.OPTIMAL, solver.wall_time


def solve_highs(model: ShopModel, seconds: float, threads: int) -> Outcome:
    import highspy

    highs = new_highs(seconds, threads)
    count = len(model.upper)
    highs.addVars(count, [0] * count, model.upper)
    highs.changeColsIntegrality(count, range(count), [highspy.HighsVarType.kInteger] * count)
    highs.changeColCost(0, 1)
    for row, least, most in model.rows:
        highs.addRow(least, most, len(row), list(row), list(row.values()))
    return run_highs(highs, model.hint)
