"""Reading the lines of an invoice that a supplier received: a plain table, or the invoice's backing workbook."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import UTC, datetime
from decimal import Decimal
from pathlib import Path

import polars as pl

from semsettle.calendar import MARKET_ZONE, Month
from semsettle.datasets.columns import number
from semsettle.errors import Refusal
from semsettle.intake.formats.sheets import Row, Sheet
from semsettle.intake.options import COMMA, POINT
from semsettle.intake.unpack import Unpacker, find_files
from semsettle.intake.values import numbers
from semsettle.intake.values.text import bare, identifier
from semsettle.money import rounded

_HEADINGS = {
    "unit": ("unitid", "unit", "supplierunit"),
    "amount": ("assealed", "amount", "charge"),
    "mwh": ("chargeablemwh",),
    "month": ("month",),
    "currency": ("currency",),
    "participant": ("participantid",),
}
"""Each column's names, best first, less any currency. A backing workbook's amount is a formula, so is second best."""
_LABELS = {
    "month_total": "(sub)?total(eur|gbp)?|chargeforthemonth|monthtotal",
    "invoiced_before": "(less)?(alreadybilled|billedbefore|invoicedbefore).*",
    "net": "net(amount)?",
    "vat": "vat(amount|(at)?[0-9]+pct)?",
    "gross": "gross(amount)?|total(with|incl|including)vat|amountdue",
}
"""The lines of a table that are not units."""
_WORKINGS = {"net_amount": "net", "vat_amount": "vat", "gross_amount": "gross"} | {
    name: name for name in ("month_total", "invoiced_before", "vat_pct")
}
"""The same figures, by their names in a backing workbook."""
_HALF_HOURS = "startutc"
_FIRST_UNIT_COLUMN = 5


@dataclass
class Received:
    amounts: dict[str, Decimal] = field(default_factory=dict)
    mwh: dict[str, Decimal] = field(default_factory=dict)
    figures: dict[str, Decimal] = field(default_factory=dict)
    """Those that it states of month_total, invoiced_before, net, vat_pct, vat and gross."""
    participants: set[str] = field(default_factory=set)
    months: set[str] = field(default_factory=set)
    readings: dict[tuple[str, datetime], Decimal] = field(default_factory=dict)
    prices: dict[datetime, tuple[Decimal, Decimal]] = field(default_factory=dict)
    """Each half-hour's rate and charge factor."""

    @property
    def month_total(self) -> Decimal:
        lines = sum((rounded(amount, 2) for amount in self.amounts.values()), Decimal("0.00"))
        return self.figures.get("month_total", lines)

    @property
    def net(self) -> Decimal:
        return self.figures.get("net", self.month_total - self.figures.get("invoiced_before", 0))


def read_invoice(
    path: Path, currency: str, month: Month | None, folder: Path, participant: str | None = None
) -> Received:
    if find_files([path]) != [path]:
        raise Refusal(f"{path} is a folder. Name the one file that holds the invoice's lines.")
    received, known = Received(), {name for names in _HEADINGS.values() for name in names}
    for sheet in Unpacker(folder, known, None).sheets(path, str(path)):
        if sheet.top and bare(sheet.top[0].cells[0]) == _HALF_HOURS:
            _read_half_hours(sheet, received)
        elif found := _header(sheet):
            _read_lines(sheet, *found, currency, month, participant, received)
        else:
            _read_summary(sheet, received)
    if not (received.amounts or received.figures.keys() & {"month_total", "net"}):
        wanted = "".join(f" for {word}" for word in (month, participant) if word)
        raise Refusal(
            f"{path} has no invoice lines in {currency}{wanted}. Give the invoice's backing workbook, "
            "or a table with the columns unit_id and amount."
        )
    if participant:
        received.participants = {participant}
    return received


def _read_summary(sheet: Sheet, received: Received) -> None:
    """The addressee on a backing workbook's cover, and its sheet of totals."""
    for row in sheet.top:
        if row.cells[0] == "To":
            received.participants.update(re.findall("^Participant (.+)$", _cell(row, 2), re.MULTILINE)[-1:])
        elif (figure := _WORKINGS.get(row.cells[-1])) and (value := _numbers(sheet, [row], 2)[0]) is not None:
            received.figures[figure] = rounded(value, 6 if figure == "vat_pct" else 2)


def _header(sheet: Sheet) -> tuple[Row, dict[str, int]] | None:
    for row in sheet.top:
        names = [re.sub("(eur|gbp)$", "", bare(cell)) for cell in row.cells]
        places = {key: [names.index(name) for name in wanted if name in names] for key, wanted in _HEADINGS.items()}
        if places["unit"] and places["amount"]:
            return row, {key: found[0] for key, found in places.items() if found}
    return None


