"""The command under Ctrl-C, and with a reader that stops reading."""

import os
import signal
import subprocess
import sys
import time

import pytest

from tests.desk import environment
from tests.fass import market
from tests.later_release import LaterRelease

MODELS = "dbt_project/models/fass/publication"
PATIENCE_SECONDS = 120
ENDLESS = "select sum(hash(range)) from range(10000000000000)"


def unread(desk, *arguments, both=False):
    """Run a command whose output nobody reads."""
    reader, writer = os.pipe()
    os.close(reader)
    words = [sys.executable, "-m", "orchestration", "--workspace", desk.root, *arguments]
    stderr = writer if both else subprocess.PIPE
    try:
        return subprocess.run(words, env=environment(), stdout=writer, stderr=stderr, text=True, check=False)
    finally:
        os.close(writer)


@pytest.mark.parametrize("both", [False, True])
def test_a_closed_pipe_leaves_the_exit_status_as_it_would_have_been(desk, both):
    desk.load(parameters=market.go_live("2023-10-01"))
    assert [unread(desk, *words, both=both).returncode for words in (["verify"], ["status", "--check"])] == [0, 1]
    endless = unread(desk, "sql", "from range(10000000000000)", "--format", "csv", both=both)
    assert (endless.returncode, endless.stderr or "") == (0, "")
    (desk.root / desk.snapshot.loads[2].original).unlink()
    damaged = unread(desk, "verify", both=both)
    assert damaged.returncode == 1
    assert both or damaged.stderr == "Verification failed with 1 fault. Restore what is named from a backup.\n"


def test_a_load_whose_messages_nobody_reads_is_still_made(desk):
    assert unread(desk, "load", desk.file("p.csv", market.PARTICIPANTS), both=True).returncode == 0
    assert desk.lines("select count(*) from participants") == ["3"]


@pytest.mark.slow
@pytest.mark.parametrize("work", [f"session.execute({ENDLESS!r})", "while True: pass"], ids=["query", "python"])
def test_ctrl_c_stops_a_build_that_would_never_end(desk, tmp_path, monkeypatch, work):
    later, begun = LaterRelease(tmp_path / "later"), tmp_path / "begun"
    # The work comes from outside the project, so that dbt parses that once for both kinds.
    monkeypatch.setenv("WORK", f"open({str(begun)!r}, 'w').close()\n{work}")
    body = '    exec(os.environ["WORK"])\n    return session\n'
    later.append(f"{MODELS}/endless.py", f'"""Never ends."""\nimport os\n\ndef model(dbt, session):\n{body}')
    later.append(f"{MODELS}/published_rate.sql", "-- depends_on: {{ ref('endless') }}\n")
    desk.load(fx_rates=market.FX_RATES, decisions=market.decision("2023/24", 10))
    entries = desk.snapshot.entries
    with later.start(desk, "run", "publication", "2023/24") as process:
        try:
            deadline = time.monotonic() + PATIENCE_SECONDS
            while not begun.exists():
                assert process.poll() is None, process.stderr.read()
                assert time.monotonic() < deadline
                time.sleep(0.1)
            process.send_signal(signal.SIGINT)
            _, stderr = process.communicate(timeout=PATIENCE_SECONDS)
        finally:
            process.kill()
    [line] = [line for line in stderr.splitlines() if not line.endswith(" ...")]
    assert (process.returncode, line.partition(".")[0]) == (130, "Interrupted")
    assert (desk.snapshot.entries, list((desk.root / "scratch").iterdir())) == (entries, [])
    assert "failed" not in desk.cli("status").stdout
