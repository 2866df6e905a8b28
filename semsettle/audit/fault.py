"""What verifying finds."""

from typing import NamedTuple


class Fault(NamedTuple):
    item: str
    """A journal entry or a file."""
    problem: str
    belongs_to: str = ""
