"""The `parameters` dataset, in which each row's name says what kind of value it has."""

from dataclasses import replace
from decimal import Decimal
from typing import Any

import polars as pl

from semsettle.catalog import Catalog
from semsettle.contracts import Column
from semsettle.errors import unknown
from semsettle.intake.findings import LINE, Findings
from semsettle.intake.layouts.layout import Layout, altered
from semsettle.intake.tables import distinct
from semsettle.intake.values.text import snake


def by_parameter(layout: Layout, catalog: Catalog) -> Layout:
    """Read each parameter's values as a column of its own kind, then write them back as canonical text."""
    [series] = layout.series
    written = distinct(layout.batches(Findings()), name=series["name"])["name"]
    spellings = {text: name for text in written if (name := snake(text)) in catalog.parameters}
    parameters = [catalog.parameters[name] for name in sorted(set(spellings.values()))]
    names = series["name"].replace(spellings) if spellings else series["name"]
    values = {p.name: pl.when(names == p.name).then(series["value"]) for p in parameters}

    def finish(rows: pl.DataFrame, findings: Findings) -> pl.DataFrame:
        texts = [_checked(row, catalog, findings) for row in rows.iter_rows(named=True)]
        return rows.with_columns(value=pl.Series(texts, dtype=pl.String))

    columns = (Column(p.name, p.kind, choices=p.choices, optional=True) for p in parameters)
    headings = {**layout.headings, **{p.name: f"value ({p.name})" for p in parameters}}
    dataset = altered(layout.dataset, *columns)
    return replace(
        layout, dataset=dataset, series=[{**series, "name": names, **values}], finish=[finish], headings=headings
    )


def _checked(row: dict[str, Any], catalog: Catalog, findings: Findings) -> str:
    if not (parameter := catalog.parameters.get(row["name"])):
        findings.problem(row[LINE], str(unknown("parameter", row["name"][:80], catalog.parameters)), "name")
        return ""
    text = _canonical(row[parameter.name])
    try:
        parameter.accept(text)
    except ValueError:
        findings.problem(row[LINE], f"{parameter.name} is {row['value']!r}, and must be {parameter.form}", "value")
    return text


def _canonical(value: object) -> str:
    if isinstance(value, Decimal):
        return f"{value.normalize():f}"
    if isinstance(value, bool):
        return str(value).lower()
    return "" if value is None else str(value)
