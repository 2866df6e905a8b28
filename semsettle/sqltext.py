"""Quoting, for the places where SQL takes no bound parameter, such as the text of a view."""

import re
from collections.abc import Iterable
from datetime import date, datetime
from pathlib import Path

Literal = str | int | bool | date | Path | None


def name(identifier: str) -> str:
    return '"' + identifier.replace('"', '""') + '"'


def folded(expression: str) -> str:
    """Text without its capitals and spacing."""
    return rf"regexp_replace(lower({expression}), '\s', '', 'g')"


def names(identifiers: Iterable[str]) -> str:
    return ", ".join(map(name, identifiers))


def literal(value: Literal) -> str:
    if value is None:
        return "null"
    if isinstance(value, int):
        return str(value)
    if isinstance(value, datetime):
        return f"timestamptz '{value.isoformat()}'"
    if isinstance(value, date):
        return f"date '{value.isoformat()}'"
    return "'" + str(value).replace("'", "''") + "'"


def array(values: Iterable[Literal]) -> str:
    return f"[{', '.join(map(literal, values))}]"


def unglobbed(path: Path) -> str:
    """A path for DuckDB's readers, which would take `*`, `?` and `[` in it for a pattern."""
    return re.sub(r"[*?[]", r"[\g<0>]", str(path))
