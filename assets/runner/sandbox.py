"""One stage and period as a dbt project of its own, with a database file, for dbt's own commands. Nothing is sealed."""

import os
import subprocess
import sys
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path, PurePosixPath
from typing import Any

import duckdb
import yaml
from filelock import FileLock

from assets.catalog import YAML_LOADER
from assets.runner.project import project_files
from assets.runner.rules import Rules, rules_of
from assets.runner.sources import create_sources
from semsettle.checks import Level
from semsettle.errors import Refusal
from semsettle.journal.entries import text_hash
from semsettle.journal.records import Plan
from semsettle.source import installed_digest
from semsettle.workspace.snapshot import Snapshot
from semsettle.writing import replace_text

_DATABASE = "semsettle.duckdb"
_STAMP = ".semsettle"
"""It marks the folder as ours, and holds a hash of what the database was made from."""
_STANDARD_ERROR = 2
_OFFLINE = {"autoinstall_known_extensions": False, "autoload_known_extensions": False}
_TARGET = {
    "type": "duckdb",
    "path": _DATABASE,
    "threads": 1,
    "disable_transactions": True,
    "config_options": _OFFLINE,
    "settings": {"TimeZone": "UTC", "Calendar": "gregorian", "enable_progress_bar": "false"},
}


@dataclass(frozen=True)
class Sandbox:
    folder: Path
    rules: Rules

    @property
    def database(self) -> Path:
        return self.folder / _DATABASE

    def is_built(self) -> bool:
        with _opened(self.database, read_only=True) as db:
            return {name for (name,) in db.execute("show tables").fetchall()} >= set(self.rules.models)

    def build_quietly(self) -> None:
        """Errors are shown and stop nothing, since a test or a look at the other models may explain them."""
        self.dbt(["--quiet", "run"], stdout=_STANDARD_ERROR)

    def dbt(self, arguments: Sequence[str], *, stdout: int | None = None) -> int:
        """Run dbt on this terminal, and return its exit status. Settings for the user's own projects stay out."""
        environment = {name: value for name, value in os.environ.items() if not name.startswith("DBT_")}
        command = [sys.executable, "-c", "from dbt.cli.main import cli; cli(prog_name='dbt')", *arguments]
        with subprocess.Popen(command, cwd=self.folder, env=environment | {"DO_NOT_TRACK": "1"}, stdout=stdout) as dbt:
            while dbt.returncode is None:
                with suppress(KeyboardInterrupt):  # dbt hears Ctrl-C too, and ends in its own way.
                    dbt.wait()
        return dbt.returncode if dbt.returncode >= 0 else 128 - dbt.returncode


def open_sandbox(snapshot: Snapshot, plan: Plan, parent: Path) -> Sandbox:
    """What was built there before stays, for as long as the sources and the installed code are the same."""
    sandbox = Sandbox(parent / f"{plan.stage}-{str(plan.period).replace('/', '-')}", rules_of(plan.stage))
    folder, stamp = sandbox.folder, sandbox.folder / _STAMP
    folder.mkdir(parents=True, exist_ok=True)
    if any(folder.iterdir()) and not stamp.exists():
        raise Refusal(f"{folder} holds files that semsettle did not write. Move them, or give another --out.")
    stamp.touch()
    snapshot.require_pinned([plan])
    made_from = text_hash(repr((plan, snapshot.files.root, installed_digest())))
    with FileLock(folder / f"{_STAMP}.lock"):
        _write_project(folder, _stage_files(sandbox.rules, plan))
        if stamp.read_text() != made_from or not sandbox.database.exists():
            stamp.write_text("")
            for file in folder.glob(f"{_DATABASE}*"):
                if file.is_file():
                    file.unlink()
            with _opened(sandbox.database) as db:
                create_sources(db, snapshot, [plan])
            stamp.write_text(made_from)
    return sandbox


@contextmanager
def _opened(file: Path, *, read_only: bool = False) -> Iterator[duckdb.DuckDBPyConnection]:
    try:
        with duckdb.connect(file, read_only=read_only, config={**_OFFLINE}) as db:
            db.execute("set TimeZone = 'UTC'; set Calendar = 'gregorian'")
            yield db
    except duckdb.Error as error:
        raise Refusal(f"Cannot use {file}. {error}\nClose any program that has it open, or delete it.") from error


def _write_project(folder: Path, files: Mapping[str, str]) -> None:
    """The copies are read-only, since an edit to one would be lost."""
    for path in (path for part in ("macros", "models", "tests") for path in (folder / part).rglob("*")):
        if path.is_file() and path.relative_to(folder).as_posix() not in files:
            path.unlink()
    for name, text in files.items():
        replace_text(folder / name, text)
        (folder / name).chmod(0o444)


def _stage_files(rules: Rules, plan: Plan) -> dict[str, str]:
    """The project less all that belongs to other stages, so that no selection can reach what has no sources here."""
    files, described = {}, set()
    for name, text in project_files().items():
        path = PurePosixPath(name)
        if path.parts[0] not in ("models", "tests") or path.suffix == ".md":
            files[name] = text
        elif path.suffix == ".yml":
            if kept := _own_properties(yaml.load(text, YAML_LOADER), rules):
                files[name] = _dump(kept)
                described |= {model["name"] for model in kept.get("models", ())}
        elif path.stem in (rules.models if path.parts[0] == "models" else rules.tests):
            files[name] = text
    working = [
        {"name": name, "description": node.about} for name, node in rules.models.items() if name not in described
    ]
    tests = [
        {
            "name": check.name,
            "description": check.about,
            "config": {"severity": "warn" if check.level is Level.WARNING or check.name in plan.waivers else "error"},
        }
        for check in rules.checks
    ]
    return files | {
        "models/stage.yml": _dump({"models": working, "data_tests": tests}),
        "profiles.yml": _dump({"semsettle": {"target": "sandbox", "outputs": {"sandbox": _TARGET}}}),
    }


def _own_properties(properties: Mapping[str, Any], rules: Rules) -> dict[str, Any]:
    read = {declared.table for declared in rules.stage.inputs}
    sources = [
        source | {"tables": [table for table in source["tables"] if source["name"] == "run" or table["name"] in read]}
        for source in properties.get("sources", ())
    ]
    kept = {
        "models": [model for model in properties.get("models", ()) if model["name"] in rules.models],
        "unit_tests": [test for test in properties.get("unit_tests", ()) if test["model"] in rules.models],
        "sources": [source for source in sources if source["tables"]],
    }
    return {kind: entries for kind, entries in kept.items() if entries}


def _dump(properties: Mapping[str, Any]) -> str:
    return yaml.safe_dump(properties, sort_keys=False, allow_unicode=True, width=120)
