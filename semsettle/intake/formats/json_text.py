"""JSON, as APIs, data frames and reporting tools write it. A row's line is its number, and no number is a float."""

import json
import re
from collections import defaultdict
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

from semsettle.errors import Refusal
from semsettle.intake import limits
from semsettle.intake.formats.sheets import Remark, Row, Sheet, as_text, held
from semsettle.intake.values import phrases

START = re.compile(r'\{\s*["}]|\[\s*[\[{\]]')
_SPACE = re.compile(r"\s*")
Record = dict[str, str]


class _Number(str):
    """A number as it was written."""


def read_json(file: Path, name: str) -> list[Sheet]:
    """A sheet for each list of records, or for a grid. What stands around a record is given to it as columns."""
    if file.stat().st_size > limits.XML_BYTES:
        raise limits.exceeded(name, f"{limits.size(limits.XML_BYTES)} of JSON")
    try:
        documents = list(_documents(file.read_bytes(), name))
        top = documents[0] if len(documents) == 1 else documents
        if grid := _grid(top):
            rows = (Row(line, [_text(cell) for cell in cells]) for line, cells in enumerate(grid))
            around = _scalars(top) if isinstance(top, dict) else {}
            remarks = [Remark(f"{key}: {text}", f"the field {key}") for key, text in around.items()]
            return [Sheet(name, "JSON", held(name, rows), typed=True, remarks=remarks)]
        tables: dict[str, list[Record]] = defaultdict(list)
        for path, record in _records(top, "", {}):
            tables[path].append(record)
    except (ValueError, RecursionError) as error:
        raise Refusal(f"Cannot read {name}: its JSON is damaged ({error}). Save or fetch it again.") from error
    labels = {path: f"{name}, list {path}" if len(tables) > 1 else name for path in tables}
    return [
        Sheet(labels[path], "JSON", held(name, _rows(records, name)), typed=True, optional=len(tables) > 1)
        for path, records in tables.items()
    ]


def _documents(content: bytes, name: str) -> Iterator[Any]:
    """One, or one on each line."""

    def distinct(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        if len(fields := dict(pairs)) < len(pairs):
            raise Refusal(f"Cannot read {name}: a record has two fields of one name. Rename or remove one.")
        return fields

    decoder = json.JSONDecoder(parse_float=_Number, parse_int=_Number, parse_constant=str, object_pairs_hook=distinct)
    text, at = content.decode(json.detect_encoding(content)), 0
    while (space := _SPACE.match(text, at)) and space.end() < len(text):
        document, at = decoder.raw_decode(text, space.end())
        yield document


def _grid(top: Any) -> list[list[Any]]:
    """Rows that are lists, under any list of headings. Or else columns, each a list or keyed by its rows' numbers."""
    if isinstance(top, list):
        return list(_lists(top)) if top and isinstance(top[0], list) else []
    if not isinstance(top, dict):
        return []
    if lists := [value for value in top.values() if isinstance(value, list) and value and isinstance(value[0], list)]:
        header = next((top[key] for key in top if key.lower() in ("columns", "header", "headers", "fields")), None)
        names = (
            [one.get("name") if isinstance(one, dict) else one for one in header] if isinstance(header, list) else []
        )
        return [names, *_lists([value for value in lists if value is not header])]
    columns = list(top.values())
    if all(isinstance(one, dict) and one.keys() == columns[0].keys() and all(map(str.isdigit, one)) for one in columns):
        columns = [[one[key] for key in columns[0]] for one in columns]
    if len(columns) > 1 and all(isinstance(one, list) and not any(isinstance(x, dict) for x in one) for one in columns):
        return [list(top), *map(list, zip(*columns, strict=True))]
    return []


def _lists(nest: list[Any]) -> Iterator[list[Any]]:
    if any(isinstance(item, list) for item in nest):
        for item in nest:
            yield from _lists(item if isinstance(item, list) else [item])
    else:
        yield nest


def _records(node: Any, path: str, around: Record) -> Iterator[tuple[str, Record]]:
    if isinstance(node, list):
        for item in node:
            yield from _records(item, path, around)
    elif isinstance(node, dict):
        own = _scalars(node)
        record = around | _units_of(own, around) | own
        inner = [(key, value) for key, value in node.items() if _has_records(value)]
        for key, value in inner:
            yield from _records(value, f"{path}.{key}".lstrip("."), record)
        if not inner:
            yield path, record


def _units_of(own: Record, around: Record) -> Record:
    """A field around the records may give the unit of their field of the same name, which would hide it."""
    hidden = (around[key] for key in own if key in around and own[key][-1:].isdigit())
    return {f"{text} unit": text for text in hidden if phrases.unit(text)}


def _has_records(value: Any) -> bool:
    if isinstance(value, dict):
        return any(map(_has_records, value.values()))
    return isinstance(value, list) and any(isinstance(item, dict) for item in value)


def _scalars(node: Mapping[str, Any]) -> Record:
    """With those of the objects inside it. A name that is taken gets that of its object before it."""
    found = {key: _text(value) for key, value in node.items() if not isinstance(value, dict | list)}
    for key, value in node.items():
        if isinstance(value, dict) and not _has_records(value):
            found |= {f"{key} {inner}" if inner in found else inner: text for inner, text in _scalars(value).items()}
    return found


def _rows(records: list[Record], name: str) -> Iterator[Row]:
    header = list(dict.fromkeys(key for record in records for key in record))
    if len(header) > limits.COLUMNS:
        raise limits.exceeded(name, f"{limits.COLUMNS:,} columns", "Check that it is the right file.")
    yield Row(0, [_text(key) for key in header])
    yield from (Row(line, [record.get(key, "") for key in header]) for line, record in enumerate(records, 1))


def _text(value: Any) -> str:
    if isinstance(value, _Number):
        return value.lower()
    if isinstance(value, str):
        return as_text(value.encode(errors="replace").decode())
    return "" if value is None else str(value).lower() if isinstance(value, bool) else "(nested)"
