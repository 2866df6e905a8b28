"""Datasets that every scheme uses."""

from semsettle.contracts import Column, Dataset, Kind, RowRule
from semsettle.datasets.columns import PARTICIPANT_ID, PERIOD_START, UNIT_ID, code, in_order, number, positive

VERSIONS = ("indicative", "initial", "M+4", "M+13")
"""Versions of a reading, earliest first."""

PARAMETERS = Dataset(
    "parameters",
    "Values that override or extend the built-in parameters, each from a date on.",
    (
        Column("name", Kind.TEXT),
        Column("valid_from", Kind.DATE),
        Column("value", Kind.TEXT),
        Column("reference", Kind.TEXT, "Its source. A value with none is an assumption.", optional=True),
    ),
    key=("name", "valid_from"),
)

# ISO 13616: with its first four characters moved to the end, and letters counted from 10, an IBAN is 1 modulo 97.
_IBAN = "upper(replace(iban, ' ', ''))"
_IBAN_HOLDS = f"""
    regexp_full_match({_IBAN}, '[A-Z]{{2}}[0-9]{{2}}[A-Z0-9]{{11,30}}') and 1 = list_reduce(
        [ascii(c) - if(c < 'A', 48, 55) for c in string_split({_IBAN}[5:] || {_IBAN}[:4], '')],
        lambda rest, digit: (rest * if(digit < 10, 10, 100) + digit) % 97
    )
"""

PARTICIPANTS = Dataset(
    "participants",
    "The companies that are billed or paid.",
    (
        PARTICIPANT_ID,
        Column("name", Kind.TEXT),
        Column("address", Kind.TEXT, optional=True),
        Column("vat_number", Kind.TEXT, optional=True),
        Column("country_code", Kind.TEXT, "Of the address, such as IE. By default, the VAT number's.", optional=True),
        Column("iban", Kind.TEXT, "The account into which it is paid.", optional=True),
        Column("bic", Kind.TEXT, optional=True),
    ),
    key=("participant_id",),
    rules=(
        RowRule("regexp_full_match(upper(country_code), '[A-Z]{2}')", "country_code must be two letters, such as IE"),
        RowRule(_IBAN_HOLDS, "iban is not an IBAN, or its check digits do not match. Look for a mistyped character"),
        RowRule(
            "regexp_full_match(upper(replace(bic, ' ', '')), '[A-Z0-9]{4}[A-Z]{2}[A-Z0-9]{2}([A-Z0-9]{3})?')",
            "bic must be 8 or 11 letters and digits",
        ),
    ),
)

UNITS = Dataset(
    "units",
    "Who holds each unit and when. A row lasts until `valid_to`, or else until the unit's next row.",
    (
        UNIT_ID,
        Column("valid_from", Kind.DATE),
        PARTICIPANT_ID,
        code("kind", "supplier", "generator", "storage", "demand_side", "other"),
        code("jurisdiction", "IE", "NI"),
        Column("valid_to", Kind.DATE, "Inclusive.", optional=True),
    ),
    key=("unit_id", "valid_from"),
    time="valid_from",
    until="valid_to",
    rules=(in_order("valid_from", "valid_to"),),
)

METERED = Dataset(
    "metered",
    "Loss-adjusted metered energy (QMLF) by unit and half-hour.",
    (
        UNIT_ID,
        PERIOD_START,
        number("qmlf_mwh", "Positive is demand for a supplier unit and output for a generator."),
        Column("version", Kind.CODE, "An earlier version never replaces a later one.", VERSIONS, True),
    ),
    key=("unit_id", "period_start"),
    time="period_start",
    by_month=True,
)

FX_RATES = Dataset(
    "fx_rates",
    "Pounds per euro by day.",
    (Column("date", Kind.DATE), code("basis", "spot", "forward", default="spot"), number("gbp_per_eur")),
    key=("date", "basis"),
    time="date",
    rules=positive("gbp_per_eur"),
)

WORKING_DAYS = Dataset(
    "working_days",
    "Days that are, or are not, working days, whatever the weekday and the public holidays say.",
    (
        Column("date", Kind.DATE),
        Column("is_working", Kind.BOOLEAN, "False adds a non-working day, and true removes one."),
        Column("reference", Kind.TEXT, "Why, such as the notice that announced it.", optional=True),
    ),
    key=("date",),
    time="date",
)
