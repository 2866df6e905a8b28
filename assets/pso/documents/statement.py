"""A supplier's statement of what a year's levy pays it, or collects from it."""

from assets.pso.documents import backing
from assets.pso.documents.levy import interest, lines_grid, others, page, resettlements
from semsettle.documents import formatting
from semsettle.documents.basis import Reader, replacement
from semsettle.documents.formatting import amount, figure, money
from semsettle.documents.page import Block, Grid, Headline, Page, Parties, Text, section
from semsettle.documents.source import Source, total
from semsettle.money import rounded

TITLE = "PSO supplier statement"


def draw(source: Source, supplier: str) -> Page:
    instalments = source.rows("pso_instalments", supplier_id=supplier)
    net, year = total(instalments, "amount_eur"), source.run.period
    estimates = [
        (
            row["unit_id"],
            row["scheme"],
            figure(rounded(row["output_mwh"], 3)),
            figure(row["price_eur_mwh"], 2),
            figure(row["benchmark_eur_mwh"], 2),
            amount(row["capacity_eur"]),
            amount(row["ex_ante_eur"]),
        )
        for row in source.rows("pso_ex_ante", supplier_id=supplier)
    ]
    reconciled = [
        (row["unit_id"], *(amount(row[name]) for name in ("outturn_eur", "paid_eur", "r_factor_eur")))
        for row in source.rows("pso_r_factors", supplier_id=supplier)
    ]
    other = [(row["item"], amount(row["amount_eur"])) for row in others(source, supplier_id=supplier)]
    months = [(formatting.period(row["month"]), amount(row["amount_eur"])) for row in instalments]
    prices = ("Price (€/MWh)", "Benchmark (€/MWh)", "Capacity revenue (€)", "Support (€)")
    body: list[Block] = [
        Parties([("To", source.party(supplier)), ("From", source.operator("EUR"))]),
        *replacement(source, "statement"),
        Headline([("Owed by you" if net < 0 else "Due to you", money(abs(net))), ("PSO year", str(year))]),
        Text(
            "These amounts fall due only if the regulator approves this calculation of the levy. "
            "A positive amount is paid to you, and a negative one is collected from you."
        ),
        *section(
            "By unit",
            "Amounts are in euro.",
            lines_grid(source.rows("pso_levy_lines", supplier_id=supplier), {"unit_id": "Unit"}),
        ),
        *section(
            f"Ex-ante support for {year}",
            _unrealised(source, supplier),
            Grid(("Unit", "Scheme", "Output (MWh)", *prices), estimates, 2),
        ),
        *section(
            f"Reconciliation of {year.shift(-2)}",
            (interest(source) + _claimed(source, supplier)).strip(),
            Grid(("Unit", "Earned (€)", "Paid (€)", "R-factor (€)"), reconciled),
        ),
        *resettlements(source.rows("pso_resettlements", supplier_id=supplier), {"unit_id": "Unit"}),
        *_workings(source, supplier),
        *section("Other sums", "", Grid(("Item", "Amount (€)"), other)),
        *section("Instalments", "", Grid(("Month", "Amount (€)"), [*months, ("Total", amount(net))], totals=(-1,))),
    ]
    return page(source, Reader.PARTICIPANT, TITLE, body)


def _unrealised(source: Source, supplier: str) -> str:
    return " ".join(
        f"{row['unit_id']} is also paid its price on {figure(row['unrealised_mwh'])} MWh of unrealised energy."
        for row in source.rows("pso_ex_ante", supplier_id=supplier)
        if row["unrealised_mwh"]
    )


def _claimed(source: Source, supplier: str) -> str:
    year = str(source.run.period.shift(-2))
    rows = source.rows("pso_outturn", pso_year=year, supplier_id=supplier, is_recomputed=False)
    units = ", ".join(dict.fromkeys(row["unit_id"] for row in rows))
    return f" Not recomputed, for want of readings, and taken from your certified claim: {units}." if units else ""


def _workings(source: Source, supplier: str) -> list[Block]:
    """The files that hold the supplier's part of each outturn that this levy reconciles or resettles."""
    tables = ("pso_r_factors", "pso_resettlements")
    years = {row["outturn_year"] for table in tables for row in source.rows(table, supplier_id=supplier)}
    earned = {row["run_id"] for row in source.rows("pso_outturn", supplier_id=supplier) if row["pso_year"] in years}
    files = sorted(
        (str(run.period), backing.name_of(run)) for run in source.runs_behind("pso_outturn") if run.id in earned
    )
    about = "These workbooks come with this statement. Each recomputes a year's support from its half-hours."
    return section("The working of your outturn", about, Grid(("Year", "File"), files, words=2))
