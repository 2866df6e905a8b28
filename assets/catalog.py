"""The catalog of the installed schemes. Building it imports no framework."""

import re
from collections.abc import Iterator, Mapping
from functools import cache
from typing import Any

import yaml

from assets.scheme import schemes
from semsettle import plausible, unusual
from semsettle.catalog import Catalog
from semsettle.contracts import Table
from semsettle.datasets import DATASETS
from semsettle.source import ROOT

DBT_PROJECT = ROOT / "dbt_project"
UNIT_TESTS = "unit_tests.yml"
"""The name of each folder's worked examples. They are no part of the rules, so nothing reads them for a run."""
YAML_LOADER = yaml.CSafeLoader if yaml.__with_libyaml__ else yaml.SafeLoader
_DOC_BLOCK = re.compile(r"{% docs (\w+) %}(.*?){% enddocs %}", re.DOTALL)
_DOC_CALL = re.compile(r"""{{ doc\(["'](\w+)["']\) }}""")


@cache
def catalog() -> Catalog:
    stages = [stage for scheme in schemes() for stage in scheme.stages]
    parameters = [p for stage in stages for p in stage.parameters] + [p for s in schemes() for p in s.parameters]
    return Catalog(
        datasets=DATASETS,
        parameters={
            parameter.name: parameter for parameter in (*parameters, *plausible.PARAMETERS, *unusual.PARAMETERS)
        },
        stages={stage.name: stage for stage in stages},
        tables={table.name: table for table in _sealed_models()},
    )


@cache
def doc_blocks() -> Mapping[str, str]:
    """The text of each of dbt's doc blocks, on one line. They hold no Jinja, so reading them needs no dbt."""
    files = sorted((DBT_PROJECT / "models").rglob("*.md"))
    blocks = (block for file in files for block in _DOC_BLOCK.findall(file.read_text(encoding="utf-8")))
    return {name: " ".join(text.split()) for name, text in blocks}


def _sealed_models() -> Iterator[Table]:
    files = sorted((DBT_PROJECT / "models").rglob("*.yml"))
    for file in (file for file in files if file.name not in (UNIT_TESTS, "sources.yml")):
        for model in yaml.load(file.read_bytes(), YAML_LOADER).get("models", ()):
            if "stage" in (meta := model.get("config", {}).get("meta", {})):
                yield _table(model, meta)


def _table(model: Mapping[str, Any], meta: Mapping[str, Any]) -> Table:
    return Table(
        name=model["name"],
        about=model["description"].strip(),
        stage=meta["stage"],
        types={column["name"]: column["data_type"] for column in model["columns"]},
        key=tuple(meta["key"]),
        nullable=tuple(meta.get("nullable", ())),
        notes=_notes(model, meta),
        figures=meta.get("figures", {}),
        bulk=meta.get("bulk", False),
        cumulative=meta.get("cumulative", False),
        carries_head=meta.get("carries_head", False),
        numbered=tuple(meta["numbered"]) if "numbered" in meta else None,
        explain=meta.get("explain", {}),
    )


def _notes(model: Mapping[str, Any], meta: Mapping[str, Any]) -> dict[str, str]:
    """A column that sealing numbers is not in the model, and takes the block of its own name."""
    blocks = doc_blocks()
    numbered = {name: blocks[name] for name in meta.get("numbered", ())[:1] if name in blocks}
    return numbered | {
        column["name"]: _DOC_CALL.sub(lambda call: blocks.get(call[1], call[0]), column["description"])
        for column in model["columns"]
        if "description" in column
    }
