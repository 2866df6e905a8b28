import pytest

from tests.accounts import market


@pytest.fixture
def ready(prepared, tmp_path):
    return prepared(market.ready).copy(tmp_path)


@pytest.fixture
def issued(prepared, tmp_path):
    return prepared(market.issued).copy(tmp_path)


@pytest.fixture(scope="session")
def corrected(prepared):
    return prepared(market.corrected, prepared(market.issued))


@pytest.fixture(scope="session")
def defaulted(prepared):
    return prepared(market.defaulted, prepared(market.issued))
