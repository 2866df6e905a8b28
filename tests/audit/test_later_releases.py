"""Runs of release 1.0.0 and of today's code, under a copy of the code in which the rules have changed."""

import json

import pytest

from semsettle import __version__
from semsettle.intake.options import Options
from tests.auctions.market import NOON
from tests.fass import market
from tests.formats.releases import release_1_0_0
from tests.later_release import LaterRelease

pytestmark = pytest.mark.slow

CHARGES = "dbt_project/models/fass/charges"


def carried_on(folder):
    """The workspace of 1.0.0, with a load, a trade and three runs of today's."""
    desk = release_1_0_0(folder)
    desk.load(Options(negate=True), m13=market.metered([("SU_IE", "2024-10-06T12:00:00Z", "-20.7")]))
    desk.run("charges", "2024-10", "M+13")
    desk.load(bilateral=f"product,period_start,seller_id,buyer_id,quantity_mw\nEX1,{NOON},B,C,5")
    desk.run("providers", "2024-10")
    desk.run("cashflow", "2024-10")
    return desk


@pytest.fixture
def desk(prepared, tmp_path):
    desk = prepared(carried_on).copy(tmp_path)
    for stage in ("charges", "providers", "cashflow"):
        assert {run.code.version for run in runs_of(desk, stage)} == {"1.0.0", __version__}
    return desk


@pytest.fixture
def later(tmp_path):
    later = LaterRelease(tmp_path / "later")
    later.edit("semsettle/__init__.py", __version__, "99.0.0")
    return later


def runs_of(desk, stage):
    return [run for run in desk.snapshot.runs.values() if run.stage == stage]


def rows_by_run(done):
    return {row["run_id"]: row for row in json.loads(done.stdout) if row["run_id"]}


def test_every_run_replays_under_its_sealed_rules_whatever_has_changed(desk, later):
    later.edit(f"{CHARGES}/unit_charges.sql", "cents('sum(charge)')", "cents('sum(charge) + 1')")
    later.edit("semsettle/auctions/trading.py", "+= bid.kw", "+= bid.kw // 2")
    later.edit("semsettle/cash/waterfall.py", "limit - opening.drawn", "limit // 2 - opening.drawn")
    later.edit("assets/fass/parameters.py", '"VAT in Ireland.", "23"', '"VAT in Ireland.", "21"')
    later.edit("expectations/exchange.py", "_LEAST, _MOST = 0.5, 1", "_LEAST, _MOST = 0.9, 1")
    later.edit("semsettle/intake/read.py", '-pl.col("qmlf_mwh")', 'pl.col("qmlf_mwh")')

    sealed = later.cli(desk, "replay", "--all", "--sealed-rules", "--from-originals", "--format", "json")
    rows = rows_by_run(sealed)
    assert {n: row["result"] for n, row in rows.items()} == dict.fromkeys(desk.snapshot.runs, "same"), sealed.stderr
    assert sealed.returncode == 0

    installed = later.cli(desk, "replay", "--all", "--format", "json")
    rows = rows_by_run(installed)
    for stage, rule in [
        ("charges", "unit_charges"),
        ("providers", "semsettle.auctions"),
        ("cashflow", "semsettle.cash"),
    ]:
        for run in runs_of(desk, stage):
            assert (rows[run.id]["result"], rule in rows[run.id]["changed_rules"]) == ("differs", True), run.id
    [publication] = (rows[run.id] for run in runs_of(desk, "publication"))
    assert (publication["result"], publication["failed_checks"]) == ("same", "exchange_rate_plausible")
    assert "exchange_rate_plausible" in publication["changed_rules"]
    assert "amount sealed 10430.00, replayed 10431.00" in installed.stderr  # 1,490 periods of 0.7 MWh at EUR 10
    assert (installed.returncode, "add --sealed-rules" in installed.stderr) == (1, True)

    reread = later.cli(desk, "replay", runs_of(desk, "charges")[1].id, "--from-originals")
    assert "qmlf_mwh sealed 0.70, replayed -0.70" in reread.stderr

    latest = rows_by_run(later.cli(desk, "status", "--format", "json"))[runs_of(desk, "charges")[-1].id]
    assert (latest["state"], latest["changed_rules"]) == ("stale", "unit_charges")
    assert latest["note"] == (
        "vat_ie_pct changed by this version of semsettle; "
        f"rules have changed since semsettle {__version__} sealed it: unit_charges"
    )


