"""The caller's changeovers, breaks and dates, in the forms that the solver reads."""

import datetime
import re
from collections.abc import Hashable, Iterator, Mapping, Sequence
from typing import Any

from uniga._core import InputError, Rows, are_shifts
from uniga._table import Table
from uniga._values import (
    add_column,
    as_known,
    as_list,
    check_wall_clock,
    is_date,
    is_missing,
    is_several,
    printable,
    seconds_text,
)

Entry = tuple[Any, ...]  # Where it stands in the argument, and then a value for each column.


def depth(value: Any) -> int:
    """How many keys or positions lead to a single value."""
    if hasattr(value, "columns"):
        return 2
    if getattr(value, "dtype", object) != object:  # noqa: E721
        return int(value.ndim)
    return 1 + max((depth(item) for _, item in items_of(value)), default=0) if is_several(value) else 0


def items_of(values: Any) -> Iterator[tuple[Any, Any]]:
    """By key for a dict or a series, and else by position."""
    if hasattr(values, "index") and hasattr(values, "dtype"):
        return zip(values.index, as_list(values), strict=True)
    if isinstance(values, Mapping):
        return iter(values.items())
    return enumerate(values if getattr(values, "ndim", 1) > 1 else as_list(values))


def place_of(source: str, path: Sequence[Any]) -> str:
    return printable(source + "".join(f"[{key!r}]" for key in path))


def rows_of(source: str, headers: Sequence[str], entries: Sequence[Entry]) -> Rows:
    rows = Rows()
    rows.source = source
    rows.place = lambda row: place_of(source, entries[row][0])
    for column, header in enumerate(headers, 1):
        add_column(rows, header, [entry[column] for entry in entries])
    return rows


def family_name(family: Any) -> str | None:
    """pandas turns whole numbers into floats where a column has a gap, so 1.0 is the family 1."""
    if is_missing(family):
        return None
    return printable(str(int(family) if isinstance(family, float) and family.is_integer() else family))


def headers_of(table: Table, rule: str, options: Mapping[str, Any]) -> list[str]:
    """The columns that are named for the rule, or that a flag gives it."""
    return [
        header
        for header in table.columns
        if re.sub("[^a-z]", "", header.lower()) in (rule, f"{rule}date")
        or header == options.get(f"{rule}_column")
    ]


def check_moments(jobs: Table, shop: Table, options: Mapping[str, Any]) -> None:
    """Without `start`, a frame's column of dates is no rule, and the solver warns of it."""
    for table, rule in (jobs, "release"), (jobs, "due"), (shop, "ready"):
        for header in headers_of(table, rule, options):
            if options.get("start") is not None or not table.is_frame:
                check_wall_clock(table.columns[header], header)


def check_shifts(cells: Any, options: Mapping[str, Any]) -> None:
    """The solver would only warn of a column without any shifts, as a table may use that name otherwise."""
    if options.get("start") is None:
        raise InputError("shifts need start=, the date and time of time 0")
    for cell in as_list(cells):
        for text in as_list(cell) if is_several(cell) else [cell]:
            if not is_missing(text) and str(text).strip() and not are_shifts(printable(str(text))):
                raise InputError(f"shifts: {text!r} is not in the form Mon-Fri 06:00-22:00; Sat 06:00-14:00")


