"""From Python's values to the program's flags and its JSON instance."""

import datetime
import json
import math
import os
from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from pathlib import Path
from typing import Any

from uniga._core import InputError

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


def as_text(value: Any) -> Any:
    """What JSON has no type for, exactly and as the readers take it."""
    if isinstance(value, datetime.timedelta):
        return f"{Decimal(value // datetime.timedelta(microseconds=1)).scaleb(-6):f}s"
    if isinstance(value, Fraction | Decimal):
        return str(value)
    if isinstance(value, set | frozenset):
        return sorted(value, key=str)
    if hasattr(value, "tolist"):
        return as_list(value)
    raise InputError(f"{value!r} is neither a number, a duration nor a name")


def as_list(array: Any) -> Any:
    """NumPy would give nanoseconds as bare numbers, and short floats with digits that they do not have."""
    kind = getattr(array.dtype, "kind", "")
    if kind == "m":
        return array.astype("timedelta64[us]").tolist()
    return (
        array.astype(str).astype(float).tolist()
        if kind == "f" and array.dtype.itemsize < 8
        else array.tolist()
    )


def as_cell(value: Any) -> Any:
    """None for what pandas calls missing. JSON has no infinity, so the readers refuse that as text."""
    if isinstance(value, float) and not math.isfinite(value):
        return None if math.isnan(value) else str(value)
    return None if type(value).__name__ in ("NAType", "NaTType") else value


def flags_of(options: Mapping[str, Any]) -> list[str]:
    words = []
    for key, value in options.items():
        name = key.replace("_", "-")
        if key == "config" and (PRESETS / f"{value}.ini").exists() and not os.path.isfile(value):
            value = PRESETS / f"{value}.ini"
        if isinstance(value, bool):
            words.append(f"--{name}" if value else f"--no-{name}")
        elif isinstance(value, datetime.timedelta):
            words.append(f"--{name}={as_text(value) if key == 'deadline' else value.total_seconds()}")
        elif isinstance(value, Mapping):
            raise InputError(f"with a file, {key} takes a list or a path, and no names")
        elif isinstance(value, Iterable) and not isinstance(value, str):
            words += (
                [f"--output={path}" for path in value]
                if key == "output"
                else [f"--{name}={','.join(map(str, value))}"]
            )
        elif value is not None:
            words.append(f"--{name}={value}")
    return words


def entries(values: Any, noun: str) -> tuple[list[Hashable], list[Any]]:
    """The keys and the values of a list, an array, a dict, a series or a frame's rows."""
    if hasattr(values, "columns"):
        return list(values.index), values.to_dict("records")
    if hasattr(values, "dtype"):
        return list(getattr(values, "index", range(len(values)))), as_list(values)
    if isinstance(values, Mapping):
        return list(values), list(values.values())
    if isinstance(values, str | bytes | os.PathLike) or not isinstance(values, Iterable):
        raise InputError(f"{noun} must be a list, a dict, an array or a frame; for a file, use uniga.read()")
    values = list(values)
    return list(range(len(values))), values


def add_key(records: Records, keys: list[Hashable], name: str, values: Any) -> None:
    """By key for a dict or a series, and else by position."""
    if not hasattr(values, "items") or list(values.keys()) == keys:
        listed = entries(values, name)[1]
        if len(listed) != len(records):
            raise InputError(f"{name} has {len(listed)} entries, not {len(records)}")
        for record, value in zip(records, listed, strict=True):
            record[name] = value
        return
    by_key = dict(zip(*entries(values, name), strict=True))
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
        job["only_on"] = [str(int(one) if isinstance(one, float) else one) for one in listed]
    if isinstance(times := job.get("times"), Mapping):
        job["times"] = {str(key): as_cell(own) for key, own in times.items()}
    elif times is not None:
        job["times"] = [as_cell(own) for own in entries(times, "times")[1]]


def request_for(times: Any, speeds: Any, machines: Any, options: dict[str, Any]) -> Request:
    job_keys, values = entries(times, "times")
    from_frame = hasattr(times, "columns")
    jobs = [job_record(value, from_frame) for value in values]
    first = jobs[0].get("times") if jobs else None
    if speeds is not None and machines is not None:
        raise InputError("give speeds or machines, not both")
    if speeds is None and machines is None and first is not None and not isinstance(first, Mapping):
        machines = len(first)
    if hasattr(machines, "__index__") and getattr(machines, "ndim", 0) == 0:
        speeds = [1] * machines
    elif machines is not None:
        speeds = (
            machines if hasattr(machines, "columns") else dict.fromkeys(entries(machines, "machines")[1], 1)
        )
    machine_keys, values = entries([] if speeds is None else speeds, "speeds")
    shop = [value if hasattr(speeds, "columns") else {"speed": value} for value in values]

    # A frame without an index of its own may have its names in a column, which the solver finds.
    own_jobs = not from_frame or is_named(times, job_keys)
    own_machines = speeds is not None and (not hasattr(speeds, "columns") or is_named(speeds, machine_keys))
    for records, keys, rules, named in (
        (jobs, job_keys, JOB_KEYS, is_named(times, job_keys)),
        (shop, machine_keys, MACHINE_KEYS, own_machines),
    ):
        for rule in rules:
            if (given := options.pop(rule, None)) is not None:
                add_key(records, keys, rule, given)
        for record, key in zip(records, keys, strict=True):
            for name, value in record.items():
                record[name] = as_cell(value)
            if named:
                record["name"] = str(key)
    for job in jobs:
        name_machines(job)
    content = {"jobs": jobs} | ({} if speeds is None else {"machines": shop})
    merges_rows = len(set(job_keys)) < len(job_keys)
    return Request(
        ["input", *flags_of(options)],
        json.dumps(content, default=as_text),
        job_keys if own_jobs and not merges_rows else None,
        machine_keys if own_machines else None,
    )
