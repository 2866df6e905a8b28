"""Writing a dataset's rows as Parquet, a file for each month if it is kept so, in one pass and in bounded memory."""

from collections import defaultdict, deque
from collections.abc import Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import dataclass, field
from datetime import date, datetime
from pathlib import Path
from typing import Any
from uuid import uuid4

import numpy as np
import polars as pl
import pyarrow.parquet as pq

from semsettle.calendar import ALL_TIME, MARKET_ZONE, Month, Span, parse_period, periods_in
from semsettle.contracts import Dataset
from semsettle.intake.findings import LINE
from semsettle.intake.storage.duplicates import SHEET, KeyWatch, Repeats

GROUP_ROWS = 120_000
"""A file's rows are written when this many are waiting. One with fewer is sorted by its key."""
_ROWS_AHEAD = 2_500_000
"""The months of a file tend to fill up together, so parsing must be able to go on while they are all written."""


@dataclass(frozen=True)
class Draft:
    """A Parquet file that is not yet in the store."""

    dataset: str
    file: Path
    rows: int
    span: Span


@dataclass
class _File:
    path: Path
    keys: KeyWatch
    waiting: list[pl.DataFrame] = field(default_factory=list)
    sheets: list[tuple[int, int]] = field(default_factory=list)
    """For each run of rows, the sheet that it came from and its length."""
    span: Span | None = None
    writer: Any = None


class Store:
    """Rows are written on a second thread, while the next batch is parsed."""

    def __init__(self, dataset: Dataset, folder: Path) -> None:
        self.dataset = dataset
        self.repeats = Repeats(dataset)
        self._files: dict[Month | None, _File] = defaultdict(
            lambda: _File(folder / f"{uuid4().hex}.parquet", KeyWatch(dataset))
        )
        self._thread = ThreadPoolExecutor(1)
        self._writing: deque[tuple[Future[None], int]] = deque()

    def add(self, rows: pl.DataFrame) -> None:
        """Take rows of the sheet that `repeats` last heard of."""
        self._wait(_ROWS_AHEAD)
        if rows.height:
            self._writing.append((self._thread.submit(self._add, rows, len(self.repeats.sheets) - 1), rows.height))

    def drafts(self) -> list[Draft]:
        """Finish the files, with repeated keys dropped or noted as clashes."""
        self._wait()
        return [self._finish(self._files[month]) for month in sorted(self._files, key=str)]

    def close(self) -> None:
        self._thread.shutdown(cancel_futures=True)
        for file in self._files.values():
            if file.writer:
                file.writer.close()

    def _wait(self, left: int = 0) -> None:
        """Until no more than `left` rows are still to be taken."""
        while sum(height for _, height in self._writing) > left:
            self._writing.popleft()[0].result()

    def _add(self, rows: pl.DataFrame, sheet: int) -> None:
        for month, part in self._by_month(rows):
            file = self._files[month]
            file.waiting.append(part)
            file.sheets.append((sheet, part.height))
            if sum(waiting.height for waiting in file.waiting) >= GROUP_ROWS:
                self._flush(file)

    def _by_month(self, rows: pl.DataFrame) -> Iterator[tuple[Month | None, pl.DataFrame]]:
        if not (self.dataset.by_month and self.dataset.time):
            yield None, rows
            return
        times = rows[self.dataset.time]
        months = [Month.of(period.span.first) for period in periods_in(Month, _span(times))]
        if len(months) == 1:
            yield months[0], rows
            return
        starts = pl.Series([_start(month, times.dtype) for month in months[1:]], dtype=times.dtype)
        places = starts.search_sorted(times, "right").cast(pl.UInt16).to_numpy()
        in_order, rows = np.argsort(places, kind="stable").astype(np.uint32), rows.rechunk()
        for month, own in zip(months, np.split(in_order, np.bincount(places).cumsum()[:-1]), strict=True):
            if len(own):
                yield month, rows[own]

    def _flush(self, file: _File) -> None:
        rows, file.waiting = pl.concat(file.waiting), []
        file.keys.see(rows)
        self._write(file, rows)

    def _write(self, file: _File, rows: pl.DataFrame) -> None:
        is_timed = self.dataset.time in self.dataset.key
        span = _span(rows[self.dataset.time]) if is_timed and self.dataset.time else ALL_TIME
        file.span = span.joined(file.span or span)
        table = rows.to_arrow(compat_level=pl.CompatLevel.newest())  # Text is then not copied.
        numbers = [name for name, kind in rows.schema.items() if kind.is_decimal() or kind == pl.Datetime]
        file.writer = file.writer or pq.ParquetWriter(
            file.path,
            table.schema,
            compression="snappy",
            use_dictionary=[name for name, kind in rows.schema.items() if kind == pl.String],
            column_encoding=dict.fromkeys([LINE, *numbers], "DELTA_BINARY_PACKED"),
            write_statistics=[self.dataset.time] if self.dataset.time else False,
            store_decimal_as_integer=True,
            store_schema=False,
        )
        file.writer.write_table(table, GROUP_ROWS * 4)

    def _finish(self, file: _File) -> Draft:
        count = sum(length for _, length in file.sheets)
        if file.writer:
            if file.waiting:
                self._flush(file)
            file.writer.close()
            written = pl.scan_parquet(file.path, glob=False, hive_partitioning=False)
            if file.keys.may_repeat(written):
                file.waiting, file.writer = [written.collect()], None
        if not file.writer:
            sheets = pl.Series(SHEET, np.repeat(*np.array(file.sheets, np.int32).T))
            rows = self.repeats.drop(pl.concat(file.waiting).with_columns(sheets))
            self._write(file, rows.drop(SHEET))
            file.writer.close()
            count, file.waiting = rows.height, []
        return Draft(self.dataset.name, file.path, count, file.span or ALL_TIME)


def _start(month: Month, kind: pl.DataType) -> datetime | date | str:
    if kind == pl.String:
        return str(month)
    return month.span.first if kind == pl.Date else month.span.starts_at


def _span(times: pl.Series) -> Span:
    return _days(times.min()).joined(_days(times.max()))


def _days(value: Any) -> Span:
    if value is None:
        return ALL_TIME
    if isinstance(value, str):
        return parse_period(value).span
    day = value.astimezone(MARKET_ZONE).date() if isinstance(value, datetime) else value
    return Span(day, day)
