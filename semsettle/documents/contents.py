"""What a file shows of itself. This is all that there is to go by for one that the register does not have.

It reads only what ReportLab, XlsxWriter and the report's templates have written for any release, whatever the font
or layout. To another program's file it need only say no.
"""

import html
import re
import zlib
from base64 import a85decode
from collections.abc import Sequence
from dataclasses import dataclass
from io import BytesIO
from pathlib import PurePath
from xml.etree.ElementTree import ParseError
from zipfile import BadZipFile, ZipFile

from defusedxml.ElementTree import fromstring

CUT_SHORT, EDITED = "cut short", "edited"
_HEAD = re.compile(r"[Jj]ournal head\s+([0-9a-f]{64})")
_UNDATED = b">2000-01-01T00:00:00Z</dcterms:modified>"
_INVOICE_FACTS = re.compile(r"\}(?:\w*Amount|ID|CompanyID|\w+Date|Percent|RegistrationName|StreetName)$")


@dataclass(frozen=True)
class Contents:
    damage: str | None = None
    heads: Sequence[str] = ()
    """The journal heads that it quotes."""
    title: str = ""
    lines: Sequence[str] = ()
    """Its text, as far as that is ASCII. Of an e-invoice, its amounts, dates, parties and accounts."""


def contents_of(path: PurePath, content: bytes) -> Contents:
    reader = {".pdf": _pdf, ".xlsx": _workbook, ".xml": _e_invoice, ".html": _page}[path.suffix]
    return reader(content) if content else Contents(CUT_SHORT)


def _pdf(content: bytes) -> Contents:
    def stated(key: bytes) -> str:
        found = re.search(rb"/%b \(((?:\\.|[^\\)])*)\)" % key, content)
        return found[1].replace(rb"\000", b"").decode("latin-1") if found else ""  # It may be UTF-16.

    heads, title = _HEAD.findall(stated(b"Subject")), stated(b"Title")
    if b"%%EOF" not in content:
        return Contents(CUT_SHORT if content.startswith(b"%PDF-"[: len(content)]) else EDITED, heads)
    # Another program signs as the producer or adds a second index. A text editor moves the index.
    end = re.search(rb"startxref\n([0-9]{1,12})\n%%EOF\n\Z", content[-64:])
    is_indexed = end and content.startswith(b"xref", int(end[1])) and content.count(b"startxref") == 1
    if not (is_indexed and b"ReportLab" in content[:100] and stated(b"ModDate").startswith("D:2000")):
        return Contents(EDITED, heads)
    lines = []
    try:
        for stream in re.finditer(rb"/Filter \[([^\]]*)\] /Length ([0-9]+)[^>]*>>\nstream\n", content):
            packed = content[stream.end() : stream.end() + int(stream[2])]
            is_page = b"ASCII85" in stream[1]
            unpacked = zlib.decompress(a85decode(packed.strip(), adobe=True) if is_page else packed)  # It has a sum.
            lines += [text.decode("latin-1") for text in re.findall(rb"\(([^()]*)\) Tj", unpacked) if is_page]
    except (ValueError, zlib.error):
        return Contents(EDITED, heads)
    return Contents(None, [*heads, *_HEAD.findall(" ".join(lines))], title, lines)


def _workbook(content: bytes) -> Contents:
    try:
        with ZipFile(BytesIO(content)) as archive:
            properties, strings = archive.read("docProps/core.xml"), archive.read("xl/sharedStrings.xml")
            is_as_written = archive.testzip() is None and _UNDATED in properties
    except (BadZipFile, KeyError, ValueError, EOFError, OSError, RuntimeError, zlib.error):
        has_no_end = content.startswith(b"PK") and b"PK\x05\x06" not in content[-1000:-18]
        return Contents(CUT_SHORT if has_no_end else EDITED)
    stated = properties.decode(errors="replace")
    texts = re.findall(r"<t\b[^>]*>([^<]*)</t>", strings.decode(errors="replace"))
    lines = [line for text in texts for line in html.unescape(text).splitlines()]
    title = "".join(re.findall("<dc:title>([^<]*)", stated))
    return Contents(None if is_as_written else EDITED, _HEAD.findall(stated), title, lines)


def _e_invoice(content: bytes) -> Contents:
    try:
        root = fromstring(content)
    except (ParseError, ValueError, LookupError):
        return Contents(EDITED if re.search(rb"</(Invoice|CreditNote)>\s*\Z", content) else CUT_SHORT)
    facts = [f"{node.tag} {node.attrib} {node.text}" for node in root.iter() if _INVOICE_FACTS.search(node.tag)]
    return Contents(title=root.findtext("{*}ID", ""), lines=[root.tag, *facts])


def _page(content: bytes) -> Contents:
    text = content.decode(errors="replace")
    if "</html>" not in text:
        return Contents(CUT_SHORT)
    return Contents(heads=re.findall("[0-9a-f]{64}", text.rpartition("<footer>")[2].partition("</footer>")[0]))
