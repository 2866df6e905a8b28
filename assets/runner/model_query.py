"""A dbt model as one query on the tables in force, so that an analysis which seals nothing repeats no formula."""

import json
import re
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory
from uuid import uuid4

from assets.runner.cache import cache_path
from assets.runner.project import project
from semsettle.workspace import database
from semsettle.workspace.snapshot import Snapshot
from semsettle.writing import replace_text

_RELATION = re.compile(r'"memory"\."(\w+)"\."(\w+)"')
"""How dbt writes a `ref`, whose schema is `main`, or a `source`."""


def model_query(snapshot: Snapshot, model: str, given: Mapping[str, str]) -> str:
    """`given` has queries that take the place of some of what it reads: a model by name, a source as `SOURCE.TABLE`."""
    compiled, steps = _compiled(model), dict[str, str]()

    def relation(found: re.Match[str]) -> str:
        schema, table = found.groups()
        return step(table) if schema == "main" else f"({given.get(f'{schema}.{table}') or snapshot.sql(table)})"

    def step(name: str) -> str:
        if name not in steps:
            steps[name] = given.get(name) or _RELATION.sub(relation, compiled[name])
        return f"model_{name}"

    last = step(model)
    return "with " + ", ".join(f"model_{name} as ({sql}\n)" for name, sql in steps.items()) + f" from {last}"


@cache
def _compiled(model: str) -> dict[str, str]:
    """The SQL of a model and of all that it refs. It is cached, since importing dbt takes longer than any analysis."""
    file = cache_path(project().folder.name, model).with_suffix(".json")
    if not file.exists():
        from assets.runner import dbt

        name = f"compile_{uuid4().hex}"
        with TemporaryDirectory(prefix="semsettle-") as folder, database.connect(f"{name}/memory"):
            results = dbt.execute(project().folder, "compile", _with_parents(model), name, Path(folder))
        replace_text(file, json.dumps({result.node.name: result.node.compiled_code for result in results}))
    compiled: dict[str, str] = json.loads(file.read_bytes())
    return compiled


def _with_parents(model: str) -> set[str]:
    return {model}.union(*map(_with_parents, project().models[model].models))
