"""Calling dbt in this process, quietly and offline. Only this module imports it."""

import os
import threading
import time
from collections.abc import Iterable, Iterator
from concurrent.futures import Future, wait
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import Any

import msgpack
from dbt.adapters.duckdb.connections import DuckDBConnectionManager
from dbt.adapters.factory import get_adapter_by_type
from dbt.cli.main import dbtRunner
from dbt.contracts.graph.manifest import Manifest
from dbt_common.exceptions import DbtRuntimeError

from semsettle.errors import Refusal

_QUIET = ("--no-send-anonymous-usage-stats", "--log-level=none", "--log-level-file=none", "--no-write-json")
_ONE_AT_A_TIME = threading.Lock()
_CANCEL_SECONDS = 2


def parse(project: Path) -> Any:
    """Parse a project and leave its manifest in it."""
    manifest = _invoke(None, project, project / "target", ["parse", "--no-partial-parse"])
    (project / "manifest.msgpack").write_bytes(manifest.to_msgpack())
    return manifest


def execute(project: Path, command: str, names: Iterable[str], database: str, folder: Path) -> list[Any]:
    """Run a command in a named in-memory database, and return the result of each node.

    `build` builds the named models and runs the named data tests. `test` runs the unit tests of the named models.
    """
    manifest = _manifest(project, frozenset(names), unit_tests=command == "test")
    return list(_invoke(manifest, project, folder, [command, "--vars", f"{{database: {database}}}"]).results)


@cache
def _manifest(project: Path, names: frozenset[str], *, unit_tests: bool) -> Any:
    """The manifest of the named nodes alone, since dbt's set-up takes time for every node that it is shown."""

    def pruned(packed: bytes) -> dict[str, Any]:
        whole = msgpack.unpackb(packed)
        nodes = {key: node for key, node in whole["nodes"].items() if node["name"] in names}
        read = {key for node in nodes.values() for key in node["depends_on"]["nodes"]}
        return dict(
            whole,
            nodes=nodes,
            sources={key: source for key, source in whole["sources"].items() if key in read},
            unit_tests={key: t for key, t in whole["unit_tests"].items() if unit_tests and t["model"] in names},
            files={},
        )

    return Manifest.from_msgpack((project / "manifest.msgpack").read_bytes(), decoder=pruned)


@dataclass
class _Invocation:
    """One command on a thread of its own.

    dbt inspects its whole call stack several times as it starts, which takes up to seconds under Dagster's frames.
    A new thread has a short one. But Ctrl-C reaches only the main thread, which must pass it on.
    """

    manifest: Any
    arguments: list[str]
    outcome: Future[Any] = field(default_factory=Future)
    is_cancelled: bool = False

    def result(self) -> Any:
        threading.Thread(target=self._run, name="dbt", daemon=True).start()
        try:
            return self.outcome.result()
        except BaseException:
            self._cancel()
            raise

    def _run(self) -> None:
        try:
            with _alone():
                outcome = dbtRunner(self.manifest, [self._refuse_queries_once_cancelled]).invoke(self.arguments)
            self.outcome.set_result(outcome)
        except BaseException as error:
            self.outcome.set_exception(error)

    def _refuse_queries_once_cancelled(self, event: Any) -> None:
        if self.is_cancelled and event.info.name == "SQLQuery":
            raise DbtRuntimeError("Cancelled")

    def _cancel(self) -> None:
        """A Python model cannot be stopped while it computes, so after a while it is left to end by itself."""
        self.is_cancelled, deadline = True, time.monotonic() + _CANCEL_SECONDS
        while not self.outcome.done() and time.monotonic() < deadline:
            with suppress(Exception):  # It may have no adapter yet, or be closing the connection.
                for connection in list(get_adapter_by_type("duckdb").connections.thread_connections.values()):
                    if connection.state == "open":
                        DuckDBConnectionManager.env().cancel(connection)
            wait([self.outcome], timeout=0.05)


@contextmanager
def _alone() -> Iterator[None]:
    """dbt keeps its state in globals, and settings meant for the user's own projects must not reach this one."""
    with _ONE_AT_A_TIME:
        hidden = {name: os.environ.pop(name) for name in list(os.environ) if name.startswith("DBT_")}
        try:
            yield
        finally:
            os.environ.update(hidden)
            DuckDBConnectionManager.close_all_connections()


def _invoke(manifest: Any, project: Path, folder: Path, arguments: list[str]) -> Any:
    places = {"project-dir": project, "profiles-dir": project, "target-path": folder, "log-path": folder}
    options = [f"--{option}={path}" for option, path in places.items()]
    outcome = _Invocation(manifest, [*arguments, *_QUIET, *options]).result()
    if isinstance(outcome.exception, OSError):
        raise outcome.exception
    if outcome.exception:
        raise Refusal(f"dbt could not {arguments[0]} the rules: {outcome.exception}") from outcome.exception
    return outcome.result
