"""The parsed project, cut down to what one command needs.

dbt's set-up takes time for every node that it is shown, and it binds every macro afresh twice for each node.
"""

import re
from collections import defaultdict
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import Any

import msgpack
from dbt.contracts.graph.manifest import Manifest

_FILE = "manifest.msgpack"
_CALLED_BY_DBT = "list_relations_without_caching list_schemas py_script_postfix"
_CALLED_IN_UNIT_TESTS = "get_fixture_sql materialization_unit_default"


def keep_manifest(project: Path, manifest: Any) -> None:
    """Each node stays packed within the whole, so that only those in use are ever unpacked."""
    whole = msgpack.unpackb(manifest.to_msgpack())
    nodes = {node["name"]: msgpack.packb(node) for node in whole["nodes"].values()}
    (project / _FILE).write_bytes(msgpack.packb(dict(whole, nodes=nodes, files={}, docs={})))


@cache
def manifest_of(project: Path, names: frozenset[str], *, unit_tests: bool) -> Any:
    """The manifest of the named models and data tests, or of the named models and their unit tests."""

    def pruned(packed: bytes) -> dict[str, Any]:
        whole = msgpack.unpackb(packed)
        nodes = [msgpack.unpackb(node) for name, node in whole["nodes"].items() if name in names]
        read = {key for node in nodes for key in node["depends_on"]["nodes"]}
        code = [_CALLED_BY_DBT, *(node["raw_code"] for node in nodes)]
        code += [f"materialization_{n['config']['materialized']}_{on}" for n in nodes for on in ("duckdb", "default")]
        return dict(
            whole,
            nodes={node["unique_id"]: node for node in nodes},
            sources={key: source for key, source in whole["sources"].items() if key in read},
            unit_tests={key: t for key, t in whole["unit_tests"].items() if unit_tests and t["model"] in names},
            macros=_named_in([*code, _CALLED_IN_UNIT_TESTS] if unit_tests else code, whole["macros"]),
        )

    return Manifest.from_msgpack((project / _FILE).read_bytes(), decoder=pruned)


def _named_in(code: list[str], macros: Mapping[str, Any]) -> dict[str, Any]:
    """The macros that the code names, those that they name, and so on. `name` also stands for `adapter__name`."""
    by_word = defaultdict(list)
    for key, macro in macros.items():
        for word in {macro["name"], macro["name"].partition("__")[2]}:
            by_word[word].append(key)
    found: set[str] = set()
    while code:
        keys = {key for word in re.findall(r"\w+", code.pop()) for key in by_word.pop(word, ())}
        code += [macros[key]["macro_sql"] for key in keys - found]
        found |= keys
    return {key: macro for key, macro in macros.items() if key in found}
