"""What the commands allow under two-person control."""

import json
import os
import subprocess
from datetime import date

import pytest

from semsettle import Refusal, calendar
from semsettle.datasets import DATASETS
from semsettle.journal.control import GUARDED
from semsettle.journal.writer import KEY_VARIABLE, MACHINE_KEY_VARIABLE
from semsettle.operations import inbox
from tests.control.office import Office
from tests.desk import quiet
from tests.fass import market

ISSUED = "select invoice_id, month, participant_id, net from invoices order by 1"
VAT = "name,valid_from,value\nvat_ie_pct,2023-10-01,21"
IBAN = "participant_id,name,iban\nPT_A,A,IE29AIBK93115212345678"


def refused(done, words):
    return done.exit_code == 1 and words in done.stderr


def test_a_second_person_issues_what_was_shown_and_numbers_follow_the_order_of_release(office, drafts):
    october, november = drafts
    assert office.lines(ISSUED) == []
    rows = json.loads(office.cli("status", "--format", "json").stdout)
    assert {row["run_id"]: row["state"] for row in rows if row["run_id"] in drafts} == dict.fromkeys(drafts, "prepared")

    looked = office.by("lead", "release", november)
    assert refused(looked, "still waits")
    assert "28800.00" in looked.stdout  # 1,440 periods of 2 MWh at EUR 10.
    assert office.last.id == november
    assert "Issued FASS-0000001 to FASS-0000002" in office.release("lead", november).stderr
    office.issue("deputy", october)
    assert office.lines(ISSUED) == [
        "FASS-0000001,2023-11,PT_A,28800.00",
        "FASS-0000002,2023-11,PT_N,11520.00",
        "FASS-0000003,2023-10,PT_A,29800.00",
        "FASS-0000004,2023-10,PT_N,11920.00",
    ]
    signed = "select period, prepared_by, sealed_by from runs where in_force and stage = 'charges' order by 1"
    assert office.lines(signed) == ["2023-10,analyst,deputy", "2023-11,analyst,lead"]
    assert refused(office.release("deputy", november), "was released by lead")
    assert office.faults("--keys", office.signers()) == ""
    assert office.cli("replay", "--all").exit_code == 0


def test_one_person_cannot_release(office, drafts):
    assert refused(office.release("analyst", drafts[0]), "analyst prepared draft")
    assert refused(office.release("calendar", drafts[0]), "only a releaser")
    assert refused(office.release("stranger", drafts[0]), "is not enrolled")
    assert refused(office.cli("release", drafts[0]), f"Set {KEY_VARIABLE}")
    assert office.by("lead", "load", office.file("vat.csv", VAT)).exit_code == 0
    assert refused(office.release("lead"), "lead prepared draft")
    assert refused(office.release("analyst"), "only a releaser")


def test_each_decision_waits_and_is_shown_as_the_rows_that_it_changes(office):
    assert set(GUARDED) <= DATASETS.keys()
    files = (
        office.file("vat.csv", VAT),
        office.file("bank.csv", IBAN),
        office.file("fx.csv", "date,gbp_per_eur\n2025-01-02,0.8"),
    )
    before = office.last.id
    for _ in range(2):
        assert office.by("analyst", "load", *files).exit_code == 0
    assert [entry.kind for entry in office.snapshot.entries[before:]] == ["draft", "draft", "load"]
    assert office.lines("select count(iban) from participants") == ["0"]
    shown = office.by("lead", "release", before + 2).stdout
    assert [line.split()[:3] for line in shown.splitlines()[-2:]] == [["was", "PT_A", "A"], ["will", "be", "PT_A"]]
    assert office.release("lead", before + 2).exit_code == 0
    assert office.lines("select count(iban) from participants") == ["1"]

    assert "second person" in office.by("analyst", "withdraw", office.last.id, "--why", "fraud").stderr
    assert office.lines("select count(iban) from participants") == ["1"]
    assert office.release("deputy").exit_code == 0
    assert office.lines("select count(iban) from participants") == ["0"]
    assert office.faults() == ""


