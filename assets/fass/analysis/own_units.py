"""Which units of a register, which may be the whole market's, belong on one invoice."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import Any

from assets.fass.analysis.received_invoice import Received
from semsettle.accounts.ledgers import JURISDICTIONS
from semsettle.calendar import Month
from semsettle.errors import Refusal
from semsettle.intake.load import record
from semsettle.workspace.folder import Workspace


def keep_own_units(workspace: Workspace, month: Month, currency: str, received: Received) -> bool:
    """Set aside the supplier units that others hold. False if the register leaves the addressee none."""
    if not (snapshot := workspace.snapshot()).pin("units").entries:
        return True
    suppliers = [row for row in snapshot.rows("units", month.span) if row["kind"] == "supplier"]
    held = [row for row in suppliers if row["jurisdiction"] == JURISDICTIONS[currency]]
    holders = {row["participant_id"] for row in held}
    # A supplier that lists only its own units may call itself anything.
    is_own_list = len({row["participant_id"] for row in snapshot.rows("units")}) == 1
    own = holders if is_own_list else holders & (received.participants or _holders_of(received, held, month))
    # A unit of another kind is not charged, and its readings are neither missed nor unknown.
    columns = workspace.catalog.dataset("units").types
    others = [row for row in suppliers if row["participant_id"] not in own]
    if own and others:
        record(workspace, "units", *({column: row[column] for column in columns} | {"kind": "other"} for row in others))
    return bool(own)


def _holders_of(received: Received, held: Sequence[Mapping[str, Any]], month: Month) -> set[str]:
    """Who was invoiced, as told by the units on the invoice that did not change hands."""
    holders: dict[str, set[str]] = defaultdict(set)
    for row in held:
        holders[row["unit_id"]].add(row["participant_id"])
    billed = [unit for unit in sorted(received.amounts) if unit in holders] or sorted(holders)
    if (own := {holder for unit in billed if len(holders[unit]) == 1 for holder in holders[unit]}) or not billed:
        return own
    raise Refusal(
        f"Cannot tell who was invoiced: {' and '.join(sorted(holders[billed[0]]))} each held {billed[0]} in {month}. "
        "Name one with --participant."
    )
