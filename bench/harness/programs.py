"""Runs the project's programs, and checks what the solver reports."""

import json
import os
import subprocess
import tempfile
import time
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path
from typing import Any

from harness.instance import AnyInstance
from harness.order import OrderShop

BUILD = Path(os.environ.get("UNIGA_BUILD_DIR", Path(__file__).parents[2] / "build"))
SOLVER = BUILD / "bin/uniga-islands"
# bench/run and CTest set the variables that allow root, and more ranks than cores.
MPIRUN = [os.environ.get("UNIGA_MPIEXEC", "mpirun"), "--bind-to", "none"]


def run(*command: object) -> str:
    """The command's stdout. A failure ends the benchmark with the command's message."""
    words = [str(word) for word in command]
    done = subprocess.run(words, stdin=subprocess.DEVNULL, capture_output=True, text=True, check=False)
    if done.returncode != 0:
        raise SystemExit(f"{' '.join(words)} exited with {done.returncode}:\n{done.stderr}")
    return done.stdout


def generate(path: Path, *flags: object) -> Path:
    path.write_text(run(BUILD / "bin/uniga-generate", *flags))
    return path


@dataclass(frozen=True)
class Solved:
    makespan: Fraction  # Recomputed from the schedule.
    bound: Fraction
    seconds: float  # By the solver's clock: with reading, without MPI's start-up.
    wall_seconds: float  # With the launcher, and writing the result.
    result: dict[str, Any]  # The JSON result.
    # The same as `makespan` and `bound`, unless the objective is the tardiness.
    value: Fraction
    value_bound: Fraction

    @property
    def optimal(self) -> bool:
        return self.value == self.value_bound


def solve(
    instance: AnyInstance,
    *flags: object,
    ranks: int = 1,
    wrapper: Sequence[object] = (),
    program: Sequence[object] = (SOLVER,),
) -> Solved:
    """Runs uniga-islands. One rank is one thread, with no launcher. `wrapper` goes before its command."""
    launcher = [*MPIRUN, "-n", ranks] if ranks > 1 else []
    with tempfile.TemporaryDirectory() as folder:
        output = Path(folder, "result.json")
        threads = [] if ranks > 1 or "--threads" in flags else ["--threads", 1]
        solver = [*program, "--quiet", "--output", output, *threads, *flags, instance.path]
        start = time.perf_counter()
        run(*launcher, *wrapper, *solver)
        wall_seconds = time.perf_counter() - start
        result = json.loads(output.read_text())
    return checked(instance, result, wall_seconds)


def checked(instance: AnyInstance, result: dict[str, Any], wall_seconds: float = 0) -> Solved:
    """Times the result's schedule anew. A wrong value or bound ends the benchmark."""
    if isinstance(instance, OrderShop):
        tardiness, makespan = instance.values([[job - 1 for job in order] for order in result["sequence"]])
    else:
        tardiness, makespan = (
            Fraction(0),
            instance.makespan([machine - 1 for machine in result["assignment"]]),
        )
    bound = Fraction(result["lower_bound_exact"])
    values = [(makespan, Fraction(result["makespan_exact"]), bound)]
    if "tardiness_lower_bound_exact" in result:
        values.append(
            (tardiness, Fraction(result["tardiness_exact"]), Fraction(result["tardiness_lower_bound_exact"]))
        )
    for value, reported, least in values:
        if value != reported or least > value:
            claim = f"the value {reported} and the bound {least}"
            raise SystemExit(f"{instance.path}: uniga-islands reports {claim}, but its schedule has {value}")
    return Solved(makespan, bound, result["seconds"], wall_seconds, result, value, least)
