"""The command with which a supplier checks an invoice."""

from dataclasses import fields
from decimal import Decimal
from pathlib import Path
from typing import Any

import click

from orchestration.cli.commands.load import load
from orchestration.cli.options import amount, format_option
from orchestration.cli.terminal import print_rows, progress, say
from semsettle.calendar import parse_day
from semsettle.errors import counted
from semsettle.intake.options import Options

_READING_OPTIONS = {field.name for field in fields(Options)} - {"dataset", "version", "replace"}


def _factor(text: str) -> tuple[str, Decimal]:
    start, equals, value = text.partition("=")
    if not equals:
        raise ValueError(f"'{text}' is not a day and a factor, such as 2024-02-01=1.15.")
    return str(parse_day(start.strip())), amount(value.strip())


@click.command()
@click.argument("invoice", type=click.Path(path_type=Path))
@click.argument("readings", metavar="READINGS...", nargs=-1, required=True, type=click.Path(path_type=Path))
@click.option("--rate", required=True, type=amount, metavar="RATE", help="The published rate per MWh, in the currency.")
@click.option("--currency", required=True, type=click.Choice(["EUR", "GBP"], case_sensitive=False))
@click.option("--factor", "factors", multiple=True, type=_factor, metavar="DATE=FACTOR", help="A charge factor.")
@click.option("--month", metavar="MONTH", help="The month invoiced, where the files do not tell.")
@click.option("--participant", metavar="ID", help="Who was invoiced, where the files do not tell.")
@click.option("--vat", "vat_pct", type=amount, metavar="PCT", help="The VAT rate, if not the standard one.")
@click.option(
    "--earlier",
    multiple=True,
    type=click.Path(path_type=Path),
    metavar="FILE",
    help="An earlier document of the month.",
)
@click.option("--billed-before", multiple=True, type=amount, metavar="NET", help="The net amount of one, in its place.")
@format_option
def compare(
    invoice: Path,
    readings: tuple[Path, ...],
    rate: Decimal,
    currency: str,
    factors: tuple[tuple[str, Decimal], ...],
    month: str | None,
    participant: str | None,
    vat_pct: Decimal | None,
    earlier: tuple[Path, ...],
    billed_before: tuple[Decimal, ...],
    form: str,
    **options: Any,
) -> None:
    """Recompute a supplier's bill from its own readings, and compare it with an invoice.

    INVOICE is the invoice's backing workbook, or a CSV or xlsx file with the columns unit_id and amount.
    No workspace is needed. The exit status is 1 if an amount differs.
    """
    if len(dict(factors)) != len(set(factors)):
        raise click.UsageError("--factor gives two values for one day.")
    with progress() as step:
        step("Starting")
        from assets.fass.analysis import invoice_comparison
        from assets.fass.analysis.shadow_settlement import Tariff

        tariff, invoiced = Tariff(rate, currency, dict(factors)), invoice_comparison.month_of(month) if month else None
        found = invoice_comparison.compare(
            invoice,
            readings,
            tariff,
            invoiced,
            Options(**options),
            step,
            participant=participant,
            vat_pct=vat_pct,
            earlier=earlier,
            billed_before=billed_before,
        )
    print_rows(invoice_comparison.Line._fields, [*found.amounts, *found.billing, *found.causes], form)
    for note in found.notes:
        say(note)
    total, differing = found.amounts[-1], [line for line in found.amounts[:-1] if line.difference]
    if not (differing or total.difference or found.billing):
        vat = "Its VAT is right too." if found.has_vat else "It states no VAT."
        say(f"The invoice for {found.month} agrees to the cent: {currency} {total.invoiced:,} before VAT. {vat}")
        return
    lines = counted(len(differing) + len(found.billing), "line")
    say(
        f"The invoice for {found.month} differs on {lines}. Before VAT it comes to "
        f"{currency} {total.invoiced:,}, and your readings come to {currency} {total.recomputed:,}."
    )
    raise click.exceptions.Exit(1)


compare.params += [option for option in load.params if option.name in _READING_OPTIONS]
