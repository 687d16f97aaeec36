"""What a solve gives."""

import datetime
import html
import json
import math
import os
from collections.abc import Hashable, Iterable, Sequence
from fractions import Fraction
from functools import cached_property
from typing import Any

from uniga._core import Solution
from uniga._keys import Keys
from uniga._values import exact

EPOCH = datetime.datetime(1970, 1, 1)
MICROSECONDS_IN = {
    "nanoseconds": 1e-3,
    "microseconds": 1,
    "milliseconds": 1e3,
    "seconds": 1e6,
    "minutes": 60e6,
    "hours": 3600e6,
    "days": 86400e6,
}


def framed(report: str) -> str:
    """For a notebook. The frame keeps the report's styles out of it."""
    page = html.escape(report)
    return f'<iframe sandbox srcdoc="{page}" style="width: 100%; height: 700px; border: 0"></iframe>'


class Result:
    """A schedule and its lower bound. Jobs and machines go by the caller's keys, or by a file's names."""

    def __init__(self, solution: Solution, jobs: Keys, machines: Keys) -> None:
        self._solution = solution
        self._jobs = jobs
        # Of the machines that were made up for a deadline, only those in use are left.
        self._machines = Keys(machines.all[: solution.machine_count], machines.are_ids)
        self.makespan = Fraction(solution.makespan)
        self.lower_bound = Fraction(solution.lower_bound)
        self.tardiness = exact(solution.tardiness)
        """The total weighted tardiness. None without due dates."""
        self.tardiness_lower_bound = exact(solution.tardiness_lower_bound)
        """None unless the tardiness is the objective."""
        self.gap = solution.gap if math.isfinite(solution.gap) else None
        self.optimal = solution.optimal
        self.stop_reason = solution.stop_reason
        self.machines_used = solution.machines_used
        self.moved_jobs = solution.moved_jobs
        """How many jobs have changed machine. None without start_from."""
        self.notes = solution.notes
        self.warnings = solution.warnings
        """About a guess that could change the answer, a rule that may be left out, or trouble in the run."""

    @cached_property
    def details(self) -> dict[str, Any]:
        """All that the program's JSON result holds."""
        return dict(json.loads(self._solution.json()))

    @cached_property
    def risk(self) -> dict[str, Any] | None:
        return self.details.get("risk")

    @cached_property
    def comparison(self) -> dict[str, Any] | None:
        return self.details.get("comparison")

    @property
    def _chromosome(self) -> Sequence[int]:
        return memoryview(self._solution.assignment()).cast("I")

    def _columns(self) -> dict[str, Sequence[Any]]:
        """The schedule machine by machine, and on each in order. Jobs and machines are positions."""
        return {
            name: memoryview(buffer).cast("q") if name in ("job", "machine") else memoryview(buffer).cast("d")
            for name, buffer in self._solution.columns().items()
        }

    def _checked(self, by_job: dict[Hashable, Any]) -> dict[Hashable, Any]:
        if len(by_job) < len(self._jobs.all):
            raise ValueError("several jobs have one name; use jobs_by_machine or to_frame()")
        return by_job

    def _by_job(self, name: str) -> dict[Hashable, Any]:
        """A column of the schedule, in the order of the jobs. One that it lacks is all 0."""
        columns = self._columns()
        values: list[Any] = [0.0] * len(self._jobs.all)
        for job, value in zip(columns["job"], columns.get(name, ()), strict=False):
            values[job] = value
        if (origin := self._solution.start) is not None and name in ("start", "finish"):
            scale = MICROSECONDS_IN[self._solution.time_unit]
            values = [EPOCH + datetime.timedelta(0, origin, round(value * scale)) for value in values]
        found = self._jobs.new_dict()
        found.update(zip(self._jobs.all, values, strict=True))
        return self._checked(found)

    @cached_property
    def assignment(self) -> dict[Hashable, Hashable]:
        """Each job's machine."""
        found = self._jobs.new_dict()
        self._solution.fill_assignment(found, self._jobs.all, list(self._machines.all))
        return self._checked(found)

    @cached_property
    def jobs_by_machine(self) -> dict[Hashable, list[Hashable]]:
        """Each machine's jobs, in the order in which they run."""
        found = self._machines.new_dict()
        found.update((machine, []) for machine in self._machines.all)
        lists = [found[machine] for machine in self._machines.all]
        jobs: Iterable[Hashable] = self._jobs.all
        machines = self._chromosome
        if self._solution.has_order:
            columns = self._columns()
            jobs, machines = (self._jobs.all[job] for job in columns["job"]), columns["machine"]
        for job, machine in zip(jobs, machines, strict=True):
            lists[machine].append(job)
        return found

    @property
    def sequence(self) -> dict[Hashable, list[Hashable]]:
        """The same as jobs_by_machine, under the name that it has in the JSON result."""
        return self.jobs_by_machine

    @cached_property
    def starts(self) -> dict[Hashable, Any]:
        """When each job's work begins, after its set-up: a float, or with `start` a datetime."""
        return self._by_job("start")

    @cached_property
    def finishes(self) -> dict[Hashable, Any]:
        return self._by_job("finish")

    @cached_property
    def setups(self) -> dict[Hashable, float]:
        """How long the set-up before each job takes, without the breaks that interrupt it."""
        return self._by_job("setup")

    @cached_property
    def late_jobs(self) -> dict[Hashable, float]:
        """The jobs that end after their due dates, and by how much."""
        found = self._jobs.new_dict()
        found.update((job, lateness) for job, lateness in self._by_job("lateness").items() if lateness > 0)
        return found

    def to_numpy(self) -> Any:
        """Each job's machine, in the order of the jobs. For many jobs it is far quicker than the dicts."""
        import numpy

        places = numpy.asarray(self._chromosome).astype("int64")
        keys = self._machines.all
        return places if isinstance(keys, range) else numpy.fromiter(keys, object, len(keys))[places]

    def to_frame(self) -> Any:
        """A pandas frame of each job, its machine, its start and its finish, and any set-up and lateness."""
        import numpy
        import pandas

        columns = {name: numpy.asarray(column) for name, column in self._columns().items()}
        columns["job"] = self._jobs.column(columns["job"].view("int64"))
        columns["machine"] = self._machines.column(columns["machine"].view("int64"))
        if (origin := self._solution.start) is not None:
            for name in "start", "finish":
                since = numpy.rint(columns[name] * MICROSECONDS_IN[self._solution.time_unit])
                columns[name] = numpy.datetime64(origin, "s") + since.astype("m8[us]")
        return pandas.DataFrame(columns)

    def save(self, path: str | os.PathLike[str]) -> None:
        """The result as .json, the schedule as .csv or .xlsx, or the report as .html."""
        self._solution.save(os.fspath(path))

    def __str__(self) -> str:
        notes = [f"note: {note}\n" for note in self.notes if note not in self.warnings]
        return "".join([self._solution.summary(), *notes, *(f"warning: {text}\n" for text in self.warnings)])

    def __repr__(self) -> str:
        values = f"makespan {float(self.makespan):.10g}"
        proof = "optimal" if self.optimal else f"lower bound {float(self.lower_bound):.10g}"
        if self.tardiness is not None and self.tardiness_lower_bound is not None:
            values = f"tardiness {float(self.tardiness):.10g}, {values}"
            if self.tardiness_lower_bound < self.tardiness:
                proof = f"tardiness at least {float(self.tardiness_lower_bound):.10g}"
        return f"<uniga.Result: {values}, {proof}>"

    def _repr_html_(self) -> str:
        return framed(self._solution.report())
