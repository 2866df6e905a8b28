"""The report of the installed schemes. A scheme joins it with a `CHAPTER` in its `report.py`."""

import importlib
from collections.abc import Callable
from importlib.util import find_spec
from itertools import count
from pathlib import Path

from assets import documents
from assets.runner.rule_changes import changed_since
from assets.scheme import schemes
from semsettle import calendar
from semsettle.checks import Verdict
from semsettle.documents.upkeep import clear_damage
from semsettle.report.content import Chapter
from semsettle.report.site import write_site
from semsettle.workspace.folder import Workspace

_DOCUMENTS_A_LINE = 25


def chapters() -> list[Chapter]:
    names = (f"assets.{scheme.name}.report" for scheme in schemes())
    return sorted((importlib.import_module(name).CHAPTER for name in names if find_spec(name)), key=lambda c: c.order)


def write_report(
    workspace: Workspace, progress: Callable[[str], None], warn: Callable[[str], None] | None = None
) -> Path:
    """Set aside the documents that are wrong, write those that are missing, then the report. Returns its first page."""
    if moved := clear_damage(workspace, documents.planned):
        (warn or progress)(moved)
    # Taken first, so that a run sealed meanwhile cannot leave a link to a file that is not there.
    snapshot, steps = workspace.snapshot(), count()
    documents.write_missing(workspace, lambda step: None if next(steps) % _DOCUMENTS_A_LINE else progress(step))
    planned = list(documents.planned(snapshot))
    return write_site(snapshot, chapters(), planned, _describe, calendar.today(), changed_since, progress)


def _describe(verdict: Verdict) -> object | None:
    from expectations.data_docs import describe  # Slow to import, and a report with no new run never comes here.

    return describe(verdict)
