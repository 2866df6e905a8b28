"""The cost of `run charges`: for a month, for a year of ten markets, and after years of history."""

import json
import shutil
import sys
from collections.abc import Iterator
from decimal import Decimal
from functools import partial
from pathlib import Path
from typing import Any

from benchmarks.measuring import Bench, Cost, Row, fastest, python, semsettle
from semsettle.calendar import parse_span

UNITS = 250
MONTH = "2025-10"
YEAR = "2024-10..2025-09"
HISTORY_UNITS = 50
IMPORTS = "import dagster, dbt.cli.main, dbt.adapters.duckdb, great_expectations"


def month(bench: Bench) -> Iterator[Row]:
    units, workspace = bench.scaled(UNITS), bench.folder / "month"
    bench.prepare("await_last_month", workspace, units, MONTH)
    imports, run = fastest(2, partial(python, "-c", IMPORTS), partial(_settle_a_copy, workspace))
    ratio = run.seconds / imports.seconds
    yield Row(
        f"A month of {units:,} units in no longer than the frameworks' import",
        f"{ratio:.2f} times: {run.seconds:.1f} s against {imports.seconds:.1f} s",
        ratio <= 1,
        run.peak_gb,
    )


def year(bench: Bench) -> Iterator[Row]:
    units = max(4, bench.scaled(UNITS))  # Every fourth unit is billed in sterling.
    one = Cost.then(*_load_and_settle(bench, bench.folder / "one", units))
    workspace = bench.folder / "ten"
    load, run = _load_and_settle(bench, workspace, 10 * units)
    ten, file, terms = load.then(run), workspace.with_suffix(".csv"), _terms(workspace)
    [bare] = fastest(2, partial(python, "-m", "benchmarks.bare_query", file, *terms))
    pandas = python("-m", "benchmarks.plain_pandas", file, *terms)
    _require_same_totals(workspace, bare, pandas)
    readings = 10 * units * len(parse_span(YEAR).half_hours())
    size = f"{10 * units:,} units ({readings / 1e6:.1f} million readings, {file.stat().st_size / 1e9:.2f} GB)"
    ratio, growth = ten.seconds / bare.seconds, ten.seconds / one.seconds
    yield Row(
        f"A year of {size} in at most 5 times a bare query, and 1 GB",
        f"{ratio:.1f} times: {load.seconds:.1f} s to load and {run.seconds:.1f} s to run",
        ratio <= 5 and ten.peak_gb <= 1,
        ten.peak_gb,
    )
    yield Row("Beside it, the bare DuckDB query", f"{bare.seconds:.1f} s", None, bare.peak_gb)
    yield Row(
        "Beside it, a plain pandas script",
        f"{pandas.seconds / bare.seconds:.1f} times: {pandas.seconds:.1f} s",
        None,
        pandas.peak_gb,
    )
    yield Row(
        f"From {units:,} units to {10 * units:,}, a year takes at most 10 times as long",
        f"{growth:.1f} times: {one.seconds:.1f} s, then {ten.seconds:.1f} s",
        growth <= 10,
        ten.peak_gb,
    )


def history(bench: Bench) -> Iterator[Row]:
    units, firsts = bench.scaled(HISTORY_UNITS), ("2024-10", "2015-10")
    for first in firsts:
        bench.prepare("await_last_month", bench.folder / first, units, f"{first}..{MONTH}")
    one, ten = fastest(2, *(partial(_settle_a_copy, bench.folder / first) for first in firsts))
    ratio = ten.seconds / one.seconds
    yield Row(
        f"A month of {units:,} units costs the same after ten years as after one, to within 10%",
        f"{ratio:.2f} times: {ten.seconds:.1f} s against {one.seconds:.1f} s",
        ratio <= 1.1,
        ten.peak_gb,
    )


def _settle_a_copy(workspace: Path) -> Cost:
    """A month that is settled gets no new run, so each round needs a workspace of its own."""
    copy = Path(shutil.copytree(workspace, workspace.with_name("copy"), copy_function=_share_stored_files))
    cost = semsettle(copy, "run", "charges", MONTH)
    if not _rows(copy, f"select invoice_id from invoices where month = '{MONTH}'"):
        sys.exit(f"The run of {MONTH} issued no invoice.")
    shutil.rmtree(copy)
    return cost


def _share_stored_files(source: str, target: str) -> None:
    """Copies of the large files would still be going to disk during the run."""
    if {"originals", "tables"} & set(Path(source).parts[-3:-1]):
        Path(target).hardlink_to(source)
    else:
        shutil.copy(source, target)


def _load_and_settle(bench: Bench, workspace: Path, units: int) -> tuple[Cost, Cost]:
    bench.prepare("open_market", workspace, units, YEAR)
    bench.prepare("write_readings", file := workspace.with_suffix(".csv"), units, YEAR)
    return semsettle(workspace, "load", file), semsettle(workspace, "run", "charges", YEAR)


def _terms(workspace: Path) -> list[object]:
    """What a baseline is told: the units, the year's ends and its rates."""
    [rates], span = _rows(workspace, "select rate_eur_mwh, rate_gbp_mwh from published_rate"), parse_span(YEAR)
    ends = (f"{instant:%Y-%m-%dT%H:%M:%SZ}" for instant in (span.starts_at, span.ends_at))
    return [workspace / "generated" / "market" / "units.csv", *ends, *rates.values()]


def _require_same_totals(workspace: Path, bare: Cost, pandas: Cost) -> None:
    """In each currency, the sealed half-hours sum to the query's total exactly, and to that of pandas to the cent.

    The invoices may differ from it by the rounding of their lines.
    """
    ours = _rows(
        workspace,
        """
        from (select currency, sum(charge) as charged from period_charges group by all)
        join (select currency, sum(net) as invoiced from invoices group by all) using (currency)
        join (select currency, count(*) as lines from unit_charges group by all) using (currency)
        order by currency
        """,
    )
    totals = (map(Decimal, side.output.split()) for side in (bare, pandas))
    for row, exact, floated in zip(ours, *totals, strict=True):
        if (
            Decimal(row["charged"]) != exact
            or abs(floated - exact) > Decimal("0.01")
            or abs(Decimal(row["invoiced"]) - exact) > row["lines"] * Decimal("0.005")
        ):
            sys.exit(f"The totals differ. The bare query has {exact}, pandas {floated} and semsettle {row}.")


def _rows(workspace: Path, query: str) -> Any:
    return json.loads(semsettle(workspace, "sql", " ".join(query.split()), "--format", "json").output)
