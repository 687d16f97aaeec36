"""The study of uniga-experiment."""

import io
import json
import os
import warnings
from collections.abc import Mapping
from functools import cached_property
from pathlib import Path
from typing import Any

from uniga._calls import Allocation, Calls, Crossover
from uniga._core import InputError, StudyRequest
from uniga._keywords import keywords_of
from uniga._ranks import check_mpi, on_all, share
from uniga._result import framed
from uniga._values import is_path


class Study:
    """What study() gives. Printed, it is the program's summary."""

    def __init__(self, texts: dict[str, str], warnings: list[str]) -> None:
        self._texts = texts
        self.warnings = warnings

    @cached_property
    def details(self) -> dict[str, Any]:
        """All that the program's JSON holds."""
        return dict(json.loads(self._texts[".json"]))

    def to_frame(self) -> Any:
        """A pandas frame with a row for each run, as in the program's CSV."""
        import pandas

        return pandas.read_csv(io.StringIO(self._texts[".csv"]), float_precision="round_trip")

    def save(self, path: str | os.PathLike[str]) -> None:
        """The tables as .json, the runs as .csv, or the report as .html."""
        text = self._texts.get(Path(path).suffix.lower())
        if text is None:
            raise InputError(f"a study is saved as .json, .csv or .html, not as {os.fspath(path)!r}")
        Path(path).write_text(text, encoding="utf-8")

    def __str__(self) -> str:
        return self._texts["summary"]

    def __repr__(self) -> str:
        return f"<uniga.Study: {str(self).splitlines()[0]}>"

    def _repr_html_(self) -> str:
        return framed(self._texts[".html"])


def _request(instances: Any, options: dict[str, Any]) -> StudyRequest:
    if instances is not None and not is_path(instances):
        raise InputError(f"instances takes the path of a folder, not a {type(instances).__name__}")
    return StudyRequest(keywords_of(options | {"instances": instances}))


def study(
    instances: str | os.PathLike[str] | None = None,
    *,
    comm: Any = None,
    crossovers: Mapping[str, Crossover] | None = None,
    allocations: Mapping[str, Allocation] | None = None,
    **options: Any,
) -> Study:
    """Runs every variant on every problem, and tests their differences. By default it is the paper's study.

    instances: a folder of instances, in place of generated problems.
    comm, crossovers, allocations: as for solve().
    options: any flag of uniga-experiment, such as variants=["mine/equal", "one-point/equal"] or work=1e6.

    Raises InputError for bad input, and NoSchedule if an instance's rules cannot be met.
    """
    check_mpi(comm)
    is_root = comm is None or comm.rank == 0
    calls = on_all(comm, lambda: Calls(crossovers, allocations, None))
    request = on_all(comm, lambda: _request(instances, options) if is_root else StudyRequest([]))

    def run() -> Study:
        with calls:
            return Study(*request.run(calls, None if comm is None else comm.py2f()))

    result = share(comm, on_all(comm, run, cause=lambda: calls.failure))
    for warning in result.warnings:
        warnings.warn(warning, RuntimeWarning, stacklevel=2)
    return result
