"""Dagster's web server and daemon, as child processes on loopback."""

import json
import os
import signal
import socket
import subprocess
import sys
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, closing, contextmanager, suppress
from dataclasses import dataclass
from datetime import date
from http.client import HTTPConnection, HTTPException
from pathlib import Path

import dagster as dg
import yaml

from assets.partitions import market_periods
from assets.runner.project import project
from orchestration.deployment.home import UNATTENDED_VARIABLE, dagster_home, open_instance
from semsettle.calendar import Period, today
from semsettle.errors import Refusal
from semsettle.source import ROOT
from semsettle.workspace.folder import Workspace

HOST = "127.0.0.1"
_LOCATION = "semsettle"
# By its entry point, since the folder of scripts need not be on the path.
_SCRIPT = "from importlib.metadata import entry_points; entry_points(group='console_scripts')['{}'].load()()"
DAEMON = ("-c", _SCRIPT.format("dagster-daemon"), "run")
_WEB_SERVER = ("-c", _SCRIPT.format("dagster-webserver"))
_RELOAD = f'mutation {{ reloadRepositoryLocation(repositoryLocationName: "{_LOCATION}") {{ __typename }} }}'
_RELOAD_SECONDS = 15
_POLL_SECONDS = 0.5
_STOP_SECONDS = 20


@dataclass
class _Listing:
    """The partitions that the web server lists. It loads the definitions once, while the daemon does every minute."""

    workspace: Workspace
    port: int
    periods: dict[str, set[Period]]
    as_of: tuple[object, date] | None = None
    next_look: float = 0

    def refresh(self) -> None:
        if time.monotonic() < self.next_look:
            return
        self.next_look = time.monotonic() + _RELOAD_SECONDS
        with suppress(Refusal, OSError, HTTPException):  # It is tried again at the next look.
            if (as_of := (self.workspace.journal.end(), today())) != self.as_of:
                if (periods := market_periods(self.workspace.snapshot())) != self.periods:
                    self._reload()
                self.periods, self.as_of = periods, as_of

    def _reload(self) -> None:
        with closing(HTTPConnection(HOST, self.port, timeout=300)) as server:
            server.request("POST", "/graphql", json.dumps({"query": _RELOAD}), {"Content-Type": "application/json"})
            server.getresponse().read()


@contextmanager
def serving(workspace: Workspace, port: int, *, unattended: bool = False) -> Iterator[Callable[[], None]]:
    """Start both, and wait until the web server listens. Yields a pause that raises if either has stopped."""
    if _is_listening(port):
        raise Refusal(f"Port {port} is in use. Choose another with --port.")
    commands = ([*_WEB_SERVER, "--host", HOST, "--port", str(port)], DAEMON)
    listing = _Listing(workspace, port, market_periods(workspace.snapshot()))
    with running(workspace, commands, unattended=unattended) as children:
        while not _is_listening(port):
            _wait(children, log_file(workspace))

        def wait() -> None:
            _wait(children, log_file(workspace))
            listing.refresh()

        yield wait


def log_file(workspace: Workspace) -> Path:
    return dagster_home(workspace) / "ui.log"


@contextmanager
def running(
    workspace: Workspace, commands: Sequence[Sequence[str]], *, unattended: bool = False
) -> Iterator[list[subprocess.Popen[bytes]]]:
    """Start Dagster's programs on a workspace, and stop them at the end."""
    home = dagster_home(workspace)
    project()  # Parsed here, so that no server times out waiting for it.
    with open_instance(workspace) as instance:
        # Not a public API. `dagster dev` does the same, and no server then has to find the settings by a pattern.
        reference = dg.serialize_value(instance.get_ref())
    shared = ["--workspace", str(_write_locations(home)), "--instance-ref", reference]
    environment = os.environ | {
        "DAGSTER_HOME": str(home),
        "SEMSETTLE_WORKSPACE": str(workspace.root),
        UNATTENDED_VARIABLE: str(int(unattended)),
    }
    with ExitStack() as stack:
        output = stack.enter_context(log_file(workspace).open("wb"))
        children = []
        for command in commands:
            child = subprocess.Popen(
                [sys.executable, *command, *shared],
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
        "location_name": _LOCATION,
        "working_directory": str(ROOT),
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
