"""What a run keeps of Great Expectations' work."""

import pytest
from great_expectations import ExpectationSuite
from great_expectations.core.expectation_suite import expectationSuiteSchema
from great_expectations.core.expectation_validation_result import expectationSuiteValidationResultSchema

from semsettle.audit.pack import contents
from semsettle.audit.verify import verify_workspace
from tests.fass import market


@pytest.fixture
def invoiced(prepared, tmp_path):
    return prepared(market.invoiced).copy(tmp_path)


def test_a_run_seals_a_suite_and_a_result_that_great_expectations_can_load(invoiced):
    # October had 2 MWh a half-hour in Ireland and 1 in the North. Only November is unusual.
    invoiced.load(november=market.flat("2023-11", SU_IE=20, SU_NI=1), december=market.flat("2023-12", SU_IE=2, SU_NI=1))
    runs = [outcome.run for outcome in invoiced.run("charges", "2023-11..2023-12")]
    snapshot, read = invoiced.snapshot, invoiced.workspace.files.read_json
    november, december = (
        expectationSuiteValidationResultSchema.load(read(r.entry.body["validation_file"])) for r in runs
    )
    assert (november.success, december.success) == (False, True)
    failed = {one.expectation_config.meta["name"]: one for one in november.get_failed_validation_results().results}
    assert failed.keys() == {"demand_usual", "bills_usual"}
    expected, seen = 2 * 1490 * 30 / 31, 20 * 1440  # Half as much again would be usual.
    assert failed["demand_usual"].result == {
        "element_count": 2,
        "unexpected_count": 1,
        "unexpected_percent": 50,
        "partial_unexpected_list": [pytest.approx([expected / 2, seen - expected])],
    }
    suite = ExpectationSuite(**expectationSuiteSchema.load(read(runs[0].entry.body["suite_file"])))
    assert [one.meta["name"] for one in suite.expectations] == [
        r.expectation_config.meta["name"] for r in november.results
    ]

    kept = runs[0].entry.body["validation_file"]
    assert kept in contents(snapshot, runs[0], with_proposals=False).files
    snapshot.files.path(kept).unlink()
    assert [fault.item for fault in verify_workspace(invoiced.workspace).faults] == [kept]


def test_damaged_history_stops_no_run_and_is_not_passed_over(invoiced):
    invoiced.workspace.files.path(max(invoiced.snapshot.runs.items())[1].tables["unit_charges"].file).unlink()
    invoiced.load(metered=market.flat("2023-11", SU_IE=2, SU_NI=1))
    [outcome] = invoiced.run("charges", "2023-11")
    found = {verdict.check.name: verdict for verdict in invoiced.snapshot.verdicts_of(outcome.run)}
    assert "it could not be run" in found["bills_usual"].problems[0]
