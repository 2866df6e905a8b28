"""The stage that charges generators."""

from assets.accounts.inputs import issuing_inputs
from assets.accounts.parameters import GENERATOR_VAT, OWN_SERIES
from assets.fass.parameters import PAYMENT_DAYS, VAT
from assets.fass.terms import UNTIMETABLED_TYPES
from assets.generators import parameters as p
from assets.generators import schedule, terms, windows
from semsettle.accounts import ledgers
from semsettle.calendar import Month
from semsettle.stages import EVERYTHING, SO_FAR, Input, Stage, Window

GENERATORS = Stage(
    "generators",
    "Charge generators for a month's trips, short notice and performance, and report the totals.",
    Month,
    "month",
    inputs=(
        Input("trips", sparse=True),
        Input("short_notice", Window(-1, 0), sparse=True),
        Input("ramps", windows.RAMPS, concerns=windows.within_reach("started_at"), sparse=True),
        Input("synchronisations", sparse=True),
        Input("declarations", SO_FAR, sparse=True),
        Input("unit_availability", windows.AVAILABILITY, concerns=windows.within_reach("effective_at")),
        Input("output_trace", windows.RAMPS, concerns=windows.within_reach("at")),
        Input("generator_rates"),
        Input("day_ahead_positions", only_with="generator_rates"),
        Input("fx_rates", windows.RATES),
        Input("working_days", windows.WORKING_DAYS, concerns=windows.AUGUST_BEFORE),
        Input("units", SO_FAR, concerns="kind != 'supplier'"),
        Input("participants", EVERYTHING, stales=False),
        *issuing_inputs(ledgers.GENERATORS),
        Input("generator_charges", stales=False, sealed_before=ledgers.GENERATORS.table),
    ),
    parameters=(
        p.GO_LIVE,
        *p.YEARLY,
        *p.DESIGN,
        *p.PLAUSIBLE,
        *p.STERLING,
        p.FIXED_RATE,
        p.SETTLEMENT_DAYS,
        *PAYMENT_DAYS.values(),
        *VAT,
        GENERATOR_VAT,
        OWN_SERIES,
    ),
    suite="expectations.generators:GENERATORS",
    calendar=schedule.settlements,
    terms=terms.generators_terms,
    types=UNTIMETABLED_TYPES,
)
