"""The FASS charge in the report: the rate, recovery, cash and the sums behind each invoice."""

from collections import defaultdict
from collections.abc import Iterator
from decimal import Decimal
from itertools import groupby
from typing import Any

from assets.accounts.analysis.suppliers import revenue, supplier_movements
from assets.fass.analysis.rate_bridge import rate_bridge
from assets.formulas import in_euro
from semsettle.calendar import ALL_TIME, Year, parse_period
from semsettle.journal.records import Pin, Run
from semsettle.report.charts import Series, bridge, chart
from semsettle.report.content import Chapter, Grid, Headline, Picture, Section, grid, shown
from semsettle.workspace.pins import decided_pin
from semsettle.workspace.snapshot import Snapshot

_MONTHS_DRAWN = 36


def sections(snapshot: Snapshot) -> list[Section]:
    return [*_rate(snapshot), *_recovery(snapshot), *_cash(snapshot)]


def _rate(snapshot: Snapshot) -> Iterator[Section]:
    proposals, decided, published = (
        {row["tariff_year"]: row for row in snapshot.rows(table)}
        for table in ("charge_rate", "decisions", "published_rate")
    )
    if not proposals and not published:
        return
    # A year that was proposed again after its decision would show the difference as the regulators' change.
    as_decided = snapshot.fetch(snapshot.sql("charge_rate", decided_pin(snapshot, "charge_rate", ALL_TIME)))
    proposals |= {row["tariff_year"]: row for row in as_decided}
    approved = {year: row["rate_eur_mwh"] for year, row in (decided | published).items()}
    blocks: list[Picture | Grid] = []
    steps: list[tuple[object, ...]] = []
    for year in sorted(proposals, reverse=True):
        moves = rate_bridge(parse_period(year), proposals, approved)
        steps += [(year, move.label, move.amount) for move in moves]
        if not blocks:
            title = f"From last year's rate to that of {year}" if moves[0].is_level else f"The rate of {year} in parts"
            blocks.append(bridge(f"{title}, EUR/MWh", moves))
    columns = {"year": "Year", "forecast_cost_eur": "Forecast cost, EUR", "k_factor_eur": "k-factor, EUR"}
    columns |= {"forecast_demand_mwh": "Demand, MWh", "rate_eur_mwh": "Proposed, EUR/MWh"}
    columns |= {"approved": "Approved, EUR/MWh", "gbp": "Published, GBP/MWh", "run_id": "Proposal"}
    years = [
        dict.fromkeys(columns)
        | proposals.get(year, {})
        | {"year": year, "approved": approved.get(year), "gbp": published.get(year, {}).get("rate_gbp_mwh")}
        for year in sorted({*proposals, *approved}, reverse=True)
    ]
    blocks.append(grid("", columns, years))
    if steps:
        blocks.append(Grid("The steps to each year's rate", ("Year", "Step", "EUR/MWh"), steps, folded=True))
    last = years[0]
    rate, basis = (last["rate_eur_mwh"], "Proposed") if last["approved"] is None else (last["approved"], "Approved")
    yield Section(
        "Rate",
        "The FASS charge rate",
        "Forecast cost plus the k-factor, over forecast demand. The steps add up exactly: changes in money are "
        "spread over last year's demand, and the change in demand comes after them.",
        blocks,
        Headline(f"FASS rate, {last['year']}", f"€{shown(rate)}/MWh", basis),
    )


def recovery_by_month(snapshot: Snapshot) -> list[dict[str, Any]]:
    """Each charged month's revenue now, against its cost in the last run that sealed it."""
    rows = snapshot.fetch(
        f"""
        with costs as (
            select month, cost_eur, run_id from ({snapshot.sql("recovery_months")}) where basis = 'actual'
            union all
            select projected_month, cost_eur, run_id from ({snapshot.sql("review_months")}) where basis = 'actual'
            union all
            select cost_month, sum(due_eur), max(run_id) from ({snapshot.sql("provider_dues")}) group by cost_month
        )
        select month, run_id,
            (select arg_max(cost_eur, costs.run_id) from costs where costs.month = charged.month) as cost
        from ({snapshot.sql("unit_charges")}) as charged group by month, run_id order by month
        """
    )
    rates = {row["tariff_year"]: row["gbp_per_eur"] for row in snapshot.rows("published_rate")}
    balance, earned = Decimal(0), revenue(supplier_movements(snapshot))
    for row in rows:
        row["year"] = str(Year.of(parse_period(row["month"]).span.first))
        row["revenue"] = in_euro(earned[row["month"], "EUR"], earned[row["month"], "GBP"], rates[row["year"]])
        row["gap"] = row["balance"] = None
        if row["cost"] is not None:
            row["gap"] = row["cost"] - row["revenue"]
            row["balance"] = balance = balance + row["gap"]
    return rows


