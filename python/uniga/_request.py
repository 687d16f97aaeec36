"""From Python's values to the program's flags and its JSON instance."""

import datetime
import json
import numbers
import os
import re
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from uniga._core import InputError
from uniga._values import as_cell, as_text, entries

JOB_KEYS = "only_on", "together", "apart", "sd", "low", "high"
MACHINE_KEYS = "ready", "max_jobs"
PRESETS = Path(__file__).parent / "share/uniga/configs"

Records = list[dict[str, Any]]


@dataclass(frozen=True)
class Request:
    words: list[str]
    content: str | None = None  # In place of the file that the words name.
    # The caller's own keys; None where the file's names serve.
    jobs: list[Hashable] | None = None
    machines: list[Hashable] | None = None
    # For each record of the content, which is a line: the argument, and the key there.
    origins: Sequence[tuple[str, Hashable]] = ()

    def locate(self, message: str) -> str:
        """With the caller's place for a line of the content, which the caller never sees."""
        found = re.match(r"input, line (\d+)", message)
        if not found or int(found[1]) > len(self.origins):
            return message
        argument, key = self.origins[int(found[1]) - 1]
        return f"{argument}[{key!r}]{message[found.end() :]}"


def flags_of(options: Mapping[str, Any]) -> list[str]:
    words = []
    for key, value in options.items():
        name = key.replace("_", "-")
        if key == "config" and (PRESETS / f"{value}.ini").exists() and not os.path.isfile(value):
            value = PRESETS / f"{value}.ini"
        if isinstance(value, bool) or getattr(value, "dtype", None) == "bool":
            words.append(f"--{name}" if value else f"--no-{name}")
        elif isinstance(value, datetime.timedelta):
            words.append(f"--{name}={as_text(value) if key == 'deadline' else value.total_seconds()}")
        elif isinstance(value, Mapping):
            raise InputError(
                f"with a file, {key} takes a list, and no names; give those in a file of machines"
            )
        elif isinstance(value, Iterable) and not isinstance(value, str):
            words += (
                [f"--output={path}" for path in value]
                if key == "output"
                else [f"--{name}={','.join(map(str, value))}"]
            )
        elif value is not None:
            words.append(f"--{name}={value}")
    return words


def request_for_file(path: str, options: Mapping[str, Any]) -> Request:
    for rule in JOB_KEYS + MACHINE_KEYS:
        if options.get(rule) is not None:
            raise InputError(f"with a file, {rule} must be one of its columns; or give a frame in its place")
    if isinstance(machines := options.get("machines"), Iterable) and not isinstance(machines, str):
        raise InputError("with a file, machines takes a count or a path")
    return Request([path, *flags_of(options)])


def keys_for(wanted: Iterable[Hashable], records: Records, keys: list[Hashable]) -> list[Hashable]:
    """A frame may have its names in a column, and not in its index."""
    columns = ([record.get(column) for record in records] for column in (records[0] if records else ()))
    names = (cells for cells in columns if all(isinstance(cell, str) for cell in cells))
    unique = (cells for cells in names if len(set(cells)) == len(cells) and set(wanted) <= set(cells))
    return keys if set(wanted) <= set(keys) else next(unique, keys)


def add_key(records: Records, keys: list[Hashable], name: str, values: Any, from_frame: bool) -> None:
    """By key for a dict or a series, and else by position. One number holds for all."""
    if isinstance(values, numbers.Number | datetime.timedelta) and name in ("sd", *MACHINE_KEYS):
        values = [values] * len(records)
    if not hasattr(values, "items") or list(values.keys()) == keys:
        listed = entries(values, name)[1]
        if len(listed) != len(records):
            raise InputError(f"{name} has {len(listed)} entries, not {len(records)}")
        for record, value in zip(records, listed, strict=True):
            record[name] = value
        return
    by_key = dict(zip(*entries(values, name), strict=True))
    keys = keys_for(by_key, records, keys) if from_frame else keys
    for unknown in by_key.keys() - set(keys):
        raise InputError(
            f"{name} names {unknown!r}, which is none of the {'jobs' if name in JOB_KEYS else 'machines'}"
        )
    for record, key in zip(records, keys, strict=True):
        if key in by_key:
            record[name] = by_key[key]


