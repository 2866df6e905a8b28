"""The files of the dbt project that follow from declarations, and so are not kept in it."""

import yaml

from semsettle.catalog import Catalog
from semsettle.contracts import Table
from semsettle.sqltext import name, names
from semsettle.stages import Stage

RUN_TABLES = {
    "request": "A row for each period being built, with its dates and its last day's parameters.",
    "settings": "A row for each day being built, with that day's parameters.",
    "parameters": "Every dated value of the stage's parameters.",
}


def whole_rows_check(stage: str) -> str:
    return f"{stage.replace('-', '_')}_rows_whole"


def generated_files(catalog: Catalog) -> dict[str, bytes]:
    sources = {
        "inputs": {dataset.name: dataset.about for dataset in catalog.datasets.values()},
        "sealed": {table.name: table.about for table in catalog.tables.values()},
        "run": RUN_TABLES,
    }
    listed = [
        {"name": source, "tables": [{"name": table, "description": about} for table, about in tables.items()]}
        for source, tables in sources.items()
    ]
    files = {"models/sources.yml": yaml.safe_dump({"sources": listed})}
    for stage in catalog.stages.values():
        tables = [table for table in catalog.tables_of(stage.name) if not table.bulk]
        files[f"tests/{whole_rows_check(stage.name)}.sql"] = (
            "-- Every result has one row for each key, and a value in every column that needs one.\n"
            f"{{{{ check('{tables[-1].name}', 'This is a fault in semsettle. Please report it.') }}}}\n"
            + "\nunion all\n".join(_broken_rows(stage, table) for table in tables)
        )
    return {path: text.encode() for path, text in files.items()}


def _broken_rows(stage: Stage, table: Table) -> str:
    blank = " or ".join(f"{name(column)} is null" for column in table.types if column not in table.nullable)
    return (
        f"select any_value({stage.period_column}) as period,"
        f" concat_ws(' ', '{table.name} has a repeated or incomplete row for', {names(table.key)}) as problem"
        f" from {{{{ ref('{table.name}') }}}} group by {names(table.key)} having count(*) > 1 or bool_or({blank})"
    )
