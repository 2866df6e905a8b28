import pytest

from tests.pso import competitions, portfolio


@pytest.fixture
def levied(prepared, tmp_path):
    return prepared(portfolio.levied).copy(tmp_path)


@pytest.fixture(scope="module")
def competed(prepared):
    """Copy it to change it."""
    return prepared(competitions.competed)
