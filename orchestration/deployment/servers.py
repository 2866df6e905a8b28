"""Dagster's web server and daemon, as child processes on loopback."""

import os
import signal
import socket
import subprocess
import sys
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from functools import partial
from pathlib import Path

import dagster as dg
import yaml

from assets.runner.project import project
from orchestration.deployment.home import UNATTENDED_VARIABLE, dagster_home, open_instance
from semsettle.errors import Refusal
from semsettle.source import ROOT
from semsettle.workspace.folder import Workspace

HOST = "127.0.0.1"
DAEMON = ("dagster._daemon", "run")
_POLL_SECONDS = 0.5
_STOP_SECONDS = 20


@contextmanager
def serving(workspace: Workspace, port: int, *, unattended: bool = False) -> Iterator[Callable[[], None]]:
    """Start both, and wait until the web server listens. Yields a pause that raises if either has stopped."""
    if _is_listening(port):
        raise Refusal(f"Port {port} is in use. Choose another with --port.")
    commands = (["dagster_webserver", "--host", HOST, "--port", str(port)], DAEMON)
    with running(workspace, commands, unattended=unattended) as children:
        wait = partial(_wait, children, log_file(workspace))
        while not _is_listening(port):
            wait()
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
        reference = dg.serialize_value(instance.get_ref())  # As `dagster dev` does, so that none reads the settings.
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
