"""The cost of `run pso-outturn`, beside that of release 1.0.0, and of printing all that moved between two years."""

import json
import os
import shutil
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from benchmarks.measuring import Bench, Cost, Row, python, semsettle
from benchmarks.release import Release
from semsettle.calendar import Year

YEAR = Year(2022)
FEW, UNITS, GROWTH = 2, 400, 4
"""The cost of a few units stands for what a run costs at any size. `--scale 2.5` takes the largest to 4,000."""


def pso(bench: Bench) -> Iterator[Row]:
    units, folder = max(2 * FEW, bench.scaled(UNITS)), bench.folder
    earned = _portfolio(folder / "few", FEW, YEAR.shift(-1), YEAR)
    _settle(folder / "few", YEAR.shift(-1), earned)  # This also parses the dbt project.
    few = _settle(folder / "few", YEAR, earned)

    earned = _portfolio(folder / "units", units, YEAR)
    shutil.copytree(folder / "units", folder / "copy")
    os.sync()
    then = Release.unpacked(bench).semsettle(folder / "copy", "run", "pso-outturn", YEAR)
    _require_support(folder / "copy", YEAR, earned)
    now = _settle(folder / "units", YEAR, earned)
    readings, ratio = units * len(YEAR.span.half_hours()), now.seconds / then.seconds
    yield Row(
        f"`pso-outturn` for {units:,} units ({readings / 1e6:.1f} million readings) in a third of the time of "
        "release 1.0.0, and 1 GB",
        f"{ratio:.2f} times: {now.seconds:.1f} s against {then.seconds:.1f} s and {then.peak_gb:.2f} GB. "
        f"{FEW} units take {few.seconds:.1f} s",
        ratio <= 1 / 3 and now.peak_gb <= 1,
        now.peak_gb,
    )

    many = _settle(folder / "many", YEAR, _portfolio(folder / "many", GROWTH * units, YEAR))
    growth = many.seconds / now.seconds
    yield Row(
        f"From {units:,} units to {GROWTH * units:,}, it takes at most {GROWTH} times as long",
        f"{growth:.1f} times: {many.seconds:.1f} s. A further unit costs {_each(now, many, (GROWTH - 1) * units)}, "
        f"against {_each(few, now, units - FEW)}",
        growth <= GROWTH,
        many.peak_gb,
    )
    yield _diff(folder / "few")


def _each(smaller: Cost, larger: Cost, units: int) -> str:
    return f"{1000 * (larger.seconds - smaller.seconds) / units:.0f} ms"


def _portfolio(workspace: Path, units: int, *years: Year) -> Any:
    """Make a loaded workspace, and return each year's and unit's support."""
    made = python("-m", "benchmarks.pso_portfolio", workspace, units, *(year.start for year in years))
    os.sync()
    return json.loads(made.output)


def _settle(workspace: Path, year: Year, earned: Any) -> Cost:
    cost = semsettle(workspace, "run", "pso-outturn", year)
    _require_support(workspace, year, earned)
    return cost


def _require_support(workspace: Path, year: Year, earned: Any) -> None:
    shown = json.loads(semsettle(workspace, "show", "pso_outturn", "--period", year, "--format", "json").output)
    if wrong := {(row["unit_id"], row["support_eur"]) for row in shown} ^ earned[str(year)].items():
        sys.exit(f"The support of {year} is not as worked out in whole numbers: {sorted(wrong)[:4]}")


def _diff(workspace: Path) -> Row:
    """Of the last two runs. Each reading of either year must be listed, as removed or as added."""
    runs = json.loads(semsettle(workspace, "log", "--format", "json").output)[-2:]
    cost = python("-m", "benchmarks.pso_diff", workspace, *(run["id"] for run in runs))
    first, rows = map(json.loads(cost.output).get, ("first_seconds", "rows"))
    if rows["metered"] != FEW * len(YEAR.shift(-1).span.joined(YEAR.span).half_hours()):
        sys.exit(f"The diff lists {rows['metered']:,} readings, and not all those of both years.")
    return Row(
        "`diff --format json` of two PSO years starts within 1 s, and streams in 0.5 GB",
        f"{first:.2f} s to the first of {sum(rows.values()) / 1e6:.1f} million rows, {cost.seconds:.0f} s to the last",
        first <= 1 and cost.peak_gb <= 0.5,
        cost.peak_gb,
    )
