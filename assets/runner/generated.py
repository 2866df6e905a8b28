"""The files of the dbt project that follow from declarations. `make docs` runs this module to write them."""

import shutil
from typing import Any

import yaml

from assets.catalog import DBT_PROJECT, catalog
from semsettle.catalog import Catalog
from semsettle.contracts import Dataset, Table
from semsettle.sqltext import name, names
from semsettle.stages import Stage

_NOTICE = "Written by assets/runner/generated.py. Change the declarations, then run `make docs`."
_TESTS = "tests/generated"
RUN_TABLES = {
    "request": "A row for each period being built, with its dates and its last day's parameters.",
    "settings": "A row for each day being built, with that day's parameters.",
    "parameters": "Every dated value of the stage's parameters.",
}


def whole_rows_check(stage: str) -> str:
    return f"{stage.replace('-', '_')}_rows_whole"


def generated_files(declared: Catalog) -> dict[str, str]:
    sources: dict[str, list[dict[str, Any]]] = {
        "inputs": [_input(dataset) for dataset in declared.datasets.values()],
        "sealed": [{"name": table.name, "description": table.about} for table in declared.tables.values()],
        "run": [{"name": table, "description": about} for table, about in RUN_TABLES.items()],
    }
    listed = {"sources": [{"name": source, "tables": tables} for source, tables in sources.items()]}
    text = yaml.safe_dump(listed, sort_keys=False, allow_unicode=True, default_flow_style=None, width=1000)
    files = {"models/sources.yml": f"# {_NOTICE}\n{text}"}
    for stage in declared.stages.values():
        tables = [table for table in declared.tables_of(stage.name) if not table.bulk]
        files[f"{_TESTS}/{whole_rows_check(stage.name)}.sql"] = (
            "-- Every result has one row for each key, and a value in every column that needs one.\n"
            f"{{# {_NOTICE} #}}\n"
            f"{{{{ check('{tables[-1].name}', 'This is a fault in semsettle. Please report it.') }}}}\n"
            + "\nunion all\n".join(_broken_rows(stage, table) for table in tables)
            + "\n"
        )
    return files


def _input(dataset: Dataset) -> dict[str, Any]:
    columns = [
        {"name": column.name, "data_type": column.kind.sql_type}
        | ({"description": column.about} if column.about else {})
        for column in dataset.columns
    ]
    return {"name": dataset.name, "description": dataset.about, "columns": columns}


def _broken_rows(stage: Stage, table: Table) -> str:
    blank = " or ".join(f"{name(column)} is null" for column in table.types if column not in table.nullable)
    return (
        f"select any_value({stage.period_column}) as period,\n"
        f"    concat_ws(' ', '{table.name} has a repeated or incomplete row for', {names(table.key)}) as problem\n"
        f"from {{{{ ref('{table.name}') }}}}\ngroup by {names(table.key)}\nhaving count(*) > 1 or bool_or({blank})"
    )


if __name__ == "__main__":
    shutil.rmtree(DBT_PROJECT / _TESTS, ignore_errors=True)
    (DBT_PROJECT / _TESTS).mkdir()
    for path, content in generated_files(catalog()).items():
        (DBT_PROJECT / path).write_text(content, encoding="utf-8")
