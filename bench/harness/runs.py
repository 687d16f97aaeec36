"""Many runs of the solver: spread over the cores, kept for later, and scored against a reference."""

import argparse
import csv
import hashlib
import json
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from pathlib import Path

from harness.instance import AnyInstance
from harness.order import OrderShop
from harness.programs import BUILD, SOLVER, Solved, checked, solve
from harness.report import cores, progress

SIMULATOR = BUILD / "bench/bench_simulate"
LATENCY = 20e-6
BANDWIDTH = 1e9


@dataclass(frozen=True)
class Setting:
    """A way to run the solver on any instance."""

    words: tuple[object, ...]
    ranks: int = 1  # Real ones.
    program: tuple[object, ...] = (SOLVER,)

    @property
    def cores(self) -> int:
        threads = self.words[self.words.index("--threads") + 1] if "--threads" in self.words else 1
        return self.ranks * int(str(threads))


def simulator(ranks: int, latency: float = LATENCY, bandwidth: float = BANDWIDTH) -> tuple[object, ...]:
    """A Setting's program for so many simulated ranks."""
    return SIMULATOR, ranks, latency, bandwidth


@dataclass(frozen=True)
class Run:
    instance: AnyInstance
    setting: Setting
    seed: int


Series = list[tuple[Run, Solved]]


def add_scoring_flags(parser: argparse.ArgumentParser, *, needs_reference: bool = False) -> None:
    parser.add_argument(
        "--objective", choices=["makespan", "tardiness"], help="default: the tardiness if there are due dates"
    )
    parser.add_argument(
        "--reference",
        type=Path,
        required=needs_reference,
        help="a CSV table with the columns instance (a file's name) and best"
        + ("" if needs_reference else "; default: the best that any of these runs found"),
    )
    parser.add_argument("words", nargs="*", metavar="-- FLAGS", help="for the solver, in every run")


def add_run_flags(parser: argparse.ArgumentParser) -> None:
    add_scoring_flags(parser)
    parser.add_argument("--seeds", type=int, default=3, help="runs of each instance (%(default)s)")
    parser.add_argument("--cache", type=Path, help="a folder that keeps finished runs for the next sitting")


def objective_of(instance: AnyInstance, flags: argparse.Namespace) -> str:
    return str(flags.objective or (instance.objective if isinstance(instance, OrderShop) else "makespan"))


@cache
def digest(path: Path) -> str:
    try:
        return hashlib.sha256(path.read_bytes()).hexdigest()
    except OSError as error:
        raise SystemExit(error) from error


def run_one(run: Run, flags: argparse.Namespace) -> Solved:
    """A kept run serves only for the same program, byte for byte, and the same instance and flags."""
    instance, setting = run.instance, run.setting
    words = "--objective", objective_of(instance, flags), "--seed", run.seed, *setting.words, *flags.words
    program, *arguments = setting.program
    identity = [digest(Path(str(program))), digest(instance.path), setting.ranks, *arguments, *words]
    key = hashlib.sha256(json.dumps(list(map(str, identity))).encode()).hexdigest()[:16]
    kept = flags.cache and flags.cache / f"{instance.path.name}-{key}.json"
    if kept and kept.exists():
        return checked(instance, json.loads(kept.read_text()))
    solved = solve(instance, *words, ranks=setting.ranks, program=setting.program)
    progress(f"{instance.path.name}, ranks {solved.result['ranks']}, {solved.seconds:.2f} s: {solved.value}")
    if kept:
        flags.cache.mkdir(parents=True, exist_ok=True)
        unfinished = kept.with_suffix(f".{id(run)}")
        unfinished.write_text(json.dumps(solved.result))
        unfinished.replace(kept)
    return solved


def run_all(runs: Sequence[Run], flags: argparse.Namespace) -> Series:
    """In the order given. Runs that need equally many cores go side by side, as many as fit."""
    solved: dict[int, Solved] = {}
    for width in {run.setting.cores for run in runs}:
        places = [place for place, run in enumerate(runs) if run.setting.cores == width]
        with ThreadPoolExecutor(max(1, cores() // width)) as pool:
            solved.update(
                zip(places, pool.map(lambda place: run_one(runs[place], flags), places), strict=True)
            )
    return [(run, solved[place]) for place, run in enumerate(runs)]


class Reference:
    """Each instance's best value: that of the --reference table, or else the best that it has been shown."""

    def __init__(self, instances: Sequence[AnyInstance], flags: argparse.Namespace) -> None:
        self.flags = flags
        self.best: dict[Path, Fraction] = {}
        if not flags.reference:
            return
        try:
            with flags.reference.open(encoding="utf-8-sig", newline="") as table:
                rows = {row.get("instance"): row for row in csv.DictReader(table)}
        except OSError as error:
            raise SystemExit(error) from error
        for instance in instances:
            name, objective = instance.path.name, objective_of(instance, flags)
            row = rows.get(name, {})
            if not row.get("best") or (row.get("objective") or objective) != objective:
                raise SystemExit(f"{flags.reference} has no best {objective} for {name}")
            self.best[instance.path] = Fraction(row["best"])

    def learn(self, series: Series) -> None:
        if self.flags.reference:
            return
        for run, solved in series:
            self.best[run.instance.path] = min(solved.value, self.best.get(run.instance.path, solved.value))

    def percent_above(self, instance: AnyInstance, value: Fraction) -> float:
        """A tardiness near 0 would swamp a mean, so its base is at least one unit of time a job."""
        best = base = self.best[instance.path]
        if isinstance(instance, OrderShop) and objective_of(instance, self.flags) == "tardiness":
            base = max(best, Fraction(len(instance.jobs)))
        return 100 * float((value - best) / base) if value != best else 0.0

    def __str__(self) -> str:
        return self.flags.reference.name if self.flags.reference else "the best run"
