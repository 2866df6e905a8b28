"""Data Docs for sealed verdicts.

Great Expectations' renderers word each result. Its page templates are not used: they fetch scripts, styles and
a logo from the network, and write unexpected values into the page as markup.
"""

import json
import re
from dataclasses import dataclass
from functools import cache
from typing import Any

from semsettle.checks import Verdict


@dataclass(frozen=True)
class Result:
    """A row of a Data Docs validation table, as plain text."""

    expectation: tuple[tuple[str, bool], ...]
    """The pieces of a sentence, each with whether it is a column or a value."""
    observed: str


def describe(verdict: Verdict) -> Result | None:
    if verdict.check.tool != "great_expectations" or "type" not in verdict.detail:
        return None
    return _result(json.dumps(verdict.detail), verdict.count)


@cache
def _result(sealed: str, unexpected: int) -> Result:
    # Slow to import, and a report with no new run never comes here.
    from great_expectations.core import ExpectationValidationResult
    from great_expectations.expectations.expectation_configuration import ExpectationConfiguration
    from great_expectations.render.renderer.content_block import ValidationResultsTableContentBlockRenderer

    detail = json.loads(sealed)
    rows = detail["rows"]
    share = 100 * unexpected / rows if rows else None
    outcome = ExpectationValidationResult(
        success=not unexpected,
        expectation_config=ExpectationConfiguration(type=detail["type"], kwargs=detail["kwargs"]),
        result={"element_count": rows, "unexpected_count": unexpected, "unexpected_percent": share} if rows else {},
    )
    [[_, statement, observed]] = ValidationResultsTableContentBlockRenderer.render([outcome]).to_json_dict()["table"]
    return Result(_pieces(statement), "".join(text for text, _ in _pieces(observed)) if rows else "No rows")


def _pieces(content: Any) -> tuple[tuple[str, bool], ...]:
    if isinstance(content, list):
        return tuple(piece for block in content for piece in _pieces(block))
    if not isinstance(content, dict):
        return ((str(content), False),)
    if not (template := content.get("string_template")):
        return ()
    values, parts = template.get("params", {}), re.split(r"\$(\w+)", template["template"])
    return tuple((str(values.get(part)), True) if n % 2 else (part, False) for n, part in enumerate(parts) if part)
