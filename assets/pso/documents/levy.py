"""The calculation of a year's PSO levy, for the regulator (CRU/21/04 2.1, 2.2)."""

from collections.abc import Sequence
from decimal import Decimal
from typing import Any

from semsettle.documents import formatting
from semsettle.documents.basis import Reader, page_of, replacement
from semsettle.documents.formatting import amount, figure, money
from semsettle.documents.page import Block, Grid, Headline, Page, Text, section
from semsettle.documents.source import Row, Source, total
from semsettle.money import rounded

TITLE = "PSO levy calculation"
PARTS = {
    "ex_ante_eur": "Ex-ante support",
    "r_factor_eur": "R-factor",
    "interest_correction_eur": "Interest correction",
    "resettlement_eur": "Resettlement",
    "curtailment_eur": "Curtailment",
}
CLASSES = {"domestic": "Domestic", "small": "Small commercial", "medium_large": "Medium and large"}
PER = {"account": "account", "kva": "kVA"}


def heads(source: Source, title: str) -> tuple[str, str, str]:
    return source.operator("EUR").name, title, f"Public Service Obligation · {formatting.days_of(source.run.period)}"


def page(source: Source, reader: Reader, title: str, body: Sequence[Block]) -> Page:
    behind = source.runs_behind("pso_outturn", "curtailment_compensation")
    return page_of(source, reader, heads(source, title), body, behind)


def sealed_rows(source: Source, table: str, **match: Any) -> list[Row]:
    """The rows of a table that the run sealed, or none if the table is newer than the run."""
    return list(source.rows(table, **match)) if table in source.run.tables else []


def others(source: Source, **match: str) -> list[Row]:
    """The rows of `pso_other`, to the cent as the levy counts them."""
    return [
        row | {"amount_eur": rounded(row["amount_eur"], 2)} for row in source.rows("pso_other", earlier=False, **match)
    ]


def lines_grid(lines: Sequence[Row], keys: dict[str, str]) -> Grid:
    """Levy lines in their parts, under the given columns and headings."""
    columns = (*PARTS, "total_eur")
    rows = [(*(line[key] for key in keys), *(amount(line[name]) for name in columns)) for line in lines]
    if rows:
        rows.append(("Total", *[""] * (len(keys) - 1), *(amount(total(lines, name)) for name in columns)))
    return Grid((*keys.values(), *PARTS.values(), "Total"), rows, words=len(keys), totals=(-1,))


def draw(source: Source) -> Page:
    levy, lines = source.row("pso_levy_total"), source.rows("pso_levy_lines")
    classes = [row for category in CLASSES for row in source.rows("pso_levy", category=category)]
    parts = [(label, total(lines, name)) for name, label in PARTS.items()]
    parts += [("Other schemes and sums", levy["other_eur"]), ("Administration", levy["admin_eur"])]
    parts += [(_carried(row), row["carried_eur"]) for row in sealed_rows(source, "pso_carried_forward")]
    parts.append(("Levy", levy["levy_eur"]))
    rates = [
        (
            CLASSES[row["category"]],
            PER[row["charged_per"]],
            figure(row["peak_mw"]),
            amount(row["share_eur"]),
            figure(row["quantity"]),
            amount(row["monthly_rate_eur"]),
        )
        for row in classes
    ]
    other = [
        (row["item"], source.name_of(row["supplier_id"]) if row["supplier_id"] else "", amount(row["amount_eur"]))
        for row in others(source)
    ]
    body: list[Block] = [
        *replacement(source, "calculation"),
        Headline(
            [
                (f"Levy for {source.run.period}", money(levy["levy_eur"])),
                *((f"{CLASSES[r['category']]}, a month", money(r["monthly_rate_eur"])) for r in classes[:2]),
            ]
        ),
        Text(
            f"The levy pays the estimated support of RESS and REFIT generators in {source.run.period}, and settles "
            f"the difference between what they earned and were paid in {levy['outturn_year']} (the R-factor). It "
            f"rests on what was known on {formatting.day(source.run.run_date)}. A negative amount is owed to customers."
        ),
        *section("The levy", "", Grid(("Part", "Amount (€)"), [(a, amount(b)) for a, b in parts], totals=(-1,))),
        *section(
            "What customers pay",
            "The classes share the levy by their peak demand, and pay a twelfth of it each month.",
            Grid(("Class", "Per", "Peak (MW)", "Share (€)", "Accounts or kVA", "Monthly rate (€)"), rates, words=2),
        ),
        *section("Ex-ante support by scheme", _benchmark(source), _schemes(source)),
        *section("By supplier", f"Amounts are in euro.{interest(source)}", _suppliers(source)),
        *section("By unit", "", lines_grid(lines, {"unit_id": "Unit", "supplier_id": "Supplier"})),
        *resettlements(source.rows("pso_resettlements"), {"supplier_id": "Supplier", "unit_id": "Unit"}),
        *section("Other schemes and sums", "", Grid(("Item", "Supplier", "Amount (€)"), other, words=2)),
    ]
    return page(source, Reader.REGULATORS, TITLE, body)


