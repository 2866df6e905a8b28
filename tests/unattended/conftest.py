from datetime import date

import pytest

from semsettle import calendar
from tests.fass import market


@pytest.fixture
def clock(monkeypatch):
    """`clock("2024-01-10")` makes that day today."""

    def move_to(day):
        monkeypatch.setattr(calendar, "today", lambda: date.fromisoformat(day))
        return calendar.today()

    return move_to


@pytest.fixture
def invoiced(prepared, tmp_path):
    """October 2023 is invoiced. November falls due on 9 January 2024, and December on 6 February."""
    return prepared(market.invoiced).copy(tmp_path)
