"""Python's, NumPy's and pandas's values, as the readers take them."""

import datetime
import math
import os
from collections.abc import Hashable, Iterable, Mapping
from decimal import Decimal
from typing import Any

from uniga._core import InputError


def as_text(value: Any) -> Any:
    """What JSON has no type for, exactly. A date or the like is text, and so never a time."""
    if isinstance(value, datetime.timedelta):
        return f"{Decimal(value // datetime.timedelta(microseconds=1)).scaleb(-6):f}s"
    if isinstance(value, set | frozenset):
        return sorted(value, key=str)
    return as_list(value) if hasattr(value, "tolist") else str(value)


def as_list(array: Any) -> Any:
    """NumPy would give nanoseconds as bare numbers, and short floats with digits that they do not have."""
    kind = getattr(array.dtype, "kind", "")
    if kind == "m":
        return array.astype("timedelta64[us]").tolist()
    if kind == "M" and not hasattr(array, "to_numpy"):
        return array.astype(str).tolist()
    if kind == "f" and array.dtype.itemsize < 8:
        if hasattr(array, "to_numpy"):
            array = array.to_numpy(f"f{array.dtype.itemsize}", na_value=math.nan)
        return array.astype(str).astype(float).tolist()
    return array.tolist()


def as_cell(value: Any) -> Any:
    """None for what pandas calls missing. JSON has no infinity, so the readers refuse that as text."""
    if isinstance(value, float) and not math.isfinite(value):
        return None if math.isnan(value) else str(value)
    return None if type(value).__name__ in ("NAType", "NaTType") else value


def entries(values: Any, noun: str) -> tuple[list[Hashable], list[Any]]:
    """The keys and the values of a list, an array, a dict, a series or a frame's rows."""
    if hasattr(values, "columns"):
        if not values.columns.is_unique:
            raise InputError(f"{noun} has several columns of one name")
        rows = zip(*(as_list(column) for _, column in values.items()), strict=True)
        return list(values.index), [dict(zip(values.columns, row, strict=True)) for row in rows]
    if hasattr(values, "dtype") and values.ndim > 0:
        return list(getattr(values, "index", range(len(values)))), as_list(values)
    if isinstance(values, Mapping):
        return list(values), list(values.values())
    if isinstance(values, str | bytes | os.PathLike):
        raise InputError(f"{noun} must be a list, a dict, an array or a frame; for a file, use uniga.read()")
    if not isinstance(values, Iterable):
        hint = "; for a count, give machines=N" if noun == "speeds" else ""
        raise InputError(f"{noun} must be a list, a dict, an array or a frame, not {values!r}{hint}")
    values = list(values)
    return list(range(len(values))), values
