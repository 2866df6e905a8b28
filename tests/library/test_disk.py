"""Syncing to the disk, and spilling to it."""

import errno
import fcntl
import os
from pathlib import Path

import pytest

from semsettle import writing
from semsettle.journal.transaction import transaction

F_FULLFSYNC = 51


@pytest.fixture
def macos(monkeypatch):
    """The calls that reach a Mac's disk. Set `refusal` to have it refuse the full sync."""

    class Disk(list):
        refusal = None

    def control(_, command):
        disk.append(command)
        if disk.refusal:
            raise OSError(disk.refusal, os.strerror(disk.refusal))

    disk = Disk()
    monkeypatch.setattr(fcntl, "F_FULLFSYNC", F_FULLFSYNC, raising=False)
    monkeypatch.setattr(fcntl, "fcntl", control)
    monkeypatch.setattr(os, "fsync", lambda _: disk.append("fsync"))
    return disk


def test_on_macos_a_load_and_its_entry_are_flushed_through_the_drives_cache(desk, macos):
    desk.load(participants="participant_id,name\nPT_1,One")
    assert set(macos) == {F_FULLFSYNC}
    with transaction(desk.root / "journal.sqlite") as journal:
        assert journal._connection.exec_driver_sql("pragma fullfsync").scalar() == 1


def test_a_drive_with_no_full_sync_gets_a_plain_one_and_a_failed_sync_is_not_hidden(macos, tmp_path):
    macos.refusal = errno.ENOTSUP
    writing.sync(tmp_path)
    assert macos == [F_FULLFSYNC, "fsync"]
    macos.refusal = errno.EIO
    with pytest.raises(OSError, match="Input/output"):
        writing.sync(tmp_path)


def test_a_reader_spills_to_a_private_folder_outside_the_workspace(desk, request):
    snapshot = desk.snapshot
    request.addfinalizer(lambda: snapshot.connection.execute("reset memory_limit; reset threads"))  # They are global.
    snapshot.connection.execute("set memory_limit = '30MB'; set threads = 1")
    snapshot.fetch("create temp table large as select md5(range::text) as text from range(2000000)")  # 64 MB of text
    [found] = snapshot.fetch("select path from duckdb_temporary_files() limit 1")
    private = Path(found["path"]).parent.parent
    assert (private.stat().st_mode & 0o777, desk.root in private.parents) == (0o700, False)
