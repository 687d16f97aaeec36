"""Python's, NumPy's and pandas's values, as the typed cells and buffers that the solver takes."""

import datetime
import math
import os
import warnings
from collections.abc import Hashable, Iterable, Mapping, Sequence
from decimal import Decimal
from fractions import Fraction
from typing import Any

from uniga import _core
from uniga._core import InputError

INT64_LIMIT = 2**63
MICROSECOND = datetime.timedelta(microseconds=1)


def printable(text: str) -> str:
    """A file's name may hold bytes that are no UTF-8."""
    return text.encode(errors="backslashreplace").decode()


def seconds_text(duration: datetime.timedelta) -> str:
    return f"{Decimal(duration // MICROSECOND).scaleb(-6):f}s"


def exact(text: str | None) -> Fraction | None:
    return Fraction(text) if text else None


def is_missing(value: Any) -> bool:
    if isinstance(value, float):
        return math.isnan(value)
    return value is None or type(value).__name__ in ("NAType", "NaTType")


def is_several(value: Any) -> bool:
    return isinstance(value, list | tuple | set | frozenset | Mapping) or getattr(value, "ndim", 0) > 0


def is_date(value: Any) -> bool:
    return isinstance(value, datetime.date) or type(value).__name__ == "datetime64"


def check_wall_clock(values: Any, place: str) -> None:
    """Refuses a value with a time zone, or a column that holds one."""
    if not is_buffer(values):
        for value in values if is_several(values) else [values]:
            if getattr(value, "tzinfo", None) is not None:
                raise InputError(
                    f"{place}: {value} has a time zone, but moments are on the plant's wall clock; "
                    "convert it to that, and drop the zone with tz_localize(None) or replace(tzinfo=None)"
                )


def is_path(value: Any) -> bool:
    return isinstance(value, str | os.PathLike)


def as_list(array: Any) -> Any:
    """NumPy would give nanoseconds as bare numbers, and short floats with digits that they do not have."""
    if not hasattr(array, "dtype"):
        return array
    kind = getattr(array.dtype, "kind", "")
    if kind == "m" and array.ndim > 0:
        return list(array)
    if kind == "m":
        if array.dtype in ("m8[ps]", "m8[fs]", "m8[as]"):
            return str(array)  # Finer than the solver's durations, so it is refused and not cut off.
        is_fine = array.dtype == "m8[ns]"
        return _core.Duration(array.astype("int64").item()) if is_fine else array.astype("m8[us]").item()
    if kind == "M" and not hasattr(array, "to_numpy"):
        return moment_texts(array)
    if kind == "f" and (size := getattr(array.dtype, "subtype", array.dtype).itemsize) != 8:
        if hasattr(array, "to_numpy"):
            array = array.to_numpy(f"f{size}", na_value=math.nan)
        return array.astype(str).astype(float).tolist()
    return array.tolist()


def moment_texts(array: Any) -> Any:
    import numpy

    # An hour without its minutes would be no time of day.
    texts = array.astype("M8[m]" if array.dtype == "M8[h]" else array.dtype).astype(str)
    texts = numpy.asarray(texts, object)
    return numpy.where(numpy.isnat(array), None, texts).tolist()


def as_value(value: Any) -> Any:
    """What has no type of its own in the solver goes as text. So a date is never taken for a time."""
    if hasattr(value, "dtype") and getattr(value, "ndim", None) == 0:
        value = as_list(value)
    if is_missing(value):
        return None
    if isinstance(value, bool | float | _core.Duration):
        return value
    if isinstance(value, int):
        return int(value)
    if isinstance(value, Fraction) and max(abs(value.numerator), value.denominator) < INT64_LIMIT:
        return _core.Fraction(value.numerator, value.denominator)
    if isinstance(value, datetime.timedelta):
        nanoseconds = value // MICROSECOND * 1000 + getattr(value, "nanoseconds", 0)
        return _core.Duration(nanoseconds) if abs(nanoseconds) < INT64_LIMIT else seconds_text(value)
    return printable(value if isinstance(value, str) else str(value))


