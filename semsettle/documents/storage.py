"""Naming documents' files, and keeping each once."""

import hashlib
import os
import re
import unicodedata
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from semsettle.errors import Refusal
from semsettle.writing import partial_beside, sync

_PLAIN = re.compile(r"(?!(?:CON|PRN|AUX|NUL|COM\d|LPT\d)$)[A-Z0-9][A-Z0-9_-]{0,39}")


def safe_name(text: str) -> str:
    """A file name for an id, which no other id shares, even where case is ignored.

    A usual id is its own name. Any other is cut down to plain letters and followed by a hash of the whole.
    """
    if _PLAIN.fullmatch(text):
        return text
    letters = unicodedata.normalize("NFKD", text).encode("ascii", "ignore").decode()
    stem = "_".join(re.findall(r"[A-Za-z0-9]+", letters))[:40] or "id"
    return f"{stem}~{hashlib.sha256(text.encode()).hexdigest()[:12]}"


def keep_once(target: Path, content: bytes) -> bool:
    """Put a whole, read-only file in place unless one is there. Returns whether this call did."""
    with writing(target), partial_beside(target) as part:
        part.write_bytes(content)
        sync(part)
        part.chmod(0o444)
        return _claim(part, target)


@contextmanager
def writing(target: Path) -> Iterator[Path]:
    """Make a file's folder, and put any failure to write there into words."""
    try:
        target.parent.mkdir(parents=True, exist_ok=True)
        yield target
    except OSError as error:
        raise Refusal(
            f"Cannot write {target}: {error.strerror}. Check the disk's space and the folder's permissions, "
            "then try again. The documents that were already written are whole."
        ) from error


def _claim(part: Path, target: Path) -> bool:
    try:
        os.link(part, target)  # Unlike a rename, this fails if another writer got there first.
    except FileExistsError:
        return False
    except OSError:  # Some shared drives have no links.
        if os.path.lexists(target):
            return False
        part.rename(target)
    return True
