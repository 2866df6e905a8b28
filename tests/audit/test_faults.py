import errno
import random
import resource
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager, suppress
from dataclasses import replace
from sqlite3 import connect

import pytest

from assets.runner import running
from orchestration.cancelling import cancellation_of
from semsettle.audit.verify import verify_workspace
from semsettle.intake.load import load_files
from semsettle.intake.options import Options
from semsettle.workspace.query import reading, run_query
from tests.accounts import market as accounts
from tests.audit.faults import at_each_write
from tests.breaking import building_for
from tests.desk import environment, quiet
from tests.fass import market

pytestmark = pytest.mark.slow

# October has 1,490 periods and November 1,440, at 2 MWh x EUR 10 and 1 MWh x GBP 8.
OCTOBER = ["FASS-0000001,29800.00", "FASS-0000002,11920.00"]
SERIES = {  # As worked in tests/accounts/market.py.
    "suppliers": ("charges", "invoices", OCTOBER),
    "providers, by operator": (
        "providers",
        "provider_invoices",
        ["PROV-EIRGRID-0000001,500.00", "PROV-SONI-0000001,400.05"],
    ),
    "generators": ("generators", "generator_invoices", ["GEN-0000001,7000.00"]),
    "cancellation": (None, "generator_invoices", ["GEN-0000001,7000.00", "GEN-0000002,-7000.00"]),
}
READINGS = market.flat("2023-10..2023-11", SU_IE=2, SU_NI=1)


class Crash(BaseException):
    """Like an interrupt, nothing should catch it."""


@pytest.fixture
def published(prepared, tmp_path):
    return prepared(market.published).copy(tmp_path)


@pytest.fixture
def ready(published):
    published.load(metered=READINGS)
    return published


def invoices(desk, table="invoices"):
    return desk.lines(f"select invoice_id, net from {table} order by 1")


def about_to_issue(prepared, tmp_path, series):
    """A workspace, a request that takes numbers in a series, its table, and what that must then hold."""
    stage, table, expected = SERIES[series]
    desk = prepared(accounts.issued if series == "cancellation" else accounts.ready).copy(tmp_path)
    if series == "providers, by operator":
        desk.load(parameters=accounts.parameter("document_series_by_operator", "true"))
    request = desk.request(stage, "2023-10") if stage else cancellation_of(desk.snapshot, "GEN-0000001", "wrong")
    return desk, request, table, expected


def is_sound(desk):
    return not verify_workspace(desk.workspace).faults


def interrupted(desk, work, tmp_path, last_files=None):
    """Yield a copy of the workspace for each write step of `work`, stopped there by a crash or a full disk.

    With `last_files`, it is stopped only from the writing of that many files before the end.
    """
    steps, draw, whole = [], random.Random(3), desk.copy(tmp_path)
    work(desk.copy(tmp_path))  # A process makes its own temporary folder only the first time.
    with at_each_write(steps.append):
        work(whole)
    assert {"replace", "fsync", "execute", "commit", "committed"} <= set(steps)
    first = [number for number, step in enumerate(steps) if step == "replace"][-last_files - 1] if last_files else 0
    for stop, step in list(enumerate(steps))[first:]:
        copy, seen = desk.copy(tmp_path), []
        fault = draw.choice([Crash(), OSError(errno.ENOSPC, "No space left on device")])

        def fail(_, stop=stop, fault=fault, seen=seen):
            seen.append(None)
            if len(seen) == stop + 1:
                raise fault

        # Making a folder that is already there cannot fail, so not every fault gets out.
        with at_each_write(fail), suppress(Crash, OSError):
            work(copy)
        assert len(seen) > stop
        assert is_sound(copy), step
        yield copy, step


def killed(desk, step, number, *arguments):
    words = [sys.executable, "-m", "tests.audit.faults", step, number, "--workspace", desk.root, *arguments]
    done = subprocess.run(list(map(str, words)), env=environment(), capture_output=True, text=True, check=False)
    assert done.returncode == -signal.SIGKILL, done.stderr
    assert is_sound(desk)


@contextmanager
def files_limited_to(size):
    """The system itself then fails any write past that size, whichever library makes it."""
    before = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (size, before[1]))
    try:
        yield
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, before)


def test_a_load_stopped_at_any_write_is_all_or_nothing(desk, tmp_path):
    files = [desk.file("p.csv", market.PARTICIPANTS), desk.file("u.csv", market.UNITS)]

    def load(copy):
        load_files(copy.workspace, files, Options(), quiet)

    for copy, step in interrupted(desk, load, tmp_path):
        assert len(copy.snapshot.loads) in {"commit": [0], "committed": [2]}.get(step, [0, 2])
        load(copy)
        assert [(load.id, load.name) for load in copy.snapshot.loads.values()] == [(2, "p.csv"), (3, "u.csv")]
        assert is_sound(copy)


@pytest.mark.parametrize("series", SERIES)
def test_a_run_stopped_at_any_write_issues_once_when_run_again(prepared, tmp_path, monkeypatch, series):
    ready, request, table, expected = about_to_issue(prepared, tmp_path, series)

    def issue(copy):
        return list(running.run_stage(copy.workspace, request, quiet))

    with building_for(ready, request) as built:

        @contextmanager
        def prebuilt(snapshot, plans, folder, progress):
            """Building writes nothing that is kept, so one build serves for every attempt to seal."""
            yield replace(built, folder=folder)

        monkeypatch.setattr("assets.runner.building.build", prebuilt)
        # The numbered table is written last, and the writes before it are alike in every stage.
        for copy, step in interrupted(ready, issue, tmp_path, last_files=None if series == "suppliers" else 1):
            [outcome] = issue(copy)
            assert outcome.is_new == {"commit": True, "committed": False}.get(step, outcome.is_new)
            assert invoices(copy, table) == expected
            assert is_sound(copy)


