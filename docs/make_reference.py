"""Write the reference pages from the declarations: `make docs`."""

import sys
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from pathlib import Path

from assets.catalog import catalog
from assets.runner.checking import checks_of
from semsettle.contracts import Column, Dataset, Table
from semsettle.parameters import ALWAYS, Parameter
from semsettle.stages import Stage

NOTICE = "<!-- Written by docs/make_reference.py. Change the declarations, then run `make docs`. -->"
MOST_TABLES_NAMED = 3
CHECK_HEADER = ("Check", "Level", "What must hold")


def grid(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = [header, ["---"] * len(header), *rows]
    return "\n".join("| " + " | ".join(cell.replace("|", "\\|") for cell in line) + " |" for line in lines)


def column_row(dataset: Dataset, column: Column) -> list[str]:
    name = f"**{column.name}**" if column.name in dataset.key else column.name
    optional = f"Optional, by default {column.default}." if column.default else "Optional." * column.optional
    form = ", ".join(column.choices) or column.kind.name.lower().replace("_", " ")
    return [name, form, f"{optional} {column.about}".strip()]


def datasets_page() -> Iterator[str]:
    yield "# Datasets"
    yield (
        "The inputs that `semsettle load` takes. Key columns are in bold: a later load replaces rows with the same "
        "key. Each stored row also has `load_id` and `source_line`, which say where it came from, and "
        "`source_sheet`, which names its sheet or its file in a zip."
    )
    for dataset in catalog().datasets.values():
        yield f"## {dataset.name}"
        yield dataset.about
        yield grid(["Column", "Type", "Notes"], (column_row(dataset, column) for column in dataset.columns))


def table_row(table: Table) -> list[str]:
    """Columns are listed once, for the first table that has them."""
    alike = (other for other in catalog().tables.values() if other.key == table.key)
    first = next(other for other in alike if list(other.stored_types) == list(table.stored_types))
    columns = ", ".join(f"**{name}**" if name in table.key else name for name in table.stored_types)
    return [f"`{table.name}`", table.about, columns if first.name == table.name else f"As `{first.name}`"]


def shared_checks() -> dict[tuple[str, str], list[str]]:
    """By level and rule, the names of the checks that more than one stage makes."""
    names = defaultdict(list)
    for stage in catalog().stages.values():
        for check in checks_of(stage):
            names[check.level, check.about].append(check.name)
    return {rule: list(dict.fromkeys(found)) for rule, found in names.items() if len(found) > 1}


def listed(names: Iterable[str]) -> str:
    return ", ".join(f"`{name}`" for name in names)


def stage_section(stage: Stage, shared: Collection[tuple[str, str]]) -> Iterator[str]:
    yield f"## {stage.name}"
    inputs = listed(read.table for read in stage.inputs)
    yield f"{stage.about} It runs by {stage.period.__name__.lower()} and reads {inputs}."
    yield grid(["Table", "Holds", "Columns"], map(table_row, catalog().tables_of(stage.name)))
    checks = checks_of(stage)
    own = [check for check in checks if (check.level, check.about) not in shared]
    yield grid(CHECK_HEADER, ([f"`{check.name}`", check.level, check.about] for check in own))
    yield f"[Shared checks](#shared-checks): {listed(check.name for check in checks if check not in own)}."


def stages_page() -> Iterator[str]:
    yield "# Stages, results and checks"
    yield (
        "Key columns are in bold, and the [glossary](columns.md) describes each column. "
        "A blocking check that fails seals nothing. "
        "A waivable one is the same unless the run is given `--waive CHECK --why TEXT`. A warning is only recorded. "
        "So is an [unusual](checks.md#unusual) result, but a person must look at it before the calendar issues it."
    )
    shared = shared_checks()
    for stage in catalog().stages.values():
        yield from stage_section(stage, shared)
    yield "## Shared checks"
    yield grid(CHECK_HEADER, ([listed(names), level, about] for (level, about), names in shared.items()))


def columns_page() -> Iterator[str]:
    yield "# Result columns"
    yield (
        "What each column of the [results](stages.md) means. Tables are named only where one name has several "
        "meanings. Symbols in brackets are those of the regulators' papers, and times are UTC. Every result also "
        "has `run_id`, the run that sealed the row. Documents and the published rate have `journal_head`, the hash "
        "of that run's entry."
    )
    meanings: dict[str, dict[str, list[str]]] = defaultdict(lambda: defaultdict(list))
    for table in catalog().tables.values():
        for name, text in table.notes.items():
            meanings[name][text].append(table.name)

    def rows(name: str) -> Iterator[list[str]]:
        *rarer, (usual, tables) = sorted(meanings[name].items(), key=lambda meaning: len(meaning[1]))
        yield from ([f"`{name}`", ", ".join(where), text] for text, where in rarer)
        where = ", ".join(tables) if len(tables) <= MOST_TABLES_NAMED else "any other"
        yield [f"`{name}`", where if rarer else "", usual]

    yield grid(["Column", "In", "Meaning"], (row for name in sorted(meanings) for row in rows(name)))


def parameter_row(parameter: Parameter) -> list[str]:
    values = [d.value + ("" if d.valid_from == ALWAYS else f" from {d.valid_from}") for d in parameter.defaults]
    sources = dict.fromkeys(f"{'**Assumption.** ' * d.assumption}{d.reference}" for d in parameter.defaults)
    return [f"`{parameter.name}`", parameter.about, "; ".join(values) or "none", "; ".join(sources)]


def parameters_page() -> Iterator[str]:
    yield "# Parameters"
    yield (
        "To change one, load a row of [`parameters`](datasets.md#parameters). A value holds from its `valid_from` "
        "until the next value, whether loaded or built in. A figure for a whole month or year takes the value on "
        "its last day. `semsettle show parameters` lists the values in a workspace."
    )
    yield grid(["Name", "Meaning", "Default", "Source"], map(parameter_row, catalog().parameters.values()))


if __name__ == "__main__":
    for name, page in {
        "datasets": datasets_page,
        "stages": stages_page,
        "columns": columns_page,
        "parameters": parameters_page,
    }.items():
        Path(sys.argv[1], f"{name}.md").write_text("\n\n".join([NOTICE, *page()]) + "\n", encoding="utf-8")
