"""The entry point of the four programs, which the package holds as binaries."""

import os
import signal
import sys
from pathlib import Path


def main() -> None:
    program = Path(__file__).parent / "bin" / Path(sys.argv[0]).name
    signal.signal(signal.SIGPIPE, signal.SIG_DFL)
    os.execv(program, [program.name, *sys.argv[1:]])
