"""Datasets of the PSO levy."""

from dataclasses import replace

from semsettle.contracts import Column, Dataset, Kind, RowRule
from semsettle.datasets.columns import MONTH, PERIOD_START, UNIT_ID, code, in_order, not_negative, number, positive
from semsettle.datasets.common import VERSIONS

PSO_YEAR = Column("pso_year", Kind.YEAR)
SUPPLIER_ID = Column("supplier_id", Kind.ID)
_NAMED_SUPPLIER = replace(SUPPLIER_ID, about="If blank, the unit's suppliers share the row.", optional=True)
_COMPENSATED = number("compensated_mwh", "Curtailed energy that is compensated elsewhere.", default="0")
_CALENDAR_YEAR = Column("calendar_year", Kind.INTEGER)
_YEAR_IN_FULL = RowRule("calendar_year between 1900 and 2199", "calendar_year must be a year such as 2023")

# Competitions are numbered without end, so a scheme is told by its form and not from a list.
_SCHEME = "upper(replace(scheme, '_', ''))"
_SCHEME_AS_STORED = f"select * replace ({_SCHEME} as scheme) from rows"
_COMPETITION = "RESS[1-9][0-9]?"
_LATER_COMPETITION = Column("scheme", Kind.CODE, "RESS2, RESS3 and so on.")
_IS_LATER_COMPETITION = RowRule(
    f"regexp_full_match({_SCHEME}, '{_COMPETITION}') and {_SCHEME} != 'RESS1'",
    "scheme must be a RESS competition after the first, such as RESS3",
)

PSO_CONTRACTS = Dataset(
    "pso_contracts",
    "Each supported unit's scheme, supplier and dates.",
    (
        UNIT_ID,
        Column("support_from", Kind.DATE),
        Column("support_to", Kind.DATE, "Inclusive."),
        SUPPLIER_ID,
        Column("scheme", Kind.CODE, "REFIT1, REFIT2, REFIT3, or a RESS competition: RESS1, RESS2 and so on."),
        Column(
            "technology",
            Kind.CODE,
            "RESS: wind, solar, hydro, waste_hechp, biomass_hechp or biogas_hechp. REFIT: as in `refit_prices`.",
        ),
        code("market", "in", "out"),
        number("capacity_mw"),
        number("strike_eur_mwh", "Needed for RESS: the offer, before any indexation.", optional=True),
        number("eligible_share", "The part of its output and revenues that counts.", default="1"),
    ),
    key=("unit_id", "support_from"),
    time="support_from",
    until="support_to",
    rules=(
        in_order("support_from", "support_to"),
        *positive("capacity_mw"),
        RowRule(
            f"regexp_full_match({_SCHEME}, 'REFIT[123]|{_COMPETITION}')",
            "scheme must be REFIT1, REFIT2, REFIT3, or a RESS competition such as RESS1 or RESS4",
        ),
        RowRule(f"{_SCHEME} not like 'RESS%' or strike_eur_mwh is not null", "a RESS contract needs a strike_eur_mwh"),
        RowRule("eligible_share between 0 and 1", "eligible_share must be from 0 to 1, such as 0.5 for half"),
    ),
    reshape=_SCHEME_AS_STORED,
)

RESS_TERMS = Dataset(
    "ress_terms",
    "The terms of a RESS competition, in place of the assumed ones.",
    (
        _LATER_COMPETITION,
        number("indexed_pct", "The part of the strike price that follows the index."),
        code("compensated_for", "curtailment", "unrealised", "nothing", about="Which lost energy is paid for."),
        Column("reference", Kind.TEXT, "Their source. Terms with none are unconfirmed.", optional=True),
    ),
    key=("scheme",),
    rules=(
        _IS_LATER_COMPETITION,
        RowRule("indexed_pct = 0 or indexed_pct between 1 and 100", "indexed_pct must be 0, or from 1 to 100 per cent"),
    ),
    reshape=_SCHEME_AS_STORED,
)

STRIKE_INDEXATION = Dataset(
    "strike_indexation",
    "The index that a competition's strike prices follow in each calendar year. A levy needs a forecast of it.",
    (
        _LATER_COMPETITION,
        _CALENDAR_YEAR,
        number("index_ratio", "The harmonised index of consumer prices (HICP) over the competition's base."),
    ),
    key=("scheme", "calendar_year"),
    calendar_year="calendar_year",
    rules=(
        _IS_LATER_COMPETITION,
        _YEAR_IN_FULL,
        RowRule("index_ratio between 0.5 and 10", "index_ratio must be from 0.5 to 10, such as 1.1 for a rise of 10%"),
    ),
    reshape=_SCHEME_AS_STORED,
)

UNREALISED_ENERGY = Dataset(
    "unrealised_energy",
    "Available energy that a RESS unit lost to curtailment or oversupply, but not to constraints. No row means none.",
    (UNIT_ID, MONTH, number("unrealised_mwh", "It is paid in full, so give only what is supported and eligible.")),
    key=("unit_id", "month"),
    time="month",
    rules=not_negative("unrealised_mwh"),
)

