"""An invoice that a supplier received, beside the bill that its own readings give."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime
from decimal import Decimal
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from assets.fass.analysis.billing_check import Billing, steps, unchecked
from assets.fass.analysis.own_units import keep_own_units
from assets.fass.analysis.received_invoice import Received, read_invoice
from assets.fass.analysis.shadow_settlement import Bill, Tariff, months_read, own_workspace, recompute
from assets.fass.parameters import VAT_RATES
from assets.fass.stages import CHARGES
from semsettle.calendar import Month
from semsettle.errors import Refusal
from semsettle.intake.options import Options
from semsettle.intake.values.text import identifier
from semsettle.money import rounded
from semsettle.workspace.files import sha256

_MWH_PLACES = 3
"""An invoice prints energy to the kWh."""


class Line(NamedTuple):
    figure: str
    unit_id: str | None
    period_start: datetime | None
    invoiced: Decimal | None
    recomputed: Decimal | None
    difference: Decimal
    """Invoiced less recomputed, where a side that is absent counts as zero."""


@dataclass(frozen=True)
class Comparison:
    month: Month
    amounts: Sequence[Line]
    """Each unit's, and last the month's total."""
    causes: Sequence[Line]
    """The volumes, rates, factors and readings that differ."""
    notes: Sequence[str]
    billing: Sequence[Line] = ()
    """The steps from the month's total to the amount payable that are wrong in themselves."""
    has_vat: bool = False
    """Whether the invoice states its VAT, which was then checked."""


def compare(
    invoice: Path,
    readings: Sequence[Path],
    tariff: Tariff,
    month: Month | None,
    options: Options,
    progress: Callable[[str], None],
    *,
    participant: str | None = None,
    vat_pct: Decimal | None = None,
    earlier: Sequence[Path] = (),
    billed_before: Sequence[Decimal] = (),
) -> Comparison:
    """`earlier` are the month's earlier documents, and `billed_before` the net amounts of any others."""
    participant = participant and identifier(participant)
    with TemporaryDirectory(prefix="semsettle-") as name:
        progress(f"Reading {invoice}")
        received = read_invoice(invoice, tariff.currency, month, Path(name), participant)
        workspace = own_workspace(Path(name) / "workspace", readings, options, progress)
        if month and received.months - {str(month)}:
            raise Refusal(f"{invoice} is for {', '.join(sorted(received.months))}, not {month}. Correct --month.")
        month = month or _only_month(received.months or months_read(workspace))
        nets = [*billed_before, *_nets(earlier, invoice, received, tariff.currency, month, Path(name), participant)]
        if vat_pct is None:
            vat_pct = workspace.snapshot().value(VAT_RATES[tariff.currency], month.span.last)
        if keep_own_units(workspace, month, tariff.currency, received):
            bill = recompute(workspace, month, tariff, progress)
        else:
            who = " or ".join(sorted(received.participants)) or "you"
            bill = Bill(month, (), (), [f"The units file gives {who} no unit to bill in {tariff.currency} in {month}."])
    own = Billing(vat_pct, rounded(sum(nets, Decimal(0)), 2) if nets else None)
    wrong = [step for step in steps(received, own) if step.invoiced != step.expected]
    notes = [*bill.notes, *unchecked(received, own, tariff.currency)]
    if extra := sorted({unit["unit_id"] for unit in bill.units} - received.amounts.keys()):
        notes.append(f"Not on the invoice: {', '.join(extra)}. If billed in another currency, add a units file.")
    causes = [*_volumes(received, bill), *_prices(received, bill), *_readings(received, bill)]
    billing = [_line(step.figure, None, None, step.invoiced, step.expected) for step in wrong]
    has_vat = bool(received.figures.keys() & {"vat", "gross"})
    return Comparison(month, list(_amounts(received, bill)), causes, notes, billing, has_vat)


def _nets(
    paths: Sequence[Path],
    invoice: Path,
    received: Received,
    currency: str,
    month: Month,
    folder: Path,
    participant: str | None,
) -> Iterator[Decimal]:
    """The net amount of each earlier document, which must be for the same month and addressee."""
    seen = {sha256(invoice)}
    for path in paths:
        document = read_invoice(path, currency, month, folder, participant)
        others = document.months - {str(month)}
        others |= document.participants - (received.participants or document.participants)
        if others:
            raise Refusal(f"{path} is for {min(others)}, and {invoice} is not. Leave it out of --earlier.")
        if (digest := sha256(path)) in seen:
            raise Refusal(f"{path} is given twice. Give --earlier once for each document before this one.")
        seen.add(digest)
        yield document.net


def month_of(text: str) -> Month:
    periods = CHARGES.periods(text)
    if periods[1:]:
        raise Refusal(f"An invoice is for one month, and {text} is not one. Write it as 2023-10.")
    return Month.of(periods[0].span.first)


def _only_month(months: set[str]) -> Month:
    if len(months) != 1:
        found = ", ".join(sorted(months)) or "no readings"
        raise Refusal(f"Cannot tell which month was invoiced: the files hold {found}. Name it with --month.")
    return month_of(min(months))


def _line(figure: str, unit: str | None, start: datetime | None, theirs: Decimal | None, own: Decimal | None) -> Line:
    return Line(figure, unit, start, theirs, own, Decimal("0.00") + (theirs or 0) - (own or 0))


def _amounts(received: Received, bill: Bill) -> Iterator[Line]:
    own = {unit["unit_id"]: unit["amount"] for unit in bill.units}
    theirs = {unit: rounded(amount, 2) for unit, amount in received.amounts.items()}
    for unit in sorted({*own, *theirs}):
        yield _line("amount", unit, None, theirs.get(unit), own.get(unit))
    yield _line("month_total", None, None, received.month_total, sum(own.values(), Decimal("0.00")))


def _volumes(received: Received, bill: Bill) -> Iterator[Line]:
    own = {unit["unit_id"]: unit["chargeable_mwh"] for unit in bill.units}
    for unit, theirs in sorted(received.mwh.items()):
        if rounded(theirs, _MWH_PLACES) != rounded(own.get(unit, 0), _MWH_PLACES):
            yield _line("chargeable_mwh", unit, None, theirs, own.get(unit))


def _prices(received: Received, bill: Bill) -> Iterator[Line]:
    """The first half-hour of each stretch in which the rate or the factor differs."""
    own = {row["period_start"]: row for row in bill.half_hours}
    for place, figure in enumerate(("rate", "fcss")):
        last = None
        for start in sorted(received.prices.keys() & own.keys()):
            pair = received.prices[start][place], own[start][figure]
            if pair != last and pair[0] != pair[1]:
                yield _line(figure, None, start, *pair)
            last = pair


def _readings(received: Received, bill: Bill) -> Iterator[Line]:
    own = {(row["unit_id"], row["period_start"]): row["qmlf_mwh"] for row in bill.half_hours}
    shared = {unit for unit, _ in received.readings} & {unit for unit, _ in own}
    for key in sorted(key for key in {*own, *received.readings} if key[0] in shared):
        if received.readings.get(key) != own.get(key):
            yield _line("qmlf_mwh", *key, received.readings.get(key), own.get(key))
