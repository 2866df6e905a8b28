"""The cost of clearing a month of auctions, and of the whole stage around it."""

from collections.abc import Iterator

from benchmarks.measuring import Bench, Row, python, semsettle


def auctions(bench: Bench) -> Iterator[Row]:
    cost = python("-m", "benchmarks.auctions", bench.scaled(31))
    count, steps, solved, ours, highs = map(float, cost.output.split())
    yield Row(
        f"{count:,.0f} auctions ({steps / 1e6:.1f} million steps) clear 5 times as fast as in HiGHS alone, in 4 GB",
        f"{highs / ours:.1f} times: {ours:.1f} CPU s against {highs:.1f}, with {solved / count:.1%} through the solver",
        highs / ours >= 5 and cost.peak_gb <= 4,
        cost.peak_gb,
    )


def providers(bench: Bench) -> Iterator[Row]:
    workspace, days = bench.folder / "providers", min(bench.scaled(31), 31)
    bench.prepare("await_providers", workspace, days)
    cost = semsettle(workspace, "run", "providers", "2026-01")
    yield Row(
        f"`run providers` on {days} days of those auctions and the RAD, with all checks and sealing, in 4 GB",
        f"{cost.seconds:.0f} s",
        cost.peak_gb <= 4,
        cost.peak_gb,
    )