def test_what_a_release_adds_stops_no_replay_and_comments_change_no_rule(desk, later):
    later.append(
        "assets/fass/stages.py",
        """
from semsettle.contracts import Kind
from semsettle.parameters import Parameter, assumed

def _with_a_new_date(asked):
    given = terms.charges_terms(asked)
    return replace(given, dates={**given.dates, "posted_on": given.run_date})

CHARGES = replace(
    CHARGES,
    parameters=(*CHARGES.parameters, Parameter("uplift", Kind.INTEGER, "New.", (assumed("1", "Neutral"),))),
    inputs=(*CHARGES.inputs, Input("credit_cover", SO_FAR)),
    terms=_with_a_new_date,
)
""",
    )
    new = """(select uplift from {{ source('run', 'request') }} where posted_on = run_date limit 1)
        * (select 1 + count(*) from {{ source('inputs', 'credit_cover') }})::integer * count(*) as periods"""
    later.edit(f"{CHARGES}/unit_charges.sql", "count(*) as periods", new)
    later.edit("expectations/fass.py", 'column="lines", min_value=1', 'column="lines", min_value=99')
    for name, problem in [("nothing_charged", "'something was charged'"), ("cannot_run", "unit_id::integer::text")]:
        later.append(
            f"dbt_project/tests/{name}.sql",
            "-- New.\n{{ check('unit_charges', 'None.') }}\n"
            f"select month as period, {problem} as problem from {{{{ ref('period_charges') }}}} where problem != ''",
        )
    for file in [*(later.root / "dbt_project").glob("[mt]*/**/*.sql")]:
        file.write_text(file.read_text().replace("-- ", "-- In other words: ", 1).replace("\n    ", "\n  "))
    later.edit(
        "dbt_project/macros/money.sql", "{% macro cents(amount) -%}", "{% macro cents(amount) -%}{# Two places #}"
    )
    later.edit("dbt_project/models/auctions/trade_matching.py", '"""\n', ' In other words."""\n# And a remark.\n')
    later.edit("semsettle/auctions/trading.py", 'secondary or bilateral."""', 'Its market."""  # And a remark.')

    def changes(rows):
        return {n: (row["state"], set(row["changed_rules"].split(", ")) - {""}) for n, row in rows.items()}

    charges, providers = runs_of(desk, "charges"), runs_of(desk, "providers")[-1]
    expected = changes(rows_by_run(desk.cli("status", "--format", "json")))
    expected[charges[-1].id] = (
        "sealed",
        {"cannot_run", "credit_cover", "nothing_charged", "suppliers_registered", "unit_charges"},
    )
    status = later.cli(desk, "status", "--format", "json")
    assert changes(rows_by_run(status)) == expected
    assert "The rules have changed for" in status.stderr
    assert f"nothing has changed since run {providers.id}" in later.cli(desk, "run", "providers", "2024-10").stderr

    desk.load(credit_cover="participant_id,currency,valid_from,posted\nPT_A,EUR,2024-10-01,5")
    for run in (charges[1], charges[-1]):
        done = later.cli(desk, "replay", run.id, "--format", "json")
        [row] = json.loads(done.stdout)
        assert (done.returncode, row["result"]) == (0, "same"), done.stderr
        assert {"cannot_run", "nothing_charged", "suppliers_registered"} <= set(row["failed_checks"].split(", "))
        assert "something was charged" in done.stderr
