"""From keyword arguments to the settings of the program's option table, which knows the flags."""

import datetime
import os
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from uniga._core import InputError
from uniga._values import as_list, check_wall_clock, is_date, is_path, seconds_text

ORDER_RULES = "family", "setup", "release", "due", "weight"
JOB_RULES = "only_on", "together", "apart", "sd", "low", "high", *ORDER_RULES
MACHINE_RULES = "ready", "max_jobs", "machine_family", "shifts"
PRESETS = Path(__file__).parent / "share/uniga/configs"


def values_of(key: str, value: Any) -> list[bool | str]:
    """One for each time that the flag would be given."""
    if value is None:
        return []
    if key == "config" and (PRESETS / f"{value}.ini").exists() and not os.path.isfile(value):
        return [str(PRESETS / f"{value}.ini")]
    if key == "start_from" and not is_path(value):
        raise InputError(f"start_from takes a Result or the path of one, not a {type(value).__name__}")
    if isinstance(value, bool) or getattr(value, "dtype", None) == "bool":
        return [bool(value)]
    if is_date(value):
        check_wall_clock(value, key)
        return [str(as_list(value))]
    if type(value).__name__ == "timedelta64":
        value = as_list(value.astype("m8[us]"))
    if isinstance(value, datetime.timedelta):
        return [seconds_text(value) if key in ("deadline", "now") else str(value.total_seconds())]
    if isinstance(value, Mapping):
        raise InputError(f"{key} takes no dict here; with a file, give names in a file of machines")
    if not isinstance(value, Iterable) or isinstance(value, str):
        return [str(value)]
    if key in ("output", "config"):
        return [text for item in value for text in values_of(key, item)]
    return [",".join(map(str, value))]


def keywords_of(options: Mapping[str, Any]) -> list[tuple[str, bool | str]]:
    return [(key.replace("_", "-"), text) for key, value in options.items() for text in values_of(key, value)]


def keywords_for_file(options: Mapping[str, Any]) -> list[tuple[str, bool | str]]:
    for rule in JOB_RULES + MACHINE_RULES:
        if options.get(rule) is not None:
            raise InputError(f"with a file, {rule} must be one of its columns; or give a frame in its place")
    for table in "setups", "breaks":
        if options.get(table) is not None and not is_path(options[table]):
            raise InputError(f"with a file, {table} takes a path; or give a frame in the file's place")
    if isinstance(machines := options.get("machines"), Iterable) and not isinstance(machines, str):
        raise InputError("with a file, machines takes a count or a path")
    return keywords_of({key: value for key, value in options.items() if key not in JOB_RULES + MACHINE_RULES})
