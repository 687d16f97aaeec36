"""Schedules jobs on machines of different speeds so that the last one finishes earliest."""

import os
import warnings
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

from uniga._calls import Allocation, Calls, Crossover, Progress
from uniga._core import InputError, NoSchedule, Request, Rng, follow, has_lp, has_mpi
from uniga._core import version as __version__
from uniga._data import request_for
from uniga._keys import Keys
from uniga._keywords import keywords_for_file, keywords_of
from uniga._ranks import check_mpi, on_all, share
from uniga._result import Result
from uniga._study import Study, study

__all__ = [
    "InputError",
    "Instance",
    "NoSchedule",
    "Progress",
    "Result",
    "Rng",
    "Study",
    "__version__",
    "has_lp",
    "has_mpi",
    "read",
    "solve",
    "study",
]


@dataclass(frozen=True)
class Instance:
    """A file that read() has checked. solve() reads it again, for the objective."""

    path: str
    options: dict[str, Any]
    description: str
    notes: list[str]
    warnings: list[str] = field(default_factory=list)


def read(path: str | os.PathLike[str], **options: Any) -> Instance:
    """A file in any format of the program. `options` are its input flags, such as time_column="Hours"."""
    whole = os.path.abspath(path)
    request = Request.of_file(whole, keywords_for_file(options), True)
    return Instance(whole, options, request.description, request.notes, request.warnings)


def solve(
    times: Any,
    speeds: Any = None,
    *,
    machines: Any = None,
    comm: Any = None,
    crossovers: Mapping[str, Crossover] | None = None,
    allocations: Mapping[str, Allocation] | None = None,
    on_progress: Callable[[Progress], object] | None = None,
    **options: Any,
) -> Result:
    """The schedule that ends earliest, or with objective="tardiness" the least late.

    Ctrl-C returns the best so far.

    times: a list, a dict by name, an array, a series, a frame, or what read() gave. A job's time may itself
        be a list or a dict of its times on the machines.
    speeds: the same for the machines. Or `machines`: a count of identical ones, their names, or a frame.
    comm: an mpi4py communicator, all of whose ranks call this. Each uses its own crossovers and allocations;
        of the other arguments, rank 0's count.
    crossovers, allocations: functions by name, for `variants` such as "name/greedy".
    on_progress: is called with a Progress when the schedule gets better or the bound rises.
    options: only_on, together, apart, family, setup, release, due, weight, sd, low and high by job; ready,
        max_jobs, machine_family, breaks and shifts by machine; setups, a table of changeovers; start, the
        date and time of time 0; start_from, a Result or the path of a plan, with now and max_moves; and any
        flag of the program, such as time_limit=5 or objective="p95".

    Raises InputError for bad input, and NoSchedule if the rules or the deadline cannot be met.
    Both are ValueErrors.
    """
    check_mpi(comm)
    is_root = comm is None or comm.rank == 0
    calls = on_all(comm, lambda: Calls(crossovers, allocations, on_progress if is_root else None))
    prepared = on_all(comm, lambda: _prepare(times, speeds, machines, options) if is_root else None)

    def search() -> Result | None:
        with calls:
            if prepared is None:
                follow(calls, comm.py2f())
                return None
            request, job_keys, machine_keys = prepared
            solution = request.solve(calls, None if comm is None else comm.py2f())
        request.save_outputs(solution)
        return Result(solution, job_keys, machine_keys)

    result = share(comm, on_all(comm, search, cause=lambda: calls.failure))
    for warning in result.warnings:
        warnings.warn(warning, RuntimeWarning, stacklevel=2)
    return result


def _prepare(times: Any, speeds: Any, machines: Any, options: dict[str, Any]) -> tuple[Request, Keys, Keys]:
    if isinstance(times, Instance):
        given = {"speeds": speeds, "machines": machines}
        options = times.options | {key: value for key, value in given.items() if value is not None} | options
    start = options.pop("start_from") if isinstance(options.get("start_from"), Result) else None
    limits = {key: options.pop(key, None) for key in ("now", "max_moves") if start is not None}
    if isinstance(times, Instance):
        request = Request.of_file(times.path, keywords_for_file(options), False)
        job_keys = Keys(request.job_names() or range(request.job_count))
        machine_keys = Keys(request.machine_names() or range(request.machine_count))
    else:
        request, job_keys, machine_keys = request_for(times, speeds, machines, options)
    request.check_outputs()
    if start is not None:
        request.start_from(start._solution, keywords_of(limits))
    return request, job_keys, machine_keys
