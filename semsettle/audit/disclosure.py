"""What one participant may be shown of a run. A table that is not named here is withheld whole."""

from semsettle.accounts.ledgers import HOME_CURRENCY, LEDGERS
from semsettle.calendar import ALL_TIME, MARKET_ZONE
from semsettle.datasets.common import UNITS
from semsettle.journal.records import Pin, Run
from semsettle.sqltext import array, literal, name
from semsettle.workspace.snapshot import Snapshot

PUBLIC = (
    "charge_factors",
    "decisions",
    "fx_rates",
    "generator_exchange_rates",
    "generator_rates",
    "published_rate",
    "working_days",
)
_BY_PARTICIPANT = (
    *LEDGERS,
    "account_balances",
    "allocations",
    "cancellations",
    "generator_charges",
    "generator_lines",
    "open_items",
    "payments",
    "period_charges",
    "period_payments",
    "provider_payments",
    "unit_charges",
)
_BY_SUPPLIER = ("pso_instalments", "pso_levy_lines", "pso_outturn", "pso_r_factors")
_BY_UNIT = (
    "availability",
    "day_ahead_positions",
    "declarations",
    "lapses",
    "metered",
    "offers",
    "orders",
    "output_trace",
    "ramps",
    "short_notice",
    "synchronisations",
    "trips",
    "unit_availability",
)
"""A row is the participant's if the run had its unit registered to them on its day."""
SEPARABLE = ("cancellation", "charges", "generators")
"""The stages in which a participant's figures follow from what it may be shown. A price needs everyone's offers."""


def visible_rows(snapshot: Snapshot, run: Run, participant: str, table: str, rows: str) -> str | None:
    """Those of a query's rows that the participant may see, or None if it may see nothing of the table."""
    own = literal(participant)
    if table in PUBLIC:
        return rows
    if table == "participants":  # The operators' details are on its documents.
        return f"from ({rows}) where list_contains({array([participant, *HOME_CURRENCY])}, participant_id)"
    if table == "units":  # One that was sold ends there, since the buyer's row is withheld.
        ends = f"select unit_id, valid_from, last_day from ({_registrations(snapshot, run)})"
        joined = f"({rows}) as given join ({ends}) using (unit_id, valid_from)"
        return f"select given.* replace (last_day as valid_to) from {joined} where participant_id = {own}"
    if table in _BY_PARTICIPANT or table in _BY_SUPPLIER:
        return f"from ({rows}) where {'supplier_id' if table in _BY_SUPPLIER else 'participant_id'} = {own}"
    if table not in _BY_UNIT or "units" not in run.pins:
        return None
    dataset = snapshot.catalog.datasets.get(table)
    day = f"timezone('{MARKET_ZONE.key}', given.{name(str(dataset.time) if dataset else 'period_start')})::date"
    holder = (
        f"from ({_registrations(snapshot, run)}) as held where held.unit_id = given.unit_id"
        f" and {day} between held.valid_from and coalesce(held.last_day, {literal(ALL_TIME.last)})"
    )
    return (
        f"from ({rows}) as given where exists ({holder} and held.participant_id = {own})"
        f" and not exists ({holder} and held.participant_id != {own})"
    )


def _registrations(snapshot: Snapshot, run: Run) -> str:
    units = snapshot.sql("units", Pin(ALL_TIME, run.pins["units"].entries))
    return f"select *, {UNITS.last_day_sql} as last_day from ({units})"
