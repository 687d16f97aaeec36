"""The caller's keys for jobs and machines, and the names that stand for them in the solver."""

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, TypeVar

from uniga._values import printable

Value = TypeVar("Value")


def labels_of(keys: Iterable[Hashable]) -> dict[Hashable, str]:
    """Each key's text. Where the solver would take two for one, as 1 and "1", the later gets its repr."""
    labels: dict[Hashable, str] = {}
    taken = {""}
    for key in keys:
        if key in labels:
            continue
        label = printable(str(key))
        if label.strip() in taken:
            label = printable(repr(key))
        while label.strip() in taken:
            label += "'"
        labels[key] = label
        taken.add(label.strip())
    return labels


class ById(dict[Hashable, Value]):
    """A dict by the ids in a frame's column, in which an id's text finds the entry too."""

    @cached_property
    def _by_text(self) -> dict[Any, Hashable]:
        return {str(key).strip(): key for key in self}

    def __missing__(self, key: Hashable) -> Value:
        if key not in self:
            raise KeyError(key)
        return self[self._by_text[key]]

    def __contains__(self, key: object) -> bool:
        return super().__contains__(key) or super().__contains__(self._by_text.get(key, key))

    def get(self, key: Hashable, default: Any = None) -> Any:
        return self[key] if key in self else default  # noqa: SIM401


@dataclass(frozen=True)
class Keys:
    """Those of the jobs or of the machines, in the solver's order."""

    all: Sequence[Hashable]
    are_ids: bool = False

    def new_dict(self) -> dict[Hashable, Any]:
        """An empty one, of the right class for these keys."""
        # With a plain dict, pandas's map() gives NaN for an unknown id, where ById makes it raise.
        if self.are_ids and any(not isinstance(key, str) or key != key.strip() for key in self.all):
            return ById()
        return {}

    def column(self, places: Any) -> Any:
        """The keys at these places, for a pandas frame."""
        import pandas

        if isinstance(self.all, range):
            return places
        # For mixed keys pandas would find a common type, and so turn None into NaN and 1 into 1.0.
        is_mixed = len(set(map(type, self.all))) > 1
        return pandas.Series(self.all, dtype=object if is_mixed else None).take(places).reset_index(drop=True)
