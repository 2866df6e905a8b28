"""Datasets of the Other System Charges on generators."""

from semsettle.contracts import Column, Dataset, Kind, RowRule
from semsettle.datasets.columns import PERIOD_START, UNIT_ID, code, in_order, not_negative, number, positive

CHARACTERISTICS = (
    "min_generation",
    "max_starts",
    "min_on_time",
    "reactive_leading",
    "reactive_lagging",
    "governor_droop",
    "por",
    "sor",
    "tor1",
    "tor2",
    "secondary_fuel",
)
RATES = (
    "trip_direct",
    "trip_fast",
    "trip_slow",
    "short_notice",
    "loading",
    "deloading",
    "early_sync",
    "late_sync",
    *CHARACTERISTICS,
)

AT = Column("at", Kind.INSTANT)
DECLARED_AT = Column("declared_at", Kind.INSTANT)
EFFECTIVE_AT = Column("effective_at", Kind.INSTANT)
_FALLBACK = "Used where `unit_availability` gives none."
_NOTICE = RowRule(
    "effective_at >= declared_at",
    "effective_at must not be before declared_at (for one made after the fact, give the same time in both)",
)

TRIPS = Dataset(
    "trips",
    "Sudden losses of a generator's output.",
    (UNIT_ID, AT, number("mw_loss"), number("seconds", "How long the loss took. Zero is a direct trip.")),
    key=("unit_id", "at"),
    time="at",
    rules=(
        *not_negative("mw_loss", "seconds"),
        # The charge grows exponentially, so a loss given in kW would overflow any amount.
        RowRule("mw_loss <= 2000", "mw_loss must be in MW, and at most 2000"),
    ),
)

SHORT_NOTICE = Dataset(
    "short_notice",
    "Downward declarations of availability. Each is charged in the month of `effective_at`.",
    (
        UNIT_ID,
        DECLARED_AT,
        EFFECTIVE_AT,
        number("reduction_mw"),
        Column("exempt", Kind.BOOLEAN, "Whether its reason code frees it.", optional=True, default="false"),
    ),
    key=("unit_id", "declared_at"),
    # A reduction that takes effect next month still counts towards the threshold of one declared just after it.
    time="declared_at",
    rules=(*not_negative("reduction_mw"), _NOTICE),
)

RAMPS = Dataset(
    "ramps",
    "Loadings from synchronisation to minimum generation, and de-loadings from there to de-synchronisation.",
    (
        UNIT_ID,
        code("kind", "loading", "deloading"),
        Column("started_at", Kind.INSTANT),
        Column("ended_at", Kind.INSTANT, "Leave blank to time the ramp from `output_trace`.", optional=True),
        number("min_gen_mw"),
        number("availability_mw", _FALLBACK),
        number("required_mw_min", "The required rate in MW per minute.", optional=True),
        number("required_mw_h", "The required rate in MW per hour, in place of `required_mw_min`.", optional=True),
    ),
    key=("unit_id", "kind", "started_at"),
    time="started_at",
    rules=(
        RowRule("ended_at > started_at", "ended_at must be after started_at"),
        *not_negative("min_gen_mw", "availability_mw"),
        *positive("required_mw_min", "required_mw_h"),
        RowRule("coalesce(required_mw_min, required_mw_h) is not null", "give required_mw_min or required_mw_h"),
        RowRule(
            "abs(required_mw_min * 60.0 - required_mw_h) < 0.00006",
            "required_mw_h must be 60 times required_mw_min (give only one of them)",
        ),
    ),
    # The charge is worked from the hourly rate, which either form gives exactly.
    reshape="""
        select * replace (
            coalesce(required_mw_min, cast(required_mw_h / 60 as decimal(18, 6))) as required_mw_min,
            coalesce(required_mw_h, cast(required_mw_min * 60 as decimal(18, 6))) as required_mw_h
        )
        from rows
    """,
)

OUTPUT_TRACE = Dataset(
    "output_trace",
    "Spot readings of a generator's output, which time the ramps that have no `ended_at`.",
    (UNIT_ID, AT, number("output_mw")),
    key=("unit_id", "at"),
    time="at",
    by_month=True,
)

UNIT_AVAILABILITY = Dataset(
    "unit_availability",
    "A generator's availability. A row holds until the unit's next one, and zero is an outage.",
    (UNIT_ID, EFFECTIVE_AT, number("availability_mw"), number("min_gen_mw", optional=True)),
    key=("unit_id", "effective_at"),
    time="effective_at",
    rules=not_negative("availability_mw", "min_gen_mw"),
)

SYNCHRONISATIONS = Dataset(
    "synchronisations",
    "When each generator was told to synchronise, and when it did.",
    (
        UNIT_ID,
        Column("instructed_for", Kind.INSTANT),
        Column("actual_at", Kind.INSTANT),
        number("availability_mw", _FALLBACK),
    ),
    key=("unit_id", "instructed_for"),
    time="instructed_for",
    rules=not_negative("availability_mw"),
)

DECLARATIONS = Dataset(
    "declarations",
    "What a generator declares that it can do, against what is required. A row holds until the next one.",
    (
        UNIT_ID,
        code("characteristic", *CHARACTERISTICS),
        EFFECTIVE_AT,
        DECLARED_AT,
        number("declared", "In the unit of `required`, with no sign. For secondary fuel, 1 if capable and else 0."),
        number("required"),
        number("availability_mw", _FALLBACK, optional=True),
        number("min_gen_mw", _FALLBACK, optional=True),
    ),
    key=("unit_id", "characteristic", "effective_at"),
    time="effective_at",
    rules=(
        _NOTICE,
        *not_negative("declared", "required", "availability_mw", "min_gen_mw"),
        RowRule(
            "characteristic != 'governor_droop' or declared != 0",
            "declared must be above zero for governor_droop, since the charge divides by it",
        ),
        RowRule(
            "characteristic != 'min_on_time' or required != 0",
            "required must be above zero for min_on_time, since the charge divides by it",
        ),
        RowRule(
            "characteristic != 'secondary_fuel' or (declared in (0, 1) and required in (0, 1))",
            "declared and required must each be 0 or 1 for secondary_fuel",
        ),
    ),
)

GENERATOR_RATES = Dataset(
    "generator_rates",
    "Rates by jurisdiction and day-ahead position, in place of the `osc_` parameters. The closest match applies.",
    (
        code("rate_name", *RATES),
        code("jurisdiction", "ALL", "IE", "NI", default="ALL"),
        code("day_ahead_position", "any", "with", "without", default="any"),
        Column("valid_from", Kind.DATE),
        number("rate", "Per trip, MW or MWh, as its parameter is."),
        code("currency", "EUR", "GBP"),
        Column("valid_to", Kind.DATE, "Inclusive. By default it lasts until the next of its kind.", optional=True),
        Column("reference", Kind.TEXT, "Its source, such as a statement of charges.", optional=True),
    ),
    key=("rate_name", "jurisdiction", "day_ahead_position", "valid_from"),
    time="valid_from",
    until="valid_to",
    rules=(
        *not_negative("rate"),
        in_order("valid_from", "valid_to"),
        RowRule("currency = 'EUR' or jurisdiction = 'NI'", "only a rate for the jurisdiction NI can be in GBP"),
    ),
)

DAY_AHEAD_POSITIONS = Dataset(
    "day_ahead_positions",
    "What a generator traded a day ahead. It is needed only for half-hours whose rate depends on it.",
    (UNIT_ID, PERIOD_START, number("qex_mwh", "The ex-ante quantity. Zero is no position.")),
    key=("unit_id", "period_start"),
    time="period_start",
    by_month=True,
)
