import textwrap
from datetime import datetime
from decimal import Decimal
from uuid import uuid4

import polars as pl
import pytest

from assets.catalog import catalog
from semsettle import Refusal
from semsettle.intake.options import Options
from semsettle.intake.read import read_file


def shown(value):
    if isinstance(value, datetime):
        return f"{value:%Y-%m-%dT%H:%M}Z"
    return f"{value.normalize():f}" if isinstance(value, Decimal) else str(value)


class Reader:
    """Reads text or bytes as a stored original is read: from a file with no extension."""

    def __init__(self, folder):
        self.folder = folder

    def reading(self, content, **options):
        file = self.folder / uuid4().hex
        file.write_bytes(content if isinstance(content, bytes) else textwrap.dedent(content).strip("\n").encode())
        return read_file(file, "in.csv", Options(**options), catalog(), self.folder)

    def __call__(self, content, shown_columns=None, **options):
        """The rows, each as its values with spaces between. Empty cells and the line are left out unless named."""
        rows = []
        for draft in self.reading(content, **options).drafts:
            table = pl.read_parquet(draft.file)
            table = (
                table.select(shown_columns.split())
                if shown_columns
                else table.drop("source_line", "source_sheet", strict=False)
            )
            rows += [" ".join(shown(value) for value in row if value is not None) for row in table.rows()]
        return rows

    def refusal(self, content, **options):
        with pytest.raises(Refusal) as caught:
            self.reading(content, **options)
        return str(caught.value)


@pytest.fixture(scope="session")
def read(tmp_path_factory):
    return Reader(tmp_path_factory.mktemp("intake"))