def _read_lines(
    sheet: Sheet,
    header: Row,
    places: dict[str, int],
    currency: str,
    month: Month | None,
    participant: str | None,
    received: Received,
) -> None:
    if (stated := re.search("(eur|gbp)$", bare(header.cells[places["amount"]]))) and stated[1].upper() != currency:
        raise Refusal(f"The amounts in {sheet.name} are in {stated[1].upper()}. Give that --currency, and its rate.")

    def text(row: Row, key: str) -> str:
        return _cell(row, places[key]) if key in places else ""

    rows = [row for row in sheet.rows() if row.line > header.line and any(cell.strip() for cell in row.cells)]
    rows = [row for row in rows if text(row, "currency").upper() in ("", currency)]
    rows = [row for row in rows if not month or text(row, "month")[:7] in ("", str(month))]
    rows = [row for row in rows if not participant or identifier(text(row, "participant")) in ("", participant)]
    volumes = _numbers(sheet, rows, places["mwh"]) if "mwh" in places else [None] * len(rows)
    for row, amount, mwh in zip(rows, _numbers(sheet, rows, places["amount"]), volumes, strict=True):
        unit = identifier(text(row, "unit"))
        if not unit or amount is None or any(cell.strip() for cell in row.cells[len(header.cells) :]):
            raise Refusal(
                f"Cannot read {sheet.name}, line {row.line}: it needs a unit and an amount, each under its heading. "
                "Correct the line, or remove it."
            )
        if figure := next((name for name, label in _LABELS.items() if re.fullmatch(label, bare(unit))), None):
            _add_figure(received, figure, text(row, "unit"), rounded(amount, 2))
            continue
        received.participants |= {identifier(text(row, "participant"))} - {""}
        received.months |= {text(row, "month")[:7]} - {""}
        received.amounts[unit] = received.amounts.get(unit, 0) + amount
        if mwh is not None:
            received.mwh[unit] = received.mwh.get(unit, 0) + mwh
    # An invoice may print what was billed before as an amount or as a deduction.
    if "invoiced_before" in received.figures:
        size = abs(received.figures["invoiced_before"])
        received.figures["invoiced_before"] = -size if received.month_total < 0 else size


def _add_figure(received: Received, figure: str, label: str, amount: Decimal) -> None:
    """A total below the VAT includes it, and there may be a line for each earlier document."""
    figures = received.figures
    figure = "gross" if figure == "month_total" and "vat" in figures else figure
    figures[figure] = amount + (figures.get(figure, 0) if figure == "invoiced_before" else 0)
    if figure == "vat" and (rate := re.search(r"([0-9]+([.,][0-9]+)?) ?%", label)):
        figures["vat_pct"] = Decimal(rate[1].replace(",", "."))


def _read_half_hours(sheet: Sheet, received: Received) -> None:
    header, *rows = (row for row in sheet.rows() if any(row.cells))
    starts = []
    for row, rate, factor in zip(rows, _numbers(sheet, rows, 2), _numbers(sheet, rows, 3), strict=True):
        try:
            starts.append(start := datetime.fromisoformat(row.cells[0]).replace(tzinfo=UTC))
        except ValueError:
            raise Refusal(f"Cannot read {sheet.name}, line {row.line}: '{row.cells[0]}' is not a time.") from None
        received.months.add(str(Month.of(start.astimezone(MARKET_ZONE).date())))
        if rate is not None and factor is not None:
            received.prices[start] = (rate, factor)
    for place, heading in enumerate(header.cells[_FIRST_UNIT_COLUMN:], _FIRST_UNIT_COLUMN):
        unit, readings = identifier(heading), zip(starts, _numbers(sheet, rows, place), strict=True)
        received.readings.update(((unit, start), mwh) for start, mwh in readings if mwh is not None)


def _cell(row: Row, place: int) -> str:
    return row.cells[place].strip() if place < len(row.cells) else ""


def _numbers(sheet: Sheet, rows: Sequence[Row], place: int) -> list[Decimal | None]:
    """A column's numbers, all read with one decimal mark. None where it is blank, or says that it is missing."""
    texts = ["" if (text := _cell(row, place)) == "missing" else text for row in rows]
    forms = numbers.readings(number("amount"), pl.Series(texts, dtype=pl.String))
    marks = (COMMA, POINT) if sheet.separator == ";" else (POINT, COMMA)
    plain = min((forms[mark] for mark in marks), key=lambda column: column.null_count()).to_list()
    for row, text, value in zip(rows, texts, plain, strict=True):
        if text and value is None:
            raise Refusal(
                f"Cannot read {sheet.name}, line {row.line}, column {place + 1}: '{text}' is not a number. Correct it."
            )
    return [Decimal(value) if text else None for text, value in zip(texts, plain, strict=True)]
