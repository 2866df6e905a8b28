"""The cost of clearing a month of auctions."""

from collections.abc import Iterator

from benchmarks.measuring import Bench, Row, python


def auctions(bench: Bench) -> Iterator[Row]:
    cost = python("-m", "benchmarks.auctions", bench.scaled(31))
    count, steps, solved, ours, highs = map(float, cost.output.split())
    yield Row(
        f"{count:,.0f} auctions ({steps / 1e6:.1f} million steps) clear 5 times as fast as in HiGHS alone, in 4 GB",
        f"{highs / ours:.1f} times: {ours:.1f} CPU s against {highs:.1f}, with {solved / count:.1%} through the solver",
        highs / ours >= 5 and cost.peak_gb <= 4,
        cost.peak_gb,
    )
