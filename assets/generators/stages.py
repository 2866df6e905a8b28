"""The stage that charges generators."""

from assets.generators import parameters as p
from assets.generators import schedule, terms, windows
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
        Input("fx_rates", windows.RATES),
        Input("units", SO_FAR, concerns="kind != 'supplier'"),
        Input("participants", EVERYTHING, stales=False),
    ),
    parameters=(p.GO_LIVE, *p.YEARLY, *p.DESIGN, *p.PLAUSIBLE, *p.STERLING, p.FIXED_RATE, p.SETTLEMENT_DAYS),
    suite="expectations.generators:GENERATORS",
    calendar=schedule.settlements,
    terms=terms.generators_terms,
)
