"""Text, ids, codes and headings as people type them."""

import re
import unicodedata
from functools import lru_cache

from semsettle.contracts import Column, Kind

_INVISIBLE = " \t\r\n\u200b\u200e\u200f\u2060\ufeff\x1a"
_SPREADSHEET_ERROR = re.compile(r"#(N/A|REF!|VALUE!|DIV/0!|NAME\?|NUM!|NULL!|SPILL!|CALC!|MERGED with \w+|#+)")
_SIGNS = str.maketrans({"€": "eur", "£": "gbp", "%": "pct"})
_TRUTH = dict.fromkeys(("true", "yes", "y", "t", "1"), True) | dict.fromkeys(("false", "no", "n", "f", "0"), False)
_OTHER_NAMES = {"roi": "ie", "ireland": "ie", "republicofireland": "ie", "northernireland": "ni"}


def tidy(text: str) -> str:
    """Text without the differences that nobody can see."""
    text = text.replace("\x00", "").replace("\r\n", "\n")
    if not text.isascii():
        text = re.sub("[\xa0\u202f]", " ", unicodedata.normalize("NFC", text))
    return text.strip().strip(_INVISIBLE)


def folded(text: str) -> str:
    """Tidy text on one line, in lower case and in ordinary letters, digits and dashes."""
    text = tidy(text)
    if not text.isascii():
        text = re.sub("[\u2010-\u2015\u2212]", "-", unicodedata.normalize("NFKC", text))
    return " ".join(text.lower().split())


def bare(text: str) -> str:
    """What is left of a heading or a code without its case, spaces and punctuation."""
    return _bare(text[:300])


@lru_cache(maxsize=10_000)
def _bare(text: str) -> str:
    return re.sub(r"[^\w+]|_", "", folded(text).translate(_SIGNS))


def unguarded(column: Column, text: str) -> str:
    """A cell without the marks that exports add to stop a spreadsheet converting it: ="007" and '007."""
    if found := re.fullmatch(r'="([^"]*)"', text):
        return found[1].strip()
    return text if column.kind is Kind.TEXT else text.strip("'")


def snake(text: str) -> str:
    return re.sub(r"[ _-]+", "_", folded(text).rstrip("."))


def read_word(column: Column, text: str) -> str | bool | None:
    """The value of a cell that is text, an id, a code or a boolean. None if it is not of the column's form."""
    if _SPREADSHEET_ERROR.fullmatch(text):
        return None
    if column.kind is Kind.TEXT:
        return text
    if column.kind is Kind.ID:
        return identifier(text)
    if column.kind is Kind.BOOLEAN:
        return _TRUTH.get(folded(text).rstrip("."))
    if not column.choices:
        return snake(text) or None
    choices = {bare(choice): choice for choice in column.choices}
    word = bare(text)
    return choices.get(word) or choices.get(_OTHER_NAMES.get(word, word.removesuffix("unit")))


def identifier(text: str) -> str:
    text = re.sub(r" ?_ ?", "_", folded(text).upper())
    if found := re.fullmatch(r"([A-Z]{2,4})[ _]([0-9 ]+)", text):
        digits = found[2].replace(" ", "")
        return f"{found[1]}_{digits}" if "_" in text or len(digits) == 6 else text
    return text
