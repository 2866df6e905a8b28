"""The catalog of the installed schemes. Building it imports no framework."""

from collections.abc import Iterator, Mapping
from functools import cache
from typing import Any

import yaml

from assets.scheme import schemes
from expectations.unusual import parameters as unusual
from semsettle import plausible
from semsettle.catalog import Catalog
from semsettle.contracts import Table
from semsettle.datasets import DATASETS
from semsettle.source import ROOT

DBT_PROJECT = ROOT / "dbt_project"
_LOADER = yaml.CSafeLoader if yaml.__with_libyaml__ else yaml.SafeLoader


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


def _sealed_models() -> Iterator[Table]:
    for file in sorted((DBT_PROJECT / "models").rglob("*.yml")):
        for model in yaml.load(file.read_bytes(), _LOADER).get("models", ()):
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
        notes={column["name"]: column["description"] for column in model["columns"] if "description" in column},
        figures=meta.get("figures", {}),
        bulk=meta.get("bulk", False),
        cumulative=meta.get("cumulative", False),
        carries_head=meta.get("carries_head", False),
        numbered=tuple(meta["numbered"]) if "numbered" in meta else None,
        explain=meta.get("explain", {}),
    )
