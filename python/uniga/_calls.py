"""The caller's functions that run during a solve, and what becomes of their exceptions and of Ctrl-C."""

import signal
import threading
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from uniga._core import InputError, Rng
from uniga._values import exact

Crossover = Callable[[list[int], list[int], Rng], Sequence[int]]
Allocation = Callable[[Rng], Sequence[int]]


@dataclass(frozen=True)
class Progress:
    """The best makespan and bound of the whole run at one moment."""

    seconds: float
    makespan: Fraction | None
    """None until there is a schedule."""
    bound: Fraction
    source: str
    island: int
    tardiness: Fraction | None = None
    """With objective="tardiness", once there is a schedule. It then ranks before the makespan."""
    tardiness_bound: Fraction | None = None

    @property
    def lower_bound(self) -> Fraction:
        return self.bound


class Calls:
    """The solver reads the functions from here. Use it as a context around the solve."""

    def __init__(
        self,
        crossovers: Mapping[str, Crossover] | None,
        allocations: Mapping[str, Allocation] | None,
        on_progress: Callable[[Progress], object] | None,
    ) -> None:
        self.failure: BaseException | None = None
        """The first exception of a function. The solver itself passes on only its text."""
        self.crossovers = self._operators(crossovers, "crossovers")
        self.allocations = self._operators(allocations, "allocations")
        self.on_progress = None
        self._interrupted = self._holds_signal = False
        if on_progress is not None:
            tell = self._guarded(on_progress, "on_progress")
            self.on_progress = lambda seconds, makespan, bound, source, island, *tardiness: tell(
                Progress(seconds, exact(makespan), Fraction(bound), source, island, *map(exact, tardiness))
            )

    def _operators(self, given: Any, argument: str) -> dict[str, Callable[..., Any]]:
        given = {} if given is None else given
        if not isinstance(given, Mapping) or not all(isinstance(name, str) for name in given):
            raise InputError(f"{argument} must be a dict from names to functions")
        return {name: self._guarded(function, f"{argument}[{name!r}]") for name, function in given.items()}

    def _guarded(self, function: Any, place: str) -> Callable[..., Any]:
        if not callable(function):
            raise InputError(f"{place} must be a function, not {function!r}")

        def call(*arguments: Any) -> Any:
            try:
                return function(*arguments)
            except BaseException as error:
                if self.failure is None:
                    self.failure = error
                raise

        return call

    def was_interrupted(self) -> bool:
        return self._interrupted

    def __enter__(self) -> None:
        # Ctrl-C would be raised inside one of the functions, and the best schedule be lost with it.
        self._holds_signal = (
            bool(self.crossovers or self.allocations or self.on_progress)
            and threading.current_thread() is threading.main_thread()
            and signal.getsignal(signal.SIGINT) is signal.default_int_handler
        )
        if self._holds_signal:
            signal.signal(signal.SIGINT, lambda *_: setattr(self, "_interrupted", True))

    def __exit__(self, _type: object, error: BaseException | None, _traceback: object) -> None:
        # A bad chromosome is an InputError on its own rank, and the others learn only that it failed.
        if self.failure is None and isinstance(error, InputError):
            self.failure = error
        if self._holds_signal:
            signal.signal(signal.SIGINT, signal.default_int_handler)
