"""The dbt project, parsed once for each version of the code and cached outside the package."""

import json
import shutil
from collections.abc import Mapping
from dataclasses import asdict, dataclass
from functools import cache
from itertools import takewhile
from pathlib import Path
from typing import Any

from filelock import FileLock

from assets.catalog import UNIT_TESTS
from assets.runner.cache import cache_path
from semsettle.source import installed_source

_PROJECT = "dbt_project/"
_WRITERS = ("assets/runner/project.py", "assets/runner/dbt_manifest.py")
"""The code that decides what the cache holds."""


@dataclass(frozen=True)
class Node:
    """A model or a data test."""

    name: str
    about: str
    """The comment or docstring that it opens with."""
    language: str
    code: str
    meta: Mapping[str, Any]
    models: list[str]
    sources: list[str]
    """As `source.table`."""
    macros: list[str]


@dataclass(frozen=True)
class Project:
    folder: Path
    models: Mapping[str, Node]
    tests: Mapping[str, Node]
    macros: Mapping[str, str]


def project_files() -> dict[str, str]:
    return {path.removeprefix(_PROJECT): text for path, text in installed_source().items() if path.startswith(_PROJECT)}


@cache
def project() -> Project:
    files = {path: text for path, text in project_files().items() if not path.endswith(UNIT_TESTS)}
    folder = cache_path(files, [installed_source()[path] for path in _WRITERS])
    summary = folder / "summary.json"
    with FileLock(folder.with_suffix(".lock")):
        if not summary.exists():
            _parse(files, folder).replace(summary)
    found = json.loads(summary.read_bytes())
    models, tests = ({node["name"]: Node(**node) for node in found[kind]} for kind in ("model", "test"))
    return Project(folder, models, tests, found["macros"])


def _parse(files: Mapping[str, str], folder: Path) -> Path:
    """Parse a copy of the project, and write a summary that can be read without importing dbt.

    The copy is of the very text that runs seal, whatever has happened to the installed files since it was read.
    """
    from assets.runner import dbt

    shutil.rmtree(folder, ignore_errors=True)
    for path, content in files.items():
        (folder / path).parent.mkdir(parents=True, exist_ok=True)
        (folder / path).write_bytes(content.encode())
    manifest = dbt.parse(folder)
    macros = {key: macro for key, macro in manifest["macros"].items() if macro["package_name"] == "semsettle"}
    summary: dict[str, Any] = {"model": [], "test": [], "macros": {m["name"]: m["macro_sql"] for m in macros.values()}}
    for node in manifest["nodes"].values():
        summary[node["resource_type"]].append(asdict(_summarise(node, macros)))
    file = folder / "summary.partial"
    file.write_text(json.dumps(summary), encoding="ascii")
    return file


def _summarise(node: Any, macros: Mapping[str, Any]) -> Node:
    def called_by(caller: Any) -> set[str]:
        called = [macros[key] for key in caller["depends_on"]["macros"] if key in macros]
        return {name for macro in called for name in (macro["name"], *called_by(macro))}

    if node["language"] == "python":
        about = " ".join(node["raw_code"].split('"""')[1].split())
    else:
        comment = takewhile(lambda line: line.startswith("--"), node["raw_code"].splitlines())
        about = " ".join(line.removeprefix("--").strip() for line in comment)
    return Node(
        name=node["name"],
        about=about,
        language=node["language"],
        code=node["raw_code"],
        # How a row is explained decides no figure, so it is no part of the rules.
        meta={key: value for key, value in node["config"]["meta"].items() if key != "explain"},
        models=sorted({ref["name"] for ref in node["refs"]}),
        sources=sorted({".".join(source) for source in node["sources"]}),
        macros=sorted(called_by(node)),
    )