def test_an_approval_and_a_cancellation_need_two(office, drafts, tmp_path):
    office.issue("lead", drafts[0])
    with office.being("analyst"):
        assert office.cancel("FASS-0000001", "2024-01-05").is_prepared
    assert len(office.lines(ISSUED)) == 2
    assert office.release("lead").exit_code == 0
    assert office.lines(ISSUED)[2:] == ["FASS-0000003,2023-10,PT_A,-29800.00"]

    costs = "tariff_year,category,item,amount_eur\n2023/24,dassa,all,{}"
    with office.being("analyst"):
        office.load(costs=costs.format(1100), demand="tariff_year,demand_mwh\n2023/24,100")
        office.run("tariff", "2023/24")
    office.issue("lead")
    approval = ("approve", "2023/24", "--by", "Regulators", "--date", "2023-08-30", "--reference")
    assert office.by("analyst", *approval, "ONE").exit_code == 0
    assert office.lines("select reference from decisions") == ["REF"]
    outdated = office.last.id
    assert "has been billed at 10.00" in office.by("lead", "release", outdated).stdout  # 1,100 / 100 is 11.
    reforecast = office.copy(tmp_path)
    reforecast.by("analyst", "load", office.file("costs.csv", costs.format(1200)))
    assert refused(reforecast.release("lead", outdated), "forecast_costs changed after")
    reforecast.by("analyst", "load", office.file("back.csv", costs.format("1100.00")))
    reforecast.agree(*approval, "ONE")
    assert reforecast.last.body["releases"] > outdated
    office.agree(*approval, "TWO")
    assert refused(office.release("lead", outdated), "decisions changed after")
    assert office.lines("select reference from decisions") == ["TWO"]
    assert office.faults() == ""


@pytest.mark.parametrize(
    ("change", "named"),
    [(market.metered([("SU_IE", "2023-10-06T12:00:00Z", 3)]), "metered"), (VAT, "vat_ie_pct"), (IBAN, "participants")],
    ids=["reading", "parameter", "bank"],
)
def test_a_draft_whose_inputs_have_changed_cannot_be_released(office, drafts, change, named):
    command = office.by("lead", "release", drafts[0]).stderr.split("semsettle ")[1].split()[:4]
    office.by("analyst", "load", office.file("change.csv", change))
    office.release("deputy")
    assert refused(office.by("lead", *command), f"{named} changed after draft {drafts[0]}")
    assert office.lines(ISSUED) == []


def test_a_rejected_draft_and_a_wrong_hash_release_nothing(office, drafts):
    other = office.snapshot.runs[drafts[1]].entry.hash
    assert refused(office.by("lead", "release", drafts[0], "--shown", other), "is not the one")
    assert office.by("lead", "reject", drafts[0], "--why", "old readings").exit_code == 0
    assert refused(office.release("deputy", drafts[0]), "was rejected by lead")
    assert [row["draft"] for row in json.loads(office.cli("release", "--format", "json").stdout)] == drafts[1:]


def test_a_retired_key_signs_nothing_and_its_drafts_lapse(office, drafts):
    office.issue("deputy", drafts[0])
    office.agree("retire", "deputy", "--why", "left")
    assert refused(office.release("deputy", drafts[1]), "was retired by entry")
    assert refused(office.by("deputy", "load", office.file("vat.csv", VAT)), "was retired by entry")
    assert refused(office.by("analyst", "retire", "lead", "--why", "left"), "needs two people")
    for name, key, words in (("deputy", "deputy", "was retired"), ("second", "lead", "enrolled for lead")):
        assert refused(office.by("analyst", "enrol", name, f"{office.key(key)}.pub", "--role", "releaser"), words)

    office.agree("enrol", "analyst", f"{office.key('replacement')}.pub", "--role", "releaser")
    assert refused(office.release("lead", drafts[1]), "has been retired")
    assert office.faults() == ""


