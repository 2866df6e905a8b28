import pytest

from assets.runner.sealing import Overtaken, seal
from semsettle import Refusal
from tests.breaking import building
from tests.fass import market


@pytest.fixture
def ready(prepared, tmp_path):
    desk = prepared(market.published).copy(tmp_path)
    desk.load(metered=market.flat("2023-10", SU_IE=2, SU_NI=1))
    return desk


def test_sealing_refuses_a_run_whose_blocking_check_did_not_run(ready):
    with building(ready, "charges", "2023-10") as built:
        built.verdicts["2023-10"] = [v for v in built.verdicts["2023-10"] if v.check.name != "complete_readings"]
        with pytest.raises(Refusal, match="complete_readings did not run"):
            seal(ready.workspace, ready.snapshot, built)
    assert ready.lines("from invoices") == []


def test_a_run_that_was_overtaken_is_not_sealed(ready):
    planned_on = ready.snapshot
    with building(ready, "charges", "2023-10") as built:
        seal(ready.workspace, planned_on, built)
        with pytest.raises(Overtaken):
            seal(ready.workspace, planned_on, built)
    assert ready.lines("select count(*) from invoices") == ["2"]
