import pytest

from tests.fass import market


@pytest.fixture
def published(prepared, tmp_path):
    return prepared(market.published).copy(tmp_path)


@pytest.fixture
def invoiced(prepared, tmp_path):
    return prepared(market.invoiced).copy(tmp_path)
