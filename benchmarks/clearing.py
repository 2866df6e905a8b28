"""The cost of clearing a month of auctions, and of the whole stage around it."""

import shutil
from collections.abc import Iterator

from benchmarks.measuring import Bench, Row, python, semsettle
from benchmarks.release import Release


def auctions(bench: Bench) -> Iterator[Row]:
    rounds = [python("-m", "benchmarks.auctions", bench.scaled(31)) for _ in range(3)]
    count, steps, ours, highs = map(min, *(map(float, cost.output.split()) for cost in rounds))
    peak_gb = max(cost.peak_gb for cost in rounds)
    yield Row(
        f"{count:,.0f} auctions ({steps / 1e6:.1f} million steps) clear 20 times as fast as in HiGHS alone, in 4 GB",
        f"{highs / ours:.1f} times: {ours:.1f} CPU s against {highs:.1f}",
        highs / ours >= 20 and peak_gb <= 4,
        peak_gb,
    )


def providers(bench: Bench) -> Iterator[Row]:
    workspace, days = bench.folder / "providers", min(bench.scaled(31), 31)
    bench.prepare("await_providers", workspace, days)
    run = ("run", "providers", "2026-01")
    released = Release.unpacked(bench).semsettle(shutil.copytree(workspace, bench.folder / "released"), *run)
    cost = semsettle(workspace, *run)
    ratio = cost.seconds / released.seconds
    yield Row(
        f"`run providers` on {days} days of those auctions and the RAD in half the time of release 1.0.0, and 4 GB",
        f"{ratio:.2f} times: {cost.seconds:.0f} s against {released.seconds:.0f} s",
        ratio <= 0.5 and cost.peak_gb <= 4,
        cost.peak_gb,
    )
