"""A workspace's own working days reach every date that counts them."""

import ast
from datetime import date

import pytest

from assets.runner.planning import terms_of
from semsettle.audit.explain import explain
from semsettle.workspace.pins import is_stale
from tests.desk import ROOT
from tests.fass import market

HEADER = "date,is_working\n"


@pytest.fixture
def desk(prepared, tmp_path):
    return prepared(market.published).copy(tmp_path)


def dates(desk, stage, period):
    request = desk.request(stage, period, today="2025-01-01")
    terms = terms_of(desk.snapshot, request, request.periods[0])
    return {"run_date": terms.run_date, **terms.dates}


def due_on(desk, stage):
    found = desk.snapshot.catalog.stages[stage].calendar(desk.snapshot, date(2023, 10, 31))
    return str(next(iter(found)).due_on)


def test_invoice_due_and_payment_dates_move(desk):
    # Usually the 25th working day after October 2023 is 5 December, and 10 more is the 19th. Two closures make the
    # first the 7th. Then 8, 11 to 15 and 19 to 22 make ten, and St Stephen's Day, opened, is the next.
    closed = [f"2023-{day},false" for day in ("11-02", "11-20", "12-18")]
    desk.load(
        working_days=HEADER + "\n".join([*closed, "2023-12-26,true"]),
        parameters="name,valid_from,value\nworking_capital_limit_eur,2007-11-01,1\n"
        "payments_recorded_from,2007-11-01,2023-10",
        requirements="product,period_start,zone,quality,dassa_mw\nPOR,2023-10-02T12:00:00Z,ALL,any,1",
        trips="unit_id,at,mw_loss,seconds\nGU_STORE,2023-10-02T12:00:00Z,1,1",
    )
    invoiced, due, paid = date(2023, 12, 7), date(2023, 12, 22), date(2023, 12, 26)
    for stage, expected in {
        "charges": {"invoice_date_ie": invoiced, "due_date_ni": due},
        "generators": {"invoice_date_ie": invoiced, "due_date_ni": due},
        "providers": {"invoice_date_ie": invoiced, "payment_date": paid},
        "cashflow": {"payment_date": paid},
        "review": {"run_date": invoiced},
    }.items():
        assert expected.items() <= dates(desk, stage, "2023-10").items(), stage
    # The accounts take five working days: 1, 3, 6, 7 and 8 November.
    scheduled = {stage: due_on(desk, stage) for stage in ("charges", "generators", "providers", "cashflow", "accounts")}
    assert list(scheduled.values()) == ["2023-12-07"] * 3 + ["2023-12-26", "2023-11-08"]


def test_augusts_forward_days_move(desk):
    desk.load(
        working_days=HEADER + "2023-08-30,false",
        parameters="name,valid_from,value\nosc_fx_method,2023-10-01,august_forward",
    )
    # 28 August is a holiday in Northern Ireland.
    assert [day.day for day in dates(desk, "generators", "2023-10")["august_days"][-5:]] == [23, 24, 25, 29, 31]


def test_a_change_in_july_is_recorded_and_the_run_before_it_still_replays(desk):
    [before] = desk.snapshot.runs.values()
    desk.load(working_days=HEADER + "2023-08-01,false")
    assert not is_stale(desk.snapshot, before)
    desk.load(working_days=HEADER + "2023-07-31,false", fx_rates="date,gbp_per_eur\n2023-07-24,0.85")
    assert is_stale(desk.snapshot, before)
    [after] = desk.run("publication", "2023/24")
    # (0.85 + 0.79 + 0.81 + 0.8 + 0.8) / 5
    assert float(after.run.figures["gbp_per_eur"]) == 0.81
    [note] = explain(desk.snapshot, ["published_rate", "2023/24"]).runs
    assert [(source.file, source.lines[0].first) for source in note.calendar] == [("working_days.csv", 2)]
    assert desk.cli("replay", before.id).exit_code == 0


def test_no_scheme_counts_working_days_without_the_workspaces_own():
    calls = [
        (path.name, len(node.args) + len(node.keywords))
        for folder in ("assets", "orchestration")
        for path in (ROOT / folder).rglob("*.py")
        for node in ast.walk(ast.parse(path.read_text()))
        if isinstance(node, ast.Call) and getattr(node.func, "id", "") == "add_working_days"
    ]
    assert calls
    assert [call for call in calls if call[1] != 3] == []
