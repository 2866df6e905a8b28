"""What a file says beside its data, in titles, extra columns and subtotals, that changes what the data means."""

import re

import polars as pl

from semsettle.calendar import MARKET_ZONE
from semsettle.contracts import Dataset
from semsettle.errors import Refusal
from semsettle.intake.findings import Findings, quoted
from semsettle.intake.options import Options
from semsettle.intake.tables import Step, Table
from semsettle.intake.values.text import folded

_SCALED = re.compile(r"(€|\beuro?) ?(['\u2019]?000s?|k|m|millions?|thousands?)\b(?![-+])|\bin (thousands|millions)\b")
_IN_UTC = re.compile(r"\b(times|timestamps|time ?zone)\W+(are |is )?(in )?utc\b(?! ?[+-])")
_ZONE_HEADINGS = ("timezone", "tz")
_IRISH = ("europe/dublin", "europe/london", "europe/belfast", "local", "gmt", "bst", "ist", "wet", "west")
_SUBTOTAL = r"(?i)^(grand |sub-? ?)?totals?:?$"


def _titles(table: Table) -> list[tuple[int, str]]:
    return [(row.line, folded(" ".join(row.cells))) for row in table.sheet.top[: table.at]]


def _zone_heading(table: Table, dataset: Dataset) -> str | None:
    has_times = "timestamptz" in dataset.types.values()
    return next((heading for heading in _ZONE_HEADINGS if has_times and table.has(heading)), None)


def check_scale(table: Table) -> None:
    for line, title in _titles(table):
        if found := _SCALED.search(title):
            raise Refusal(
                f"{table.sheet.name}, line {line}: {quoted(found[0])} says that the figures are in thousands or "
                "millions. Give them in full, and take that out of the title."
            )


def stated_zone(table: Table, dataset: Dataset, options: Options) -> str | None:
    """UTC, if a title or a column of time zones says so and no other zone was asked for."""
    heading = _zone_heading(table, dataset)
    is_stated = bool(heading) and folded(table.first(str(heading))) == "utc"
    is_stated |= any(_IN_UTC.search(title) for _, title in _titles(table))
    return "UTC" if is_stated and options.timezone == MARKET_ZONE.key else None


def check_columns(table: Table, dataset: Dataset, zone: str) -> Step:
    """A column of currencies or of time zones is not stored, so it must agree with how its row is read."""
    checks = []
    is_euro = any("_eur" in name and "gbp" not in name for name in dataset.types)
    if is_euro and table.has("currency") and "currency" not in dataset.types:
        checks.append(("currency", ("eur", "euro", "euros", "€"), f"{dataset.name} is in euro. Convert the amount"))
    if heading := _zone_heading(table, dataset):
        names = _IRISH if zone == MARKET_ZONE.key else (zone.lower(), *(("cest",) if zone == "CET" else ()))
        checks.append((heading, names, f"the times are read in {zone}. Give one zone for the file, with --timezone"))

    def check(batch: pl.DataFrame, findings: Findings) -> pl.DataFrame:
        for name, allowed, why in checks:
            stated = table.cell(name).str.strip_chars()
            wrong = batch.filter(~stated.str.to_lowercase().is_in(["", *allowed]))
            faults = wrong.with_columns(fault=pl.format("it says {}, but {}", stated.str.head(40), pl.lit(why)))
            findings.problems_in(faults, lambda row: row["fault"], name)
        return batch

    return check


def without_subtotals(dataset: Dataset) -> Step | None:
    """An item called Total, beside other items of its kind, would count them twice."""
    if not {"item", "amount_eur"} <= set(dataset.types):
        return None
    group = [column for column in dataset.key if column != "item"]
    is_total, amount = pl.col("item").str.contains(_SUBTOTAL), pl.col("amount_eur")
    is_subtotal = is_total & (~is_total).any().over(group)
    adds_up = (amount == amount.filter(~is_total).sum().over(group)).fill_null(False)
    fault = "it looks like a total, but is not the sum of the other items' amounts. Remove it, or rename the item"

    def finish(rows: pl.DataFrame, findings: Findings) -> pl.DataFrame:
        findings.problems_in(rows.filter(is_subtotal & ~adds_up), lambda _: fault, "item")
        return findings.without(rows, is_subtotal, "row", "of subtotals")

    return finish
