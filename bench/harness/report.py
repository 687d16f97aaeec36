"""Markdown on stdout, progress on stderr."""

import os
import platform
import re
import shlex
import sys
from collections.abc import Iterable, Sequence
from pathlib import Path


def progress(text: str) -> None:
    print(text, file=sys.stderr, flush=True)


def cores() -> int:
    """Those that this process may use. Under `taskset`, every solver inherits the same ones."""
    return len(os.sched_getaffinity(0))


def print_heading(title: str, method: str) -> None:
    model = re.search(r"^model name\s*: (.*)", Path("/proc/cpuinfo").read_text(), re.MULTILINE)
    command = shlex.join(["bench/run", Path(sys.argv[0]).stem, *sys.argv[1:]])
    print(f"## {title}\n\n`{command}` on {cores()} cores of {model[1] if model else platform.machine()}.")
    print(f"{method}\n", flush=True)


def figure(value: float) -> str:
    """Three significant digits, and never an exponent for a large number."""
    return f"{value:,.0f}" if abs(value) >= 100 else f"{value:.3g}"


def print_table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    for row in [header, ["---"] * len(header), *rows]:
        print("|", " | ".join(figure(cell) if isinstance(cell, float) else str(cell) for cell in row), "|")
    print(flush=True)
