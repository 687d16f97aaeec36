"""Keeps the ranks of an mpi4py communicator in step. Without one, `comm` is None."""

import pickle
from collections.abc import Callable
from typing import Any, TypeVar

from uniga._core import InputError, has_mpi

Value = TypeVar("Value")


def check_mpi(comm: Any) -> None:
    if comm is not None and not has_mpi:
        raise InputError("this build has no MPI; install with -C cmake.define.UNIGA_WITH_MPI=ON")


def portable(error: BaseException | None) -> Any:
    try:
        return pickle.loads(pickle.dumps(error))
    except Exception:
        return RuntimeError(repr(error))


def raise_on_all(comm: Any, error: BaseException | None) -> None:
    """A rank raises its own error, or else that of the first rank that has one, so that none waits for it."""
    for found in error, *([] if comm is None else comm.allgather(portable(error))):
        if found is not None:
            raise found


def on_all(
    comm: Any, step: Callable[[], Value], cause: Callable[[], BaseException | None] = lambda: None
) -> Value:
    """If the step fails on any rank, it fails on all. The `cause` of any rank comes first."""
    values, error = [], None
    try:
        values.append(step())
    except BaseException as failure:
        error = failure
    raise_on_all(comm, cause())
    raise_on_all(comm, error)
    return values[0]


def share(comm: Any, value: Value | None) -> Value:
    """Rank 0's value. A key that cannot be pickled is an error on all."""
    if comm is not None:
        pickled = comm.bcast(on_all(comm, lambda: pickle.dumps(value)))
        value = on_all(comm, lambda: value if comm.rank == 0 else pickle.loads(pickled))
    assert value is not None
    return value