def is_named(values: Any, keys: list[Hashable]) -> bool:
    return isinstance(values, Mapping) or keys != list(range(len(keys)))


def job_record(value: Any, from_frame: bool) -> dict[str, Any]:
    if isinstance(value, Mapping):
        return {str(key): own for key, own in value.items()} if from_frame else {"times": value}
    by_machine = isinstance(value, list | tuple) or getattr(value, "ndim", 0) > 0
    return {"times" if by_machine else "time": value}


def name_machines(job: dict[str, Any]) -> None:
    """A machine's name is its key as text, so the caller's 0 is not taken for the solver's number."""
    if (allowed := job.get("only_on")) is not None and not isinstance(allowed, str):
        listed = allowed if isinstance(allowed, Iterable) else [allowed]
        job["only_on"] = [
            str(int(one) if isinstance(one, float) and one.is_integer() else one) for one in listed
        ]
    if isinstance(times := job.get("times"), Mapping):
        job["times"] = {str(key): as_cell(own) for key, own in times.items()}
    elif times is not None:
        job["times"] = [as_cell(own) for own in entries(times, "times")[1]]


def speeds_of(machines: Any) -> Any:
    if hasattr(machines, "__index__") and getattr(machines, "ndim", 0) == 0:
        if machines < 1:
            raise InputError(f"machines must be at least 1, not {machines}")
        return [1] * machines
    if hasattr(machines, "columns"):
        return machines
    names = entries(machines, "machines")[1]
    if len(set(names)) < len(names):
        raise InputError("machines has a name twice")
    return dict.fromkeys(names, 1)


def as_lines(records: Records) -> str:
    return ",\n".join(map(json.JSONEncoder(default=as_text).encode, records))


def request_for(times: Any, speeds: Any, machines: Any, options: dict[str, Any]) -> Request:
    if speeds is not None and machines is not None:
        raise InputError("give speeds or machines, not both")
    job_keys, values = entries(times, "times")
    shop_argument = "speeds" if machines is None else "machines"
    speeds = speeds if machines is None else speeds_of(machines)
    machine_keys, rates = entries([] if speeds is None else speeds, "speeds")
    by_machine = machines is not None and set(getattr(times, "columns", ())) == set(machine_keys)
    from_frame = hasattr(times, "columns") and not by_machine
    jobs = [job_record(value, from_frame) for value in values]
    first = jobs[0].get("times") if jobs else None
    if speeds is None and first is not None and not isinstance(first, Mapping):
        speeds = speeds_of(len(first))
        machine_keys, rates = entries(speeds, "speeds")
    shop = [rate if hasattr(speeds, "columns") else {"speed": rate} for rate in rates]

    # A frame without an index of its own may have its names in a column, which the solver finds.
    own_jobs = not from_frame or is_named(times, job_keys)
    own_machines = speeds is not None and (not hasattr(speeds, "columns") or is_named(speeds, machine_keys))
    for records, keys, rules, named, is_frame in (
        (jobs, job_keys, JOB_KEYS, is_named(times, job_keys), from_frame),
        (shop, machine_keys, MACHINE_KEYS, own_machines, hasattr(speeds, "columns")),
    ):
        for rule in rules:
            if (given := options.pop(rule, None)) is not None:
                add_key(records, keys, rule, given, is_frame)
        for record, key in zip(records, keys, strict=True):
            for name, value in record.items():
                record[name] = as_cell(value)
            if named:
                record["name"] = str(key)
    for job in jobs:
        name_machines(job)
    shop_text = "" if speeds is None else f', "machines": [\n{as_lines(shop)}]'
    return Request(
        ["input", *flags_of(options)],
        f'{{"jobs": [{as_lines(jobs)}]{shop_text}}}',
        job_keys if own_jobs else None,
        machine_keys if own_machines else None,
        [("times", key) for key in job_keys] + [(shop_argument, key) for key in machine_keys],
    )