def test_the_calendar_only_prepares(office, drafts, monkeypatch):
    monkeypatch.setattr(calendar, "today", lambda: date(2024, 2, 10))
    with office.being("lead"):
        office.load(metered=market.flat("2023-12", SU_IE=2, SU_NI=1))
    done = office.by("lead", "run", "--due")
    assert (done.exit_code, office.last.who, office.last.id) == (0, "calendar", drafts[1] + 2), done.output
    assert office.lines(ISSUED) == []
    assert refused(office.release("lead"), "which lead made")
    office.issue("deputy")

    with office.being("lead"):
        with pytest.raises(Refusal, match="only a person"):
            office.machine().run("charges", "2023-10", waive=["complete_readings"])
        (office.root / "inbox/vat.csv").write_text(VAT)
        files = {name: mark for name, (mark, _) in inbox.look(office.root, {}, 0).items()}
        assert inbox.take(office.machine().workspace, files, quiet) == []
        assert "only a person" in (office.root / "inbox/refused/vat.csv.reason.txt").read_text()
        os.environ[MACHINE_KEY_VARIABLE] = os.environ[KEY_VARIABLE]
        assert refused(office.cli("run", "--due"), "--role machine")


def test_nobody_releases_a_machines_run_on_their_own_load_of_any_date(office, monkeypatch):
    monkeypatch.setattr(calendar, "today", lambda: date(2023, 12, 20))
    for name, unit in (("lead", "SU_IE,2020-01-01,PT_B,supplier,IE"), ("deputy", "SU_NI,2020-01-01,PT_B,supplier,NI")):
        with office.being(name):
            office.load(units=f"unit_id,valid_from,participant_id,kind,jurisdiction\n{unit}")
    with office.being("lead"):
        office.machine().run("charges", "2023-10")
    assert refused(office.release("lead"), "which lead made")
    checked = office.cli("status", "--check")
    assert (checked.exit_code, "every releaser had a hand in it" in checked.stdout) == (1, True)


def test_a_key_in_an_agent_signs(office, drafts, monkeypatch, tmp_path_factory):
    socket = tmp_path_factory.mktemp("a") / "s"
    with subprocess.Popen(["ssh-agent", "-D", "-a", socket], stdout=subprocess.PIPE) as agent:
        try:
            agent.stdout.readline()
            monkeypatch.setenv("SSH_AUTH_SOCK", str(socket))
            subprocess.run(["ssh-add", "-q", office.key("lead")], check=True)
            office.key("lead").unlink()
            office.issue("lead.pub", drafts[0])
        finally:
            agent.terminate()
    assert refused(office.by("lead.pub", "reject", drafts[1], "--why", "no agent"), "Cannot sign with")
    assert (office.last.who, office.faults()) == ("lead", "")


def test_control_begins_only_when_two_people_have_shown_their_keys(desk):
    office = Office(desk.root)

    def enrol(name, role="releaser", file=None):
        return office.cli("enrol", name, file or f"{office.key(name)}.pub", "--role", role)

    assert refused(enrol("lead", file=office.key("lead")), "not one OpenSSH public key")
    assert refused(enrol("a b", file=f"{office.key('lead')}.pub"), "no name for a key")
    assert (enrol("lead").exit_code, enrol("calendar", "machine").exit_code) == (0, 0)
    assert refused(office.by("lead", "two-person"), "needs two people")
    assert enrol("deputy").exit_code == 0
    assert office.by("lead", "two-person").exit_code == 0
    draft = office.last.id
    assert refused(office.release("lead"), "another person")
    assert enrol("extra").exit_code == 0
    assert refused(office.release("deputy", draft), "no longer those that it lists")
    assert office.by("lead", "two-person").exit_code == 0
    assert office.release("deputy").exit_code == 0
    assert refused(enrol("another"), KEY_VARIABLE)
    assert refused(office.by("lead", "two-person"), "has been on since")