def interest(source: Source) -> str:
    """A sentence on the interest in the R-factors, if there are any."""
    year = source.run.period
    return "".join(
        f" The R-factor carries interest at mean 3-month EURIBOR: {figure(row['r1_pct'])}% for {year.shift(-2)}, "
        f"and {figure(row['r2_pct'])}% for {year.shift(-1)}, of which {row['r2_months']} months were known."
        for row in source.rows("pso_interest")
        if row["r2_pct"] is not None
    )


def more_paid(change: Row) -> Decimal:
    """How far a resettled year's ex-ante payment was corrected. A change sealed without the amounts paid had none."""
    return Decimal(change["paid_now_eur"] or 0) - Decimal(change["paid_reconciled_eur"] or 0)


def resettlements(changes: Sequence[Row], keys: dict[str, str]) -> list[Block]:
    amounts = {"reconciled_eur": "Earned, as settled", "now_eur": "Earned now", "more_paid_eur": "More paid"}
    amounts |= {"change_eur": "Change", "resettlement_eur": "Resettled"}
    keys = {"outturn_year": "Year"} | keys
    changes = [{**row, "more_paid_eur": more_paid(row)} for row in changes]
    rows = [(*(row[key] for key in keys), *(amount(row[name]) for name in amounts)) for row in changes]
    return section(
        "Changes to years already reconciled",
        "The change is in what was earned less what was paid ex ante. It is resettled once the supplier's total for "
        "that year passes the threshold, and until then it is carried.",
        Grid((*keys.values(), *(f"{heading} (€)" for heading in amounts.values())), rows, words=len(keys)),
    )


def _carried(row: Row) -> str:
    return f"Carried from {row['decided_year']}, which was decided at {money(row['decided_eur'])}"


def _benchmark(source: Source) -> str:
    unrealised = sum(row["unrealised_eur"] or 0 for row in source.rows("pso_ex_ante"))
    included = f" Support includes {money(rounded(unrealised, 2))} for unrealised energy." if unrealised else ""
    return f"The benchmark price is {money(source.row('pso_years')['benchmark_eur_mwh'])} per MWh.{included}"


def _schemes(source: Source) -> Grid:
    rows = []
    for scheme in sorted({row["scheme"] for row in source.rows("pso_ex_ante")}):
        held = source.rows("pso_ex_ante", scheme=scheme)
        output = figure(rounded(total(held, "output_mwh"), 0))
        rows.append((scheme, figure(len(held)), output, amount(total(held, "ex_ante_eur"))))
    return Grid(("Scheme", "Contracts", "Estimated output (MWh)", "Support (€)"), rows)


def _suppliers(source: Source) -> Grid:
    sums = []
    for supplier in sorted({line["supplier_id"] for line in source.rows("pso_levy_lines")}):
        lines = source.rows("pso_levy_lines", supplier_id=supplier)
        sums.append({"name": source.name_of(supplier)} | {name: total(lines, name) for name in (*PARTS, "total_eur")})
    return lines_grid(sums, {"name": "Supplier"})
