import pytest

from tests.documents import markets
from tests.pso import portfolio


@pytest.fixture(scope="session")
def billed(prepared):
    return prepared(markets.billed)


@pytest.fixture(scope="session")
def levied(prepared):
    return prepared(markets.levied, start=prepared(portfolio.resettled, start=prepared(portfolio.levied)))
