"""Finding the files to load, and unpacking them into sheets. A file's kind is told by its content alone."""

import gzip
import re
import zipfile
import zlib
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass, field, replace
from io import BufferedIOBase
from itertools import islice
from pathlib import Path, PurePosixPath
from typing import IO
from uuid import uuid4

from semsettle.errors import Refusal
from semsettle.intake import limits
from semsettle.intake.formats import json_text, ods, xls, xlsx, xml
from semsettle.intake.formats.delimited import read_text
from semsettle.intake.formats.encodings import wide_encoding
from semsettle.intake.formats.parquet import read_parquet
from semsettle.intake.formats.sheets import Remark, Sheet, held
from semsettle.intake.formats.workbook import Page, sheets_of
from semsettle.intake.layouts.publishers import a44, ecb
from semsettle.intake.values import phrases

_UNREAD = {
    b"%PDF": "a PDF",
    b"\x89PNG": "a picture",
    b"\xff\xd8\xff": "a picture",
    b"7z\xbc\xaf": "a 7z archive",
    b"Rar!": "a RAR archive",
    b"\xfd7zXZ": "an xz archive",
    b"\x28\xb5\x2f\xfd": "a Zstandard archive",
}
_DOCUMENTS = (".pdf", ".doc", ".docx", ".htm", ".html", ".md", ".xsd", ".png", ".jpg")
_MARKUP = re.compile(r"(?i)<(?:!doctype html|html|table)\b|urn:schemas-microsoft-com:office:spreadsheet")
_README = re.compile(r"(?i)(?:read_?me|notes?|metadata|about)(?:\.txt|\.md)?")
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, UnicodeError)


def find_files(paths: Iterable[Path]) -> list[Path]:
    """The files named, and those inside the folders named, hidden ones aside."""
    files: list[Path] = []
    for path in paths:
        if not path.exists():
            raise Refusal(f"There is no file or folder {path}. Check the name.")
        inside = (file for file in path.rglob("*") if file.is_file() and not _hidden(file.relative_to(path).parts))
        found = sorted(inside) if path.is_dir() else [path]
        if not found:
            raise Refusal(f"The folder {path} holds no files. Name one that does.")
        files += found
    for file in files:
        if not file.is_file():
            raise Refusal(f"{file} is not an ordinary file. Save its content to one, and load that.")
        if file.stat().st_size > limits.FILE_BYTES:
            raise limits.exceeded(str(file), f"{limits.size(limits.FILE_BYTES)} in a file")
    return files


def _hidden(parts: Iterable[str]) -> bool:
    """Whether a path is one that Windows, macOS or an open spreadsheet leaves lying about."""
    litter = ("__MACOSX", "Thumbs.db", "desktop.ini")
    return any(part in litter or (part.startswith((".", "~$")) and part not in (".", "..")) for part in parts)


