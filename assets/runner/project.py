"""The dbt project, parsed once for each version of the code and cached outside the package."""

import hashlib
import json
import os
import shutil
import tempfile
from collections.abc import Mapping
from dataclasses import asdict, dataclass
from functools import cache
from importlib.metadata import version
from itertools import takewhile
from pathlib import Path
from typing import Any

import platformdirs
from filelock import FileLock

from assets.catalog import DBT_PROJECT, catalog
from assets.runner.generated import generated_files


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


@cache
def project() -> Project:
    files = generated_files(catalog()) | {
        path.relative_to(DBT_PROJECT).as_posix(): path.read_bytes()
        for path in sorted(DBT_PROJECT.rglob("*"))
        if path.suffix in (".sql", ".yml", ".py")
    }
    tools = (version("dbt-core"), version("dbt-duckdb"), Path(__file__).read_bytes())
    folder = _cache() / hashlib.sha256(repr((tools, files)).encode()).hexdigest()[:20]
    summary = folder / "summary.json"
    with FileLock(folder.with_suffix(".lock")):
        if not summary.exists():
            _parse(files, folder).replace(summary)
    found = json.loads(summary.read_bytes())
    models, tests = ({node["name"]: Node(**node) for node in found[kind]} for kind in ("model", "test"))
    return Project(folder, models, tests, found["macros"])


def _cache() -> Path:
    folder = Path(os.environ.get("SEMSETTLE_CACHE") or platformdirs.user_cache_path("semsettle")).resolve()
    try:
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError:  # With no home to write in, parse for this process alone.
        return Path(_temporary_folder().name)
    return folder


@cache
def _temporary_folder() -> tempfile.TemporaryDirectory[str]:
    return tempfile.TemporaryDirectory(prefix="semsettle-")


def _parse(files: Mapping[str, bytes], folder: Path) -> Path:
    """Parse a copy of the project, and write a summary that can be read without importing dbt."""
    from assets.runner import dbt

    shutil.rmtree(folder, ignore_errors=True)
    for path, content in files.items():
        (folder / path).parent.mkdir(parents=True, exist_ok=True)
        (folder / path).write_bytes(content)
    manifest = dbt.parse(folder)
    macros = {key: macro for key, macro in manifest.macros.items() if macro.package_name == "semsettle"}
    summary: dict[str, Any] = {
        "model": [],
        "test": [],
        "macros": {m.name: m.macro_sql for m in macros.values()},
    }
    for node in manifest.nodes.values():
        summary[str(node.resource_type)].append(asdict(_summarise(node, macros)))
    file = folder / "summary.partial"
    file.write_text(json.dumps(summary), encoding="ascii")
    return file


def _summarise(node: Any, macros: Mapping[str, Any]) -> Node:
    def called_by(caller: Any) -> set[str]:
        called = [macros[key] for key in caller.depends_on.macros if key in macros]
        return {name for macro in called for name in (macro.name, *called_by(macro))}

    if node.language == "python":
        about = " ".join(node.raw_code.split('"""')[1].split())
    else:
        comment = takewhile(lambda line: line.startswith("--"), node.raw_code.splitlines())
        about = " ".join(line.removeprefix("--").strip() for line in comment)
    return Node(
        name=node.name,
        about=about,
        language=node.language,
        code=node.raw_code,
        # How a row is explained decides no figure, so it is no part of the rules.
        meta={key: value for key, value in node.config.meta.items() if key != "explain"},
        models=sorted({ref.name for ref in node.refs}),
        sources=sorted({".".join(source) for source in node.sources}),
        macros=sorted(called_by(node)),
    )
