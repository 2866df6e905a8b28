import shutil
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import psycopg2
import pytest
from click.testing import CliRunner

from orchestration.cli import main
from semsettle import team as team_servers
from semsettle.errors import Refusal
from tests.desk import Desk
from tests.fass import market
from tests.team.servers import PASSWORD, execute


def init(folder, *options):
    return CliRunner().invoke(main, ["init", str(folder), *options], catch_exceptions=False)


def moved(desk, to):
    done = desk.cli("move-journal", to)
    assert done.exit_code == 0, done.output
    return Desk(desk.root)


def refusal(done):
    assert done.exit_code == 1
    assert PASSWORD not in done.output
    return done.stderr


@pytest.fixture
def team(database, tmp_path):
    assert init(tmp_path / "team", "--team").exit_code == 0
    return Desk(tmp_path / "team")


def test_a_journal_moves_there_and_back_with_its_hashes(database, prepared, tmp_path):
    embedded = prepared(market.published).copy(tmp_path)
    before = embedded.snapshot.entries
    team = moved(embedded, "postgresql")
    assert team.snapshot.entries == before
    assert not list(team.root.glob("journal.sqlite*"))
    assert "already in PostgreSQL" in refusal(team.cli("move-journal", "postgresql"))
    with pytest.raises(Refusal, match="has moved to PostgreSQL"), embedded.workspace.journal.transaction():
        pass

    team.load(participants="participant_id,name\nPT_C,Céilí")
    assert team.cli("verify", "--head", before[-1].hash).exit_code == 0
    assert team.cli("pack", before[-1].id, "--out", tmp_path / "run.zip").exit_code == 0
    assert team.cli("verify", tmp_path / "run.zip").exit_code == 0

    grown = team.snapshot.entries
    back = moved(team, "sqlite")
    assert back.snapshot.entries == grown
    assert back.cli("verify").exit_code == 0
    with pytest.raises(Refusal, match="has since moved to SQLite"), team.workspace.journal.transaction():
        pass
    back.load(participants="participant_id,name\nPT_D,D")
    assert len(moved(back, "postgresql").snapshot.entries) == len(before) + 2


def test_a_move_that_is_cut_short_can_be_made_again(database, desk, monkeypatch):
    def cut(*_):
        raise OSError(28, "No space left on device")

    with monkeypatch.context() as patch:
        patch.setattr(Path, "replace", cut)
        assert "No space" in refusal(desk.cli("move-journal", "postgresql"))
    assert execute(database, "select count(*) from semsettle.journal") == [(1,)]
    desk.load(participants=market.PARTICIPANTS)
    assert [entry.kind for entry in moved(desk, "postgresql").snapshot.entries] == ["init", "load"]


def test_writers_take_turns_and_a_failed_one_leaves_nothing(team):
    journal = team.workspace.journal

    def write(number):
        with journal.transaction() as writing:
            writing.append("note", {"number": number})
            assert len(journal.read()) == len(writing.entries) - 1  # A reader neither waits nor sees it yet.
            if number % 4 == 0:
                raise ValueError

    with ThreadPoolExecutor(6) as pool:
        errors = [type(done.exception()) for done in [pool.submit(write, number) for number in range(12)]]
    assert errors == [ValueError, type(None), type(None), type(None)] * 3
    assert sorted(entry.body["number"] for entry in team.snapshot.entries[1:]) == [1, 2, 3, 5, 6, 7, 9, 10, 11]


@pytest.mark.parametrize("change", ["update {} set who = 'x'", "delete from {}", "truncate {}"])
def test_the_journal_is_append_only(team, database, change):
    with pytest.raises(psycopg2.Error, match="append-only"):
        execute(database, change.format("semsettle.journal"))


@pytest.mark.parametrize(
    ("change", "found"),
    [("update {} set who = 'x' where id = 2", "changed"), ("delete from {} where id = 2", "missing from the end")],
)
def test_damage_is_found_and_not_built_on(team, database, change, found):
    team.load(participants=market.PARTICIPANTS)
    execute(database, f"drop trigger append_only on semsettle.journal; {change.format('semsettle.journal')}")
    assert found in team.cli("verify").output
    assert "damaged" in refusal(team.cli("load", team.file("units.csv", market.UNITS)))
    assert "damaged" in refusal(team.cli("move-journal", "sqlite"))


def test_a_team_workspace_never_starts_a_second_journal(team, new_database, monkeypatch, tmp_path):
    assert "already holds another" in refusal(init(tmp_path / "other", "--team"))
    assert not (tmp_path / "other").exists()
    monkeypatch.setenv("SEMSETTLE_DATABASE_URL", new_database())
    assert "holds no journal" in refusal(team.cli("status"))
    assert "already a workspace" in refusal(init(team.root, "--team"))
    assert init(tmp_path / "other", "--team").exit_code == 0
    assert "another workspace's journal" in refusal(team.cli("status"))
    monkeypatch.delenv("SEMSETTLE_DATABASE_URL")
    assert "SEMSETTLE_DATABASE_URL is not set" in refusal(team.cli("status"))
    assert "already a workspace" in refusal(init(team.root))
    monkeypatch.setattr(team_servers, "find_spec", lambda _: None)
    assert "`team` extra" in refusal(team.cli("status"))
    assert not list(team.root.glob("journal.sqlite*"))


def test_a_copy_cannot_take_over_a_journal_in_use(database, desk, tmp_path):
    copy = Desk(shutil.copytree(desk.root, tmp_path / "copy"))
    team = moved(desk, "postgresql")
    assert "already holds another" in refusal(copy.cli("move-journal", "postgresql"))
    assert team.cli("verify").exit_code == copy.cli("verify").exit_code == 0


@pytest.mark.parametrize(
    ("before", "after", "cause"),
    [
        (PASSWORD, f"{PASSWORD}x", "password authentication failed"),
        (PASSWORD, f"x@{PASSWORD}", "is not a URL"),
        (PASSWORD, f"1/{PASSWORD}", "is not a URL"),
        ("postgresql:", "mysql:", "is not a URL"),
        ("/test_", "/absent_", "does not exist"),
    ],
)
def test_a_wrong_url_is_refused_without_its_password(team, database, monkeypatch, before, after, cause):
    monkeypatch.setenv("SEMSETTLE_DATABASE_URL", database.replace(before, after))
    assert cause in refusal(team.cli("status"))
