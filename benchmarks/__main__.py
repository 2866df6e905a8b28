"""Run the benchmarks, and print a Markdown table."""

import multiprocessing
import os
import tempfile
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import click

from benchmarks import answering, clearing, pso, settling
from benchmarks.measuring import HEADING, Bench

PARTS = {
    part.__name__: part
    for part in (
        settling.month,
        settling.year,
        settling.history,
        answering.answers,
        clearing.auctions,
        clearing.providers,
        pso.pso,
    )
}


@click.command()
@click.argument("names", nargs=-1, type=click.Choice(list(PARTS)))
@click.option("--scale", type=click.FloatRange(0, min_open=True), default=1.0, help="A share of the full sizes.")
@click.option("--demo", type=click.Path(exists=True, file_okay=False, path_type=Path), help="A built demo to copy.")
def main(names: tuple[str, ...], scale: float, demo: Path | None) -> None:
    """Measure the named parts, or all of them. A missed target is reported, and only a wrong result fails."""
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)  # An installed package is not compiled again on every start.
    print(HEADING, flush=True)
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as worker:
        for name in names or PARTS:
            with tempfile.TemporaryDirectory(prefix="semsettle-bench-") as folder:
                for row in PARTS[name](Bench(Path(folder), scale, demo, worker)):
                    print(row, flush=True)


if __name__ == "__main__":
    main()
