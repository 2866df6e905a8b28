"""Data Docs for sealed verdicts.

Great Expectations' renderers word each result. Its page templates are not used: they fetch scripts, styles and
a logo from the network, and write unexpected values into the page as markup.
"""

import json
import re
from dataclasses import dataclass
from functools import cache
from typing import Any

from great_expectations.render.renderer.content_block import ValidationResultsTableContentBlockRenderer

from semsettle.checks import Check, Verdict


@dataclass(frozen=True)
class Result:
    """A row of a Data Docs validation table, as plain text."""

    expectation: tuple[tuple[str, bool], ...]
    """The pieces of a sentence, each with whether it is a column or a value."""
    observed: str


def describe(verdict: Verdict) -> Result | None:
    if not verdict.is_validation:
        return None
    summary = {key: verdict.detail[key] for key in ("type", "kwargs", "rows")}
    return _result(verdict.check, json.dumps(summary), verdict.count)


@cache
def _result(check: Check, summary: str, unexpected: int) -> Result:
    from expectations.evidence import outcome_of

    outcome = outcome_of(Verdict(check, unexpected, detail=json.loads(summary)))
    [[_, statement, observed]] = ValidationResultsTableContentBlockRenderer.render([outcome]).to_json_dict()["table"]
    return Result(_pieces(statement), "".join(text for text, _ in _pieces(observed)) if outcome.result else "No rows")


def _pieces(content: Any) -> tuple[tuple[str, bool], ...]:
    if isinstance(content, list):
        return tuple(piece for block in content for piece in _pieces(block))
    if not isinstance(content, dict):
        return ((str(content), False),)
    if not (template := content.get("string_template")):
        return ()
    values, parts = template.get("params", {}), re.split(r"\$(\w+)", template["template"])
    return tuple((str(values.get(part)), True) if n % 2 else (part, False) for n, part in enumerate(parts) if part)