class Changeovers:
    """Turns `setups` into a table. Where the jobs have no families, it goes by their keys."""

    def __init__(self, jobs: Table, options: Mapping[str, Any]) -> None:
        self.jobs = jobs
        self.families = [jobs.columns[header] for header in headers_of(jobs, "family", options)]
        self.labels = {} if self.families else jobs.labels
        self.targets: set[Hashable] = set()  # The keys that changeovers lead to.
        self.names_machines = False

    def rows(self, given: Any, machines: Mapping[Hashable, str], are_in_order: bool) -> Rows:
        """`machines` has the solver's name for each key, and `are_in_order` says if a list may follow it."""
        given = as_known(given, "setups")
        if getattr(getattr(given, "index", None), "nlevels", 1) > 1:
            given = given.reset_index()
        if hasattr(given, "columns"):
            rows = self._of_frame(given)
        elif depth(given) > 2:
            rows = self._by_machine(given, machines, are_in_order)
        elif is_several(given) and not hasattr(given, "items"):
            rows = self._of_matrix(given)
        else:
            rows = rows_of("setups", ["from", "to", "time"], list(self._entries(given, ())))
        self._name_jobs_of_frame()
        return rows

    def _name(self, key: Any) -> str | None:
        return self.labels.get(key) or family_name(key)

    def _of_frame(self, frame: Any) -> Rows:
        """The solver tells a matrix from rows, as it does in a file."""
        table = Table(frame, "setups", "time")
        rows = Rows()
        rows.source, rows.place = "setups", lambda row: printable(f"setups.loc[{table.keys[row]!r}]")
        has_names_in_index = table.is_named or bool(set(table.keys) & set(frame.columns))
        if has_names_in_index:
            rows.names = [self._name(key) or "" for key in table.keys]
        for label, column in frame.items():
            add_column(rows, self._name(label) or "", column)
        self.targets.update(frame.get("to", frame.columns[0 if has_names_in_index else 1 :]))
        return rows

    def _of_matrix(self, matrix: Any) -> Rows:
        keys = self._keys_of_matrix(matrix, ())
        rows = Rows()
        rows.source, rows.names = "setups", [self._name(key) or "" for key in keys]
        columns = matrix.T if getattr(matrix, "ndim", 1) == 2 else zip(*matrix, strict=True)
        for name, column in zip(rows.names, columns, strict=True):
            add_column(rows, name, column if hasattr(column, "dtype") else list(column))
        return rows

    def _keys_of_matrix(self, matrix: Any, path: tuple[Any, ...]) -> Sequence[Hashable]:
        """Its rows and columns stand for the families 0, 1, 2 and so on, or else for the jobs in order."""
        place = place_of("setups", path)
        if not all(
            is_several(row) and not hasattr(row, "items") and len(row) == len(matrix) for row in matrix
        ):
            raise InputError(f"{place} must be a square matrix, a dict of dicts or a frame")
        keys = range(len(matrix)) if self.families else self.jobs.keys
        if len(keys) != len(matrix):
            raise InputError(
                f"{place} has {len(matrix)} rows for {len(keys)} jobs; or give each job a family"
            )
        known = {None, *map(family_name, keys)}
        for family in (family for column in self.families for family in as_list(column)):
            if family_name(family) not in known:
                raise InputError(
                    f"{place} is a matrix of the families 0 to {len(keys) - 1}, but a job has {family!r}; "
                    "for names, give a frame or a dict of dicts"
                )
        self.targets.update(keys)
        return keys

    def _by_machine(self, given: Any, machines: Mapping[Hashable, str], are_in_order: bool) -> Rows:
        self.names_machines = True
        if not hasattr(given, "items"):
            if not are_in_order:
                raise InputError("with these machines, setups by machine must be a dict by their names")
            if len(given) != len(machines):
                raise InputError(f"setups has {len(given)} tables for {len(machines)} machines")
            given = dict(zip(machines, given, strict=True))
        entries: list[Entry] = []
        for key, table in given.items():
            if not is_missing(table):
                name = machines.get(key) or printable(str(key))
                entries += [(*entry, name) for entry in self._entries(table, (key,))]
        return rows_of("setups", ["from", "to", "time", "machine"], entries)

    def _entries(self, table: Any, path: tuple[Any, ...]) -> Iterator[Entry]:
        if hasattr(table, "columns"):
            table = dict(table.iterrows())
        elif is_several(table) and not hasattr(table, "items"):
            keys = self._keys_of_matrix(table, path)
            rows = zip(keys, table, strict=True)
            table = {key: dict(zip(keys, as_list(row), strict=True)) for key, row in rows}
        if not hasattr(table, "items") or not all(hasattr(row, "items") for _, row in table.items()):
            place = place_of("setups", path)
            raise InputError(f"{place} must be a matrix, a frame or a dict such as {{'from': {{'to': 5}}}}")
        for before, row in table.items():
            name = self._name(before)
            for after, time in items_of(row):
                self.targets.add(after)
                yield (*path, before, after), name, self._name(after), time

    def _name_jobs_of_frame(self) -> None:
        """The solver may name a frame's jobs by another column than the table does, so they get families."""
        if self.jobs.is_frame and not self.families and self.targets:
            keys = self.jobs.keys_with(self.targets)
            if self.targets <= set(keys):
                self.jobs.columns["family"] = [self._name(key) for key in keys]


