"""The PDF's font, and plain text set in it."""

import unicodedata
from functools import cache
from importlib.resources import files
from xml.sax.saxutils import escape

from reportlab.lib.colors import HexColor
from reportlab.lib.styles import ParagraphStyle
from reportlab.pdfbase.pdfmetrics import registerFont
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.platypus import Paragraph

from semsettle.documents.colours import INK

REGULAR, BOLD = "Lato-Regular", "Lato-Bold"


@cache
def load_fonts() -> frozenset[int]:
    """Register the fonts, and return the characters that both have."""
    fonts = [TTFont(name, str(files("fontpkg_lato") / "files" / f"{name}.ttf")) for name in (REGULAR, BOLD)]
    for font in fonts:
        registerFont(font)
    return frozenset(fonts[0].face.charToGlyph) & frozenset(fonts[1].face.charToGlyph)


def printable(text: str) -> str:
    """A character that the font lacks, or that is invisible, is spelt as its code point and never dropped."""
    if text.isascii() and text.isprintable():
        return text
    known = load_fonts()
    text = text.replace("\N{NON-BREAKING HYPHEN}", "\N{HYPHEN}")  # The font has only the second.
    return "".join(
        letter if letter.isspace() or (letter.isprintable() and ord(letter) in known) else f"[U+{ord(letter):04X}]"
        for letter in unicodedata.normalize("NFC", text)
    )


@cache
def style(size: float, font: str = REGULAR, colour: str = INK, right: bool = False) -> ParagraphStyle:
    return ParagraphStyle(
        "text", fontName=font, fontSize=size, leading=size * 1.35, textColor=HexColor(colour), alignment=2 * right
    )


def paragraph(text: str, form: ParagraphStyle) -> Paragraph:
    """The only way in which text reaches reportlab's markup."""
    return Paragraph("<br/>".join(map(escape, printable(text).splitlines())), form)
