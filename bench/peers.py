"""uniga-islands beside OR-Tools CP-SAT, HiGHS and LPT: in turn, with the same cores and time limit."""

import argparse
import json
import subprocess
import sys
import time
from dataclasses import replace
from importlib.metadata import version
from pathlib import Path

from harness import partitioners, standings
from harness.families import FAMILIES, add_instance_flags, chosen_families
from harness.instance import AnyInstance, greedy_makespan
from harness.programs import solve
from harness.report import cores, print_heading, print_table, progress
from harness.standings import Answer

OURS = "uniga-islands"
PACKAGES = {"cp-sat": "ortools", "highs": "highspy"}
PEERS = [*PACKAGES, "lpt"]
Round = dict[str, Answer]  # Each solver's answer to one instance.
ON_TIMES = """\
Seconds to a proof are geometric means, from 1 ms up, of each solver's own clock; the peers' clocks leave out
building the model. A missing proof counts as the time limit, so a true mean is at least the one shown. The
last two ratios use only the instances that both proved; whole processes include mpirun and Python. HiGHS
proves within floating-point tolerances.
"""


def parse_flags() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="bench/run peers", description=__doc__)
    parser.add_argument("--time-limit", type=float, default=5, help="seconds a solver (%(default)s)")
    parser.add_argument("--peer", action="append", choices=PEERS, help="repeatable (all)")
    parser.add_argument("--ranks", type=int, default=cores(), help="and HiGHS's threads (one a core)")
    parser.add_argument(
        "--workers",
        type=int,
        default=max(8, cores()),
        help="CP-SAT's; with fewer than 8 it leaves out much of its portfolio (%(default)s)",
    )
    parser.add_argument(
        "--python", action="store_true", help="only the package, beside prtpy and numberpartitioning"
    )
    add_instance_flags(parser, list(FAMILIES))
    flags = parser.parse_args()
    flags.peer = flags.peer or PEERS
    return flags


def ask_peer(peer: str, instance: AnyInstance, flags: argparse.Namespace) -> Answer:
    """A peer that fails, or runs far over its time, keeps the greedy schedule that it started from."""
    if peer == "lpt":
        return Answer(greedy_makespan(instance))
    threads = flags.workers if peer == "cp-sat" else flags.ranks
    arguments = [peer, instance.path.resolve(), flags.time_limit, threads]
    start = time.perf_counter()
    try:
        output = subprocess.check_output(
            [sys.executable, "-m", "harness.mip", *map(str, arguments)],
            cwd=Path(__file__).parent,
            timeout=2 * flags.time_limit + 60,
        )
    except subprocess.SubprocessError as error:
        failure = "ran far over its time" if isinstance(error, subprocess.TimeoutExpired) else "failed"
        return Answer(greedy_makespan(instance), failure=f"{failure}, and keeps the greedy schedule")
    wall_seconds = time.perf_counter() - start
    reply = json.loads(output.splitlines()[-1])
    return Answer(instance.makespan(reply["assignment"]), reply["proved"], reply["seconds"], wall_seconds)


def play(instance: AnyInstance, flags: argparse.Namespace) -> Round:
    ours = solve(instance, "--time-limit", flags.time_limit, ranks=flags.ranks)
    answers = {OURS: Answer(ours.makespan, ours.optimal, ours.seconds, ours.wall_seconds)}
    answers |= {peer: ask_peer(peer, instance, flags) for peer in flags.peer}
    best = min(answer.makespan for answer in answers.values())
    if ours.bound > best:
        raise SystemExit(f"{instance.path}: the bound {ours.bound} lies above a schedule that ends at {best}")
    for name, answer in answers.items():
        if answer.proved and answer.makespan > best:
            answers[name] = replace(answer, proved=False, failure="called a beaten schedule optimal")
    shown = (
        f"{name} {float(a.makespan):.9g}{'*' * a.proved} {a.seconds:.3f} s" for name, a in answers.items()
    )
    progress(f"{instance.path.name}: {', '.join(shown)}")
    return answers


def makespan_row(ours: list[Answer], theirs: list[Answer]) -> list[object]:
    return [len(ours), *standings.won_tied_lost(ours, theirs), standings.mean_excess_ppm(ours, theirs)]


def proof_row(ours: list[Answer], theirs: list[Answer], limit: float) -> list[object]:
    own, other = standings.time_to_proof(ours, limit), standings.time_to_proof(theirs, limit)
    both = standings.proved_by_both(ours, theirs)
    return [
        sum(answer.proved for answer in ours),
        sum(answer.proved for answer in theirs),
        own,
        other,
        other / own,
        len(both),
        standings.times_sooner([(a.seconds, b.seconds) for a, b in both]),
        standings.times_sooner([(a.wall_seconds, b.wall_seconds) for a, b in both]),
    ]


def print_tables(families: list[tuple[str, list[Round]]], flags: argparse.Namespace) -> None:
    if len(families) > 1:
        families = [*families, ("all", [answers for _, rounds in families for answers in rounds])]
    duels = [
        (peer, family, [answers[OURS] for answers in rounds], [answers[peer] for answers in rounds])
        for peer in flags.peer
        for family, rounds in families
    ]
    print_table(
        ["Peer", "Family", "Instances", "Won", "Tied", "Lost", "Peer's makespan above ours, ppm"],
        ([peer, family, *makespan_row(ours, theirs)] for peer, family, ours, theirs in duels),
    )
    print(ON_TIMES)
    header = ["Peer", "Family", "We proved", "Peer proved", "Our s", "Peer's s", "Times sooner"]
    print_table(
        [*header, "Both proved", "Times sooner there", "As whole processes"],
        (
            [peer, family, *proof_row(ours, theirs, flags.time_limit)]
            for peer, family, ours, theirs in duels
            if peer != "lpt"
        ),
    )


def main() -> None:
    flags = parse_flags()
    versions = "".join(f", {name} {version(name)}" for peer, name in PACKAGES.items() if peer in flags.peer)
    print_heading(
        "Against other solvers",
        f"{flags.time_limit:g} s a solver, {flags.ranks} ranks, {flags.workers} CP-SAT workers{versions}.\n"
        "Every makespan is recomputed from its schedule in exact fractions.",
    )
    if flags.python or (flags.peer == PEERS and not (flags.family or flags.folder)):
        partitioners.compare(flags.time_limit)
    if flags.python:
        return
    families = []
    notes = []
    for family, instances in chosen_families(flags):
        rounds = [play(instance, flags) for instance in instances]
        families.append((family, rounds))
        for instance, answers in zip(instances, rounds, strict=True):
            notes += [
                f"- {instance.path.name}: {name} {a.failure}.\n" for name, a in answers.items() if a.failure
            ]
    print_tables(families, flags)
    print("".join(notes))


if __name__ == "__main__":
    main()
