"""Parsing a table's cells by a dataset's contract, a batch at a time."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import polars as pl

from semsettle.contracts import Column, Kind
from semsettle.intake.columns.categorical import Distinct
from semsettle.intake.columns.conventions import Conventions
from semsettle.intake.columns.numeric import Figures
from semsettle.intake.findings import ENOUGH, LINE, Findings
from semsettle.intake.layouts.layout import Layout
from semsettle.intake.options import COMMA, DAY_FIRST, MONTH_FIRST, POINT, Options
from semsettle.intake.values import instants, numbers


@dataclass
class Parser:
    layout: Layout
    options: Options
    findings: Findings
    _first_line: int = 0

    @property
    def _start(self) -> instants.Clock:
        return self.layout.clocks.get("period_start", instants.Clock())

    @cached_property
    def _conventions(self) -> Conventions:
        return Conventions(self.layout, self.options)

    @cached_property
    def _figures(self) -> Figures:
        return Figures(self._conventions)

    @cached_property
    def _distinct(self) -> dict[str, Distinct]:
        return {
            column.name: Distinct(column, self._conventions, self.layout.clocks.get(column.name, instants.Clock()))
            for column in self.layout.dataset.columns
            if column.kind not in numbers.KINDS
        }

    def rows(self) -> Iterator[pl.DataFrame]:
        """Batches of the rows that parse. The problems of the others go into the findings."""
        walls = [instants.wall_of(name) for name, kind in self.layout.dataset.types.items() if kind == "timestamptz"]
        waiting = []
        for cells in self.layout.cells(self.findings):
            if cells.is_empty():
                continue
            rows = self._batch(cells)
            if any(wall in rows.columns for wall in walls):
                rows = rows.with_columns(pl.lit(None, pl.Datetime("us")).alias(w) for w in walls if w not in rows)
                is_near = pl.any_horizontal(pl.col(walls).is_not_null())
                waiting.append(rows.filter(is_near))
                rows = rows.filter(~is_near).drop(walls)
            yield self._from_start(rows)
            if self.findings.count >= ENOUGH:
                return
        if waiting:
            rows = pl.concat(waiting, how="diagonal")
            rows = instants.resolve(
                rows, self.layout.dataset, self.layout.clocks, self.findings, has_gaps=self.layout.has_gaps
            )
            yield self._from_start(rows.drop(walls))
        for name, parsed in self._distinct.items():
            if parsed.column.kind is not Kind.DAY_OR_HALF_HOUR and {"date only", "time"} & parsed.seen == {"date only"}:
                fault = f"it has dates with no time of day, and must be {parsed.column.form}"
                self.findings.problem(self._first_line, fault, self._heading(name))
            if {"swappable", "left as text"} <= parsed.seen and "sound" not in parsed.seen:
                fault = (
                    "days up to the 12th are dates and later ones are text, so the spreadsheet may have swapped days "
                    "and months. Load the file that it was made from, or check the dates and enter them all one way"
                )
                self.findings.problem(self._first_line, fault, self._heading(name))

    @property
    def manner(self) -> list[str]:
        """How the cells were read, where there was a choice."""
        seen = self._figures.marks.union(*(parsed.seen for parsed in self._distinct.values()))
        zones = sorted({parsed.clock.zone.key for parsed in self._distinct.values() if "local" in parsed.seen})
        words = {
            "local": f"times in {' and '.join(zones)}",
            "zone": "times in the zones that they name",
            "offset": "times by their own UTC offsets",
            DAY_FIRST: f"{DAY_FIRST} dates",
            MONTH_FIRST: f"{MONTH_FIRST} dates",
            COMMA: "decimal commas",
            POINT: "decimal points",
        }
        return [text for key, text in words.items() if key in seen] + ["stamped at period ends"] * self._start.is_end

    def _heading(self, column: str) -> str:
        return self.layout.headings.get(column, column)

    def _from_start(self, rows: pl.DataFrame) -> pl.DataFrame:
        return rows.with_columns(pl.col("period_start") - self._start.step) if self._start.is_end else rows

    def _batch(self, cells: pl.DataFrame) -> pl.DataFrame:
        self._first_line = self._first_line or cells[LINE][0]
        columns = self.layout.dataset.columns
        figures = [column for column in columns if column.kind in numbers.KINDS]
        if self.layout.spare_periods:
            cells = self._without_spare_periods(cells, figures[0])
        is_plain = self._figures.are_plain(cells, figures)
        values, sound = [cells[LINE]], []
        for column in columns:
            if column.kind in numbers.KINDS:
                parsed, faults = self._figures.parse(column, cells, is_plain)
            else:
                parsed, faults = self._others(column, cells)
            values += parsed
            if faults is not None:
                problems = pl.DataFrame({LINE: cells[LINE], "fault": faults}).drop_nulls()
                if self.layout.spare_periods and column.kind in numbers.KINDS:
                    places = cells.filter(faults.is_not_null())["period_start"]
                    problems = problems.with_columns(fault=pl.format("{}: {}", places, "fault")).drop_nulls()
                self.findings.problems_in(problems, lambda row: row["fault"], self._heading(column.name))
                sound.append(faults.is_null())
        rows = pl.DataFrame(values)
        self._check_currency(cells, rows, figures)
        return rows.filter(*sound) if sound else rows

    def _without_spare_periods(self, cells: pl.DataFrame, figure: Column) -> pl.DataFrame:
        parsed, rows = self._distinct["period_start"].parse(cells["period_start"])
        is_blank = cells[figure.name].str.strip_chars().fill_null("").is_in(["", "-"])
        return cells.filter(~(parsed["is_spare"].gather(rows) & is_blank))

    def _check_currency(self, cells: pl.DataFrame, rows: pl.DataFrame, figures: list[Column]) -> None:
        """Where a row names its currency, a sign on its amount must agree."""
        for column in (column for column in figures if "currency" in rows and column.name in cells):
            other = pl.when(pl.col("currency") == "EUR").then(pl.lit("(?i)£|gbp|stg")).otherwise(pl.lit("(?i)€|eur"))
            wrong = cells.with_columns(rows["currency"]).filter(pl.col(column.name).str.contains(other))
            self.findings.problems_in(wrong, lambda row: f"its sign is not that of {row['currency']}", column.name)

    def _others(self, column: Column, cells: pl.DataFrame) -> tuple[list[pl.Series], pl.Series | None]:
        if column.name not in cells.columns:
            parsed, rows = self._distinct[column.name].parse(pl.Series([""]))
            return [parsed["value"].new_from_index(rows[0], cells.height).alias(column.name)], None
        parsed, rows = self._distinct[column.name].parse(cells[column.name])
        values = [parsed["value"].gather(rows).alias(column.name)]
        if parsed["wall"].count():
            values.append(parsed["wall"].gather(rows).alias(instants.wall_of(column.name)))
        return values, parsed["fault"].gather(rows) if parsed["fault"].count() else None
