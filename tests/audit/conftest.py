import pytest

from tests.audit import history


@pytest.fixture
def resettled(prepared, tmp_path):
    return prepared(history.resettled).copy(tmp_path)