@dataclass
class Unpacker:
    """Reads one file. What it unpacks goes into `folder` under names of its own, never the archive's."""

    folder: Path
    headings: Collection[str]
    sheet: str | None
    notes: list[str] = field(default_factory=list)
    _room: int = 0
    _members: int = 0

    def sheets(self, file: Path, name: str) -> Iterator[Sheet]:
        allowed = max(file.stat().st_size * limits.PACKING_RATIO, limits.ANY_RATIO_BYTES)
        self._room = min(allowed, limits.UNPACKED_BYTES)
        return self._open(file, name, 0, optional=False)

    def _open(self, file: Path, name: str, depth: int, *, optional: bool) -> Iterator[Sheet]:
        with file.open("rb") as stream:
            start = stream.read(1024)
        if depth > limits.ARCHIVE_DEPTH:
            raise limits.exceeded(name, f"{limits.ARCHIVE_DEPTH} archives one inside another", "Unpack it first.")
        if kind := next((kind for mark, kind in _UNREAD.items() if start.startswith(mark)), None):
            raise Refusal(f"Cannot read {name}: it is {kind}. Save the data as xlsx or CSV, with no password.")
        text = start.decode(wide_encoding(start) or "utf-8", "ignore").lstrip("\ufeff \t\r\n")
        if text.startswith("<") and _MARKUP.search(text):
            raise Refusal(
                f"Cannot read {name}: it is a web page or an XML spreadsheet, whatever its name says. Open it in a "
                "spreadsheet program and save it as xlsx or CSV, or fetch the data file itself."
            )
        try:
            if start.startswith(b"\x1f\x8b"):
                with gzip.open(file) as packed:
                    inner = self._unpack(packed, name)
                yield from self._open(inner, name, depth + 1, optional=optional)
            elif start.startswith((b"PK\x03\x04", b"PK\x05\x06")):
                yield from self._zip(file, name, depth)
            elif start.startswith(b"PAR1"):
                yield read_parquet(file, name)
            elif start.startswith(b"\xd0\xcf\x11\xe0"):
                yield from self._workbook(xls.read_pages(file, name), "xls", name)
            elif text.startswith("<"):
                yield _xml(file, name)
            elif json_text.START.match(text):
                yield from json_text.read_json(file, name)
            else:
                yield read_text(file, name, self.headings, optional=optional)
        except (*_DAMAGE, gzip.BadGzipFile) as error:
            raise Refusal(f"Cannot read {name}: it is damaged or cut short ({error}). Fetch it again.") from error

    def _zip(self, file: Path, name: str, depth: int) -> Iterator[Sheet]:
        with zipfile.ZipFile(file) as archive:
            members = [member for member in archive.infolist() if not member.filename.endswith("/")]
            self._admit(members, name)
            names = set(archive.namelist())
            if (is_xlsx := "xl/workbook.xml" in names) or ods.is_one(archive):
                if sum(member.file_size for member in members) > limits.XML_BYTES:
                    raise limits.exceeded(
                        name, f"{limits.size(limits.XML_BYTES)} unpacked", "Save it as CSV, or split it."
                    )
                pages = xlsx.read_pages(file, name) if is_xlsx else ods.read_pages(archive, name)
                yield from self._workbook(pages, "xlsx" if is_xlsx else "ods", name)
                return
            if names & {"[Content_Types].xml", "mimetype"}:
                raise Refusal(
                    f"Cannot read {name}: it is a document, but no workbook that can be read. Save it as xlsx or CSV."
                )
            remarks = [remark for member in members for remark in _read_me(archive, member)]
            for member in members:
                path, label = PurePosixPath(member.filename), f"{name}/{member.filename}"
                if path.suffix.lower() in _DOCUMENTS:
                    self.notes.append(f"passed over {member.filename}")
                elif not _hidden(path.parts):
                    with archive.open(member) as packed:
                        inner = self._unpack(packed, label)
                    for sheet in self._open(inner, label, depth + 1, optional=path.suffix.lower() in ("", ".txt")):
                        yield replace(sheet, remarks=[*sheet.remarks, *remarks]) if remarks else sheet

    def _workbook(self, pages: list[Page], form: str, name: str) -> list[Sheet]:
        return sheets_of(pages, form, name, self.sheet, self.headings, self.notes)

    def _admit(self, members: list[zipfile.ZipInfo], name: str) -> None:
        self._members += len(members)
        if self._members > limits.ARCHIVE_MEMBERS:
            raise limits.exceeded(name, f"{limits.ARCHIVE_MEMBERS:,} files in an archive")
        if sum(member.file_size for member in members) > self._room:
            raise _too_large(name)
        if any(member.flag_bits & 1 for member in members):
            raise Refusal(f"Cannot read {name}: it has a password. Unpack it and load what is inside.")
        # Python unpacks the other methods with no bound on memory.
        if any(m.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for m in members):
            raise Refusal(f"Cannot read {name}: it is packed by an unusual method. Unpack it and load what is inside.")
        if any(member.header_offset < 0 for member in members):
            raise zipfile.BadZipFile("its directory is wrong")

    def _unpack(self, packed: IO[bytes] | BufferedIOBase, name: str) -> Path:
        file = self.folder / uuid4().hex
        with file.open("wb") as unpacked:
            while chunk := packed.read(limits.MB):
                self._room -= len(chunk)
                if self._room < 0:
                    raise _too_large(name)
                unpacked.write(chunk)
        return file


def _too_large(name: str) -> Refusal:
    limit = f"{limits.size(limits.UNPACKED_BYTES)} unpacked, or {limits.PACKING_RATIO} times its packed size"
    return limits.exceeded(name, limit, "If it is the right file, unpack it yourself and load the parts.")


def _xml(file: Path, name: str) -> Sheet:
    if file.stat().st_size > limits.XML_BYTES:
        raise limits.exceeded(name, f"{limits.size(limits.XML_BYTES)} of XML")
    with file.open("rb") as stream:
        start, remarks = stream.read(4096), list[Remark]()
        stream.seek(0)
        is_entsoe = any(element.tag == "mRID" for element in islice(xml.elements(stream, name), 5))
        stream.seek(0)
        document = xml.elements(stream, name)
        if is_entsoe or re.search(b"gesmes|sdmx", start):
            return Sheet(name, "XML", held(name, a44.rows(document, name) if is_entsoe else ecb.rows(document)))
        return Sheet(name, "XML", held(name, xml.records(document, name, remarks)), remarks=remarks)


def _read_me(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> list[Remark]:
    """What a file of notes in an archive says of the data beside it."""
    if not _README.fullmatch(PurePosixPath(member.filename).name):
        return []
    with archive.open(member) as stream:
        lines = stream.read(1 << 16).decode(errors="replace").splitlines()
    return [Remark(line, member.filename) for line in lines if phrases.is_explicit(line)]
