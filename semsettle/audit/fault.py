"""What verifying finds."""

from collections.abc import Sequence
from typing import NamedTuple

from semsettle.errors import listing


class Fault(NamedTuple):
    item: str
    """A journal entry or a file."""
    problem: str
    belongs_to: str = ""


def fault_listing(faults: Sequence[Fault]) -> str:
    return listing([f"{fault.item}: {fault.problem}" for fault in faults])
