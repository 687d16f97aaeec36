"""The caller's jobs or machines as the solver's rows, and the way back to the caller's keys."""

import datetime
import numbers
from collections.abc import Callable, Hashable, Mapping, Sequence
from typing import Any

from uniga._core import InputError, Origin, Rows
from uniga._keys import Keys, labels_of
from uniga._keywords import JOB_RULES, MACHINE_RULES
from uniga._values import (
    add_column,
    as_known,
    as_list,
    entries,
    is_date,
    is_missing,
    keys_of_index,
    printable,
)


class Table:
    """Columns of values, with a key for each row: a dict's key, a label of the index, or else a position.

    A frame may also have *ids*, which are the cells of a column that names its rows. Unless `name_column`
    says which, only the solver knows that column, once it has read the rows.
    """

    def __init__(self, given: Any, argument: str, header: str, name_column: Any = None) -> None:
        """`argument` is what messages call it, and `header` names the one column of what is no frame."""
        self.argument = argument
        self.is_frame = hasattr(given, "columns")
        self.name_column = None if name_column is None else str(name_column)
        self.columns: dict[str, Any]
        if self.is_frame:
            self.keys = keys_of_index(given)
            self.columns = {printable(str(label)): column for label, column in given.items()}
            if len(self.columns) < len(given.columns):
                raise InputError(f"{argument} has several columns of one name")
            if name_column is not None and name_column in given.index.names:
                self.columns.setdefault(str(name_column), list(given.index.get_level_values(name_column)))
        else:
            self.keys, values = entries(given, argument)
            self.columns = {header: values}
        self.is_named = not isinstance(self.keys, range)
        # A series with an index is a frame's column, and may hold the frame's totals.
        self.is_table = self.is_frame or (self.is_named and not isinstance(given, Mapping))
        self.labels = labels_of(self.keys) if self.is_named else {}
        self.warnings: list[str] = []
        # For each rule that was given by key: its keys, and the keys or ids that they were matched with.
        self._matches: dict[str, tuple[set[Hashable], Sequence[Hashable]]] = {}

    def add_rule(self, rule: str, values: Any) -> None:
        """By key for a dict or a series, and else by position."""
        header = rule.removeprefix("machine_")
        if holds_for_all(rule, values):
            values = [values] * len(self.keys)
        values = as_known(values, rule)
        own_keys, cells = entries(values, rule)
        is_aligned_series = hasattr(values, "dtype") and own_keys == self.keys
        if is_aligned_series or not hasattr(values, "items"):
            if len(cells) != len(self.keys):
                raise InputError(f"{rule} has {len(cells)} entries, not {len(self.keys)}")
            self.columns[header] = cells
            return
        by_key = dict(zip(own_keys, as_list(cells), strict=True))
        keys = self.keys_with(set(by_key))
        for unknown in by_key.keys() - set(keys):
            noun = "jobs" if rule in JOB_RULES else "machines"
            raise InputError(f"{rule} names {unknown!r}, which is none of the {noun}")
        earlier = as_list(self.columns.get(header, [None] * len(keys)))
        self.columns[header] = [by_key.get(key, cell) for key, cell in zip(keys, earlier, strict=True)]
        self._matches[rule] = set(by_key), keys

    def keys_with(self, wanted: set[Hashable]) -> Sequence[Hashable]:
        """A frame's rows go by its name_column, by its index, or by another column that tells them apart."""
        if not self.is_frame:
            return self.keys
        if (ids := self._ids(self.name_column)) and wanted <= set(ids):
            return ids
        if wanted <= set(self.keys):
            return self.keys
        columns = (ids for ids in map(self._ids, self.columns) if len(set(ids)) == len(self.keys))
        return next((ids for ids in columns if wanted <= set(ids)), self.keys)

    def _ids(self, header: str | None) -> list[Hashable]:
        """Empty if there is no such column, or its cells cannot be keys."""
        cells = list(self.columns[header]) if header in self.columns else []
        return cells if all(isinstance(cell, Hashable) for cell in cells) else []

    def rows(self, counts_from_zero: bool) -> Rows:
        rows = Rows()
        argument, keys = self.argument, self.keys
        rows.source, rows.is_table, rows.counts_from_zero = argument, self.is_table, counts_from_zero
        rows.place = lambda row: printable(f"{argument}[{keys[row]!r}]")
        if self.is_named:
            rows.names = [self.labels[key] for key in keys]
        for header, values in self.columns.items():
            ids = self._ids(header) if self.is_frame and header == self.name_column else []
            add_column(rows, header, names_of(ids) if ids else values)
        return rows

    def keys_after(self, origin: Origin, names: Callable[[], list[str]]) -> Keys:
        """The solver may have found the names in a column, skipped a row of totals, or merged rows."""
        kept = origin.rows
        header = None if origin.name_column is None else list(self.columns)[origin.name_column]
        if self.is_frame and self.name_column is not None and header is None:
            self.warnings.append(f"{self.argument}: found no names under name_column={self.name_column!r}")
        # An index of the frame's own comes before a column that the solver chose, while it has all its rows.
        goes_by_ids = not self.is_named or self.name_column is not None or bool(kept)
        ids = self._ids(header) if goes_by_ids else []
        self._check_matches(header, ids)
        if not ids and not kept:
            return Keys(self.keys)
        keys = ids or self.keys
        found = [keys[row] if row < len(keys) else None for row in kept or range(len(keys))]
        if any(map(is_missing, found)):
            found = [name if is_missing(key) else key for key, name in zip(found, names(), strict=True)]
        return Keys(found, bool(ids))

    def _check_matches(self, header: str | None, ids: list[Hashable]) -> None:
        """A number among a rule's keys may be a label of the index, an id, or just occur in some column."""
        for rule, (wanted, keys) in self._matches.items():
            if keys == ids or all(isinstance(key, str) for key in wanted):
                continue
            if keys is not self.keys and keys != self._ids(header):
                raise InputError(
                    f"the keys of {rule} are neither in the index nor among the names of {self.argument}"
                )
            if wanted <= set(ids) and any(a != b for a, b in zip(keys, ids, strict=True) if a in wanted):
                self.warnings.append(
                    f"{self.argument}: took the keys of {rule} for labels of the index, though they are also "
                    f"in {header!r}; for those, make that column the index"
                )


def holds_for_all(rule: str, value: Any) -> bool:
    if is_date(value):
        return rule in ("release", "due", "ready")
    if isinstance(value, str):
        return rule in ("release", "due", "ready", "setup", "machine_family", "shifts")
    takes_one = rule in ("sd", "setup", "release", "due", "weight", *MACHINE_RULES)
    return takes_one and isinstance(value, numbers.Number | datetime.timedelta)


def names_of(ids: list[Hashable]) -> list[str | None]:
    """Different ids get different names, so that the solver merges only the rows of one id."""
    labels = labels_of(ids)
    return [None if is_missing(key) else labels[key] for key in ids]
