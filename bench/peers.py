"""uniga-islands beside CP-SAT, HiGHS, PyJobShop and LPT: in turn, with the same cores and time limit."""

import argparse
import json
import subprocess
import sys
import time
from dataclasses import replace
from importlib.metadata import version
from pathlib import Path

from harness import partitioners, standings
from harness.families import FAMILIES, ORDER_FAMILIES, add_instance_flags, chosen_families
from harness.instance import AnyInstance, greedy_value
from harness.order import OrderShop
from harness.programs import solve
from harness.report import cores, print_heading, print_table, progress
from harness.standings import Answer

OURS = "uniga-islands"
PACKAGES = {"cp-sat": "ortools", "highs": "highspy", "pyjobshop": "pyjobshop"}
PEERS = [*PACKAGES, "lpt"]
Round = dict[str, Answer]  # Each solver's answer to one instance.
ON_TIMES = """\
Seconds to a proof are geometric means, from 1 ms up, of each solver's own clock; the peers' clocks leave out
building the model. A missing proof counts as the time limit, so a true mean is at least the one shown. The
last two ratios use only the instances that both proved; whole processes include mpirun and Python. HiGHS
proves within floating-point tolerances. With due dates the value is the tardiness, and a proof is one of that
alone; but our clock runs on until the makespan is proved too.
"""


def parse_flags() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="bench/run peers", description=__doc__)
    parser.add_argument("--time-limit", type=float, default=5, help="seconds a solver (%(default)s)")
    parser.add_argument(
        "--peer",
        action="append",
        choices=PEERS,
        help="repeatable (all). Instances with order go to pyjobshop, and the others to cp-sat and highs",
    )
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
    flags.default_families = [
        name for name in FAMILIES if any(takes(peer, name in ORDER_FAMILIES) for peer in flags.peer)
    ]
    return flags


def takes(peer: str, with_order: bool) -> bool:
    """With order, "lpt" stands for the greedy schedule that PyJobShop starts from."""
    return peer == "lpt" or with_order == (peer == "pyjobshop")


def ask_peer(peer: str, instance: AnyInstance, flags: argparse.Namespace) -> Answer:
    """A peer that fails, or runs far over its time, keeps the greedy schedule that it started from."""
    if peer == "lpt":
        return Answer(greedy_value(instance))
    threads = flags.ranks if peer == "highs" else flags.workers
    module = ["harness.order_cp"] if peer == "pyjobshop" else ["harness.mip", peer]
    arguments = [*module, instance.path.resolve(), flags.time_limit, threads]
    start = time.perf_counter()
    try:
        output = subprocess.check_output(
            [sys.executable, "-m", *map(str, arguments)],
            cwd=Path(__file__).parent,
            timeout=2 * flags.time_limit + 60,
        )
    except subprocess.SubprocessError as error:
        failure = "ran far over its time" if isinstance(error, subprocess.TimeoutExpired) else "failed"
        return Answer(greedy_value(instance), failure=f"{failure}, and keeps the greedy schedule")
    wall_seconds = time.perf_counter() - start
    reply = json.loads(output.splitlines()[-1])
    if isinstance(instance, OrderShop):
        # Timed by our definition, the peer's last order may be worse than the one that it started from.
        value = min(instance.value(reply["orders"]), greedy_value(instance))
        remark = "" if reply["exact"] else "cannot model it exactly, so only its order counts"
        return Answer(value, reply["proved"], reply["seconds"], wall_seconds, remark)
    return Answer(instance.makespan(reply["assignment"]), reply["proved"], reply["seconds"], wall_seconds)


def play(instance: AnyInstance, flags: argparse.Namespace) -> Round:
    objective = instance.objective if isinstance(instance, OrderShop) else "makespan"
    ours = solve(instance, "--time-limit", flags.time_limit, "--objective", objective, ranks=flags.ranks)
    peers = [peer for peer in flags.peer if takes(peer, isinstance(instance, OrderShop))]
    answers = {OURS: Answer(ours.value, ours.optimal, ours.seconds, ours.wall_seconds)}
    answers |= {peer: ask_peer(peer, instance, flags) for peer in peers}
    best = min(answer.value for answer in answers.values())
    if ours.value_bound > best:
        raise SystemExit(f"{instance.path}: the bound {ours.value_bound} lies above a schedule of {best}")
    for name, answer in answers.items():
        if answer.proved and answer.value > best:
            answers[name] = replace(answer, proved=False, failure="called a beaten schedule optimal")
    shown = (f"{name} {float(a.value):.9g}{'*' * a.proved} {a.seconds:.3f} s" for name, a in answers.items())
    progress(f"{instance.path.name}: {', '.join(shown)}")
    return answers


def value_row(ours: list[Answer], theirs: list[Answer]) -> list[object]:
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
        (peer, family, [answers[OURS] for answers in played], [answers[peer] for answers in played])
        for peer in flags.peer
        for family, rounds in families
        if (played := [answers for answers in rounds if peer in answers])
    ]
    print_table(
        ["Peer", "Family", "Instances", "Won", "Tied", "Lost", "Peer's value above ours, ppm"],
        ([peer, family, *value_row(ours, theirs)] for peer, family, ours, theirs in duels),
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
        "Every value is recomputed from its schedule in exact fractions.",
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
