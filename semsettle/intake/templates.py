"""An empty file for each dataset, to fill in and load."""

from pathlib import Path

import xlsxwriter

from semsettle.catalog import Catalog
from semsettle.contracts import Dataset, Kind

_LAST_ROW = 1_048_575
# Text, so that a spreadsheet does not make a date of 2023-10 or a sum of 2023/24.
_FORMATS = {"varchar": "@", "date": "yyyy-mm-dd", "timestamptz": "yyyy-mm-dd hh:mm"}


def write_templates(folder: Path, catalog: Catalog) -> None:
    """Write the templates that are not there. One that is may have been filled in."""
    folder.mkdir(exist_ok=True)
    for dataset in catalog.datasets.values():
        if not (file := folder / f"{dataset.name}.csv").exists():
            file.write_text(",".join(dataset.types) + "\n", encoding="utf-8")
        if not (file := file.with_suffix(".xlsx")).exists():
            _write_workbook(file, dataset)


def _write_workbook(file: Path, dataset: Dataset) -> None:
    """Each heading explains its column when selected, and a column of codes offers them in a list."""
    with file.open("wb") as stream, xlsxwriter.Workbook(stream, {"in_memory": True}) as book:
        sheet = book.add_worksheet(dataset.name[:31])
        sheet.freeze_panes(1, 0)
        for at, column in enumerate(dataset.columns):
            style = book.add_format({"num_format": _FORMATS.get(column.kind.sql_type, "General")})
            sheet.set_column(at, at, max(len(column.name) + 3, 18), style)
            sheet.write_string(0, at, column.name, book.add_format({"bold": True, "italic": column.optional}))
            need = f"By default {column.default}" if column.default else "Optional" if column.optional else "Needed"
            hint = f"{need}: {column.form}. {column.about}".strip()
            sheet.data_validation(0, at, 0, at, {"validate": "any", "input_message": hint[:255]})
            choices = ["true", "false"] if column.kind is Kind.BOOLEAN else list(column.choices)
            if choices and len(",".join(choices)) <= 255:
                sheet.data_validation(1, at, _LAST_ROW, at, {"validate": "list", "source": choices})
