"""Choosing the rows that are wanted from a file that has several markets, meters or series."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass

import polars as pl

from semsettle.errors import Refusal
from semsettle.intake.findings import Findings, quoted
from semsettle.intake.layouts.layout import OtherMarket, Step, dropping
from semsettle.intake.tables import Table, distinct


@dataclass(frozen=True)
class Wanted:
    """The rows whose cell in a column matches a pattern, once it has only its letters and digits, in lower case."""

    heading: str
    pattern: str
    other: str
    """What the other rows are of."""
    remedy: str

    def cell(self, table: Table) -> pl.Expr:
        return table.cell(self.heading).fill_null("")

    def is_met(self, table: Table) -> pl.Expr:
        return (
            self.cell(table).str.to_lowercase().str.replace_all("[^a-z0-9]", "").str.contains(f"^(?:{self.pattern})$")
        )


def only(table: Table, conditions: Iterable[Wanted]) -> list[Step]:
    """The steps that leave out other rows. A table with nothing else is refused."""
    present = [wanted for wanted in conditions if table.has(wanted.heading)]
    reached: tuple[int, str] | None = None
    for batch in table.batches(Findings()):
        for passed, wanted in enumerate(present if batch.height else ()):
            if (kept := batch.filter(wanted.is_met(table))).is_empty():
                reached = max(reached or (-1, ""), (passed, batch.select(wanted.cell(table)).item(0, 0)))
                break
            batch = kept
        else:
            if batch.height:
                reached = None
                break
    if reached:
        wanted = present[reached[0]]
        raise OtherMarket(f"{table.sheet.name} has only {wanted.other} ({quoted(reached[1])}). {wanted.remedy}.")
    return [dropping(~wanted.is_met(table), "row", f"of {wanted.other}") for wanted in present]


def texts_in(table: Table, heading: str) -> list[str]:
    return [text for text in distinct(table.batches(Findings()), text=table.cell(heading))["text"] if text.strip()]


def check_single(table: Table, heading: str) -> None:
    """One unit's readings cannot come from several meters or regions."""
    if table.has(heading) and len(texts := sorted({text.strip() for text in texts_in(table, heading)})) > 1:
        raise Refusal(
            f"{table.place}: the column {heading} has {', '.join(text[:40] for text in texts[:5])}. "
            f'Load each for its own unit, as with --where "{heading}={texts[0][:40]}".'
        )


def by_label(table: Table, heading: str, units: Mapping[str, str], is_meant: Callable[[str, str], bool]) -> pl.Expr:
    """Each row's unit, where --map names the labels in a column. Null for a label that it does not name."""
    texts = texts_in(table, heading)
    for label in units:
        if texts and not any(is_meant(label, text) for text in texts):
            has = ", ".join(text[:40] for text in texts[:10])
            raise Refusal(f"{table.place}: --map cannot be followed, as no {heading} is {label}. It has: {has}.")
    meanings = {text: unit for label, unit in units.items() for text in texts if is_meant(label, text)}
    return table.cell(heading).replace_strict(meanings, default=None, return_dtype=pl.String)
