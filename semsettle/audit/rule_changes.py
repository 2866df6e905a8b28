"""Which rules differ between two sets of them. Comments, docstrings and layout are no part of a rule."""

import ast
import re
from collections.abc import Mapping
from functools import cache
from typing import Any

from semsettle import legacy
from semsettle.audit import schemas
from semsettle.audit.sealed_rules import Record
from semsettle.errors import Refusal
from semsettle.journal.entries import canonical, text_hash
from semsettle.journal.records import Code, Run
from semsettle.source import SourceFiles
from semsettle.workspace.files import Files

Fingerprints = Mapping[str, str]
"""A hash of what each rule does, by `kind:name`."""

# Jinja drops its own comments wherever they are, and evaluates its tags even inside a comment of SQL's.
_JINJA_COMMENT = re.compile(r"{#.*?#}", re.DOTALL)
_QUOTED_OR_GAP = re.compile(
    r"""
    (?P<quoted> '[^']*' | "[^"]*" | \$\$.*?\$\$ )
    | (?: \s+ | --(?![^\n]*{[{%])[^\n]* | /\*(?:(?!{[{%]).)*?\*/ )+
    | (?P<live_comment> --[^\n]*\n? | /\*.*?\*/ )
    """,
    re.DOTALL | re.VERBOSE,
)


def changed_rules(before: Fingerprints, after: Fingerprints) -> list[str]:
    """The models, checks, macros, library modules and contracts that differ."""
    return sorted({key.partition(":")[2] for key in {*before, *after} if before.get(key) != after.get(key)})


def fingerprints(rules: Record, source: SourceFiles) -> Fingerprints:
    """`rules` names library files by their hashes, and `source` has their text."""
    texts = {text_hash(text): text for path, text in source.items() if path.endswith(".py")}
    library = {
        module: {file: bare_python(texts[digest]) if digest in texts else digest for file, digest in files.items()}
        for module, files in rules["library"].items()
    }
    bare = {
        "model": {name: _bare_node(node) for name, node in rules["models"].items()},
        "test": {name: _bare_node(node) for name, node in rules["tests"].items()},
        "macro": {name: bare_sql(text) for name, text in rules["macros"].items()},
        "library": library,
        "expectation": {name: e | {"frame": bare_sql(e["frame"])} for name, e in rules["expectations"].items()},
        "contract": rules["contracts"],
    }
    return {
        f"{kind}:{name}": text_hash(canonical(rule)) for kind, named in bare.items() for name, rule in named.items()
    }


def sealed_fingerprints(files: Files, run: Run) -> Fingerprints:
    return _sealed_fingerprints(files, run.stage, run.rules_file, run.code.source_file)


@cache
def _sealed_fingerprints(files: Files, stage: str, rules_file: str, source_file: str | None) -> Fingerprints:
    rules = legacy.unsealed_rules(stage) | files.read_json(rules_file)
    return fingerprints(rules, _source(files, source_file) if rules["library"] else {})


def sealed_source(files: Files, code: Code) -> SourceFiles:
    return _source(files, code.source_file)


def _source(files: Files, source_file: str | None) -> SourceFiles:
    if source_file is None:
        return legacy.source()
    files.require_intact([source_file])
    source: SourceFiles = files.read_json(source_file)
    if not schemas.fits(source, schemas.SOURCE):
        raise Refusal(f"{source_file} is {schemas.NOT_SOURCE}. `semsettle verify` lists any damage.")
    return source


def bare_sql(text: str) -> str:
    """SQL and Jinja, with one space for each run of comments and white space."""
    uncommented = _JINJA_COMMENT.sub("", text)
    return _QUOTED_OR_GAP.sub(lambda found: found["quoted"] or found["live_comment"] or " ", uncommented).strip()


def bare_python(text: str) -> str:
    """Python's own reading of a module, less the strings that only document it."""
    try:
        tree = ast.parse(text)
    except (SyntaxError, ValueError, RecursionError, MemoryError):  # A pack's rules may be anything.
        return text
    for node in ast.walk(tree):
        if isinstance(node, ast.Module | ast.ClassDef | ast.FunctionDef):
            node.body = [s for s in node.body if not (isinstance(s, ast.Expr) and isinstance(s.value, ast.Constant))]
    return ast.dump(tree)


def _bare_node(node: Mapping[str, Any]) -> dict[str, Any]:
    """A check's remedy is advice to its reader, as a comment is."""
    code = node["code"].replace(str(node["meta"].get("remedy", "")), "")
    meta = {key: value for key, value in node["meta"].items() if key != "remedy"}
    return {"code": bare_python(code) if node.get("language") == "python" else bare_sql(code), "meta": meta}
