"""From the arguments of solve() to a request: which are the machines, and how the jobs refer to them."""

import numbers
from collections.abc import Hashable, Iterable, Mapping
from typing import Any

from uniga._core import InputError, Request
from uniga._keys import Keys, labels_of
from uniga._keywords import JOB_RULES, MACHINE_RULES, ORDER_RULES, keywords_of
from uniga._order import Changeovers, break_rows, check_moments, check_shifts, family_name, headers_of
from uniga._table import Table, holds_for_all
from uniga._values import as_known, as_list, entries, is_buffer, is_path, is_several


def request_for(
    times: Any, speeds: Any, machines: Any, options: dict[str, Any]
) -> tuple[Request, Keys, Keys]:
    """With the keys of its jobs and of its machines."""
    times = as_known(times, "times")
    jobs = Table(times, "times", "times", options.get("name_column"))
    shop = shop_of(speeds, machines, jobs)
    has_machines = len(shop.keys) > 0
    has_time_column = options.get("time_column") is not None
    if (
        machines is not None
        and jobs.is_frame
        and not has_time_column
        and set(times.columns) == set(shop.keys)
    ):
        cells = zip(*(as_list(column) for _, column in times.items()), strict=True)
        jobs.columns = {"times": [dict(zip(times.columns, row, strict=True)) for row in cells]}
    # Between two frames a machine without a name counts from 1, as in the files that they came from.
    machines_from_zero = not (jobs.is_frame and shop.is_frame) or options.get("only_on") is not None
    add_rules(jobs, shop, options)
    labels = shop.labels if has_machines else labels_of(machines_in_times(jobs))
    name_machines(jobs, labels)
    if not has_machines:
        warn_of_records(jobs, labels.values())
    warn_of_records(jobs, getattr(getattr(times, "dtype", None), "names", None) or ())
    check_moments(jobs, shop, options)
    given = {key: options.pop(key) for key in ("setups", "breaks") if not is_path(options.get(key, ""))}
    breaks = break_rows(given.get("breaks"), shop, options.get("start") is not None)
    changeovers = Changeovers(jobs, options)
    setups = None
    if given.get("setups") is not None:
        names = labels or {key: str(key) for key in shop.keys}
        setups = changeovers.rows(given["setups"], names, shop.is_named or not shop.is_frame)

    # Numbers for a million jobs take time, and without rules or a deadline no message names a job.
    is_bare = len(jobs.columns) == 1 and len(time_cells(jobs)) == 0 and options.get("deadline") is None
    job_rows = jobs.rows(not is_bare or setups is not None or "setups" in options)
    machine_rows = shop.rows(machines_from_zero) if has_machines else None
    request = Request.of_rows(job_rows, machine_rows, setups, breaks, keywords_of(options))
    if changeovers.names_machines and not request.machine_names():
        raise InputError(
            "setups by machine need machines with names; give their frame an index or a column of them"
        )
    job_keys = jobs.keys_after(request.job_origin(), request.job_names)
    if has_machines:
        machine_keys = shop.keys_after(request.machine_origin(), request.machine_names)
    else:
        by_name = {label.strip(): key for key, label in labels.items()}
        found = [by_name.get(name, name) for name in request.machine_names()]
        machine_keys = Keys(found or range(request.machine_count), bool(found))
    for warning in jobs.warnings + shop.warnings:
        request.warn(warning)
    return request, job_keys, machine_keys


def shop_of(speeds: Any, machines: Any, jobs: Table) -> Table:
    """The machines. It is empty where the solver must find them: by a deadline, or in the jobs' dicts."""
    if speeds is not None and machines is not None:
        raise InputError("give speeds or machines, not both")
    if speeds is not None:
        return Table(as_known(speeds, "speeds"), "speeds", "speed")
    if machines is not None:
        return shop_of_machines(as_known(machines, "machines"))
    first: Any = next(iter(time_cells(jobs)), None)
    count = len(first) if is_several(first) and not isinstance(first, Mapping) else 0
    return Table([1] * count, "speeds", "speed")


