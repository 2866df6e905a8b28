import pytest

from tests.generators import fleet


@pytest.fixture
def settled(prepared):
    """The fleet's three months. Copy it to change it."""
    return prepared(fleet.settled)
