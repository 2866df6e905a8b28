"""Datasets of the FASS charge."""

from dataclasses import replace

from semsettle.contracts import Column, Dataset, Kind, RowRule
from semsettle.datasets.columns import MONTH, PARTICIPANT_ID, code, not_negative, number
from semsettle.sqltext import folded

TARIFF_YEAR = Column("tariff_year", Kind.YEAR)
CATEGORY = code(
    "category",
    "dassa",
    "rad",
    "compensation",
    "lpf",
    "fixed_contracts",
    "other",
    "jurisdictional",
    "ds3_final",
    about="Compensation is entered as a positive amount. The last two are never counted.",
)
ITEM = Column("item", Kind.TEXT, "Capitals and spacing do not make another item.")
DECIDED_ON = Column("decided_on", Kind.DATE)
REFERENCE = Column("reference", Kind.TEXT)


def _spelt_once(period: str) -> RowRule:
    key = f"({period}, category, {folded('item')})"
    return RowRule(
        f"{key} not in (select {key} from rows group by all having count(distinct item) > 1)",
        "another line has this item in other capitals or spacing: keep one of them, or name them apart",
    )


FORECAST_COSTS = Dataset(
    "forecast_costs",
    "The forecast cost of system services, as amounts or as volumes and prices.",
    (
        TARIFF_YEAR,
        CATEGORY,
        ITEM,
        number("amount_eur", optional=True),
        number("volume", optional=True),
        number("price_eur", "Never shown in a public document.", optional=True),
    ),
    key=("tariff_year", "category", "item"),
    time="tariff_year",
    label="item",
    rules=(
        _spelt_once("tariff_year"),
        RowRule(
            "(amount_eur is null) = (volume is not null and price_eur is not null)",
            "give either amount_eur, or volume and price_eur, but not all three",
        ),
    ),
)

FORECAST_DEMAND = Dataset(
    "forecast_demand",
    "The all-island demand forecast. In the year of go-live it covers the live part only.",
    (TARIFF_YEAR, number("demand_mwh")),
    key=("tariff_year",),
    time="tariff_year",
)

OUTLOOK = Dataset(
    "outlook",
    "The latest view of months that are not yet settled.",
    (MONTH, number("expected_cost_eur"), number("expected_demand_mwh")),
    key=("month",),
    time="month",
    rules=not_negative("expected_demand_mwh"),
)

OUTTURN_COSTS = Dataset(
    "outturn_costs",
    "What system services really cost, by month.",
    (
        MONTH,
        CATEGORY,
        ITEM,
        number("amount_eur"),
        replace(PARTICIPANT_ID, about="Who is paid.", optional=True),
    ),
    key=("month", "category", "item"),
    time="month",
    label="item",
    rules=(_spelt_once("month"),),
)

DECISIONS = Dataset(
    "decisions",
    "The regulators' decision on each year's rate. `semsettle approve` writes one.",
    (
        TARIFF_YEAR,
        number("rate_eur_mwh"),
        number("k_factor_eur"),
        DECIDED_ON,
        REFERENCE,
        Column("approved_by", Kind.TEXT),
        Column("statements_approved_on", Kind.DATE, "Of the charging statements.", optional=True),
        number("k_estimate_y1_eur", "The estimated part of the proposed k-factor.", optional=True),
        Column("proposal_run", Kind.INTEGER, "The `tariff` run that was decided on.", optional=True),
    ),
    key=("tariff_year",),
    time="tariff_year",
)

CHARGE_FACTORS = Dataset(
    "charge_factors",
    "Adjustments to the rate (FCSS). A row holds until the next row or the end of the tariff year.",
    (
        Column("valid_from", Kind.DAY_OR_HALF_HOUR),
        number("fcss"),
        DECIDED_ON,
        REFERENCE,
        Column("approved_by", Kind.TEXT, optional=True),
        Column("proposal_run", Kind.INTEGER, "The `review` run that was decided on.", optional=True),
    ),
    key=("valid_from",),
    time="valid_from",
)

RECEIPTS = Dataset(
    "receipts",
    "Cash received from suppliers, in euro and net of VAT.",
    (MONTH, number("received_eur")),
    key=("month",),
    time="month",
)

CREDIT_COVER = Dataset(
    "credit_cover",
    "The cover that each supplier has posted.",
    (PARTICIPANT_ID, code("currency", "EUR", "GBP"), Column("valid_from", Kind.DATE), number("posted")),
    key=("participant_id", "currency", "valid_from"),
    time="valid_from",
    rules=not_negative("posted"),
)
