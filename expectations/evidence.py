"""A run's suite and its validation result, in Great Expectations' own formats."""

from collections.abc import Sequence
from typing import Any

import great_expectations as gx
from great_expectations.core import ExpectationSuiteValidationResult, ExpectationValidationResult
from great_expectations.expectations.expectation_configuration import ExpectationConfiguration

from semsettle.checks import Level, Verdict
from semsettle.journal.records import Plan

_SEVERITY = {Level.BLOCKING: "critical", Level.WAIVABLE: "critical", Level.UNUSUAL: "warning", Level.WARNING: "info"}


def outcome_of(verdict: Verdict) -> ExpectationValidationResult:
    """One period's part of a validation, which may have covered a range."""
    check, detail = verdict.check, verdict.detail
    configuration = ExpectationConfiguration(
        type=detail["type"],
        kwargs=detail["kwargs"],
        meta={"name": check.name, "about": check.about, "level": str(check.level)},
        severity=_SEVERITY[check.level],
    )
    result = {}
    if rows := detail["rows"]:
        result = {
            "element_count": rows,
            "unexpected_count": verdict.count,
            "unexpected_percent": 100 * verdict.count / rows,
        }
        result["partial_unexpected_list"] = detail.get("unexpected", [])
    meta = {"findings": list(verdict.problems)} | ({"compared": detail["compared"]} if "compared" in detail else {})
    return ExpectationValidationResult(not verdict.count, configuration, result, meta)


def gx_evidence(plan: Plan, verdicts: Sequence[Verdict]) -> dict[str, Any]:
    """The JSON of each, by the field of the run's entry that names its file."""
    outcomes = [outcome_of(verdict) for verdict in verdicts if verdict.is_validation]
    suite = gx.ExpectationSuite(plan.stage, [outcome.expectation_config for outcome in outcomes])
    met = sum(bool(outcome.success) for outcome in outcomes)
    validation = ExpectationSuiteValidationResult(
        success=met == len(outcomes),
        results=outcomes,
        suite_name=suite.name,
        statistics={
            "evaluated_expectations": len(outcomes),
            "successful_expectations": met,
            "unsuccessful_expectations": len(outcomes) - met,
            "success_percent": 100 * met / len(outcomes),
        },
        meta={"great_expectations_version": gx.__version__, "period": str(plan.period), "waivers": dict(plan.waivers)},
    )
    return {"suite_file": suite.to_json_dict(), "validation_file": validation.to_json_dict()}
