"""XML, streamed. A document type is refused, so no entity is ever declared, let alone expanded."""

from collections.abc import Iterator, Mapping
from typing import IO, NamedTuple
from xml.parsers import expat

from semsettle.errors import Refusal
from semsettle.intake import limits
from semsettle.intake.formats.sheets import Row


class Element(NamedTuple):
    tag: str
    attributes: Mapping[str, str]
    text: str
    line: int
    depth: int
    """0 for the root."""


def elements(stream: IO[bytes], name: str) -> Iterator[Element]:
    """Each element as it closes, so children come before their parent."""
    parser = expat.ParserCreate()
    parser.buffer_text = True
    opened: list[tuple[dict[str, str], int, list[str]]] = []
    closed: list[Element] = []

    def start(_: str, attributes: dict[str, str]) -> None:
        if len(opened) >= limits.XML_DEPTH:
            raise limits.exceeded(name, f"{limits.XML_DEPTH} levels of XML nesting", "Check that it is the right file.")
        opened.append((attributes, parser.CurrentLineNumber, []))

    def characters(text: str) -> None:
        if opened[-1][2] or not text.isspace():
            opened[-1][2].append(text)

    def end(tag: str) -> None:
        attributes, line, text = opened.pop()
        closed.append(Element(tag.rpartition(":")[2], attributes, "".join(text).strip(), line, len(opened)))

    def doctype(*_: object) -> None:
        raise Refusal(
            f"Cannot read {name}: it has a DOCTYPE, which could declare entities and which no publisher's data has. "
            "If it is a web page, fetch the data file itself."
        )

    parser.StartElementHandler, parser.EndElementHandler = start, end
    parser.CharacterDataHandler, parser.StartDoctypeDeclHandler = characters, doctype
    waiting = 0
    while True:
        chunk = stream.read(1 << 18)
        try:
            parser.Parse(chunk, not chunk)
        except (expat.ExpatError, LookupError, ValueError) as error:
            raise Refusal(f"Cannot read {name}: its XML is damaged ({error}). Save or fetch it again.") from error
        waiting = 0 if closed else waiting + len(chunk)
        if waiting > limits.LINE_BYTES:
            limit = f"{limits.size(limits.LINE_BYTES)} in an XML tag or text"
            raise limits.exceeded(name, limit, "Check that it is the right file.")
        yield from closed
        closed.clear()
        if not chunk:
            return


def records(document: Iterator[Element], name: str) -> Iterator[Row]:
    """A header, and a row for each child of the root, from its attributes and its own children."""
    header: list[str] = []
    fields: dict[str, str] = {}
    for element in document:
        if element.depth == 2:
            fields[element.tag] = element.text
        elif element.depth == 1:
            fields |= element.attributes
            is_first = not header
            header += [key for key in fields if key not in header]  # The first record may have left some out.
            if is_first:
                yield Row(element.line, header)
            yield Row(element.line, [fields.get(key, "") for key in header])
            fields = {}
        if max(len(header), len(fields)) > limits.COLUMNS:
            raise limits.exceeded(name, f"{limits.COLUMNS:,} columns", "Check that it is the right file.")
