"""Steps 2 to 4: check the inputs, build the models in a private database, and check the results."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any
from uuid import uuid4

import duckdb

from assets.runner import dbt
from assets.runner.checking import refuse_failures
from assets.runner.project import project
from assets.runner.rules import Rules, comparisons_of, rules_of, suite_of
from assets.runner.sources import create_sources
from expectations.evidence import gx_evidence
from expectations.gate import Rule, validate
from expectations.unusual.judging import find_unusual
from semsettle.checks import PROBLEMS_KEPT, Check, Verdict
from semsettle.errors import Refusal
from semsettle.journal.records import Plan
from semsettle.workspace import database
from semsettle.workspace.snapshot import Snapshot


@dataclass
class Build:
    """Checked results, not yet sealed. Each model is a table or a view in `db`."""

    rules: Rules
    plans: Sequence[Plan]
    db: database.Connection
    database_name: str
    folder: Path
    verdicts: dict[str, list[Verdict]]
    test_sql: dict[str, str] = field(default_factory=dict)

    @property
    def periods(self) -> list[str]:
        return [str(plan.period) for plan in self.plans]

    def note(self, found: Mapping[str, Sequence[Verdict]]) -> None:
        for period in self.periods:
            self.verdicts[period].extend(found[period])

    def evidence(self, plan: Plan) -> dict[str, Any]:
        """JSON to seal with a period's run, by the field of its entry that names the file."""
        verdicts = self.verdicts[str(plan.period)]
        return {"checks_file": [asdict(found) for found in verdicts], **gx_evidence(plan, verdicts)}

    def note_unrun(self, check: Check, error: str) -> None:
        verdict = Verdict(check, 1, (f"it could not be run: {' '.join(error.split())}",))
        self.note({period: [verdict] for period in self.periods})


@contextmanager
def build(
    snapshot: Snapshot, plans: Sequence[Plan], folder: Path, progress: Callable[[str], None], *, gated: bool = True
) -> Iterator[Build]:
    """Compute plans of one stage in one pass, working in `folder`.

    Raises Refusal if a check fails. If it is not `gated`, a check only adds to the verdicts, even one that cannot run,
    and nothing is compared with history, which a replay does not have.
    """
    rules, database_name = rules_of(plans[0].stage), f"run_{uuid4().hex}"
    suite = suite_of(rules.stage)
    label = f"{rules.stage.name} {plans[0].period}{f'..{plans[-1].period}' if plans[1:] else ''}"
    with database.connect(f"{database_name}/memory", spill=folder / "spill") as db:
        built = Build(rules, plans, db, database_name, folder, {str(plan.period): [] for plan in plans})
        try:
            progress(f"{label}: checking the inputs")
            snapshot.require_pinned(plans)
            create_sources(db, snapshot, plans, folder)
            _expect(built, suite.inputs, gated)
            progress(f"{label}: building {len(rules.models)} models")
            errors = _run_dbt(built, gated)
            if gated or errors:
                refuse_failures(plans, built.verdicts)
            if errors:
                raise Refusal(f"Cannot build {label}, so nothing was sealed. {errors[0]}")
            progress(f"{label}: checking the results")
            _expect(built, suite.results, gated)
            if gated:
                _compare(built, snapshot)
            yield built
        except duckdb.Error as error:
            raise Refusal(f"Cannot finish {label}, so nothing was sealed. {error}") from error


def _expect(built: Build, rules: Sequence[Rule], gated: bool) -> None:
    for rule in rules:
        try:
            built.note(validate([rule], built.db, built.periods))
        except duckdb.Error as error:
            if gated:
                raise
            built.note_unrun(rule.check, str(error))
    if gated:
        refuse_failures(built.plans, built.verdicts)


def _compare(built: Build, snapshot: Snapshot) -> None:
    """A damaged file of another period stops no run. It leaves this one unchecked, which is itself unusual."""
    stage, periods = built.rules.stage, [plan.period for plan in built.plans]
    if comparisons := comparisons_of(stage):
        try:
            built.note(find_unusual(comparisons, built.db, snapshot, stage.name, periods))
        except duckdb.Error as error:
            for comparison in comparisons:
                built.note_unrun(comparison.rule.check, str(error))


def _run_dbt(built: Build, gated: bool) -> list[str]:
    """Build every model and run every test. Returns the errors, which a failed test may explain."""
    rules = built.rules

    def execute(*names: str) -> list[Any]:
        return dbt.execute(project().folder, "build", names, built.database_name, built.folder / "dbt")

    ran = execute(*rules.models, *rules.tests)
    results = {result.node.name: result for result in ran}
    for check in rules.checks:
        result = results[check.name]
        if result.status in ("pass", "warn"):
            built.test_sql[check.name] = result.node.compiled_code
            if result.failures:
                built.note(run_test(built, check))
            else:
                built.note({period: [Verdict(check)] for period in built.periods})
    if not gated and (broken := [check for check in rules.checks if results[check.name].status == "error"]):
        for check in broken:
            built.note_unrun(check, str(results[check.name].message))
        ran = execute(*rules.models)  # dbt skipped the models that come after those tests.
    return [str(result.message) for result in ran if result.status == "error"]


def run_test(built: Build, check: Check) -> dict[str, list[Verdict]]:
    """The problems behind a data test's count, by period."""
    rows = built.db.execute(
        f"select period, count(*), min(coalesce(problem, '(no detail)'), {PROBLEMS_KEPT})"
        f" from (\n{built.test_sql[check.name]}\n) group by period"
    ).fetchall()
    found = {period: Verdict(check, count, tuple(problems)) for period, count, problems in rows}
    # A problem that names no period of this pass is held against them all, rather than lost.
    stray = next((verdict for period, verdict in found.items() if period not in built.periods), Verdict(check))
    return {period: [found.get(period, stray)] for period in built.periods}