def _recovery(snapshot: Snapshot) -> Iterator[Section]:
    if not (months := recovery_by_month(snapshot)):
        return
    costed, drawn = [row for row in months if row["cost"] is not None], months[-_MONTHS_DRAWN:]
    marks = (("Cost", "cost", "bar"), ("Revenue", "revenue", "bar"), ("Under-recovered so far", "balance", "line"))
    series = [Series(name, [row[column] for row in drawn], mark) for name, column, mark in marks]
    blocks: list[Picture | Grid] = [chart("Cost and revenue by month, EUR", [row["month"] for row in drawn], series)]
    amounts = {"cost": "Cost, EUR", "revenue": "Revenue, EUR", "gap": "Under-recovered, EUR", "balance": "So far, EUR"}
    years = []
    for _, group in groupby(costed, lambda row: row["year"]):
        rows = list(group)
        sums = {column: sum(row[column] for row in rows) for column in ("cost", "revenue", "gap")}
        years.append(rows[-1] | sums | {"months": len(rows)})
    lead = "Revenue is net of VAT and write-offs, with sterling at the year's published rate."
    lead += " A negative balance is over-recovered."
    headline = None
    if costed:
        blocks.append(grid("", {"year": "Year", "months": "Months"} | amounts, years[::-1]))
        balance = costed[-1]["balance"]
        label = "Over-recovered" if balance < 0 else "Under-recovered"
        headline = Headline(label, f"€{shown(abs(balance))}", f"{costed[0]['month']} to {costed[-1]['month']}")
    if len(costed) < len(months):
        lead += " A month has no cost, and is left out of the totals, until a cashflow, review or tariff run seals it."
    blocks.append(grid("Each month", {"month": "Month"} | amounts | {"run_id": "Charges"}, months[::-1], folded=True))
    yield Section("Recovery", "Recovery against cost", lead, blocks, headline)


def _cash(snapshot: Snapshot) -> Iterator[Section]:
    if not (months := sorted(snapshot.rows("cash_position"), key=lambda row: row["month"])):
        return
    drawn, last = months[-_MONTHS_DRAWN:], months[-1]
    balances = {"facility_drawn_eur": "Facility drawn", "deferred_eur": "Arrears", "cash_eur": "Cash"}
    series = [Series(name, [row[column] for row in drawn]) for column, name in balances.items()]
    series.append(Series("Facility limit", [row["facility_limit_eur"] for row in drawn], "limit"))
    columns = {"month": "Month", "receipts_eur": "Receipts", "due_eur": "Due", "paid_eur": "Paid"}
    columns |= {"repaid_eur": "Arrears repaid", **balances, "facility_limit_eur": "Limit", "run_id": "Run"}
    cut = [row["month"] for row in months if row["paid_eur"] < row["due_eur"]]
    yield Section(
        "Cash",
        "Cash and the facility",
        "Providers are paid from receipts and then from the working capital facility. "
        + (f"Payments were deferred in {', '.join(cut)}." if cut else "No payment has been deferred."),
        [
            chart("Balances at the end of each month, EUR", [row["month"] for row in drawn], series),
            grid("Each month, in EUR", columns, months[::-1], folded=True),
        ],
        Headline(
            f"Facility drawn, {last['month']}",
            f"€{shown(last['facility_drawn_eur'])}",
            f"Arrears €{shown(last['deferred_eur'])}" if last["deferred_eur"] else f"Cash €{shown(last['cash_eur'])}",
        ),
    )


def workings(snapshot: Snapshot, run: Run) -> dict[str, list[Grid]]:
    """Each invoice from its units' half-hours, taken together wherever they share a rate and a factor."""
    if run.stage != "charges":
        return {}
    periods, units, issued = (
        snapshot.sql(table, Pin(run.period.span, (run.id,))) for table in ("period_charges", "unit_charges", "invoices")
    )
    lines = defaultdict(list)
    for row in snapshot.fetch(
        f"""
        select participant_id, currency, unit_id, rate, fcss, count(*) as periods,
            sum(periods.chargeable_mwh) as mwh, sum(charge) as charge, min(period_start) as first_start,
            if(lead(first_start) over unit is null, any_value(units.amount), null) as amount
        from ({periods}) as periods inner join ({units}) as units using (participant_id, currency, unit_id)
        group by participant_id, currency, unit_id, rate, fcss
        window unit as (partition by participant_id, currency, unit_id order by min(period_start))
        order by unit_id, first_start
        """
    ):
        lines[row["participant_id"], row["currency"]].append(row)
    charged = {"unit_id": "Unit", "periods": "Half-hours", "mwh": "Chargeable MWh", "rate": "Rate", "fcss": "Factor"}
    charged |= {"charge": "Charge, unrounded", "amount": "Unit's amount"}
    title = "Demand times the rate times the factor"
    return {
        row["invoice_id"]: [grid(title, charged, lines[row["participant_id"], row["currency"]])]
        for row in snapshot.fetch(f"from ({issued}) where cancels is null")
    }


CHAPTER = Chapter(10, sections, {"tariff": "charge_rate", "charges": "invoices"}, workings=workings)