DAM_PRICES = Dataset(
    "dam_prices",
    "Day-ahead prices. Hourly rows are kept and shown per half-hour.",
    (PERIOD_START, Column("period_end", Kind.HALF_HOUR), number("price_eur_mwh")),
    key=("period_start",),
    time="period_start",
    by_month=True,
    rules=(
        RowRule(
            "epoch(period_end) - epoch(period_start) in (1800, 3600)",
            "period_end must be 30 or 60 minutes after period_start",
        ),
    ),
    reshape="""
        select half_hour as period_start, half_hour + interval 30 minute as period_end, price_eur_mwh,
            source_line
        from (select *, unnest(range(period_start, period_end, interval 30 minute)) as half_hour from rows)
    """,
)

IMBALANCE_PRICES = Dataset(
    "imbalance_prices",
    "The imbalance settlement price.",
    (PERIOD_START, number("pimb_eur_mwh")),
    key=("period_start",),
    time="period_start",
    by_month=True,
)

EURIBOR = Dataset(
    "euribor",
    "The monthly mean of 3-month EURIBOR.",
    (MONTH, number("rate_pct", "In per cent.")),
    key=("month",),
    time="month",
)

CAPACITY_REVENUES = Dataset(
    "capacity_revenues",
    "What each unit in the market earned from the capacity market. No row means nothing.",
    (
        UNIT_ID,
        MONTH,
        number("ccp_eur", "Capacity payments."),
        number("cdiffda_eur", "Day-ahead difference charges, which are negative."),
        number("cdiffwd_eur", "Within-day difference charges, which are negative."),
    ),
    key=("unit_id", "month"),
    time="month",
)

BALANCING = Dataset(
    "balancing",
    "Balancing market settlement of REFIT units. With no row, a unit ran to its notification.",
    (
        UNIT_ID,
        PERIOD_START,
        number("qfpnlf_mwh", "The loss-adjusted final physical notification."),
        number("cpremium_eur", "Premium component.", default="0"),
        number("cdiscount_eur", "Discount component.", default="0"),
        number("caoopo_eur", "Offer price only accepted offers.", default="0"),
        number("cabbpo_eur", "Bid price only accepted bids.", default="0"),
        number("cfc_eur", "Fixed costs.", default="0"),
        number("ccurl_eur", "Curtailment payment or charge.", default="0"),
    ),
    key=("unit_id", "period_start"),
    time="period_start",
    by_month=True,
)

CURTAILMENT = Dataset(
    "curtailment",
    "Bids accepted for curtailment, negative as in the Trading and Settlement Code. No row means none.",
    (
        UNIT_ID,
        PERIOD_START,
        number("qabcurllf_mwh", "The loss-adjusted accepted bid."),
        number("qabbias_mwh", "The part that no ex-ante trade covered."),
        number("qabundel_mwh", "The part that was not delivered."),
        _COMPENSATED,
        Column("bid_id", Kind.ID, "Tells apart a unit's bids in one half-hour, which are summed.", optional=True),
    ),
    key=("unit_id", "period_start", "bid_id"),
    time="period_start",
    by_month=True,
    rules=not_negative("compensated_mwh"),
)

CURTAILMENT_YEARS = Dataset(
    "curtailment_years",
    "A unit's totals over the supported part of a year, used in place of its half-hourly data.",
    (
        PSO_YEAR,
        UNIT_ID,
        number("qmlf_mwh", "Exported output."),
        number("qcurllf_mwh", "Curtailed energy, with either sign."),
        _COMPENSATED,
    ),
    key=("pso_year", "unit_id"),
    time="pso_year",
    rules=(
        *not_negative("qmlf_mwh", "compensated_mwh"),
        RowRule("compensated_mwh <= abs(qcurllf_mwh)", "compensated_mwh must not be more than was curtailed"),
    ),
)

REFIT_PRICES = Dataset(
    "refit_prices",
    "REFIT reference prices, which are indexed each calendar year.",
    (
        code("scheme", "REFIT1", "REFIT2", "REFIT3"),
        Column("technology", Kind.CODE, "large_wind and small_wind count as wind."),
        _CALENDAR_YEAR,
        number("reference_eur_mwh"),
    ),
    key=("scheme", "technology", "calendar_year"),
    calendar_year="calendar_year",
    rules=(_YEAR_IN_FULL, *not_negative("reference_eur_mwh")),
)

PSO_YEARS = Dataset(
    "pso_years",
    "The regulator's figures for each year's levy.",
    (
        PSO_YEAR,
        number("benchmark_eur_mwh", "The ex-ante benchmark price."),
        number("admin_eur", "The cost of collecting the levy."),
    ),
    key=("pso_year",),
    time="pso_year",
)

