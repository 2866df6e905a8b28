"""Where the installed rules are not those that a run sealed."""

import json
from functools import cache

from assets.catalog import catalog
from assets.runner.cache import cache_path
from assets.runner.rules import rules_of
from semsettle.audit.rule_changes import Fingerprints, changed_rules, fingerprints, sealed_fingerprints
from semsettle.journal.records import Run
from semsettle.source import installed_digest, installed_source
from semsettle.workspace.files import Files
from semsettle.writing import replace_text


def changed_since(files: Files, run: Run) -> list[str]:
    """Quick for a run that the installed source made, since nothing can have changed."""
    return [] if run.code.source_hash == installed_digest() else differing_rules(files, run)


def differing_rules(files: Files, run: Run) -> list[str]:
    """By the rules that the run sealed, whatever source it names."""
    return changed_rules(sealed_fingerprints(files, run), _installed()[run.stage])


@cache
def _installed() -> dict[str, Fingerprints]:
    """Kept on disk, since working them out takes dbt and Great Expectations, and `status` must not wait for those."""
    file = cache_path(installed_digest()).with_suffix(".json")
    try:
        found: dict[str, Fingerprints] = json.loads(file.read_bytes())
    except (OSError, ValueError):
        found = {stage: fingerprints(rules_of(stage).record, installed_source()) for stage in catalog().stages}
        replace_text(file, json.dumps(found))
    return found
