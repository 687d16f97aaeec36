"""A running uniga-islands job whose ranks can be signalled one by one."""

import json
import os
import subprocess
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

from harness.programs import BUILD, MPIRUN, generate, run

HANG_SECONDS = 120
RECORD_PID = ["sh", "-c", 'echo $$ > "pid$OMPI_COMM_WORLD_RANK"; exec "$@"', "sh"]


def unprovable_instance(folder: Path, jobs: int, machines: int) -> Path:
    """Its times are so fine that a run goes on until it is stopped."""
    flags = "--jobs", jobs, "--machines", machines, "--times", "1..1e9", "--speeds", "100..400"
    return generate(folder / f"{jobs}-jobs.txt", *flags)


class Job:
    """Works in `folder`, which it must have to itself, and writes result.json there."""

    def __init__(self, folder: Path, instance: Path, ranks: int, *flags: object) -> None:
        self.folder = folder
        self.instance = instance
        self.output = folder / "result.json"
        self.output.unlink(missing_ok=True)
        launcher = [*MPIRUN, "-n", ranks, *RECORD_PID]
        solver = [BUILD.resolve() / "bin/uniga-islands", instance, "-q", "-o", self.output, *flags]
        self.command = [str(word) for word in launcher + solver]
        self.process = subprocess.Popen(
            self.command,
            cwd=folder,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.PIPE,
        )

    def give_up(self, why: str) -> SystemExit:
        self.process.terminate()
        return SystemExit(f"{why}: {' '.join(self.command)}")

    def wait_until(self, condition: Callable[[], bool]) -> None:
        deadline = time.monotonic() + HANG_SECONDS
        while not condition():
            if time.monotonic() > deadline:
                raise self.give_up("hang")
            time.sleep(0.002)

    def pid(self, rank: int) -> int:
        return int((self.folder / f"pid{rank}").read_text())

    def signal(self, rank: int, number: int) -> None:
        os.kill(self.pid(rank), number)

    def finish(self, *, killed: bool = False) -> dict[str, Any]:
        """The result, checked against the instance. A hang or a wrong result ends the benchmark."""
        try:
            errors = self.process.communicate(timeout=HANG_SECONDS)[1]
        except subprocess.TimeoutExpired:
            raise self.give_up("hang") from None
        if self.process.returncode != 0 and not killed:
            raise self.give_up(f"exit {self.process.returncode}, {errors.decode()}")
        run(BUILD / "bin/uniga-verify", self.instance, self.output)
        result: dict[str, Any] = json.loads(self.output.read_text())
        return result
