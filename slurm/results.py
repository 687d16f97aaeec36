"""Reads JSON results for the job scripts.

results.py stop-reason RESULT      prints why the run stopped
results.py gather FOLDER RESULTS   writes RESULTS/summary.csv, a row for each instance in FOLDER
"""

import csv
import errno
import json
import os
import sys
import uuid
from pathlib import Path
from typing import Dict, List, Tuple

COLUMNS = ["status", "makespan", "lower_bound", "gap", "makespan_exact", "seconds", "stop_reason"]


def read(result: Path, rereads: int = 5) -> Dict[str, object]:
    try:
        return dict(json.loads(result.read_text(encoding="utf-8")))
    except OSError as error:
        # On NFS a file goes stale when another node renames a new one over it.
        if error.errno != errno.ESTALE or rereads == 0:
            raise
        return read(result, rereads - 1)


def as_text(cell: str) -> str:
    """A spreadsheet would run a cell that starts like a formula."""
    return "'" + cell if cell.startswith(("=", "+", "-", "@", "\t", "\r")) else cell


def row(name: str, results: Path) -> List[object]:
    try:
        result = read(results / f"{name}.json")
    except FileNotFoundError:
        result = {"status": "no result"}
    return [as_text(name), *(result.get(column, "") for column in COLUMNS)]


def write_summary(names: List[str], results: Path) -> None:
    draft = results / f".summary-{uuid.uuid4().hex}"
    with draft.open("w", newline="", encoding="utf-8", errors="surrogateescape") as file:
        writer = csv.writer(file)
        writer.writerow(["instance", *COLUMNS])
        writer.writerows(row(name, results) for name in names)
    os.replace(draft, results / "summary.csv")


def versions(results: Path) -> List[Tuple[str, int]]:
    """Results are replaced by renaming, so a new one has a new inode."""
    return sorted(
        (entry.name, entry.inode()) for entry in os.scandir(results) if entry.name.endswith(".json")
    )


def gather(folder: Path, results: Path) -> None:
    names = sorted(path.name for path in folder.iterdir() if path.is_file() and not path.name.startswith("."))
    # Tasks gather at once, and parallel file systems often lack locks. So whoever may have replaced a newer
    # summary with an older one writes it again.
    while True:
        before = versions(results)
        write_summary(names, results)
        if versions(results) == before:
            return


def main(arguments: List[str]) -> None:
    if len(arguments) == 2 and arguments[0] == "stop-reason":
        print(read(Path(arguments[1]))["stop_reason"])
    elif len(arguments) == 3 and arguments[0] == "gather":
        gather(Path(arguments[1]), Path(arguments[2]))
    else:
        sys.exit(__doc__)


if __name__ == "__main__":
    main(sys.argv[1:])
