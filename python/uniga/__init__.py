"""Schedules jobs on machines of different speeds so that the last one finishes earliest."""

import os
import warnings
from dataclasses import dataclass
from typing import Any

from uniga._core import InputError, NoSchedule, Run, has_lp, has_mpi
from uniga._core import version as __version__
from uniga._request import Request, request_for, request_for_file
from uniga._result import Result

__all__ = [
    "InputError",
    "Instance",
    "NoSchedule",
    "Result",
    "__version__",
    "has_lp",
    "has_mpi",
    "read",
    "solve",
]


@dataclass(frozen=True)
class Instance:
    """A file that read() has checked. solve() reads it again, for the objective."""

    path: str
    options: dict[str, Any]
    description: str
    notes: list[str]


def read(path: str | os.PathLike[str], **options: Any) -> Instance:
    """A file in any format of the program. `options` are its input flags, such as time_column="Hours"."""
    whole = os.path.abspath(path)
    run = Run(request_for_file(whole, options).words, None, True)
    return Instance(whole, options, run.describe(), run.notes())


def solve(
    times: Any, speeds: Any = None, *, machines: Any = None, comm: Any = None, **options: Any
) -> Result:
    """The schedule that ends earliest. Ctrl-C returns the best so far.

    times: a list, a dict by name, an array, a series, a frame, or what read() gave. A job's time may itself
        be a list or a dict of its times on the machines.
    speeds: the same for the machines. Or `machines`: a count of identical ones, their names, or a frame.
    comm: an mpi4py communicator, all of whose ranks call this. Rank 0's other arguments count.
    options: only_on, together, apart, sd, low and high by job; ready and max_jobs by machine; and any flag
        of the program, such as time_limit=5, objective="p95" or deadline=480.

    Raises InputError for bad input, and NoSchedule if the rules or the deadline cannot be met.
    Both are ValueErrors.
    """

    def make_request() -> Request:
        if not isinstance(times, Instance):
            return request_for(times, speeds, machines, options)
        given = {
            key: value for key, value in {"speeds": speeds, "machines": machines}.items() if value is not None
        }
        return request_for_file(times.path, times.options | given | options)

    if comm is None:
        request = make_request()
        run = _open(request)
    elif has_mpi:
        request = _on_all(comm, lambda: make_request() if comm.rank == 0 else None, share=True)
        run = _on_all(comm, lambda: _open(request), share=False)
    else:
        raise InputError("this build has no MPI; install with -C cmake.define.UNIGA_WITH_MPI=ON")
    # The program would show this note, and a rule that is left out must not pass unseen.
    unused_rules = [request.locate(note) for note in run.notes() if "does not look like the rule" in note]
    for warning in unused_rules + run.solve(None if comm is None else comm.py2f()):
        warnings.warn(warning, RuntimeWarning, stacklevel=2)
    if comm is None or comm.rank == 0:
        run.save(None)
    return Result(run, request)


def _open(request: Request) -> Run:
    try:
        return Run(request.words, request.content, False)
    except (InputError, NoSchedule) as error:
        raise type(error)(request.locate(str(error))) from None


def _on_all(comm: Any, step: Any, share: bool) -> Any:
    """An error on one rank is raised on all, so that none waits for it."""
    value = failure = None
    try:
        value = step()
    except Exception as error:
        failure = error
    for first in filter(None, comm.allgather(failure)):
        raise first
    return comm.bcast(value) if share else value
