"""Reading documents back, as their recipients would."""

import subprocess
from decimal import Decimal

import openpyxl
from pypdf import PdfReader

from assets.documents import planned, write_missing
from tests.desk import quiet


def drawn(desk):
    write_missing(desk.workspace, quiet)
    return desk


def files(desk, pattern="*", **having):
    """The files of the planned documents whose paths match."""
    return [
        desk.root / "documents" / document.path
        for document in planned(desk.snapshot)
        if document.path.match(pattern) and all(getattr(document, key) == value for key, value in having.items())
    ]


def text_of(path):
    """All the words and figures of a PDF or workbook, with single spaces between them."""
    if path.suffix == ".pdf":
        pieces = [page.extract_text() for page in PdfReader(path).pages]
    else:
        book = openpyxl.load_workbook(path, data_only=True)
        pieces = [str(cell) for sheet in book for row in sheet.values for cell in row if cell is not None]
    return " ".join(" ".join(pieces).split())


def one(desk, pattern="*", **having):
    [path] = files(desk, pattern, **having)
    return text_of(path)


def table(book, sheet):
    headings, *rows = book[sheet].values
    return [dict(zip(headings, map(exact, row), strict=True)) for row in rows]


def exact(cell):
    return round(Decimal(str(cell)), 6) if isinstance(cell, float) else cell


def named(book, sheet):
    return {row["Name in formulas"]: row["Value"] for row in table(book, sheet)}


def recalculated(folder, books):
    """Each openpyxl workbook as LibreOffice works it out. Saving one drops its cached values, so none can show."""
    paths = [folder / f"{n}.xlsx" for n in range(len(books))]
    for book, path in zip(books, paths, strict=True):
        book.save(path)
    return [openpyxl.load_workbook(path, data_only=True) for path in converted(folder, paths)]


def converted(folder, paths):
    """Each workbook as LibreOffice opens it and saves it again. Ask for the fixture `libreoffice`."""
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    words = ["soffice", profile, "--headless", "--convert-to", "xlsx", "--outdir", folder / "out", *paths]
    subprocess.run(words, check=True, capture_output=True, timeout=300)
    return [folder / "out" / path.name for path in paths]
