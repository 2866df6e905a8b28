"""The documents that sealed runs call for. A scheme declares its own as `planned` in its `documents` module."""

from collections.abc import Callable, Iterator
from importlib import import_module
from importlib.util import find_spec

from assets.scheme import schemes
from semsettle.documents.book import Book
from semsettle.documents.document import Document
from semsettle.documents.einvoice import EInvoice
from semsettle.documents.register import DOCUMENTS, Register
from semsettle.documents.storage import keep_once
from semsettle.documents.ubl import ubl_of
from semsettle.workspace.folder import Workspace
from semsettle.workspace.snapshot import Snapshot


def planned(snapshot: Snapshot) -> Iterator[Document]:
    """Every document of every run but the drafts, whether it is written yet or not. Nothing is drawn."""
    for scheme in schemes():
        if find_spec(module := f"assets.{scheme.name}.documents"):
            yield from import_module(module).planned(snapshot)


def write_missing(
    workspace: Workspace, progress: Callable[[str], None], wanted: Callable[[Document], bool] = lambda _: True
) -> list[Document]:
    """Write each wanted document that has no file, and return those. A file that exists is never touched."""
    snapshot, folder = workspace.snapshot(), workspace.root / DOCUMENTS
    missing = [d for d in planned(snapshot) if wanted(d) and not (folder / d.path).exists()]
    register, written = Register(folder), []
    for number, document in enumerate(missing, start=1):
        progress(f"Writing document {number:,} of {len(missing):,}: {document.path.as_posix()}")
        target, content = folder / document.path, _content(document)
        register.expect(target, content, snapshot.entries[document.last_entry - 1])
        if keep_once(target, content):
            written.append(document)
    return written


def _content(document: Document) -> bytes:
    # The writers are slow to import, and planning needs neither.
    from semsettle.documents.pdf import pdf_of
    from semsettle.documents.xlsx import xlsx_of

    drawn = document.draw()
    if isinstance(drawn, EInvoice):
        return ubl_of(drawn)
    return xlsx_of(drawn) if isinstance(drawn, Book) else pdf_of(drawn)
