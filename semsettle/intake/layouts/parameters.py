"""The `parameters` dataset, in which each row's name says what kind of value it has."""

from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal
from typing import Any

import polars as pl

from semsettle.catalog import Catalog
from semsettle.contracts import Column
from semsettle.errors import unknown
from semsettle.intake.findings import LINE, Findings
from semsettle.intake.tables import Layout, altered
from semsettle.intake.values.text import snake


def by_parameter(layout: Layout, catalog: Catalog) -> Layout:
    """Read each parameter's values as a column of its own kind, then write them back as canonical text."""
    written = {text for batch in layout.cells(Findings()) for text in batch["name"].drop_nulls().unique()}
    spellings = {text: name for text in written if (name := snake(text)) in catalog.parameters}
    parameters = [catalog.parameters[name] for name in sorted(set(spellings.values()))]

    def cells(findings: Findings) -> Iterator[pl.DataFrame]:
        for batch in layout.cells(findings):
            named = batch.with_columns(pl.col("name").replace(spellings)) if spellings else batch
            yield named.with_columns(pl.when(name=p.name).then("value").alias(p.name) for p in parameters)

    def finish(rows: pl.DataFrame, findings: Findings) -> pl.DataFrame:
        values = [_checked(row, catalog, findings) for row in rows.iter_rows(named=True)]
        return rows.with_columns(value=pl.Series(values, dtype=pl.String))

    columns = (Column(p.name, p.kind, choices=p.choices, optional=True) for p in parameters)
    headings = {**layout.headings, **{p.name: f"value ({p.name})" for p in parameters}}
    return replace(layout, dataset=altered(layout.dataset, *columns), cells=cells, finish=finish, headings=headings)


def _checked(row: dict[str, Any], catalog: Catalog, findings: Findings) -> str:
    if not (parameter := catalog.parameters.get(row["name"])):
        findings.problem(row[LINE], str(unknown("parameter", row["name"][:80], catalog.parameters)), "name")
        return ""
    text = _canonical(row[parameter.name])
    try:
        parameter.parse(text)
    except ValueError:
        findings.problem(row[LINE], f"{parameter.name} is {row['value']!r}, and must be {parameter.form}", "value")
    return text


def _canonical(value: object) -> str:
    if isinstance(value, Decimal):
        return f"{value.normalize():f}"
    if isinstance(value, bool):
        return str(value).lower()
    return "" if value is None else str(value)
