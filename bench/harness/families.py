"""Sets of instances: seeded families from uniga-generate, or the files of a folder."""

import argparse
import tempfile
from collections.abc import Iterator
from pathlib import Path

from harness.instance import AnyInstance, read_any
from harness.programs import generate

# Each family's flags for uniga-generate, and its (jobs, machines), which the instances take in turn.
FAMILIES: dict[str, tuple[str, list[tuple[int, int]]]] = {
    "paper": ("", [(11, 2), (15, 4), (18, 6), (22, 8), (25, 10)]),
    "identical": ("--times 1..1000 --speeds 1", [(30, 10), (60, 20), (100, 40), (200, 20), (200, 80)]),
    "tight": (
        "--times 100..1000 --speeds 1.0..4.0",
        [(30, 10), (50, 20), (150, 50), (250, 100), (500, 200)],
    ),
    "planted": (
        "--family planted --times 1..4000 --speeds 1..5",
        [(30, 10), (80, 20), (150, 50), (400, 100), (500, 200)],
    ),
    "hard": (
        "--times 100000..1000000 --speeds 1.00..4.00",
        [(50, 20), (80, 20), (150, 50), (500, 200), (600, 200)],
    ),
}
_SHOP_SIZES = [(20, 4), (30, 8), (60, 10), (100, 20), (300, 50)]
SHOP_FAMILIES = {
    name: (f"--times 20..800 --speeds 1,1.25,2,4 --rules {rules}", _SHOP_SIZES)
    for name, rules in {
        "ready": "ready",
        "eligible": "only_on",
        "groups": "together,apart",
        "capped": "max_jobs",
        "mixed": "ready,max_jobs,only_on,together,apart",
    }.items()
} | {
    "unrelated": (
        "--family unrelated --times 10..100",
        [(50, 5), (100, 10), (200, 30), (500, 20), (1000, 50)],
    )
}
PLANT = "--times 4000..60000 --speeds 4500,8000,12000,6000 --setup-times 0.25..3.50"
_PLANT_SIZES = [(12, 4), (60, 4), (105, 7), (180, 12), (240, 16)]
ORDER_FAMILIES = {
    "setups": (
        "--family unrelated --times 1..99 --setup-times 1..99",
        [(12, 3), (50, 10), (100, 10), (100, 20), (150, 15)],
    ),
    "single": (
        "--times 50..150 --setup-times 0..50 --rules due",
        [(12, 1), (40, 1), (60, 1), (80, 1), (100, 1)],
    ),
    "due": ("--speeds 1 --rules due", [(12, 2), (50, 2), (100, 4), (50, 4), (100, 2)]),
    "plant": (f"{PLANT} --job-families 12 --rules only_on,release,breaks", _PLANT_SIZES),
    "plant-due": (f"{PLANT} --job-families 12 --rules only_on,release,due,breaks", _PLANT_SIZES),
}
FAMILIES |= SHOP_FAMILIES | ORDER_FAMILIES


def add_instance_flags(parser: argparse.ArgumentParser, default: list[str]) -> None:
    parser.set_defaults(default_families=default)
    group = parser.add_argument_group(
        "instances", f"Without --family, --folder or --files: {', '.join(default)}."
    )
    group.add_argument("--family", action="append", default=[], choices=FAMILIES, help="repeatable")
    group.add_argument("--count", type=int, default=5, help="instances a generated family (%(default)s)")
    group.add_argument("--folder", action="append", default=[], type=Path, help="of instances; repeatable")
    group.add_argument("--files", nargs="+", default=[], type=Path, help="single instances")
    group.add_argument("--every", type=int, default=1, metavar="K", help="take every K-th file of a folder")


def generate_family(name: str, count: int, folder: Path) -> list[AnyInstance]:
    flags, sizes = FAMILIES[name]
    suffix = "json" if name in SHOP_FAMILIES | ORDER_FAMILIES else "txt"
    instances = []
    for index in range(count):
        jobs, machines = sizes[index % len(sizes)]
        choice = ["--jobs", jobs, "--machines", machines, "--seed", index + 1, *flags.split()]
        instances.append(read_any(generate(folder / f"{name}-{index + 1}.{suffix}", *choice)))
    return instances


def read_folder(folder: Path, every: int = 1) -> list[AnyInstance]:
    files = sorted(path for path in folder.glob("[!.]*") if path.is_file())
    if not files:
        raise SystemExit(f"{folder} is not a folder of instances")
    return [read_any(path) for path in files[::every]]


def chosen_families(flags: argparse.Namespace) -> Iterator[tuple[str, list[AnyInstance]]]:
    """What add_instance_flags() asked for. Generated files last until the iteration ends."""
    with tempfile.TemporaryDirectory() as scratch:
        for name in flags.family or ([] if flags.folder or flags.files else flags.default_families):
            yield name, generate_family(name, flags.count, Path(scratch))
        for folder in flags.folder:
            yield folder.resolve().name, read_folder(folder, flags.every)
        if flags.files:
            yield "files", [read_any(path) for path in flags.files]
