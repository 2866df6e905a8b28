"""The stages of the PSO levy."""

from dataclasses import replace

from assets.fass.parameters import PLAUSIBLE_READING
from assets.pso import parameters as p
from assets.pso import schedule
from assets.pso.decisions import approval_of
from assets.pso.terms import levy_terms
from semsettle.calendar import Year
from semsettle.stages import BEFORE, EVERYTHING, SO_FAR, Input, Stage, Window

RECONCILED = Window(None, -2)
"""The year that a levy reconciles, and the earlier ones that it may resettle."""
CONTRACTED = "unit_id in (select unit_id from {pso_contracts})"
LEVIED_OR_PAID = """
    unit_id in (select unit_id from {pso_payments}) or exists (
        from (select make_date(left(pso_year, 4)::integer, 10, 1) as opens from {pso_years})
        where support_from < opens + interval 1 year and support_to >= opens - interval 2 year
    )
"""
"""The contracts from Y-2 to Y, and any that could say to whom a payment went."""
TERMS = Input("ress_terms", concerns="scheme in (select scheme from {pso_contracts})")
INDEXATION = replace(TERMS, table="strike_indexation")

OUTTURN = Stage(
    "pso-outturn",
    "Work out the RESS and REFIT support that each contract earned in a year.",
    Year,
    "pso_year",
    inputs=(
        Input("pso_contracts"),
        Input("metered", concerns=CONTRACTED),
        Input("dam_prices"),
        Input("imbalance_prices"),
        Input("refit_prices"),
        Input("capacity_revenues", sparse=True),
        Input("balancing", sparse=True),
        TERMS,
        INDEXATION,
        Input("unrealised_energy", sparse=True),
        Input("pso_claims", sparse=True),
    ),
    parameters=(
        *p.BACKSTOPS,
        *p.CAPACITY_CHARGE,
        *p.REFIT_BALANCING,
        *p.REFIT_REVENUE,
        p.INDEXED_PART,
        p.CLAIM_TOLERANCE,
        p.PLAUSIBLE_CLAIM,
        PLAUSIBLE_READING,
    ),
    suite="expectations.pso:OUTTURN",
    calendar=schedule.outturns,
)

CURTAILMENT = Stage(
    "curtailment",
    "Work out each RESS unit's curtailment in a year, and its compensation.",
    Year,
    "pso_year",
    inputs=(
        Input("pso_contracts", SO_FAR),
        Input("curtailment", SO_FAR, sparse=True),
        Input("curtailment_years", SO_FAR, sparse=True),
        Input("metered", SO_FAR, concerns=CONTRACTED),
        TERMS,
        Input("pso_claims"),
    ),
    parameters=(*p.BACKSTOPS, p.CURTAILMENT_THRESHOLD, p.CLAIM_TOLERANCE, PLAUSIBLE_READING),
    suite="expectations.pso:CURTAILMENT",
    calendar=schedule.curtailments,
)

LEVY = Stage(
    "pso-levy",
    "Set a year's levy from its estimates and the reconciliation of two years before.",
    Year,
    "pso_year",
    inputs=(
        Input("pso_contracts", EVERYTHING, concerns=LEVIED_OR_PAID),
        Input("pso_years"),
        Input("pso_estimates"),
        Input("refit_prices"),
        TERMS,
        INDEXATION,
        Input("pso_customers"),
        Input("pso_other", sparse=True),
        Input("pso_payments", RECONCILED),
        Input("euribor", Window(-2, -1)),
        Input("pso_outturn", RECONCILED),
        Input("curtailment_compensation", RECONCILED),
        Input("pso_ex_ante", RECONCILED),
        Input("pso_r_factors", BEFORE),
        Input("pso_curtailment_lines", BEFORE),
        Input("pso_resettlements", BEFORE),
        Input("pso_levy_total", BEFORE),
        Input("pso_carried_forward", BEFORE),
        Input("pso_decisions", BEFORE, concerns="amount_eur is not null"),
    ),
    parameters=(*p.BACKSTOPS, *p.CAPACITY_CHARGE, *p.REFIT_BALANCING, *p.RESETTLEMENT_THRESHOLDS, p.INDEXED_PART),
    suite="expectations.pso:LEVY",
    calendar=schedule.levies,
    terms=levy_terms,
    as_of_date=True,
    frozen=approval_of,
)

PUBLICATION = Stage(
    "pso-publication",
    "Publish what customers pay under a year's levy, as the regulator decided it.",
    Year,
    "pso_year",
    inputs=(Input("pso_decisions"), Input("pso_levy_total"), Input("pso_levy")),
    parameters=(),
    suite="expectations.pso:PUBLICATION",
    calendar=schedule.publications,
)
