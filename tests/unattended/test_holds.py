"""What becomes of an unusual run, by who asked for it."""

import json
from datetime import date

import pytest

from assets.runner.attempts import Mode, attempt
from assets.runner.due import catch_up
from orchestration.cli.commands import run as run_command
from semsettle.intake.options import Options
from semsettle.operations.alerts import alerts
from tests.cash import market as cash
from tests.desk import quiet
from tests.fass import market

MONTHS = "select distinct month from invoices order by 1"
TODAY = "2024-02-10"


def follow_calendar(desk):
    """The stages and periods that it computes."""
    made = []

    def run(request):
        made.extend(f"{o.run.stage} {o.run.period}" for o in attempt(desk.workspace, request, quiet, Mode.DUE))

    catch_up(desk.workspace, date.fromisoformat(TODAY), run)
    return made


def slipped(desk):
    """Against October's 2 MWh a half-hour, November has 20. December is right."""
    desk.load(november=market.flat("2023-11", SU_IE=20, SU_NI=1), december=market.flat("2023-12", SU_IE=2, SU_NI=1))
    follow_calendar(desk)


@pytest.fixture
def held(prepared, tmp_path, clock):
    clock(TODAY)
    return prepared(slipped, prepared(market.invoiced)).copy(tmp_path)


def standing(desk, period, stage="charges"):
    rows = json.loads(desk.cli("status", "--format", "json").stdout)
    return [row for row in rows if (row["stage"], row["period"]) == (stage, period)][-1]


def test_the_calendar_holds_the_unusual_month_alone_and_status_gives_the_command_that_issues_it(held):
    assert held.lines(MONTHS) == ["2023-10", "2023-12"]
    row, entries = standing(held, "2023-11"), len(held.snapshot.entries)
    assert (row["state"], "saw 28,800 MWh" in row["note"]) == ("held", True)  # 1,440 half-hours of 20.
    assert held.cli("status", "--check").exit_code == 1
    cause = f"draft {row['run_id']}, demand_usual, bills_usual"  # So a second hold is a new alert.
    assert list(alerts(held.snapshot, date.fromisoformat(TODAY))) == [
        {"state": "held", "subject": "charges 2023-11", "run_type": "initial", "cause": cause}
    ]
    again = held.cli("run", "--due")
    assert (again.exit_code, "held" in again.stdout, len(held.snapshot.entries)) == (0, True, entries)
    assert "288000.00" in held.cli("show", "invoices", "--run", row["run_id"]).stdout
    explained = held.cli("explain", "invoices", "participant_id=PT_A", "--run", row["run_id"]).stdout
    assert ("november.csv" in explained, "(a draft)" in explained) == (True, True)

    assert held.cli(*row["note"].partition("semsettle ")[2].split()).exit_code == 0
    # It keeps its date: 19 working days in December, and 6 in January.
    issued = "select invoice_id, net, invoice_date from invoices where month = '2023-11' order by 1"
    assert held.lines(issued) == ["FASS-0000005,288000.00,2024-01-09", "FASS-0000006,11520.00,2024-01-09"]
    row = standing(held, "2023-11")
    assert (row["state"], row["warnings"]) == ("sealed", "operators_identified, demand_usual, bills_usual")
    assert (held.cli("status", "--check").exit_code, held.cli("verify").exit_code) == (0, 0)


def test_a_rejected_month_stays_held_until_its_readings_are_corrected(held):
    draft = standing(held, "2023-11")["run_id"]
    assert held.cli("reject", draft, "--why", "queried").exit_code == 0
    assert (follow_calendar(held), "rejected it (queried)" in standing(held, "2023-11")["note"]) == ([], True)
    held.load(corrected=market.flat("2023-11", SU_IE=2))
    assert follow_calendar(held) == ["charges 2023-11"]
    assert held.lines("select net from invoices where month = '2023-11' and currency = 'EUR'") == ["28800.00"]


def test_a_rejected_run_of_another_type_leaves_the_calendar_to_make_its_own(held, clock):
    clock("2024-04-20")
    held.load(Options(version="M+4"), metered=market.flat("2023-10", SU_IE=20))
    [outcome] = attempt(held.workspace, held.request("charges", "2023-10"), quiet, Mode.HOLD)
    assert standing(held, "2023-10")["state"] == "held"
    assert held.cli("reject", outcome.run.id, "--why", "not adhoc").exit_code == 0
    assert standing(held, "2023-10")["note"] == "semsettle run charges 2023-10 --type M+4"


def test_a_script_is_warned_and_goes_on_and_the_draft_lapses(held):
    draft = standing(held, "2023-11")["run_id"]
    done = held.cli("run", "charges", "2023-11")
    assert (done.exit_code, "Warning from bills_usual" in done.stderr, len(held.lines(MONTHS))) == (0, True, 3)
    assert f"has taken the place of draft {draft}" in held.cli("release", draft).stderr


def test_a_person_is_asked_and_the_months_that_build_on_a_held_one_wait_for_the_answer(desk, monkeypatch):
    months = ("2023-10", "2023-11", "2023-12")
    desk.load(
        parameters=cash.parameters(fass_go_live="2023-10-01", working_capital_limit_eur=0),
        costs=cash.costs(*zip(months, "AAA", (100, 100_000, 100), strict=True)),
        receipts=cash.receipts(*((month, 200_000) for month in months)),
    )
    answers, questions = [False, True], []
    monkeypatch.setattr(run_command, "is_attended", lambda: True)
    monkeypatch.setattr(run_command, "agrees", lambda question: questions.append(question) or answers.pop(0))

    declined = desk.cli("run", "cashflow", "2023-10..2023-12")
    assert (declined.exit_code, "saw EUR 100,000" in declined.stderr) == (1, True)
    assert desk.lines("select month from cash_position") == ["2023-10"]
    assert (standing(desk, "2023-11", "cashflow")["state"], standing(desk, "2023-12", "cashflow")["state"]) == (
        "held",
        "waiting",
    )
    assert desk.cli("run", "cashflow", "2023-10..2023-12").exit_code == 0
    # 200,000 comes in each month, and 100, 100,000 and 100 go out.
    assert desk.lines("select cash_eur from cash_position order by month") == ["199900.00", "299900.00", "499800.00"]
    assert questions == ["cashflow 2023-11 is unusual. Issue it all the same?"] * 2


def test_status_shows_a_waiver_with_its_reason(invoiced, clock):
    clock(TODAY)
    invoiced.load(metered=market.flat("2023-11", SU_IE=2, SU_NI=1).rpartition("\n")[0])
    invoiced.run("charges", "2023-11", waive=["complete_readings"])
    assert standing(invoiced, "2023-11")["waivers"] == "complete_readings (agreed)"
    assert "waived complete_readings (agreed)" in invoiced.cli("status").stdout
