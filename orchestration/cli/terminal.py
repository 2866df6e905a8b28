"""Data goes to standard output. Messages and progress go to standard error."""

import csv
import json
import os
import re
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from decimal import Decimal
from itertools import islice
from pathlib import Path
from typing import TYPE_CHECKING, Any, TextIO

import click

from semsettle.journal.writer import KEY_VARIABLE
from semsettle.printing import text_of

if TYPE_CHECKING:
    from semsettle.workspace.database import Connection

TABLE_ROWS = 1000
_CONTROL = re.compile(r"[\x00-\x09\x0b-\x1f\x7f-\x9f]")


def harmless(text: str) -> str:
    """Text that cannot move a terminal's cursor or change its colours."""
    return _CONTROL.sub(" ", text)


@contextmanager
def _until_closed(stream: TextIO) -> Iterator[None]:
    """When a reader such as `head` has seen enough, stop writing. The command goes on to its own exit status."""
    try:
        yield
        stream.flush()
    except BrokenPipeError:
        with Path(os.devnull).open("wb") as nowhere:
            os.dup2(nowhere.fileno(), stream.fileno())


def say(message: str) -> None:
    with _until_closed(sys.stderr):
        click.echo(harmless(message), file=sys.stderr)


def print_text(text: object) -> None:
    with _until_closed(sys.stdout):
        print(text)


def is_attended() -> bool:
    """Whether a person sees the messages and can answer."""
    return sys.stdin.isatty() and sys.stderr.isatty()


def agrees(question: str) -> bool:
    try:
        return click.confirm(question, err=True)
    except click.Abort:
        return False


@contextmanager
def progress() -> Iterator[Callable[[str], None]]:
    """A spinner on a terminal, and plain lines anywhere else. A warning always has lines of its own, which stay."""
    if not sys.stderr.isatty() or os.environ.get(KEY_VARIABLE):  # A spinner would wipe OpenSSH's questions.
        yield lambda step: say(step if step.startswith("Warning") else f"{step} ...")
        return
    from rich.console import Console
    from rich.text import Text

    with Console(stderr=True).status("") as status:
        yield lambda step: say(step) if step.startswith("Warning") else status.update(Text(harmless(step)))


def print_rows(header: Sequence[str], rows: Iterable[Sequence[Any]], form: str) -> None:
    """CSV and JSON are written as the rows come, and no more are asked for once the reader has gone."""
    with _until_closed(sys.stdout):
        if form == "csv":
            writer = csv.writer(sys.stdout, lineterminator="\n")
            writer.writerow(header)
            writer.writerows(map(text_of, row) for row in _promptly(rows))
        elif form == "json":
            _print_json(header, _promptly(rows))
        else:
            _print_table(header, rows)


def print_result(result: "Connection", form: str) -> None:
    """Print the rows of an executed query without holding them all."""
    from semsettle.workspace.streaming import rows_of

    print_rows([column[0] for column in result.description], rows_of(result), form)


def _promptly(rows: Iterable[Sequence[Any]]) -> Iterator[Sequence[Any]]:
    """The first rows are sent on one by one, or they would wait in a buffer while a slow query finds the rest."""
    rest = iter(rows)
    for row in islice(rest, TABLE_ROWS):
        yield row
        sys.stdout.flush()
    yield from rest


def _print_json(header: Sequence[str], rows: Iterable[Sequence[Any]]) -> None:
    """Amounts are strings, since most JSON readers would turn a number into a float."""
    encode = json.JSONEncoder(default=text_of, check_circular=False).encode
    sys.stdout.write("[")
    for number, row in enumerate(rows):
        sys.stdout.write(f"{',' if number else ''}\n  {encode(dict(zip(header, row, strict=True)))}")
    sys.stdout.write("\n]\n")


def _print_table(header: Sequence[str], rows: Iterable[Sequence[Any]]) -> None:
    first = list(islice(rows, TABLE_ROWS + 1))
    lines = [[harmless(text_of(value)).replace("\n", " ") for value in row] for row in (header, *first[:TABLE_ROWS])]
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    numeric = [any(type(row[n]) in (int, float, Decimal) for row in first) for n in range(len(header))]
    lines.insert(1, ["-" * width for width in widths])
    for line in lines:
        cells = zip(line, widths, numeric, strict=True)
        print("  ".join(text.rjust(width) if right else text.ljust(width) for text, width, right in cells).rstrip())
    if len(first) > TABLE_ROWS:
        say(f"These are the first {TABLE_ROWS:,} rows. Use --format csv for all of them.")
