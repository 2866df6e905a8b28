import pytest

from tests.control.office import Office, drafted
from tests.fass import market


@pytest.fixture
def office(prepared, tmp_path):
    return Office(prepared(drafted, prepared(market.published)).root).copy(tmp_path)


@pytest.fixture
def drafts(office):
    """The numbers of October's draft and November's."""
    return [run.id for run in office.snapshot.runs.values() if run.is_prepared]