def as_cell(value: Any) -> Any:
    if not is_several(value):
        return as_value(value)
    if isinstance(value, Mapping):
        return [(printable(str(key)), as_value(item)) for key, item in value.items()]
    items = sorted(value, key=str) if isinstance(value, set | frozenset) else as_list(value)
    return [("", as_value(item)) for item in items]


def is_buffer(values: Any) -> bool:
    """Whether it is a NumPy array, or a series on one, whose numbers the solver can take without a loop."""
    dtype = getattr(values, "dtype", None)
    if not hasattr(dtype, "isnative") or values.ndim != 1 or type(values).__name__ == "MaskedArray":
        return False
    values = values.to_numpy() if hasattr(values, "to_numpy") else values
    if values.dtype.kind == "m":
        return bool((values.astype("m8[ns]").astype(dtype) == values).all())
    if values.dtype.kind == "u":
        return not (values.astype("int64") < 0).any()
    return values.dtype.kind == "i" or values.dtype.char in "fd"


def add_column(rows: _core.Rows, header: str, values: Any) -> None:
    if not is_buffer(values):
        values = as_list(values)
        is_plain = set(map(type, values)) <= {int, float}
        return rows.add_cells(header, values if is_plain else list(map(as_cell, values)))
    import numpy

    array = numpy.asarray(values)
    if array.dtype.kind == "m":
        return rows.add_nanoseconds(header, array.astype("m8[ns]").view("int64"))
    add, dtype = {"f": (rows.add_float32, "float32"), "d": (rows.add_float64, "float64")}.get(
        array.dtype.char, (rows.add_int64, "int64")
    )
    return add(header, numpy.ascontiguousarray(array, dtype))


def is_pandas(values: Any) -> bool:
    return any(base.__module__.partition(".")[0] == "pandas" for base in type(values).__mro__)


def as_known(values: Any, noun: str) -> Any:
    """Another library's frame, series or array as that of pandas or NumPy. Anything else stays as it is."""
    if type(values) in (list, dict, int) or is_pandas(values):
        return values
    name = f"{type(values).__module__.partition('.')[0]}.{type(values).__name__}"
    try:
        if hasattr(values, "to_pandas"):
            return values.to_pandas()
        if hasattr(values, "__dataframe__"):
            from pandas.api.interchange import from_dataframe

            with warnings.catch_warnings():
                # That pandas means to drop the protocol is nothing that the caller can mend.
                warnings.simplefilter("ignore", DeprecationWarning)
                return from_dataframe(values)
        if hasattr(values, "__array__") and not hasattr(values, "columns"):
            import numpy

            return values if isinstance(values, numpy.ma.MaskedArray) else numpy.asarray(values)
    except Exception as error:
        raise InputError(f"{noun} is a {name}, which cannot be converted: {error}") from error
    if hasattr(values, "columns"):
        raise InputError(f"{noun} is a {name}, which has neither to_pandas() nor __dataframe__()")
    return values


def entries(values: Any, noun: str) -> tuple[Sequence[Hashable], Any]:
    """The keys and the values of a list, an array, a dict or a series. An array stays one."""
    if hasattr(values, "columns"):
        raise InputError(f"{noun} must be a list, a dict, an array or a series, not a frame")
    if hasattr(values, "dtype") and values.ndim > 0:
        return keys_of_index(values), values
    if isinstance(values, Mapping):
        return list(values), list(values.values())
    if isinstance(values, str | bytes | os.PathLike):
        raise InputError(f"{noun} must be a list, a dict, an array or a frame; for a file, use uniga.read()")
    if not isinstance(values, Iterable) or hasattr(values, "dtype"):
        hint = "; for a count, give machines=N" if noun == "speeds" else ""
        raise InputError(f"{noun} must be a list, a dict, an array or a frame, not {values!r}{hint}")
    values = list(values)
    return range(len(values)), values


def keys_of_index(values: Any) -> Sequence[Hashable]:
    """A range if there is no index, or one that just counts from 0."""
    positions = range(len(values))
    index = getattr(values, "index", None)
    if index is None or (hasattr(index, "step") and range(index.start, index.stop, index.step) == positions):
        return positions
    keys = list(index)
    return positions if index.dtype.kind in "iu" and keys == list(positions) else keys
