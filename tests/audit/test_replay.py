import csv

from assets.runner.replay.passes import passes
from tests.audit.history import (
    CORRECTION,
    INITIAL,
    M4,
    NOVEMBER,
    PUBLICATION,
    READINGS,
    VAT,
    flip,
    rewrite_journal,
    with_body,
)


def results(done):
    return {int(row["run_id"]): row["result"] for row in csv.DictReader(done.stdout.splitlines())}


def test_every_run_replays_from_its_originals_after_they_are_withdrawn_and_their_tables_lost(resettled):
    for number in (READINGS, CORRECTION, VAT):
        resettled.workspace.withdraw(number, "superseded")
        (resettled.root / resettled.snapshot.loads[number].parts[0].file).unlink()
    before = set(resettled.root.rglob("*")), resettled.snapshot.entries
    assert "is missing" in resettled.cli("replay", M4).stderr
    done = resettled.cli("replay", "--all", "--from-originals", "--format", "csv")
    assert results(done) == dict.fromkeys([PUBLICATION, INITIAL, M4, NOVEMBER], "same"), done.stderr
    assert done.exit_code == 0
    assert (set(resettled.root.rglob("*")), resettled.snapshot.entries) == before


def test_a_result_that_its_inputs_do_not_give_is_caught_and_sealed_code_is_not_run(resettled):
    snapshot = resettled.snapshot
    initial, m4 = snapshot.runs[INITIAL], snapshot.runs[M4]
    rules = snapshot.files.read_json(m4.rules_file)
    rules["models"]["unit_charges"]["code"] = "select error('this was run')"
    tables = m4.entry.body["tables"] | {"unit_charges": initial.entry.body["tables"]["unit_charges"]}
    forged = with_body(m4.entry, tables=tables, rules_file=snapshot.files.keep_json(rules))
    rewrite_journal(resettled, [forged if entry.id == M4 else entry for entry in snapshot.entries])
    assert resettled.cli("verify").exit_code == 0
    done = resettled.cli("replay", M4, "--format", "csv")
    # 2 x 1,490 periods, two units and one credit note.
    assert (done.exit_code, done.stdout.splitlines()[1]) == (
        1,
        f"{M4},charges,2023-10,M+4,differs,2985,1,unit_charges,",
    )
    assert "amount sealed 29800.00, replayed 29795.00" in done.stderr
    assert "installed rules differ" in done.stderr


def test_a_changed_original_fails_its_runs(resettled):
    flip(resettled.root / resettled.snapshot.loads[CORRECTION].original, 5)
    done = resettled.cli("replay", M4, "--from-originals", "--format", "csv")
    assert (done.exit_code, results(done)) == (1, {M4: "failed"})
    assert f"Cannot read load {CORRECTION} from its original" in done.stderr


def test_runs_share_a_pass_only_if_none_would_see_what_it_did_not_pin(resettled):
    def grouped(*numbers):
        snapshot = resettled.snapshot
        planned = [(snapshot.runs[n], snapshot.plan_of(snapshot.runs[n])) for n in numbers]
        return [[run.id for run, _ in group] for group in passes(snapshot, planned)]

    assert grouped(PUBLICATION, INITIAL, M4, NOVEMBER) == [[PUBLICATION], [INITIAL], [M4, NOVEMBER]]
    # November's run knew a rate of VAT for October that October's first run did not.
    assert grouped(INITIAL, NOVEMBER) == [[INITIAL], [NOVEMBER]]
    resettled.load(both="unit_id,period_start,qmlf_mwh\nSU_IE,2023-10-09T12:00Z,7\nSU_NI,2023-11-30T23:30Z,1")
    [later] = resettled.run("charges", "2023-11")
    assert grouped(M4, later.run.id) == [[M4], [later.run.id]]


def test_replay_needs_one_target(desk):
    assert [desk.cli("replay", *words).exit_code for words in ([], ["1", "--all"], ["1"], ["--all"])] == [2, 2, 1, 0]


def test_the_whole_demo_verifies_and_replays(demo):
    assert demo.cli("verify").exit_code == 0
    done = demo.cli("replay", "--all", "--format", "csv")
    assert results(done) == dict.fromkeys(demo.snapshot.runs, "same"), done.stderr
