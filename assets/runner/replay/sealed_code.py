"""The source that made a load or a run, and running it in a process of its own."""

import gc
import json
import os
import re
import subprocess
from collections.abc import Callable, Iterator, Mapping
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from assets.runner.cache import CACHE_VARIABLE, cache_path
from semsettle import legacy
from semsettle.audit.rule_changes import sealed_source
from semsettle.errors import Refusal
from semsettle.journal.entries import canonical
from semsettle.journal.records import Code
from semsettle.source import FRAMEWORKS, SourceFiles, installed_frameworks, installed_source
from semsettle.workspace.files import Files

_WORKER = (
    "import gc, runpy; gc.set_threshold{threshold};"
    " runpy.run_module('assets.runner.replay.worker', run_name='__main__'); gc.freeze()"
)
"""As `python -m`, but with garbage collected as in this process, which saves a quarter of the frameworks' import."""
_VERSION = re.compile(r"\d[\w.+]*")


def source_of(files: Files, code: Code, rules_file: str | None) -> SourceFiles:
    """The source that an entry sealed. For a run, it has the models and macros that `explain` shows of that run."""
    source = sealed_source(files, code)
    if rules_file:
        files.require_intact([rules_file])
        source = {**source, **dict(_sealed_models(source, files.read_json(rules_file)))}
    return source


def is_shipped(source: SourceFiles) -> bool:
    """Whether this is no more than code that came with the installed semsettle."""
    return source in (installed_source(), legacy.source())


def call_worker(source: SourceFiles, request: Mapping[str, Any], python: str, progress: Callable[[str], None]) -> Any:
    if strange := [path for path in source if not path.isprintable() or {"", ".."} & set(path.split("/"))]:
        raise Refusal(f"Its sealed source has a file named {strange[0]!r}, and semsettle seals no such name.")
    with TemporaryDirectory(prefix="semsettle-") as name:
        folder = Path(name)
        for path, text in source.items():
            (folder / path).parent.mkdir(parents=True, exist_ok=True)
            (folder / path).write_bytes(text.encode(errors="replace"))
        (folder / "request.json").write_text(canonical(request), encoding="ascii")
        environment = os.environ | {
            "PYTHONPATH": os.pathsep.join(filter(None, [name, os.environ.get("PYTHONPATH")])),
            "PYTHONIOENCODING": "utf-8:replace",
            "TMPDIR": name,
            CACHE_VARIABLE: str(cache_path("sealed code", python)),
        }
        with (
            (folder / "errors.log").open("wb") as errors,
            subprocess.Popen(
                [python, "-c", _WORKER.format(threshold=gc.get_threshold()), "request.json", "answer.json"],
                cwd=folder,
                env=environment,
                stdin=subprocess.DEVNULL,
                stdout=subprocess.PIPE,
                stderr=errors,
            ) as child,
        ):
            try:
                for line in child.stdout or ():
                    progress(line.decode(errors="replace").strip())
                child.wait()
            finally:
                child.kill()
        try:
            return json.loads((folder / "answer.json").read_bytes())
        except (OSError, ValueError):
            lines = (folder / "errors.log").read_text(errors="replace").strip().splitlines()
            why = lines[-1] if lines else f"exit status {child.returncode}"
            raise Refusal(f"Its sealed code stopped: {why}") from None


def sealed_frameworks(code: Code) -> dict[str, str]:
    """By name, the versions under which an entry was made. A pack may list anything, so only known names count."""
    versions = code.frameworks if code.source_file else legacy.frameworks()
    return {name: v for name, v in versions.items() if name in ("python", *FRAMEWORKS) and _VERSION.fullmatch(v)}


def has_other_frameworks(code: Code) -> bool:
    return not sealed_frameworks(code).items() <= installed_frameworks().items()


def _sealed_models(source: SourceFiles, rules: Mapping[str, Any]) -> Iterator[tuple[str, str]]:
    """The files to rewrite where the rules are not the source's own, as of a build of 1.0.0 that was altered."""
    models = {Path(path).name: path for path in source if path.startswith("dbt_project/models/")}
    for name, node in rules["models"].items():
        file = f"{name}.{'py' if node.get('language') == 'python' else 'sql'}"
        path = models.get(file, f"dbt_project/models/{file}")
        if source.get(path, "").strip() != node["code"].strip():
            yield path, node["code"]
    macros = {path: text for path, text in source.items() if path.startswith("dbt_project/macros/")}
    for name in sorted({macro for node in rules["models"].values() for macro in node["macros"]} & {*rules["macros"]}):
        if not any(rules["macros"][name] in text for text in macros.values()):
            # Only one macro may have the name, so the source's own is given another.
            own = re.compile(rf"(?<=macro ){re.escape(name)}(?=\()")
            macros = {path: own.sub(r"superseded_\g<0>", text) for path, text in macros.items()}
            macros[f"dbt_project/macros/sealed_{name}.sql"] = rules["macros"][name]
    yield from macros.items()