def shop_of_machines(machines: Any) -> Table:
    """From a count, a frame or names."""
    if hasattr(machines, "__index__") and getattr(machines, "ndim", 0) == 0:
        if machines < 1:
            raise InputError(f"machines must be at least 1, not {machines}")
        return Table([1] * int(machines), "machines", "speed")
    if hasattr(machines, "columns"):
        return Table(machines, "machines", "speed")
    keys, values = entries(machines, "machines")
    names = as_list(values)
    if not all(isinstance(name, Hashable) for name in names):
        raise InputError("machines must be a count, a frame, or names that can be keys of a dict")
    if len(set(names)) < len(names):
        raise InputError("machines has a name twice")
    shop = Table(dict.fromkeys(names, 1), "machines", "speed")
    has_own_keys = isinstance(machines, Mapping) or any(isinstance(key, str) for key in keys)
    if has_own_keys and any(isinstance(name, numbers.Number) for name in names):
        shop.warnings.append("machines: took the numbers for names of identical machines; or give speeds=")
    return shop


def add_rules(jobs: Table, shop: Table, options: dict[str, Any]) -> None:
    """Moves them from the options to the tables."""
    for table, rules in (jobs, JOB_RULES), (shop, MACHINE_RULES):
        for rule in rules:
            if (given := options.pop(rule, None)) is None:
                continue
            if table is jobs or len(shop.keys) > 0:
                for header in headers_of(table, rule, {}) if rule in ORDER_RULES else []:
                    table.columns[rule] = table.columns.pop(header)  # The keyword overrides a frame's "Due".
                table.add_rule(rule, given)
                # Unless a flag names it, a column of labels such as "y" is taken for one of yes and no.
                if rule in ("together", "apart") and not table.is_frame:
                    options.setdefault(f"{rule}_column", rule)
                # With the flag, what cannot be read as the rule is an error and not just left out.
                if rule in ORDER_RULES:
                    options.setdefault(f"{rule}_column", rule)
                if rule in ("family", "machine_family"):
                    table.columns["family"] = list(map(family_name, as_list(table.columns["family"])))
                if rule == "shifts":
                    check_shifts(table.columns["shifts"], options)
            elif holds_for_all(rule, given):
                shop.warnings.append(f"the schedule ignores {rule}, which needs speeds or machines")
            else:
                raise InputError(f"{rule} needs the machines; give speeds or machines")


def warn_of_records(jobs: Table, machine_names: Iterable[str]) -> None:
    """A record such as {"id": 1, "time": 5} has the shape of a job's times on two machines."""
    for name in machine_names:
        if name.lower() in ("time", "duration"):
            jobs.warnings.append(f"times: took {name!r} for a machine; for records, give a frame of them")


def name_machines(jobs: Table, labels: Mapping[Hashable, str]) -> None:
    """Replaces the caller's keys of machines by the names that they have in the solver."""

    def name(key: Any) -> Any:
        try:
            return labels.get(key, key)
        except TypeError:
            return key  # It cannot be a key, and the solver will say what is wrong with it.

    def allowed(cell: Any) -> Any:
        # A tuple is several machines, unless it is the key of one.
        cell = name(cell)
        if isinstance(cell, Iterable) and not isinstance(cell, str):
            return [name(key) for key in as_list(cell)]
        return cell

    if "only_on" in jobs.columns:
        jobs.columns["only_on"] = [allowed(cell) for cell in as_list(jobs.columns["only_on"])]
    if machines_in_times(jobs):
        jobs.columns["times"] = [
            {name(key): time for key, time in cell.items()} if isinstance(cell, Mapping) else cell
            for cell in time_cells(jobs)
        ]


def machines_in_times(jobs: Table) -> list[Hashable]:
    """The keys in those times that are dicts by machine."""
    cells = time_cells(jobs)
    if not any(issubclass(cell_type, Mapping) for cell_type in set(map(type, cells))):
        return []
    return [key for cell in cells if isinstance(cell, Mapping) for key in cell]


def time_cells(jobs: Table) -> Any:
    """Those that may hold times by machine."""
    times = jobs.columns.get("times", [])
    return [] if is_buffer(times) else times
