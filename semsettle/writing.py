"""Writing a file so that no reader ever sees half of it, and no power cut loses it."""

import errno
import fcntl
import os
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory
from uuid import uuid4


def process_folder() -> Path:
    """A private temporary folder, which is removed when this process ends."""
    return Path(_kept_until_exit().name)


@cache
def _kept_until_exit() -> TemporaryDirectory[str]:
    return TemporaryDirectory(prefix="semsettle-")


@contextmanager
def partial_beside(target: Path) -> Iterator[Path]:
    """A hidden name in the target's folder, of which nothing is left afterwards."""
    partial = target.with_name(f".{uuid4().hex}.partial")
    try:
        yield partial
    finally:
        partial.unlink(missing_ok=True)


def replace_text(target: Path, text: str) -> None:
    target.parent.mkdir(parents=True, exist_ok=True)
    with partial_beside(target) as partial:
        partial.write_text(text, encoding="utf-8", errors="replace")
        partial.replace(target)


def sync(path: Path) -> None:
    """Wait until a file's bytes, or a folder's names, would survive a power cut."""
    descriptor = os.open(path, os.O_RDONLY)
    try:
        if not _flush_drive(descriptor):
            os.fsync(descriptor)
    finally:
        os.close(descriptor)


def _flush_drive(descriptor: int) -> bool:
    """On macOS, `fsync` leaves the bytes in the drive's cache. Returns whether there is a fuller way, here."""
    if (command := getattr(fcntl, "F_FULLFSYNC", None)) is None:
        return False
    try:
        fcntl.fcntl(descriptor, command)
    except OSError as error:
        if error.errno in (errno.ENOTSUP, errno.EINVAL, errno.ENOTTY):  # As on some shared drives.
            return False
        raise
    return True
