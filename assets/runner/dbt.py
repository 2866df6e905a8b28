"""Calling dbt in this process, quietly and offline. What is private to dbt is kept to the modules named `dbt_*`."""

import json
import os
import threading
import time
from collections.abc import Iterable, Iterator
from concurrent.futures import Future, wait
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from dbt.cli.main import dbtRunner
from dbt_common.exceptions import DbtRuntimeError

from assets.runner.dbt_cancel import interrupt_queries
from assets.runner.dbt_manifest import keep_manifest, manifest_of
from assets.runner.dbt_shortcuts import shortcuts
from semsettle.errors import Refusal

_QUIET = ("--no-send-anonymous-usage-stats", "--log-level=none", "--log-level-file=none")
_ONE_AT_A_TIME = threading.Lock()
_CANCEL_SECONDS = 2


def parse(project: Path) -> Any:
    """Parse a project, leave its manifest in it for `execute`, and return dbt's manifest.json."""
    target = project / "target"
    keep_manifest(project, _invoke(None, project, target, ["parse", "--no-partial-parse"]))
    return json.loads((target / "manifest.json").read_bytes())


def execute(project: Path, command: str, names: Iterable[str], database: str, folder: Path) -> list[Any]:
    """Run a command in a named in-memory database, and return the result of each node.

    `build` builds the named models and runs the named data tests. `test` runs the unit tests of the named models.
    """
    manifest = manifest_of(project, frozenset(names), unit_tests=command == "test")
    arguments = [command, "--no-populate-cache", "--no-write-json", "--vars", f"{{database: {database}}}"]
    return list(_invoke(manifest, project, folder, arguments).results)


@dataclass
class _Invocation:
    """One command on a thread of its own, so that the main thread is free to hear Ctrl-C and pass it on."""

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
            with _alone(), shortcuts(is_parsed=self.manifest is not None):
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
            interrupt_queries()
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


def _invoke(manifest: Any, project: Path, folder: Path, arguments: list[str]) -> Any:
    places = {"project-dir": project, "profiles-dir": project, "target-path": folder, "log-path": folder}
    options = [f"--{option}={path}" for option, path in places.items()]
    outcome = _Invocation(manifest, [*arguments, *_QUIET, *options]).result()
    if isinstance(outcome.exception, OSError):
        raise outcome.exception
    if outcome.exception:
        raise Refusal(f"dbt could not {arguments[0]} the rules: {outcome.exception}") from outcome.exception
    return outcome.result