def test_killed_loads_and_runs_leave_nothing_behind(published):
    file, entries = published.file("metered.csv", READINGS), published.snapshot.entries
    for step, number in [("replace", 2), ("commit", 1)]:
        killed(published, step, number, "load", file)
        assert published.snapshot.entries == entries
    killed(published, "committed", 1, "load", file)
    assert "already in force" in published.cli("load", file).stderr
    # By now the invoices are numbered and stored, and the entry is written.
    killed(published, "commit", 1, "run", "charges", "2023-10")
    assert list((published.root / "tables" / "invoices").iterdir())
    assert list((published.root / "scratch").iterdir())
    assert invoices(published) == []
    assert published.cli("run", "charges", "2023-10").exit_code == 0
    assert invoices(published) == OCTOBER
    assert not list((published.root / "scratch").iterdir())


@pytest.mark.parametrize("series", list(SERIES)[1:])
def test_a_command_killed_with_its_numbers_taken_leaves_no_gap(prepared, tmp_path, series):
    desk, request, table, expected = about_to_issue(prepared, tmp_path, series)
    words = ("cancel", "GEN-0000001", "--why", "x") if request.arguments else ("run", request.stage.name, "2023-10")
    before = invoices(desk, table)
    killed(desk, "commit", 1, *words)
    assert invoices(desk, table) == before
    list(running.run_stage(desk.workspace, request, quiet))
    assert invoices(desk, table) == expected


def test_a_scratch_folder_in_use_is_not_swept(desk):
    with desk.workspace.files.scratch() as first, desk.workspace.files.scratch():
        assert first.is_dir()


def test_a_full_disk_is_refused_in_words_wherever_it_strikes(ready):
    file = ready.file("small.csv", market.metered([("SU_IE", "2024-01-01T00:00:00Z", 1)]))
    attempts = [(size, "load", file) for size in (0, 200, 5000)]
    attempts += [(size, "run", "charges", "2023-10") for size in (0, 40_000, 100_000)]
    entries = ready.snapshot.entries
    for size, *words in attempts:
        with files_limited_to(size):
            done = ready.cli(*words)
        assert (done.exit_code, "disk's space" in done.stderr) == (1, True), (size, done.stderr)
        assert ready.snapshot.entries == entries
        assert is_sound(ready)
    assert "Dagster's run history" in done.stderr
    assert ready.cli("run", "charges", "2023-10").exit_code == 0
    assert invoices(ready) == OCTOBER


def together(desk, requests, monkeypatch):
    """Each request's outcome, when all are built before any is sealed."""
    seal, all_built, waited = running.seal, threading.Barrier(len(requests), timeout=300), set()

    def seal_together(*arguments, **options):
        if threading.get_ident() not in waited:
            waited.add(threading.get_ident())
            all_built.wait()
        return seal(*arguments, **options)

    monkeypatch.setattr(running, "seal", seal_together)
    with ThreadPoolExecutor(len(requests)) as pool:
        return [
            one for [one] in pool.map(lambda asked: list(running.run_stage(desk.workspace, asked, quiet)), requests)
        ]


@pytest.mark.parametrize("series", list(SERIES)[1:])
def test_the_same_request_made_twice_at_once_issues_once(prepared, tmp_path, monkeypatch, series):
    desk, request, table, expected = about_to_issue(prepared, tmp_path, series)
    assert sorted(outcome.is_new for outcome in together(desk, [request, request], monkeypatch)) == [False, True]
    assert invoices(desk, table) == expected


def test_a_cancellation_and_a_run_at_once_share_their_series(prepared, tmp_path, monkeypatch):
    desk = prepared(accounts.issued).copy(tmp_path)
    desk.load(scalars=accounts.scalar("GU_IE", "0.9"))
    together(
        desk, [cancellation_of(desk.snapshot, "PROV-0000001", "x"), desk.request("providers", "2023-10")], monkeypatch
    )
    # Whichever went second took account of the first.
    assert invoices(desk, "provider_invoices")[2:] in (
        ["PROV-0000003,-500.00", "PROV-0000004,450.00"],
        ["PROV-0000003,-50.00", "PROV-0000004,-500.00"],
    )


def test_runs_started_together_invoice_each_month_once_while_readers_read(ready, monkeypatch):
    requests = [ready.request("charges", month) for month in ("2023-10", "2023-10", "2023-11")]
    with closing(connect(ready.root / "journal.sqlite")) as journal, reading() as tables:
        journal.execute("begin")
        journal.execute("select * from journal").fetchone()
        run_query(ready.snapshot, tables, "from metered").fetchone()
        outcomes = together(ready, requests, monkeypatch)
    assert (outcomes[0].run.id, outcomes[0].is_new) == (outcomes[1].run.id, not outcomes[1].is_new)
    assert ready.lines("select invoice_id from invoices order by 1") == [f"FASS-000000{n}" for n in (1, 2, 3, 4)]
    assert ready.lines("select net from invoices order by 1") == ["11520.00", "11920.00", "28800.00", "29800.00"]
    assert is_sound(ready)


def test_a_writer_does_not_block_a_reader(ready):
    with ready.workspace.journal.transaction() as journal:
        journal.append("withdrawal", {"load": 3, "why": "not yet committed"})
        assert ready.lines("select count(*) from participants") == ["3"]
