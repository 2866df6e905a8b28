import pytest

from tests.cash import market


@pytest.fixture
def short_of_cash(prepared, tmp_path):
    return prepared(market.short_of_cash).copy(tmp_path)


@pytest.fixture
def half_year(prepared, tmp_path):
    return prepared(market.half_year).copy(tmp_path)
