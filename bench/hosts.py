"""mpirun over TCP on four hosts with a delay between them, whole and with one host cut off. It needs root."""

import argparse
import json
import re
import subprocess
import tempfile
import time
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from harness.families import ORDER_FAMILIES
from harness.network import PRIVATE, SUBNET, Network, isolate, wait_until
from harness.programs import BUILD, MPIRUN, SOLVER, generate, run
from harness.report import print_heading, print_table, progress

GRACE_SECONDS = 16  # As docs/checkpoints.md promises.
SLACK_SECONDS = 4  # For a busy machine.


@dataclass(frozen=True)
class Cut:
    host: int | None = None
    seconds: float | None = None  # None if it is for good.


# With a rank on each host, rank 0 has the children 1 and 2 in the tree, and rank 1 has the child 3.
CUTS = {"none": Cut(), "brief": Cut(1, 2), "leaf": Cut(3), "inner": Cut(1), "root": Cut(0)}
MODES = {"default": [], "reproducible": ["--reproducible"]}


def programs_on(network: Network) -> set[str]:
    programs = set()
    for host in network.hosts:
        for process in network.processes(host):
            with suppress(OSError):
                programs.add(Path(f"/proc/{process}/comm").read_text().strip())
    return programs


def launcher(network: Network, ranks_a_host: int) -> list[object]:
    settings = {
        "plm_rsh_agent": network.remote_shell,
        "btl": "self,tcp",
        "btl_tcp_if_include": f"{SUBNET}.0/24",
    }
    words = [word for name, value in settings.items() for word in ("--mca", name, value)]
    slots = ",".join(f"{host}:{ranks_a_host}" for host in network.hosts)
    return [*MPIRUN, *words, "--host", slots, "-n", ranks_a_host * len(network.hosts)]


def disturb(network: Network, cut: Cut, output: Path, seconds: float) -> float:
    """Makes the cut midway, and returns how long after the time limit the last process on any host ends."""
    wait_until(lambda: SOLVER.name in programs_on(network), "the ranks' start")
    limit = time.monotonic() + seconds
    time.sleep(seconds / 2)
    wait_until(output.exists, "an interim result")
    if cut.host is not None:
        if time.monotonic() > limit - 1:
            raise SystemExit("the search began too late to be cut midway; raise --seconds")
        network.connect(network.hosts[cut.host], False)
        if cut.seconds is not None:
            time.sleep(cut.seconds)
            network.connect(network.hosts[cut.host], True)
    while left := programs_on(network):
        if (late := time.monotonic() - limit) > GRACE_SECONDS + SLACK_SECONDS:
            raise SystemExit(f"hang: {', '.join(left)} still there {late:.0f} s after the time limit")
        time.sleep(0.2)
    for host in network.hosts:
        network.connect(host, True)
    return time.monotonic() - limit


def run_case(
    network: Network, instance: Path, cut: Cut, mode: str, flags: argparse.Namespace
) -> list[object]:
    output = instance.with_name("result.json")
    output.unlink(missing_ok=True)
    solver = [SOLVER.resolve(), instance, "-t", flags.seconds, "-o", output, *MODES[mode], *flags.words]
    command = network.on(network.hosts[0], *launcher(network, flags.ranks), *solver)
    with tempfile.TemporaryFile("w+") as file:
        mpirun = subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL, stderr=file)
        try:
            late = disturb(network, cut, output, flags.seconds)
        finally:
            file.seek(0)
            progress(log := file.read())
    run(BUILD / "bin/uniga-verify", instance, output)
    makespan = json.loads(output.read_text())["makespan"]
    logged = float(re.findall(r"^ *[\d.]+ s +([\d.]+) ", log, re.MULTILINE)[-1])
    if makespan > logged:
        raise SystemExit(f"the result has the makespan {makespan}, but rank 0 had heard of {logged}")

    is_lost = cut.host is not None and cut.seconds is None
    error = re.search(r"error: lost ranks? ([\d, ]+):", log)
    if mpirun.wait() != int(is_lost) or bool(error) != is_lost:
        raise SystemExit(f"the exit status {mpirun.returncode} or the message does not fit the cut")
    for rank in error[1].split(", ") if error else []:
        if (int(rank) // flags.ranks == cut.host) == (cut.host == 0):
            raise SystemExit(f"rank {rank} is named as lost, but rank 0's host can reach it")
    return [mpirun.returncode, error[1] if error else "", late, makespan]


def main() -> None:
    parser = argparse.ArgumentParser(prog="bench/run hosts", description=__doc__)
    parser.add_argument("--cuts", nargs="+", choices=CUTS, default=CUTS, help="which host (default: all)")
    parser.add_argument("--modes", nargs="+", choices=MODES, default=MODES, help="default: both")
    parser.add_argument("--seconds", type=float, default=10, help="the time limit (%(default)s)")
    parser.add_argument("--delay", type=int, default=1, help="milliseconds from host to host (%(default)s)")
    parser.add_argument("--ranks", type=int, default=1, help="on each host (%(default)s)")
    parser.add_argument("words", nargs="*", metavar="-- FLAGS", help="for the solver")
    flags = parser.parse_args()
    isolate()
    network = Network(4, flags.delay)
    print_heading(
        "Four hosts",
        f"A round trip takes {1e3 * network.round_trip_seconds():.1f} ms. A hang on any host ends the "
        "benchmark, as does a result that uniga-verify refuses or that is worse than the log's last line.",
    )
    size = "--jobs", 100, "--machines", 5
    instance = generate(PRIVATE / "setups.json", *size, *ORDER_FAMILIES["setups"][0].split())
    rows = [
        [cut, mode, *run_case(network, instance, CUTS[cut], mode, flags)]
        for mode in flags.modes
        for cut in flags.cuts
    ]
    print_table(
        ["Cut", "Mode", "Exit status", "Ranks named", "All has ended, s after the limit", "Makespan"], rows
    )


if __name__ == "__main__":
    main()
