import pytest

from tests.pso import portfolio


@pytest.fixture
def levied(prepared, tmp_path):
    return prepared(portfolio.levied).copy(tmp_path)
