"""Why some documents have no e-invoice."""

from collections import defaultdict
from typing import NamedTuple

from assets.accounts.documents.issued import all_issued
from semsettle.accounts.ledgers import LEDGERS
from semsettle.workspace.snapshot import Snapshot


class Gap(NamedTuple):
    participant_id: str
    columns: str
    """Those of `participants` that it lacked when the documents were issued."""
    documents: int
    latest: str


def missing_details(snapshot: Snapshot) -> list[Gap]:
    numbers = defaultdict(list)
    everything = (issued for ledger in LEDGERS.values() for issued in all_issued(snapshot, ledger))
    for issued in sorted(everything, key=lambda issued: issued.source.run.id):
        for participant_id, columns in issued.trade.missing.items():
            numbers[participant_id, ", ".join(columns)].append(issued.number)
    return [Gap(who, columns, len(found), found[-1]) for (who, columns), found in sorted(numbers.items())]
