"""Proof that each check of a stage can fail, at the cost of one build."""

from contextlib import contextmanager

from assets.runner.building import build, run_test
from assets.runner.checking import checks_of
from assets.runner.planning import make_plan
from assets.runner.rules import comparisons_of, suite_of
from expectations.gate import validate
from tests.desk import quiet

_SHARED_BREAKS = {
    "vat_plausible": ("update run.request set vat_ni_pct = 0.2", "vat_ni_pct is 0.2"),
    "write_offs_matched": (
        "insert into inputs.write_offs (invoice_id, written_off_on, load_id, source_line)"
        " values ('X', '2020-01-01', 1, 2)",
        "names X",
    ),
}
"""For the checks that several stages are given."""


def building(desk, stage, periods, **options):
    """A stage built and checked but not sealed."""
    return building_for(desk, desk.request(stage, periods, **options))


@contextmanager
def building_for(desk, request):
    snapshot = desk.snapshot
    plans = [make_plan(snapshot, request, period) for period in request.periods]
    with desk.workspace.files.scratch() as folder, build(snapshot, plans, folder, quiet) as built:
        yield built


def assert_every_check_can_fail(built, breaks):
    """`breaks` gives, for each check, SQL that spoils the build and words that the check must then say.

    Comparisons with history are made to fail in tests/checks.
    """
    stage, db = built.rules.stage, built.db
    compared = {comparison.name for comparison in comparisons_of(stage)}
    checks = {check.name: check for check in checks_of(stage) if check.name not in compared}
    breaks = {name: how for name, how in _SHARED_BREAKS.items() if name in checks} | breaks
    assert set(breaks) == set(checks)
    views = db.execute("select schema_name, view_name from duckdb_views() where not internal").fetchall()
    for schema, view in views:
        db.execute(f"create table {schema}.held as from {schema}.{view}; drop view {schema}.{view}")
        db.execute(f"alter table {schema}.held rename to {view}")
    rules = {rule.name: rule for rule in (*suite_of(stage).inputs, *suite_of(stage).results)}

    def problems(name):
        found = validate([rules[name]], db, built.periods) if name in rules else run_test(built, checks[name])
        return [problem for [verdict] in found.values() for problem in verdict.problems]

    for name, (sql, words) in breaks.items():
        assert problems(name) == [], name
        db.execute(f"begin; {sql}")
        assert words in "\n".join(problems(name)), name
        db.execute("rollback")
