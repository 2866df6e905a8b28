"""Timing a command in a process of its own, and reporting a figure against its target."""

import os
import pkgutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from concurrent.futures import Executor
from dataclasses import dataclass
from pathlib import Path

HEADING = "| Target | Measured | Met | Peak memory |\n|---|---|---|---|"


@dataclass(frozen=True)
class Bench:
    """What each part is given."""

    folder: Path
    scale: float
    demo: Path | None
    worker: Executor

    def scaled(self, size: int) -> int:
        return max(1, round(size * self.scale))

    def prepare(self, function: str, *arguments: object) -> None:
        """Call a function of `market` in another process.

        This one must not even import it, since a child's peak memory counts from that of its parent.
        """
        self.worker.submit(_call, f"benchmarks.market:{function}", *arguments).result()
        os.sync()  # Or the disk would still be busy with it during a timing.


def _call(function: str, *arguments: object) -> None:
    pkgutil.resolve_name(function)(*arguments)


@dataclass(frozen=True)
class Cost:
    seconds: float
    peak_gb: float
    output: str = ""

    def then(self, other: "Cost") -> "Cost":
        return Cost(self.seconds + other.seconds, max(self.peak_gb, other.peak_gb))


@dataclass(frozen=True)
class Row:
    target: str
    measured: str
    met: bool | None
    """None for a figure that is only there for comparison."""
    peak_gb: float

    def __str__(self) -> str:
        met = {True: "Yes", False: "No", None: "-"}[self.met]
        return f"| {self.target} | {self.measured} | {met} | {self.peak_gb:.2f} GB |"


def python(*arguments: object) -> Cost:
    """The wall time of a new interpreter, from its start to its exit."""
    words = [str(argument) for argument in arguments]
    with tempfile.TemporaryFile("w+") as output, tempfile.TemporaryFile("w+") as messages:
        began = time.perf_counter()
        process = subprocess.Popen([sys.executable, *words], stdout=output, stderr=messages)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - began
        process.returncode = os.waitstatus_to_exitcode(status)
        output.seek(0)
        messages.seek(0)
        if process.returncode:
            sys.exit(f"python {' '.join(words)} ended with status {process.returncode}.\n{messages.read()}")
        cost = Cost(seconds, usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024) / 1e9, output.read())
    cpu = usage.ru_utime + usage.ru_stime
    print(f"{seconds:7.2f} s {cpu:7.2f} CPU s {cost.peak_gb:5.2f} GB  {' '.join(words)[:100]}", file=sys.stderr)
    return cost


def semsettle(workspace: Path, *arguments: object) -> Cost:
    return python("-m", "orchestration", *arguments, "--workspace", workspace)


def fastest(rounds: int, *sides: Callable[[], Cost]) -> list[Cost]:
    """The fastest time of each side. They take turns, so that a busy spell falls on them alike."""
    costs = [[side() for side in sides] for _ in range(rounds)]
    return [min(own, key=lambda cost: cost.seconds) for own in zip(*costs, strict=True)]
