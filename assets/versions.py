"""The tags from which Dagster works out whether a partition is stale.

Left to itself, Dagster would call every month stale whenever any reading was loaded. semsettle compares rows, so it
judges, and these tags carry the verdict. Those for inputs are not a public API, and nothing else here names them.
"""

from collections.abc import Collection, Iterable, Iterator

from assets.catalog import catalog
from assets.lineage import drawn_as, parents
from assets.runner.rules import rules_of
from semsettle.audit.rule_changes import Fingerprints, fingerprints, sealed_fingerprints
from semsettle.journal.entries import canonical, text_hash
from semsettle.journal.records import Run
from semsettle.source import installed_source
from semsettle.workspace.files import Files

DATA_VERSION = "dagster/data_version"
_CODE_VERSION = "dagster/code_version"
# Dagster takes a dataset's version from its last materialisation. Those have none, which it reads as INITIAL.
_INPUT_VERSION, _UNCHANGED, _CHANGED = "dagster/input_data_version", "INITIAL", "superseded"
# It calls a partitioned input changed if that has a new version in any event after the one that this tag numbers.
_INPUT_EVENT, _AFTER_ALL, _BEFORE_ALL = "dagster/input_event_pointer", str(2**31 - 2), "1"


def version_of(parts: Iterable[object]) -> str:
    return text_hash(canonical(list(parts)))[:16]


def code_version(stage: str) -> str:
    """It changes with a stage's rules, and not with their comments or layout."""
    return _rules_version(fingerprints(rules_of(stage).record, installed_source()))


def version_tags(files: Files, run: Run, changed: Collection[str] = ()) -> Iterator[tuple[str, dict[str, str]]]:
    """Each table of a run, with its tags. `changed` are the inputs and parameters that have made the run stale."""
    stage, tables = catalog().stages[run.stage], [table.name for table in rules_of(run.stage).tables]
    stale = {drawn_as(stage, name) for name in changed}
    drawn = {parent for table in tables for parent in parents()[table]} - {*tables}
    code = _rules_version(sealed_fingerprints(files, run))
    if undrawn := stale - drawn:  # Such as a parameter. With no edge to blame, it counts as a change of the rules.
        code, stale = f"{code} with the earlier {', '.join(sorted(undrawn))}", stale - undrawn
    for table in tables:
        if stale.intersection(parents()[table]):
            stale.add(table)
        if sealed := run.tables.get(table):
            tags = {DATA_VERSION: version_of([sealed.file]), _CODE_VERSION: code}
            for parent in parents()[table]:
                tags[f"{_INPUT_VERSION}/{parent}"] = _CHANGED if parent in stale else _UNCHANGED
                tags[f"{_INPUT_EVENT}/{parent}"] = _BEFORE_ALL if parent in stale else _AFTER_ALL
            yield table, tags


def _rules_version(rules: Fingerprints) -> str:
    return version_of(sorted(rules.items()))
