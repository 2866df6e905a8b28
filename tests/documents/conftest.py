import pytest

from tests.documents import markets


@pytest.fixture(scope="session")
def billed(prepared):
    return prepared(markets.billed)


@pytest.fixture(scope="session")
def levied(prepared):
    return prepared(markets.levied)
