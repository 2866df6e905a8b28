"""The limits past which a file is refused. docs/loading.md states them."""

from semsettle.errors import Refusal

MB = 1 << 20

FILE_BYTES = 8192 * MB
UNPACKED_BYTES = 8192 * MB
PACKING_RATIO = 250
"""How many times its own size a file may unpack to, once that is more than `ANY_RATIO_BYTES`."""
ANY_RATIO_BYTES = 64 * MB
ARCHIVE_MEMBERS = 10_000
ARCHIVE_DEPTH = 3
LINE_BYTES = MB
COLUMNS = 2_000
ROWS = 500_000_000
XML_BYTES = 512 * MB
XML_DEPTH = 64
HELD_CELLS = 10_000_000
"""Of a sheet or an XML document. These are read whole, where text and Parquet are streamed."""


def exceeded(name: str, limit: str, remedy: str = "Split it into smaller files.") -> Refusal:
    return Refusal(f"Cannot read {name}: it is past the limit of {limit}. {remedy}")


def require_narrow(name: str, columns: int) -> None:
    if columns > COLUMNS:
        raise exceeded(name, f"{COLUMNS:,} columns", "Remove those that are not needed.")


def size(count: int) -> str:
    return f"{count // MB:,} MB"
