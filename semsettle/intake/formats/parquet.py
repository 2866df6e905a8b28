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
from semsettle.intake.formats.sheets import BATCH_CELLS, GROUPED, HEADER_ROWS, Remark, Row, Sheet
from semsettle.intake.values import phrases

_OF_LIBRARIES = (b"ARROW:", b"pandas", b"org.apache.", b"PARQUET:")


def read_parquet(file: Path, name: str) -> Sheet:
    with _opened(file, name) as source:
        header, about = source.schema_arrow.names, source.metadata
        if about.num_rows > limits.ROWS:
            raise limits.exceeded(name, f"{limits.ROWS:,} rows")
        if sum(about.row_group(n).total_byte_size for n in range(about.num_row_groups)) > limits.UNPACKED_BYTES:
            raise limits.exceeded(name, f"{limits.size(limits.UNPACKED_BYTES)} unpacked")
        limits.require_narrow(name, len(header))
        remarks = _remarks(source)
        first = _cells(next(source.iter_batches(HEADER_ROWS))).fill_null("").rows() if about.num_rows and header else []
        top = [Row(0, header), *(Row(line, cells) for line, cells in enumerate(first, 1))]

    def stream(line: int, width: int) -> Iterator[pl.DataFrame]:
        with _opened(file, name) as source:
            for batch in source.iter_batches(BATCH_CELLS // width):
                cells = _cells(batch)
                yield cells.with_columns(pl.int_range(line, line + cells.height, dtype=pl.Int32).alias(LINE))
                line += cells.height

    return Sheet(name, "Parquet", lambda: iter(top), stream, typed=True, remarks=remarks, ending=list)


def _remarks(source: pq.ParquetFile) -> list[Remark]:
    """The metadata of the file and its columns. Spark writes INT96 times in UTC, and others write them as given."""
    own = source.metadata.metadata or {}
    pairs = [
        pair for held in (own, *(column.metadata or {} for column in source.schema_arrow)) for pair in held.items()
    ]
    texts = (b": ".join(pair).decode(errors="replace") for pair in pairs if not pair[0].startswith(_OF_LIBRARIES))
    remarks = [Remark(text, "its metadata") for text in texts if phrases.is_explicit(text)]
    naive = {column.name for column in source.schema_arrow if pa.types.is_timestamp(column.type) and not column.type.tz}
    if any(column.physical_type == "INT96" and column.name in naive for column in source.schema):
        is_spark = any(key.startswith(b"org.apache.spark") for key in own)
        remarks.append(Remark("times in UTC" if is_spark else "UTC or local time", "its INT96 timestamps"))
    return remarks


def _cells(batch: pa.RecordBatch) -> pl.DataFrame:
    return pl.DataFrame([_text(column).alias(str(at)) for at, column in enumerate(batch.columns)])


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
