"""A text file as blocks of whole lines in UTF-8, whatever its encoding and line ends."""

import codecs
import io
import re
from collections import deque
from collections.abc import Iterator
from itertools import chain, pairwise
from pathlib import Path

from semsettle.errors import Refusal
from semsettle.intake import limits

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_WINDOWS = "read as Windows-1252 text"
# Any bytes decode as Windows-1252. Those of another code page come out as runs that no western word has.
_ODD = r"[^\x00-\x7fÀ-ÿ\xa0€£°«»\u2013-\u201e…]"
_FOREIGN = re.compile(rf"[À-ÿ]{{4}}|[^\x00-\x7f\xa0]{{5}}|{_ODD}[^\x00-\x7f\xa0]|[^\x00-\x7f\xa0]{_ODD}|[ƒ\ufffd]")


def _as_windows(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    return error.object[error.start : error.end].decode("cp1252", "replace"), error.end


codecs.register_error("semsettle-windows", _as_windows)


def wide_encoding(start: bytes) -> str | None:
    """UTF-16 or UTF-32, if a file that starts with these bytes is in one."""
    if marked := next((encoding for mark, encoding in _MARKS.items() if start.startswith(mark)), None):
        return marked
    even, odd = start[:200:2].count(0), start[1:200:2].count(0)
    if max(even, odd) > len(start[:200]) / 3 and not min(even, odd):
        return "utf-16-le" if odd else "utf-16-be"
    return None


def blocks(file: Path, name: str, size: int, notes: list[str]) -> Iterator[bytes]:
    """Each block ends in a line feed. A carriage return is only ever followed by one."""
    rest = b""
    for chunk, following in pairwise(chain(_chunks(file, name, size), [b""])):
        if not (following or chunk.endswith(b"\n")):
            chunk += b"\n"
        cut = max(chunk.rfind(b"\n"), chunk.rfind(b"\r", 0, -1)) + 1
        if cut:
            yield _standard(b"".join((rest, memoryview(chunk)[:cut])), name, notes)
            rest = b""
        if len(rest := rest + chunk[cut:]) > limits.LINE_BYTES:
            raise _long_line(name)


def last_lines(file: Path, name: str, size: int) -> list[str]:
    """The whole lines among about the last `size` bytes."""
    with file.open("rb") as stream:
        if wide_encoding(stream.read(200)):
            end = b"".join(deque(_chunks(file, name, size), 2))
        else:
            stream.seek(max(file.stat().st_size - size, 0))
            end = stream.read()
    return io.StringIO(end.decode(errors="semsettle-windows"), newline=None).readlines()[1:]


def _chunks(file: Path, name: str, size: int) -> Iterator[bytes]:
    with file.open("rb") as stream:
        start = stream.read(200)
        stream.seek(3 if start.startswith(codecs.BOM_UTF8) else 0)
        chunks = iter(lambda: stream.read(size), b"")
        if not (encoding := wide_encoding(start)):
            yield from chunks
            return
        try:
            yield from map(str.encode, codecs.iterdecode(chunks, encoding))
        except UnicodeError as error:
            raise Refusal(f"Cannot read {name}: its {encoding.upper()} is damaged. Save or fetch it again.") from error


def _standard(block: bytes, name: str, notes: list[str]) -> bytes:
    if b"\r" in block and block.count(b"\r") != block.count(b"\r\n"):
        block = block.replace(b"\r\r\n", b"\n").replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    at = 0
    while at < len(block):
        if not (at := block.rfind(b"\n", at, at + limits.LINE_BYTES + 1) + 1):
            raise _long_line(name)
    if block.isascii():
        return block
    try:
        block.decode()
    except UnicodeDecodeError:
        # Byte by byte, since a UTF-8 file that was edited on Windows may have only a letter or two astray.
        text = block.decode(errors="semsettle-windows")
        if found := _FOREIGN.search(text):
            raise Refusal(
                f"Cannot read {name}: {text[max(found.start() - 20, 0) : found.end() + 20]!r} is not text in the "
                "encoding UTF-8, UTF-16 or Windows-1252. Save it as CSV UTF-8 or as xlsx."
            ) from None
        if _WINDOWS not in notes:
            notes.append(_WINDOWS)
        return text.encode()
    return block


def _long_line(name: str) -> Refusal:
    return limits.exceeded(name, f"{limits.size(limits.LINE_BYTES)} in a line", "Check that it is the right file.")
