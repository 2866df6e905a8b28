"""Writing a file so that no reader ever sees half of it."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from uuid import uuid4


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
