"""Numbers as people write them. None passes through a float."""

import polars as pl

from semsettle.contracts import Column, Kind
from semsettle.intake.options import COMMA, POINT

DECIMAL = pl.Decimal(18, 6)
PRECISE = pl.Decimal(38, 15)
"""Of a figure that is still to be converted, so that it is rounded once."""
KINDS = (Kind.DECIMAL, Kind.INTEGER)
PLAIN = r"^-?[0-9]{1,12}(?:\.[0-9]{1,6})?$"
"""A number that can be cast as it stands."""

_CURRENCIES = {"eur": "€|euros?|eur", "gbp": "£|gbp|stg"}
_MEASURES = ("mwh", "mw", "kwh", "kw", "gwh", "gw", "wh", "w", "kva", "min", "seconds", "days", "hours")


def words_of(column: Column) -> list[str]:
    """The words of a column's name that can give its unit: `gbp_per_eur` is in pounds."""
    return column.name.split("_per_")[0].split("_")


def units_of(column: Column) -> tuple[str, str]:
    """Patterns for what may stand before and after a number: only units that are the column's own."""
    words = words_of(column)
    currency = "|".join(signs for code, signs in _CURRENCIES.items() if code in words)
    measures = "|".join(measure for measure in _MEASURES if measure in words)
    if currency and measures:
        return currency, f"(?:{currency})?\\s*(?:/|per )\\s*(?:{measures})|{currency}"
    if currency or measures:
        return currency or "$^", currency or measures
    if "pct" in words:
        return "$^", "%"
    either = "|".join(_CURRENCIES.values())
    return either, either


def _is_ratio(column: Column) -> bool:
    return column.name.endswith(("share", "scalar", "factor", "fraction", "fcss"))


def signed(column: Column, text: pl.Expr) -> pl.Expr:
    """A cell without its units, and with any minus sign in front."""
    before, after = units_of(column)
    return (
        text.str.replace_all(r"\p{No}", "?")  # Normalising would turn a footnote's raised 2 into a digit.
        .str.normalize("NFKC")
        .str.to_lowercase()
        .str.replace_many(["\u2212", "\u2013", "\u2019", "\u200b", "\ufeff", "\x00"], ["-", "-", "'", "", "", ""])
        .str.strip_chars()
        .str.replace(r'^="(.*)"$', "${1}")
        .str.replace(rf"^(?:(?:{before})\s*-|-\s*(?:{before}))$", "0")  # Zero in a spreadsheet's accounting format.
        .str.replace(rf"^'?([(+-]?)\s*(?:{before})?\s*", "${1}")
        .str.replace(rf"\s*(?:{after}{'|%' if _is_ratio(column) else ''})([)-]?)$", "${1}")
        .str.replace(r"^\(\s*(.*?)\s*\)$", "-${1}")
        .str.replace(r"^([^-].*?)\s*-$", "-${1}")
        .str.replace(r"^([+-])\s+", "${1}")
    )


def with_mark(number: pl.Expr, mark: str) -> pl.Expr:
    """A `signed` number in plain form, if it can be read with this decimal mark. Thousands must be in threes."""
    point, group = (".", ",") if mark == POINT else (",", ".")
    whole = rf"[0-9]+|[1-9][0-9]{{0,2}}(?:(?:[{group}][0-9]{{3}})+|(?:[ '][0-9]{{3}})+)"
    form = rf"^[+-]?(?:(?:{whole})(?:[{point}][0-9]*)?|[{point}][0-9]+)(?:e[+-]?0?[0-9]{{1,2}})?$"
    return pl.when(number.str.contains(form)).then(number.str.replace_many([group, " ", "'", point], ["", "", "", "."]))


def readings(column: Column, texts: pl.Series) -> pl.DataFrame:
    """Each text's plain form with a decimal point and with a decimal comma, where it has one."""
    cells = texts.to_frame("text").with_columns(number=signed(column, pl.col("text")))
    return cells.with_columns(with_mark(pl.col("number"), mark).alias(mark) for mark in (POINT, COMMA))


def value(column: Column, plain: pl.Expr, text: pl.Expr) -> pl.Expr:
    """Not yet rounded. Null if it is too large."""
    exact = plain.str.replace(r"(\.[0-9]{18})[0-9]+", "${1}").cast(pl.Decimal(38, 20), strict=False)
    if _is_ratio(column):
        exact = pl.when(text.str.contains("%", literal=True)).then(exact / 100).otherwise(exact)
    return pl.when(exact.abs() < 10**12).then(exact)


def rounded(exact: pl.Expr) -> pl.Expr:
    """To six decimals, half away from zero."""
    return exact.round(6, mode="half_away_from_zero").cast(DECIMAL, strict=False)
