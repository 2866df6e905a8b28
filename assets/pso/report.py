"""PSO support and the levy in the report."""

from semsettle.report.charts import Series, chart
from semsettle.report.content import Chapter, Grid, Headline, Picture, Section, grid, shown
from semsettle.workspace.snapshot import Snapshot


def sections(snapshot: Snapshot) -> list[Section]:
    blocks: list[Picture | Grid] = [*_support(snapshot)]
    parts = {"ex_ante_eur": "Estimates", "r_factor_eur": "R-factor", "curtailment_eur": "Curtailment"}
    parts |= {"interest_correction_eur": "Interest corrected", "resettlement_eur": "Resettled"}
    levies = snapshot.fetch(
        f"select pso_year, totals.run_id, other_eur, admin_eur, levy_eur,"
        " coalesce(carried_eur, 0) as carried_eur,"
        " if(proposal_run = totals.run_id, coalesce(amount_eur, levy_eur), null) as decided_eur,"
        f" {', '.join(f'coalesce(sum({part}), 0) as {part}' for part in parts)}"
        f" from ({snapshot.sql('pso_levy_total')}) as totals"
        f" left join ({snapshot.sql('pso_decisions')}) using (pso_year)"
        f" left join ({snapshot.sql('pso_levy_lines')}) using (pso_year) group by all order by pso_year desc"
    )
    headline = None
    if levies:
        year = levies[0]["pso_year"]
        columns = {"pso_year": "Year", **parts, "other_eur": "Other", "admin_eur": "Admin"}
        columns |= {"carried_eur": "Carried", "levy_eur": "Levy", "decided_eur": "Decided"}
        blocks.append(grid("The levy, EUR", columns | {"run_id": "Run"}, levies))
        shares = {"category": "Customers", "share_eur": "Share", "monthly_rate_eur": "A month", "charged_per": "Per"}
        classes = [row for row in snapshot.rows("pso_levy") if row["pso_year"] == year]
        blocks.append(grid(f"Who pays the levy of {year} as calculated, EUR", shares, classes, folded=True))
        blocks += _published(snapshot)
        is_approved = levies[0]["decided_eur"] is not None
        amount = levies[0]["decided_eur" if is_approved else "levy_eur"]
        figure = f"{'-' if amount < 0 else ''}€{shown(abs(amount))}"
        headline = Headline(f"PSO levy, {year}", figure, "Approved" if is_approved else "Proposed")
    lead = "What contracts earned in each year, before curtailment compensation. Negative support is owed to the levy."
    return [Section("PSO", "PSO support by scheme", lead, blocks, headline)] if blocks else []


def _published(snapshot: Snapshot) -> list[Grid]:
    rows = snapshot.fetch(f"from ({snapshot.sql('pso_published_rates')}) order by pso_year desc, category")
    columns = {"pso_year": "Year", "category": "Customers", "first_month": "From", "yearly_eur": "For the year"}
    columns |= {"monthly_rate_eur": "A month", "charged_per": "Per", "run_id": "Run"}
    return [grid("Published rates, EUR", columns, rows, folded=True)] if rows else []


def _support(snapshot: Snapshot) -> list[Picture | Grid]:
    rows = snapshot.fetch(
        "select pso_year, scheme, run_id, count(distinct unit_id) as units, sum(output_mwh) as mwh,"
        f" sum(support_eur) as eur from ({snapshot.sql('pso_outturn')}) group by all order by pso_year desc, scheme"
    )
    if not rows:
        return []
    support = {(row["scheme"], row["pso_year"]): row["eur"] for row in rows}
    schemes, years = (sorted({row[column] for row in rows}) for column in ("scheme", "pso_year"))
    series = [Series(scheme, [support.get((scheme, year)) for year in years]) for scheme in schemes]
    columns = {"pso_year": "Year", "scheme": "Scheme", "units": "Units", "mwh": "Output, MWh", "eur": "Support, EUR"}
    return [
        chart("Outturn support, EUR", years, series),
        grid("Each year and scheme", columns | {"run_id": "Run"}, rows, folded=True),
    ]


CHAPTER = Chapter(30, sections, {"pso-levy": "pso_levy_total"})
