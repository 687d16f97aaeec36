"""Instances in exact arithmetic. No code is shared with the solver, so that this can check it."""

import gzip
import json
import math
import re
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path

from harness.order import OrderShop, dispatch, has_order, order_shop_of, vallada_as_json
from harness.shop import Shop, greedy, shop_of, table_as_json


@dataclass(frozen=True)
class Instance:
    """Whole times and speeds. A load over a speed, times `unit`, is a time in the file's units."""

    path: Path
    times: list[int]
    speeds: list[int]
    unit: Fraction = Fraction(1)

    def loads(self, assignment: Sequence[int]) -> list[int]:
        """Machines count from 0. Raises ValueError unless every job has one."""
        if len(assignment) != len(self.times) or min(assignment) < 0 or max(assignment) >= len(self.speeds):
            raise ValueError(f"{self.path}: the schedule does not give every job a machine")
        loads = [0] * len(self.speeds)
        for time, machine in zip(self.times, assignment, strict=True):
            loads[machine] += time
        return loads

    def makespan(self, assignment: Sequence[int]) -> Fraction:
        return max(map(Fraction, self.loads(assignment), self.speeds)) * self.unit


def lpt(instance: Instance) -> list[int]:
    """Longest job first, each on the machine where it ends soonest."""
    speeds = instance.speeds
    loads = [0] * len(speeds)
    assignment = [0] * len(instance.times)
    for job, time in sorted(enumerate(instance.times), key=lambda item: -item[1]):
        best = 0
        for machine in range(1, len(speeds)):
            if (loads[machine] + time) * speeds[best] < (loads[best] + time) * speeds[machine]:
                best = machine
        loads[best] += time
        assignment[job] = best
    return assignment


def _whole(words: list[str]) -> tuple[list[int], Fraction]:
    """The numbers as multiples of their largest common step, and that step."""
    values = [int(word) if word.isdigit() else Fraction(word) for word in words]
    scale = math.lcm(*{value.denominator for value in values})
    scaled = [int(value * scale) for value in values]
    factor = math.gcd(*scaled) or 1
    return [value // factor for value in scaled], Fraction(factor, scale)


def _lists(text: str) -> dict[str, list[str]]:
    if header := re.search(r"^p\s+p_cmax\s+(\d+)\s+(\d+)", text, re.MULTILINE):
        return {"jobs": text[header.end() :].split()[: int(header[1])], "machines": [header[2]]}
    before, *parts = re.split(r"\b(speeds|machines|jobs)\b", re.sub("#.*", "", text))
    lists: dict[str, list[str]] = {}
    for keyword, numbers in zip(parts[::2], parts[1::2], strict=True):
        lists.setdefault(keyword, []).extend(numbers.split())
    if before.strip() or not lists.get("jobs") or not (lists.get("speeds") or lists.get("machines")):
        raise ValueError("the benchmarks read only the native and p_cmax formats")
    return lists


def read_instance(path: Path) -> Instance:
    try:
        lists = _lists(path.read_text(encoding="utf-8-sig"))
        times, time_step = _whole(lists["jobs"])
        speeds, speed_step = _whole(lists.get("speeds") or ["1"] * int(lists["machines"][0]))
    except (OSError, ValueError) as error:
        raise SystemExit(f"{path}: {error}") from error
    return Instance(path, times, speeds, time_step / speed_step)


AnyInstance = Instance | Shop | OrderShop


def read_any(path: Path) -> AnyInstance:
    text = (gzip.decompress(path.read_bytes()) if path.suffix == ".gz" else path.read_bytes()).decode(
        "utf-8-sig"
    )
    if ".json" in path.suffixes:
        data = json.loads(text, parse_float=Fraction)
    elif ".csv" in path.suffixes:
        data = table_as_json(text)
    elif re.search(r"^SSD\s*$", text, re.MULTILINE):
        data = vallada_as_json(text)
    else:
        return read_instance(path)
    return order_shop_of(path, data) if has_order(data) else shop_of(path, data)


def greedy_value(instance: AnyInstance) -> Fraction:
    if isinstance(instance, OrderShop):
        return instance.value(dispatch(instance))
    return instance.makespan(
        instance.by_job(greedy(instance)) if isinstance(instance, Shop) else lpt(instance)
    )
