"""Contract rows. Those of a unit with one supplier and scheme are compared as one over the year."""

from collections import defaultdict
from collections.abc import Iterable
from datetime import date

from semsettle.documents.source import Row


def is_ress(row: Row) -> bool:
    """Whether a row's scheme is a RESS competition. Any other is REFIT."""
    return str(row["scheme"]).startswith("RESS")


def comparison(row: Row) -> tuple[str, date]:
    """Of a row of `pso_outturn` or `pso_ex_ante`. One that was sealed without `compared_from` stood alone."""
    return row["unit_id"], row["compared_from"] or row["support_from"]


def compared(rows: Iterable[Row]) -> list[list[Row]]:
    """One year's rows, gathered by comparison."""
    groups = defaultdict(list)
    for row in rows:
        groups[comparison(row)].append(row)
    return list(groups.values())
