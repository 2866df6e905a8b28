from datetime import date

from assets.runner.rule_changes import changed_since
from semsettle.intake.options import Options
from semsettle.operations.status import Standing, collapsed, standings
from tests.audit.history import CORRECTION, NOON, VAT
from tests.fass import market


def stale(desk):
    return {
        (r.stage, r.period): r.note
        for r in standings(desk.snapshot, date(2024, 1, 1), changed_since)
        if r.state == "stale"
    }


def test_only_the_load_that_changed_a_row_is_named(resettled):
    resettled.load(same=market.metered([("SU_NI", "2023-10-06T12:00:00Z", 1)]))
    resettled.load(Options(version="initial"), late=market.metered([("SU_IE", NOON, 9)]))
    assert stale(resettled) == {}
    [load] = resettled.load(fix=market.metered([("SU_IE", "2023-10-06T12:00:00Z", 3)]))
    assert stale(resettled) == {("charges", "2023-10"): f"metered changed by load {load} (fix.csv)"}


def test_withdrawals_and_replacements_are_named(resettled):
    resettled.workspace.withdraw(CORRECTION, "sent in error")
    resettled.workspace.withdraw(VAT, "sent in error")
    [load] = resettled.load(Options(replace="2023-11"), fewer=market.flat("2023-11", SU_IE=2))
    vat = f"vat_ni_pct changed by the withdrawal of load {VAT} (vat.csv)"
    assert stale(resettled) == {
        ("charges", "2023-10"): f"metered changed by the withdrawal of load {CORRECTION} (m4.csv); {vat}",
        ("charges", "2023-11"): f"metered changed by load {load} (fewer.csv); {vat}",
    }


def test_staleness_passes_from_a_load_to_a_run_to_the_runs_that_read_it(resettled):
    [load] = resettled.load(amended=market.decision("2023/24", 11))
    assert stale(resettled) == {("publication", "2023/24"): f"decisions changed by load {load} (amended.csv)"}
    resettled.run("publication", "2023/24")
    note = f"published_rate changed by run {load + 1} (publication 2023/24)"
    assert stale(resettled) == {("charges", "2023-10"): note, ("charges", "2023-11"): note}


def test_a_proposal_is_stale_only_until_it_is_decided(desk):
    costs = "tariff_year,category,item,amount_eur\n2023/24,dassa,all,"
    desk.load(parameters=market.go_live("2023-10-01"), costs=f"{costs}100", demand="tariff_year,demand_mwh\n2023/24,10")
    desk.run("tariff", "2023/24")
    desk.load(costs=f"{costs}200")
    assert list(stale(desk)) == [("tariff", "2023/24")]
    desk.load(decisions=market.decision("2023/24", 10))
    assert stale(desk) == {}


def test_like_periods_in_a_row_share_a_line():
    day = date(2024, 5, 1)
    months = {"2023-11": 3, "2023-12": 4, "2024-01": 9, "2024-03": 10}
    rows = [Standing("charges", month, "sealed", run, "initial", day, "") for month, run in months.items()]
    command = "semsettle run charges {} --type M+4"
    rows += [Standing("charges", month, "due", None, "M+4", day, command.format(month)) for month in list(months)[:2]]
    assert [(row[1], row[3], row[6]) for row in collapsed(rows)] == [
        ("2023-11..2024-01", "3..4, 9", ""),
        ("2024-03", "10", ""),
        ("2023-11..2023-12", "", "semsettle run charges 2023-11..2023-12 --type M+4"),
    ]
