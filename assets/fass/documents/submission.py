"""The FASS Charge Submission (FASS Recommendations 3.4). Its public copy never sees an item, volume or price (3.3)."""

from collections.abc import Iterator, Sequence

from assets.fass.parameters import ESTIMATE_Y1
from semsettle.documents import formatting
from semsettle.documents.basis import Reader, page_of, replacement
from semsettle.documents.formatting import amount, figure, money
from semsettle.documents.page import Block, Grid, Heading, Headline, Page, Text, amounts_grid, section
from semsettle.documents.source import Row, Source, total
from semsettle.money import rounded

TITLE = "FASS Charge Submission"
CATEGORIES = {
    "dassa": "Day-ahead auction (DASSA)",
    "rad": "Residual availability (RAD)",
    "lpf": "Layered procurement (LPF)",
    "fixed_contracts": "Fixed contracts",
    "other": "Other all-island services",
    "compensation": "Less compensation from providers",
    "jurisdictional": "Jurisdictional services",
    "ds3_final": "Final DS3 payments",
}
BASES = {"actual": "Actual", "outlook": "Outlook", "pro_rata": "Share of forecast"}


def draw(source: Source, reader: Reader) -> Page:
    year, rate = source.run.period, source.row("charge_rate")
    to_recover = rate["forecast_cost_eur"] + rate["k_factor_eur"]
    body: list[Block] = [
        *replacement(source, "submission"),
        Headline(
            [
                ("Proposed rate", f"{money(rate['rate_eur_mwh'])} per MWh"),
                ("Forecast cost", money(rate["forecast_cost_eur"])),
                ("K-factor", money(rate["k_factor_eur"])),
            ]
        ),
        Text(
            f"The system operators ask the Regulatory Authorities to approve this rate of the all-island System "
            f"Services Supplier Charge for {formatting.days_of(year)}. It rests on what was known on "
            f"{formatting.day(source.run.run_date)}, and is not charged until it is approved and published. "
            "The sterling rate is set at publication, from the exchange rates at the end of July."
        ),
        *section(
            "The rate",
            "The rate is the forecast cost plus the k-factor, divided by forecast demand.",
            Grid(
                ("Component", "Amount"),
                [
                    ("Forecast cost (€)", amount(rate["forecast_cost_eur"])),
                    (f"Actual k-factor, to the end of {year.shift(-2)} (€)", amount(rate["k_actual_y2_eur"])),
                    (f"Estimated k-factor, {year.shift(-1)} (€)", amount(rate["k_estimate_y1_eur"])),
                    ("To be recovered (€)", amount(to_recover)),
                    ("Forecast all-island demand (MWh)", figure(rate["forecast_demand_mwh"])),
                    ("Rate (€ per MWh)", figure(rate["rate_eur_mwh"], 2)),
                ],
                totals=(3, 5),
            ),
        ),
        *_forecast(source),
        *(_items(source) if reader is Reader.REGULATORS else [Text(_WITHHELD)]),
        *_k_factor(source),
        *section(
            "Recovery by month",
            "Revenue is net of VAT, with sterling converted at its year's published exchange rate.",
            months_grid(source.rows("recovery_months"), "month"),
        ),
    ]
    copy = "Regulators' copy" if reader is Reader.REGULATORS else "Public copy"
    return page_of(source, reader, (source.both_operators, TITLE, f"Tariff year {year} · {copy}"), body)


_WITHHELD = (
    "The items, volumes and prices behind these totals concern competitive procurement. "
    "They are given to the Regulatory Authorities and are not published."
)


def months_grid(months: Sequence[Row], column: str) -> Grid:
    amounts = ("cost_eur", "revenue_eur", "under_recovery_eur")
    rows = [
        (
            formatting.period(row[column]),
            BASES[row["basis"]],
            figure(rounded(row["demand_mwh"], 0)),
            *(amount(row[name]) for name in amounts),
        )
        for row in months
    ]
    rows += [("Total", "", "", *(amount(total(months, name)) for name in amounts))] if rows else []
    headings = ("Month", "Basis", "Demand (MWh)", "Cost (€)", "Revenue (€)", "Under-recovered (€)")
    return Grid(headings, rows, words=2, totals=(-1,))


def _forecast(source: Source) -> list[Block]:
    counted, excluded = [], []
    for category, label in CATEGORIES.items():
        if lines := source.rows("forecast_cost_lines", category=category):
            if lines[0]["is_counted"]:
                counted.append((label, amount(total(lines, "cost_eur"))))
            else:
                excluded.append((f"Excluded, and not in the total: {label}", amount(total(lines, "amount_eur"))))
    rows = [*counted, ("Forecast cost", amount(source.row("forecast_cost")["forecast_cost_eur"])), *excluded]
    return section("Forecast cost", "", Grid(("Category", "Amount (€)"), rows, totals=(len(counted),)))


def _items(source: Source) -> list[Block]:
    rows = [
        (
            label,
            line["item"],
            figure(line["volume"]),
            figure(line["price_eur"], 2),
            amount(line["amount_eur"]),
            amount(line["cost_eur"]) if line["is_counted"] else "excluded",
        )
        for category, label in CATEGORIES.items()
        for line in source.rows("forecast_cost_lines", category=category)
    ]
    headings = ("Category", "Item", "Volume", "Price (€)", "Amount (€)", "Counted (€)")
    return section("Items and price assumptions", "These are left out of the public copy.", Grid(headings, rows, 2))


def _k_factor(source: Source) -> Iterator[Block]:
    actual, estimate = source.row("k_actual_y2"), source.row("k_estimate_y1")
    last, before = source.run.period.shift(-1), source.run.period.shift(-2)
    rows = [
        (f"True deviation of {before}", actual["y2_deviation_eur"]),
        ("Less the estimate already collected for it", -actual["estimate_collected_eur"]),
        *([(f"Deferred by the regulators from {last}", actual["deferred_eur"])] if actual["deferred_eur"] else []),
        ("Late corrections to earlier years, with any opening balance", actual["late_corrections_eur"]),
        ("Actual k-factor", actual["k_actual_y2_eur"]),
    ]
    totals = (len(rows) - 1, -2, -1)
    if source.value(ESTIMATE_Y1):
        rows += [
            (f"K-factor approved for {last}", estimate["k_y1_eur"]),
            (f"Cost in {last}, actual and projected", estimate["cost_eur"]),
            (f"Less revenue in {last}, actual and projected", -estimate["revenue_eur"]),
            ("Estimated k-factor", estimate["k_estimate_y1_eur"]),
        ]
    else:
        rows.append(("Estimated k-factor (not in use)", estimate["k_estimate_y1_eur"]))
    rows.append(("K-factor", source.row("charge_rate")["k_factor_eur"]))
    yield Heading("The k-factor")
    yield Text("The k-factor corrects for earlier years. It is positive where they recovered less than they cost.")
    yield amounts_grid("Part", rows, totals=totals)
