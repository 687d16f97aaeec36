"""How CP-SAT and HiGHS are run, whatever the model."""

import time
from collections.abc import Sequence
from typing import Any


def run_cp_sat(model: Any, seconds: float, threads: int) -> tuple[Any, Any]:
    """The solver and its status."""
    from ortools.sat.python import cp_model

    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = seconds
    solver.parameters.num_workers = threads
    status = solver.solve(model)
    if status in (cp_model.MODEL_INVALID, cp_model.INFEASIBLE):
        raise SystemExit(f"{solver.status_name(status)} {model.validate()}")
    return solver, status


def new_highs(seconds: float, threads: int) -> Any:
    import highspy

    highs = highspy.Highs()
    options = {"output_flag": False, "time_limit": seconds, "threads": threads}
    for name, value in {**options, "mip_rel_gap": 0.0, "mip_abs_gap": 0.0}.items():
        highs.setOptionValue(name, value)
    return highs


def run_highs(highs: Any, hint: Sequence[float]) -> tuple[list[int] | None, bool, float]:
    """The variables' rounded values, whether they are proved optimal, and the seconds."""
    import highspy

    solution = highspy.HighsSolution()
    solution.col_value = list(hint)
    highs.setSolution(solution)
    start = time.perf_counter()
    highs.run()
    elapsed = time.perf_counter() - start
    if highs.getInfo().primal_solution_status != highspy.kSolutionStatusFeasible:
        return None, False, elapsed
    values = [round(value) for value in highs.getSolution().col_value]
    return values, highs.getModelStatus() == highspy.HighsModelStatus.kOptimal, elapsed
