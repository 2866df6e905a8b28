"""Parquet files, turned to text so that they meet the same checks as any other. A row's line is its number."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import polars as pl
import pyarrow as pa
import pyarrow.parquet as pq

from semsettle.errors import Refusal
from semsettle.intake import limits
from semsettle.intake.findings import LINE
from semsettle.intake.formats.sheets import BATCH_CELLS, GROUPED, Row, Sheet


def read_parquet(file: Path, name: str) -> Sheet:
    with _opened(file, name) as source:
        header, about = source.schema_arrow.names, source.metadata
        if about.num_rows > limits.ROWS:
            raise limits.exceeded(name, f"{limits.ROWS:,} rows")
        if sum(about.row_group(n).total_byte_size for n in range(about.num_row_groups)) > limits.UNPACKED_BYTES:
            raise limits.exceeded(name, f"{limits.size(limits.UNPACKED_BYTES)} unpacked")

    def stream(line: int, width: int) -> Iterator[pl.DataFrame]:
        with _opened(file, name) as source:
            for batch in source.iter_batches(BATCH_CELLS // width):
                cells = pl.DataFrame([_text(column).alias(str(at)) for at, column in enumerate(batch.columns)])
                yield cells.with_columns(pl.int_range(line, line + cells.height, dtype=pl.Int32).alias(LINE))
                line += cells.height

    # The header is known, so the one row under it serves only to say where the rest start.
    return Sheet(name, "Parquet", lambda: iter([Row(0, header), Row(1, [])]), stream, typed=True)


@contextmanager
def _opened(file: Path, name: str) -> Iterator[pq.ParquetFile]:
    try:
        with pq.ParquetFile(file, page_checksum_verification=True) as source:
            yield source
    except (pa.ArrowException, pl.exceptions.PolarsError, pl.exceptions.PanicException, OSError, ValueError) as error:
        raise Refusal(f"Cannot read {name}: the Parquet file is damaged. Write or fetch it again.") from error


def _text(array: pa.Array) -> pl.Series:
    array.validate(full=True)
    if pa.types.is_nested(array.type):
        return pl.Series(["(nested)"] * len(array), dtype=pl.String)
    if pa.types.is_timestamp(array.type):  # One with a zone is stored in UTC, whatever the zone.
        times = pl.Series(array.view(pa.timestamp(array.type.unit)))
        return times.dt.to_string(f"%Y-%m-%dT%T%.f{'Z' if array.type.tz else ''}")
    column = pl.Series(array)
    text = column.cast(pl.String, strict=column.dtype != pl.Binary)
    return text if column.dtype.is_numeric() else text.str.replace(GROUPED, " ${0}")