def pairs_of(breaks: Any, place: str, has_start: bool) -> list[list[Any]]:
    """The begin and the end of each of a machine's breaks."""
    if is_missing(breaks):
        return []
    if not is_several(breaks) or not all(depth(pair) == 1 and len(pair) == 2 for _, pair in items_of(breaks)):
        raise InputError(f"{place} must be a list of pairs, such as [(16, 24), (40, 48)]")
    pairs = [[end for _, end in items_of(pair)] for _, pair in items_of(breaks)]
    for end in (end for pair in pairs for end in pair):
        check_wall_clock(end, place)
        if is_missing(end):
            raise InputError(f"{place} has a break without a begin or an end")
        if is_date(end) and not has_start:
            raise InputError(f"{place} has the date {end}; give start=, the date and time of time 0")
    return pairs


def break_text(end: Any) -> str:
    end = as_list(end.astype("m8[us]") if getattr(getattr(end, "dtype", None), "kind", "") == "m" else end)
    return seconds_text(end) if isinstance(end, datetime.timedelta) else str(end)


def break_rows(given: Any, shop: Table, has_start: bool) -> Rows | None:
    """The table of breaks, if there is one. A frame of machines keeps its breaks in a column."""
    given = as_known(given, "breaks")
    rows = None
    if hasattr(given, "columns"):
        for header, column in given.items():
            check_wall_clock(column, f"breaks[{header!r}]")
        rows = Table(given if given.index.name is None else given.reset_index(), "breaks", "").rows(False)
    elif given is not None and not hasattr(given, "items") and depth(given) <= 2 and has_pairs(given):
        pairs = pairs_of(given, "breaks", has_start)
        rows = rows_of("breaks", ["from", "to"], [((at,), *pair) for at, pair in enumerate(pairs)])
    elif given is not None and (not is_several(given) or len(given) > 0):
        if len(shop.keys) == 0:
            raise InputError("breaks by machine need the machines; give speeds or machines")
        shop.add_rule("breaks", given)
    if not shop.is_frame and "breaks" in shop.columns:
        entries = [
            ((key, at), *pair, shop.labels.get(key, str(key)))
            for key, (_, breaks) in zip(shop.keys, items_of(shop.columns.pop("breaks")), strict=True)
            for at, pair in enumerate(pairs_of(breaks, f"breaks[{key!r}]", has_start))
        ]
        return rows_of("breaks", ["from", "to", "machine"], entries) if entries else None
    for header in headers_of(shop, "breaks", {}):
        # A frame's own column of this name may hold anything, which is left to the solver to judge.
        shop.columns[header] = [
            "; ".join(" to ".join(map(break_text, pair)) for pair in pairs_of(cell, header, has_start))
            if depth(cell) == 2 or (is_several(cell) and (given is not None or len(cell) == 0))
            else cell
            for _, cell in items_of(shop.columns[header])
        ]
    return rows


def has_pairs(given: Any) -> bool:
    """Whether a list has more than an empty entry for each machine."""
    return not is_several(given) or any(
        len(item) > 0 if is_several(item) else not is_missing(item) for _, item in items_of(given)
    )