PSO_ESTIMATES = Dataset(
    "pso_estimates",
    "Suppliers' estimates for the supported part of a coming year.",
    (
        PSO_YEAR,
        UNIT_ID,
        _NAMED_SUPPLIER,
        number("eqmlf_mwh", "Loss-adjusted output, before `eligible_share`."),
        number("ccp_eur", "Capacity payments, for a unit in the market.", default="0"),
        number("unrealised_mwh", "Unrealised available energy, where the competition pays for it.", default="0"),
    ),
    key=("pso_year", "unit_id", "supplier_id"),
    time="pso_year",
    rules=not_negative("eqmlf_mwh", "unrealised_mwh"),
)

PSO_CLAIMS = Dataset(
    "pso_claims",
    "The outturn that each supplier has submitted for each unit, with its auditor's certificate.",
    (
        PSO_YEAR,
        UNIT_ID,
        SUPPLIER_ID,
        number("claimed_mwh", "Exported and eligible output."),
        number("claimed_eur", "Support, with any for unrealised energy. Negative if the supplier owes it."),
        number("claimed_curtailment_eur", "Curtailment compensation.", optional=True),
        Column("certificate", Kind.TEXT, "Its reference. A claim with none never stands as an outturn.", optional=True),
        Column("certified_by", Kind.TEXT, optional=True),
        Column("certified_on", Kind.DATE, optional=True),
        Column("version", Kind.CODE, "Of its readings. An earlier one never replaces a later one.", VERSIONS, True),
    ),
    key=("pso_year", "unit_id", "supplier_id"),
    time="pso_year",
    rules=(
        *not_negative("claimed_mwh", "claimed_curtailment_eur"),
        RowRule(
            "(certificate is null) = (certified_by is null) and (certificate is null) = (certified_on is null)",
            "give all of certificate, certified_by and certified_on, or leave all three blank",
        ),
    ),
)

PSO_BONDS = Dataset(
    "pso_bonds",
    "The bond of each project, from a day until its next row. Only `bad-debt` reads it.",
    (
        UNIT_ID,
        Column("valid_from", Kind.DATE),
        number("bond_eur", "For the whole project. 0 if it is exempt, or its bond has expired."),
        Column("reference", Kind.TEXT, optional=True),
    ),
    key=("unit_id", "valid_from"),
    rules=not_negative("bond_eur"),
)

PSO_PAYMENTS = Dataset(
    "pso_payments",
    "The ex-ante support that was really paid. With no row, the amount in that year's levy stands.",
    (PSO_YEAR, UNIT_ID, _NAMED_SUPPLIER, number("paid_eur", "Negative if the supplier paid.")),
    key=("pso_year", "unit_id", "supplier_id"),
    time="pso_year",
)

PSO_OTHER = Dataset(
    "pso_other",
    "Other schemes that the levy funds, and sums carried in from before the workspace.",
    (
        PSO_YEAR,
        Column("item", Kind.TEXT, "Capitals and spacing do not make another item."),
        number("amount_eur"),
        replace(SUPPLIER_ID, about="Whose instalments it joins.", optional=True),
    ),
    key=("pso_year", "item"),
    time="pso_year",
    owner="supplier_id",
    label="item",
)

PSO_CUSTOMERS = Dataset(
    "pso_customers",
    "The three classes of customer that share the levy.",
    (
        PSO_YEAR,
        code("category", "domestic", "small", "medium_large"),
        number("peak_mw", "The class's maximum demand."),
        number("accounts", "Needed for domestic and small.", optional=True),
        number("kva", "Maximum import capacity. Needed for medium_large.", optional=True),
    ),
    key=("pso_year", "category"),
    time="pso_year",
    rules=(
        *not_negative("peak_mw"),
        RowRule("category = 'medium_large' or coalesce(accounts, 0) > 0", "this category needs accounts above zero"),
        RowRule("category != 'medium_large' or coalesce(kva, 0) > 0", "medium_large needs kva above zero"),
    ),
)

PSO_DECISIONS = Dataset(
    "pso_decisions",
    "The regulator's approval of each year's levy. `semsettle approve --levy` writes one.",
    (
        PSO_YEAR,
        Column("proposal_run", Kind.INTEGER, "The `pso-levy` run that was approved."),
        Column("decided_on", Kind.DATE),
        Column("reference", Kind.TEXT),
        Column("approved_by", Kind.TEXT),
        number("amount_eur", "What is to be collected, if not the levy as calculated.", optional=True),
        Column("first_month", Kind.MONTH, "When collection starts, if not in October.", optional=True),
    ),
    key=("pso_year",),
    time="pso_year",
    rules=(
        RowRule("amount_eur = round(amount_eur, 2)", "amount_eur must be in whole cents"),
        RowRule(
            "year((first_month || '-01')::date - interval 9 month) = left(pso_year, 4)::integer",
            "first_month must be a month of pso_year",
        ),
    ),
)
