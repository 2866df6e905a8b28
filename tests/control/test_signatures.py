"""What `verify` finds when the commands have been gone round."""

import subprocess
from dataclasses import replace

import duckdb
import pytest

from semsettle.journal.records import content_of
from tests.audit.history import rewrite_journal, with_body
from tests.control.office import Office
from tests.fass import market


def release_of(office, number, **changes):
    return content_of(office.snapshot.entries[number - 1]) | {"releases": number} | changes


def overbilled(office, entry):
    """A run's tables, with a euro or a pound more on each invoice."""
    files, tables = office.workspace.files, entry.body["tables"]
    with files.scratch() as folder:
        rows = f"select * replace (net + 1 as net) from '{files.path(tables['invoices']['file'])}'"
        duckdb.execute(f"copy ({rows}) to '{folder}/more.parquet'")
        file = files.keep(folder / "more.parquet", "tables/invoices")
    return tables | {"invoices": tables["invoices"] | {"file": file}}


@pytest.mark.parametrize(
    ("name", "key", "changes", "fault"),
    [
        ("analyst", "analyst", {}, "another person must release it"),
        ("calendar", "calendar", {}, "only a person"),
        ("lead", "analyst", {}, "forged"),
        ("stranger", "stranger", {}, "has no key that is enrolled"),
        ("lead", "lead", {"run_date": "2023-12-31"}, "not what draft"),
    ],
)
def test_a_release_that_breaks_the_rule_is_found(office, drafts, name, key, changes, fault):
    office.forge("run", release_of(office, drafts[0], **changes), name, key)
    assert fault in office.faults()


def test_one_person_alone_is_found_with_or_without_a_signature(office, drafts, tmp_path):
    signed, body = office.copy(tmp_path), content_of(office.snapshot.runs[drafts[0]].entry)
    signed.forge("run", body, "lead")
    assert "the word of lead alone" in signed.faults()
    with office.workspace.journal.transaction() as journal:
        journal.append("run", body)
    assert "unsigned" in office.faults()
    rewrite_journal(office, [*office.snapshot.entries[:-1], replace(office.last, at="")])
    assert "unsigned" in office.faults()


def test_a_retired_key_is_found(office, drafts):
    office.agree("retire", "deputy", "--why", "left")
    office.forge("run", release_of(office, drafts[0]), "deputy")
    assert "deputy has no key that is enrolled and not retired" in office.faults()


def test_a_key_that_one_person_enrols_releases_nothing(office, drafts):
    key = office.key("accomplice").with_suffix(".pub").read_text().rsplit(" ", 1)[0]
    office.forge("enrolment", {"name": "accomplice", "role": "releaser", "key": key}, "analyst")
    assert "the word of analyst alone" in office.faults()
    assert "is not as signed" in office.release("accomplice", drafts[0]).stderr


def test_documents_other_than_the_drafts_are_found(office, drafts):
    office.issue("lead", drafts[0])
    body = release_of(office, drafts[0], tables=overbilled(office, office.last))
    rewrite_journal(office, office.snapshot.entries[:-1])
    office.forge("run", body, "lead")
    assert "its invoices are not those that draft" in office.faults()


def test_a_draft_whose_figures_do_not_follow_from_its_inputs_is_not_released(office):
    body = content_of(office.last) | {"prepares": "run", "tables": overbilled(office, office.last)}
    office.forge("draft", body, "analyst")
    assert "do not follow from its inputs" in office.release("lead").stderr
    assert office.last.kind == "draft"


def test_a_draft_that_is_changed_after_it_was_shown_is_not_released(office, drafts, tmp_path):
    shown, entries = office.last, office.snapshot.entries
    edited, signed_again = office.copy(tmp_path), office.copy(tmp_path)
    rewrite_journal(edited, [*entries[:-1], with_body(shown, run_date="2024-02-01")])
    assert "is not as signed" in edited.release("lead").stderr
    rewrite_journal(signed_again, entries[:-1])
    signed_again.forge("draft", content_of(shown) | {"prepares": "run", "run_date": "2024-02-01"}, "analyst")
    assert "is not the one" in signed_again.by("lead", "release", shown.id, "--shown", shown.hash).stderr
    office.workspace.files.path(shown.body["tables"]["invoices"]["file"]).unlink()
    assert "is missing" in office.release("lead").stderr
    assert [desk.last.id for desk in (office, edited, signed_again)] == [shown.id] * 3


def test_a_journal_rewritten_with_fresh_hashes_fails_with_no_noted_head(office, tmp_path):
    entries = office.snapshot.entries
    for number, entry in enumerate(entries):
        rewrite_journal(office, [*entries[:number], replace(entry, at="2020-01-01T00:00:00Z"), *entries[number + 1 :]])
        assert "forged" in office.faults(), entry.id


def test_a_journal_made_again_without_control_or_with_other_keys_fails_against_the_readers_keys(
    office, prepared, tmp_path
):
    signers, plain = office.signers(), Office(prepared(market.published).root).copy(tmp_path)
    assert plain.faults() == ""
    assert "never on" in plain.faults("--keys", signers)
    for name in ("analyst", "lead"):
        assert plain.cli("enrol", name, f"{plain.key(name)}.pub", "--role", "releaser").exit_code == 0
    plain.agree("two-person")
    assert plain.faults() == ""
    assert plain.faults("--keys", signers).count("unknown key") == 2
    expired = office.file("signers", signers.read_text().replace("lead ", 'lead valid-before="20200101" '))
    assert "does not give lead" in office.faults("--keys", expired)


def test_a_pack_and_stock_openssh_show_who_signed(office, drafts, tmp_path, monkeypatch):
    office.agree("load", office.file("limit.csv", "name,valid_from,value\nworking_capital_limit_eur,2023-10-01,5"))
    office.issue("deputy", drafts[0])
    released, pack, signers = office.last.id, tmp_path / "run.zip", office.signers()
    assert office.cli("pack", "FASS-0000001", "--out", pack).exit_code == 0
    assert office.faults(pack, "--keys", signers) == ""
    assert "does not give deputy" in office.faults(pack, "--keys", office.signers(["analyst", "lead"]))

    monkeypatch.chdir(signers.parent)
    signers.rename("allowed_signers")
    check = office.cli("signature", released, "--pack", pack).stdout
    assert b'Good "semsettle" signature for deputy' in subprocess.check_output(check, shell=True)
    message = signers.with_name(f"entry-{released}.json")
    message.write_text(message.read_text().replace("2023-10", "2023-11"))
    assert subprocess.run(check, shell=True, capture_output=True, check=False).returncode


def test_an_entry_stamped_before_the_last_draws_a_warning(desk):
    desk.load(participants=market.PARTICIPANTS)
    rewrite_journal(desk, [desk.snapshot.entries[0], replace(desk.snapshot.entries[1], at="2062-01-01T00:00:00Z")])
    for words in (("withdraw", 2, "--why", "test"), ("verify",)):
        done = desk.cli(*words)
        assert (done.exit_code, "before entry 2 (2062-01-01T00:00:00Z)" in done.stderr) == (0, True)
