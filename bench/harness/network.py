"""Hosts on one machine: network namespaces, joined by a switch whose links delay every packet.

The switch and the hosts live inside private network, mount and process namespaces. So no packet can leave,
and the kernel removes every device, mount and process when the benchmark ends, however it ends.
"""

import os
import shlex
import shutil
import signal
import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path

from harness.programs import run

ISOLATE = ["unshare", "--net", "--mount", "--pid", "--fork", "--mount-proc", "--kill-child"]
SUBNET = "192.0.2"  # Reserved for examples, so it is nobody's.
PRIVATE = Path("/run")  # A Network mounts a folder of its own here, which vanishes with it.
DEVICES = Path("/sys/class/net")
NAME_SOURCES = ["passwd: files", "group: files", "hosts: files"]

# It stands in for ssh. MPI tells hosts apart by their names, so each gets its own.
REMOTE_SHELL = """#!/bin/sh
host=$1
shift
exec ip netns exec "$host" unshare --uts sh -c "hostname $host; $*"
"""

ECHO = """import socket
peer = socket.create_server(("", 7000)).accept()[0]
while byte := peer.recv(1): peer.send(byte)"""

PING = """import socket, statistics, sys, time, timeit
for _ in range(100):
    if (peer := socket.socket()).connect_ex((sys.argv[1], 7000)) == 0: break
    time.sleep(0.05)
print(statistics.median(timeit.repeat(lambda: (peer.send(b"x"), peer.recv(1)), number=1, repeat=200)))"""


def isolate() -> None:
    """Starts this program anew as the first process of the private namespaces, unless it is that already."""
    os.environ["PATH"] += ":/usr/sbin:/sbin"
    if os.environ.get("UNIGA_ISOLATED") and os.getpid() == 1:
        signal.signal(signal.SIGTERM, lambda *_: sys.exit(1))  # A first process ignores it otherwise.
        return
    for program in "unshare", "ip", "vde_switch", "wirefilter":
        if not shutil.which(program):
            raise SystemExit(f"the hosts need the program {program}")
    if subprocess.run([*ISOLATE, "true"], check=False).returncode != 0:
        raise SystemExit("the hosts need the right to make namespaces, which root has")
    os.execvpe(ISOLATE[0], [*ISOLATE, sys.executable, *sys.argv], os.environ | {"UNIGA_ISOLATED": "1"})


def wait_until(condition: Callable[[], bool], event: str) -> None:
    deadline = time.monotonic() + 30
    while not condition():
        if time.monotonic() > deadline:
            raise SystemExit(f"{event} has not come")
        time.sleep(0.02)


class Network:
    """Call isolate() first. A packet takes `delay_ms` from one host to another."""

    def __init__(self, count: int, delay_ms: int) -> None:
        if os.getpid() != 1:
            raise RuntimeError("the network must be made inside the private namespaces")
        self.hosts = [f"host{index}" for index in range(count)]
        self.helpers: list[subprocess.Popen[bytes]] = []
        # These mounts are private too. The hosts' names come from a file, and no name server is asked.
        run("mount", "-t", "tmpfs", "tmpfs", PRIVATE)
        os.environ["TMPDIR"] = str(PRIVATE)  # An mpirun that is ended by force leaves its files behind.
        run("mount", "-t", "sysfs", "sysfs", "/sys")
        names = [f"{SUBNET}.{index + 1} {host}" for index, host in enumerate(self.hosts)]
        for name, lines in ("hosts", ["127.0.0.1 localhost", *names]), ("nsswitch.conf", NAME_SOURCES):
            (PRIVATE / name).write_text("\n".join(lines) + "\n")
            run("mount", "--bind", PRIVATE / name, f"/etc/{name}")
        self.remote_shell = PRIVATE / "remote-shell"
        self.remote_shell.write_text(REMOTE_SHELL)
        self.remote_shell.chmod(0o755)
        run("ip", "link", "add", "name", "switch", "up", "type", "bridge")
        for index, host in enumerate(self.hosts):
            self._add_host(host, f"{SUBNET}.{index + 1}", delay_ms)

    def _add_host(self, host: str, address: str, delay_ms: int) -> None:
        """Its cable is a pair of tap devices, between which wirefilter delays what the host sends."""
        self._start("vde_switch", "--hub", "--tap", "eth", "--sock", PRIVATE / host)
        wait_until(
            lambda: (PRIVATE / host / "ctl").exists() and (DEVICES / "eth").exists(), "vde_switch's tap"
        )
        self._start("wirefilter", "-v", f"{PRIVATE / host}:tap://{host}", "-d", f"LR{delay_ms}")
        wait_until((DEVICES / host).exists, "wirefilter's tap")
        run("ip", "link", "set", "dev", host, "master", "switch", "up")
        run("ip", "netns", "add", host)
        run("ip", "link", "set", "dev", "eth", "netns", host)
        run("ip", "-n", host, "address", "add", f"{address}/24", "dev", "eth")
        for device in "lo", "eth":
            run("ip", "-n", host, "link", "set", "dev", device, "up")

    def _start(self, *command: object) -> None:
        """Both helpers end when their standard input does, so that is kept open."""
        words = [str(word) for word in command]
        quiet = subprocess.DEVNULL
        self.helpers.append(subprocess.Popen(words, stdin=subprocess.PIPE, stdout=quiet, stderr=quiet))

    def on(self, host: str, *command: object) -> list[str]:
        """The words that run the command on that host."""
        return [str(self.remote_shell), host, "exec " + shlex.join(str(word) for word in command)]

    def connect(self, host: str, connected: bool) -> None:
        """Sets its port on the switch up or down. Packets then vanish, and no connection is reset."""
        run("ip", "link", "set", "dev", host, "up" if connected else "down")

    def processes(self, host: str) -> list[int]:
        return [int(word) for word in run("ip", "netns", "pids", host).split()]

    def round_trip_seconds(self) -> float:
        """The median, over TCP between the first two hosts."""
        with subprocess.Popen(self.on(self.hosts[1], sys.executable, "-c", ECHO)) as echo:
            try:
                return float(run(*self.on(self.hosts[0], sys.executable, "-c", PING, self.hosts[1])))
            finally:
                echo.kill()
