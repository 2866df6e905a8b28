"""XML, streamed. A document type is refused, so no entity is ever declared, let alone expanded."""

from collections.abc import Callable, Iterator, Mapping
from typing import IO, NamedTuple
from xml.parsers import expat

from semsettle.errors import Refusal
from semsettle.intake import limits
from semsettle.intake.formats.sheets import Remark, Row


class Element(NamedTuple):
    tag: str
    attributes: Mapping[str, str]
    text: str
    line: int
    depth: int
    """0 for the root."""


def parse(
    stream: IO[bytes],
    name: str,
    start: Callable[[str, Mapping[str, str]], None],
    end: Callable[[str], None],
    characters: Callable[[str], None],
    parser: expat.XMLParserType | None = None,
) -> Iterator[None]:
    """Call these, with tags that have no prefix, and pause after each piece of the stream."""
    parser = parser or expat.ParserCreate()
    parser.buffer_text = True
    depth, has_closed = 0, False

    def opening(tag: str, attributes: dict[str, str]) -> None:
        nonlocal depth
        if (depth := depth + 1) > limits.XML_DEPTH:
            raise limits.exceeded(name, f"{limits.XML_DEPTH} levels of XML nesting", "Check that it is the right file.")
        start(tag.rpartition(":")[2] if ":" in tag else tag, attributes)

    def closing(tag: str) -> None:
        nonlocal depth, has_closed
        depth, has_closed = depth - 1, True
        end(tag.rpartition(":")[2] if ":" in tag else tag)

    def doctype(*_: object) -> None:
        raise Refusal(
            f"Cannot read {name}: it has a DOCTYPE, which could declare entities and which no publisher's data has. "
            "If it is a web page, fetch the data file itself."
        )

    parser.StartElementHandler, parser.EndElementHandler = opening, closing
    parser.CharacterDataHandler, parser.StartDoctypeDeclHandler = characters, doctype
    waiting = 0
    while True:
        chunk = stream.read(1 << 18)
        try:
            parser.Parse(chunk, not chunk)
        except (expat.ExpatError, LookupError, ValueError, OverflowError) as error:
            raise Refusal(f"Cannot read {name}: its XML is damaged ({error}). Save or fetch it again.") from error
        waiting, has_closed = 0 if has_closed else waiting + len(chunk), False
        if waiting > limits.LINE_BYTES:
            limit = f"{limits.size(limits.LINE_BYTES)} in an XML tag or text"
            raise limits.exceeded(name, limit, "Check that it is the right file.")
        yield
        if not chunk:
            return


def elements(stream: IO[bytes], name: str) -> Iterator[Element]:
    """Each element as it closes, so children come before their parent."""
    parser = expat.ParserCreate()
    opened: list[tuple[Mapping[str, str], int, list[str]]] = []
    closed: list[Element] = []

    def start(_: str, attributes: Mapping[str, str]) -> None:
        opened.append((attributes, parser.CurrentLineNumber, []))

    def characters(text: str) -> None:
        if opened[-1][2] or not text.isspace():
            opened[-1][2].append(text)

    def end(tag: str) -> None:
        attributes, line, text = opened.pop()
        closed.append(Element(tag, attributes, "".join(text).strip(), line, len(opened)))

    for _ in parse(stream, name, start, end, characters, parser):
        yield from closed
        closed.clear()


def records(document: Iterator[Element], name: str, remarks: list[Remark]) -> Iterator[Row]:
    """A header, and a row for each child of the root, from its attributes and its own children.

    The root's attributes, and those of its children that have only text, go into `remarks`.
    """
    header: list[str] = []
    fields: dict[str, str] = {}
    for element in document:
        if element.depth == 2:
            fields[element.tag] = element.text
        elif element.depth == 0:
            about = {key: text for key, text in element.attributes.items() if ":" not in key and key != "xmlns"}
            remarks += [Remark(f"{key}: {text}", "the document's attributes") for key, text in about.items()]
        elif element.depth == 1 and element.text and not (fields or element.attributes):
            remarks.append(Remark(f"{element.tag}: {element.text}", f"line {element.line}"))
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
