"""Dagster's web server and daemon, as child processes on loopback."""

import os
import signal
import socket
import subprocess
import sys
import time
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

import yaml

from assets.runner.project import project
from orchestration.home import dagster_home, open_instance
from orchestration.schedules import UNATTENDED_VARIABLE
from orchestration.terminal import progress, say
from semsettle.errors import Refusal
from semsettle.workspace.folder import Workspace

HOST = "127.0.0.1"
DAEMON = ("dagster._daemon", "run")
_LOG = "ui.log"
_POLL_SECONDS = 0.5
_STOP_SECONDS = 20


def serve(workspace: Workspace, port: int, *, unattended: bool = False) -> None:
    """Run until interrupted, or until either process stops."""
    if _is_listening(port):
        raise Refusal(f"Port {port} is in use. Choose another with --port.")
    log = dagster_home(workspace) / _LOG
    commands = (["dagster_webserver", "--host", HOST, "--port", str(port)], DAEMON)
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    with suppress(KeyboardInterrupt), ExitStack() as stack:
        with progress() as step:
            step("Starting Dagster")
            children = stack.enter_context(running(workspace, commands, unattended=unattended))
            while not _is_listening(port):
                _wait(children, log)
        say(f"Dagster is at http://{HOST}:{port}/asset-groups. Stop it with Ctrl-C. Its log is {log}.")
        say(f"Files dropped in {workspace.root / 'inbox'} are loaded and drafted.")
        if unattended:
            say("The schedules are on: runs are made, and invoices issued, as they fall due.")
        else:
            say("No schedule runs unless it was switched on in Dagster. --unattended turns them all on.")
        while True:
            _wait(children, log)


@contextmanager
def running(
    workspace: Workspace, commands: Sequence[Sequence[str]], *, unattended: bool = False
) -> Iterator[list[subprocess.Popen[bytes]]]:
    """Start Dagster's programs on a workspace, and stop them at the end."""
    home = dagster_home(workspace)
    project()  # Parsed here, so that no server times out waiting for it.
    open_instance(workspace).dispose()
    shared = ["--workspace", str(_write_locations(home))]
    environment = os.environ | {
        "DAGSTER_HOME": str(home),
        "SEMSETTLE_WORKSPACE": str(workspace.root),
        UNATTENDED_VARIABLE: str(int(unattended)),
    }
    with ExitStack() as stack:
        output = stack.enter_context((home / _LOG).open("wb"))
        children = []
        for command in commands:
            child = subprocess.Popen(
                [sys.executable, "-m", *command, *shared],
                cwd=home,
                env=environment,
                stdin=subprocess.DEVNULL,
                stdout=output,
                stderr=output,
                start_new_session=True,
            )
            stack.callback(_stop, child)
            children.append(child)
        yield children


def _write_locations(home: Path) -> Path:
    location = {
        "module_name": "orchestration.definitions",
        "location_name": "semsettle",
        "working_directory": str(Path(__file__).resolve().parent.parent),
    }
    file = home / "workspace.yaml"
    file.write_text(yaml.safe_dump({"load_from": [{"python_module": location}]}), encoding="utf-8")
    return file


def _is_listening(port: int) -> bool:
    with socket.socket() as probe:
        return probe.connect_ex((HOST, port)) == 0


def _wait(children: Sequence[subprocess.Popen[bytes]], log: Path) -> None:
    time.sleep(_POLL_SECONDS)
    if any(child.poll() is not None for child in children):
        raise Refusal(f"Dagster stopped. The reason is at the end of {log}.")


def _stop(child: subprocess.Popen[bytes]) -> None:
    child.send_signal(signal.SIGINT)
    with suppress(subprocess.TimeoutExpired):
        child.wait(_STOP_SECONDS)
    with suppress(ProcessLookupError):
        os.killpg(child.pid, signal.SIGKILL)
