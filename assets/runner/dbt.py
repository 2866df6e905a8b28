"""Calling dbt in this process, quietly and offline. Only this module imports it."""

import os
import threading
from collections.abc import Iterable
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from pathlib import Path
from typing import Any

import msgpack
from dbt.adapters.duckdb.connections import DuckDBConnectionManager
from dbt.cli.main import dbtRunner
from dbt.contracts.graph.manifest import Manifest

from semsettle.errors import Refusal

_QUIET = ("--no-send-anonymous-usage-stats", "--log-level=none", "--log-level-file=none", "--no-write-json")
_ONE_AT_A_TIME = threading.Lock()  # dbt keeps its state in globals.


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


def _invoke(manifest: Any, project: Path, folder: Path, arguments: list[str]) -> Any:
    places = {"project-dir": project, "profiles-dir": project, "target-path": folder, "log-path": folder}
    options = [f"--{option}={path}" for option, path in places.items()]
    with _ONE_AT_A_TIME:
        # Settings meant for the user's own dbt projects must not reach this one.
        hidden = {name: os.environ.pop(name) for name in list(os.environ) if name.startswith("DBT_")}
        try:
            # dbt inspects its whole call stack several times as it starts, which takes up to seconds
            # under Dagster's frames. A new thread has a short one.
            with ThreadPoolExecutor(1) as thread:
                outcome = thread.submit(dbtRunner(manifest).invoke, [*arguments, *_QUIET, *options]).result()
        finally:
            os.environ.update(hidden)
            DuckDBConnectionManager.close_all_connections()
    if isinstance(outcome.exception, KeyboardInterrupt | OSError):
        raise outcome.exception
    if outcome.exception:
        raise Refusal(f"dbt could not {arguments[0]} the rules: {outcome.exception}") from outcome.exception
    return outcome.result
