"""What a solve gives."""

import html
import json
import os
from collections.abc import Hashable, Sequence
from fractions import Fraction
from typing import Any

from uniga._core import Run
from uniga._request import Request


def keys_of(own: list[Hashable] | None, names: list[str], count: int) -> Sequence[Hashable]:
    """The solver may have merged rows of one name, or skipped one of totals. Then only names tell."""
    if own is not None and len(own) == count:
        return own
    by_name = {str(key): key for key in own or ()}
    return [by_name.get(name, name) for name in names] or range(count)


class Result:
    """A schedule and its lower bound. Jobs and machines go by the caller's keys, or by a file's names."""

    def __init__(self, run: Run, request: Request) -> None:
        self._run = run
        self.details: dict[str, Any] = json.loads(run.json())
        """All that the program's JSON result holds."""
        self.makespan = Fraction(self.details["makespan_exact"])
        self.lower_bound = Fraction(self.details["lower_bound_exact"])
        self.gap: float | None = self.details["gap"]
        self.optimal: bool = self.details["status"] == "optimal"
        self.stop_reason: str = self.details["stop_reason"]
        self.risk: dict[str, Any] | None = self.details.get("risk")
        self.machines_used: int | None = self.details.get("machines_used")
        self.notes: list[str] = [request.locate(note) for note in self.details["notes"]]
        size = self.details["instance"]
        self._jobs = keys_of(request.jobs, run.job_names(), size["jobs"])
        self._machines = keys_of(request.machines, run.machine_names(), size["machines"])

    @property
    def assignment(self) -> dict[Hashable, Hashable]:
        """Each job's machine."""
        found = {
            job: self._machines[number - 1]
            for job, number in zip(self._jobs, self.details["assignment"], strict=True)
        }
        if len(found) < len(self._jobs):
            raise ValueError("several jobs have one name; use jobs_by_machine or to_frame()")
        return found

    @property
    def jobs_by_machine(self) -> dict[Hashable, list[Hashable]]:
        found: dict[Hashable, list[Hashable]] = {machine: [] for machine in self._machines}
        for job, number in zip(self._jobs, self.details["assignment"], strict=True):
            found[self._machines[number - 1]].append(job)
        return found

    def to_frame(self) -> Any:
        """A pandas frame of each job, its machine, its start and its finish."""
        import pandas

        rows = [
            (self._jobs[job], self._machines[machine], *times) for job, machine, *times in self._run.rows()
        ]
        return pandas.DataFrame(rows, columns=["job", "machine", "start", "finish"])

    def save(self, path: str | os.PathLike[str]) -> None:
        """The result as .json, the schedule as .csv or .xlsx, or the report as .html."""
        self._run.save(os.fspath(path))

    def __str__(self) -> str:
        return self._run.summary() + "".join(f"note: {note}\n" for note in self.notes)

    def __repr__(self) -> str:
        proof = "optimal" if self.optimal else f"lower bound {self.lower_bound}"
        return f"<uniga.Result: makespan {self.makespan}, {proof}>"

    def _repr_html_(self) -> str:
        # In a frame, so that the report's styles stay out of the notebook.
        page = html.escape(self._run.report())
        return f'<iframe sandbox srcdoc="{page}" style="width: 100%; height: 700px; border: 0"></iframe>'
