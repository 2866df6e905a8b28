"""Units of measure and currencies as people name them."""

import re
from dataclasses import dataclass
from enum import Enum
from fractions import Fraction


class Dimension(Enum):
    """Each has the unit in which it is stored."""

    ENERGY = "MWh"
    POWER = "MW"
    PRICE = "EUR/MWh"
    MONEY = "EUR"


@dataclass(frozen=True)
class Unit:
    dimension: Dimension
    size: Fraction
    """In the unit that is stored."""


_PREFIXES = {"": Fraction(1, 10**6), "k": Fraction(1, 1000), "M": Fraction(1), "G": Fraction(1000)}
UNITS = {
    **{f"{prefix}Wh": Unit(Dimension.ENERGY, size) for prefix, size in _PREFIXES.items()},
    **{f"{prefix}W": Unit(Dimension.POWER, size) for prefix, size in _PREFIXES.items()},
    "EUR/MWh": Unit(Dimension.PRICE, Fraction(1)),
    "EUR/kWh": Unit(Dimension.PRICE, Fraction(1000)),
    "c/kWh": Unit(Dimension.PRICE, Fraction(10)),
    "EUR": Unit(Dimension.MONEY, Fraction(1)),
    "kEUR": Unit(Dimension.MONEY, Fraction(1000)),
    "MEUR": Unit(Dimension.MONEY, Fraction(10**6)),
    "cent": Unit(Dimension.MONEY, Fraction(1, 100)),
}
NOT_ENERGY = ("kVArh", "MVArh", "kVAh", "MVAh", "kVAr", "MVAr", "kVA", "MVA", "therms", "m3")
"""What else a meter may record."""

_NAMES = {name.lower(): name for name in (*UNITS, *NOT_ENERGY)}
_EURO = r"(?:€|\beur(?:os?)?)"
_PER = r" ?(?:/|per )? ?"
_SPELT = re.compile(r"\b(?:(k)ilo|(m)ega|(g)iga)?-?watts?(?:[ -]?(h)ours?)?\b")
_PHRASES = tuple(
    (re.compile(pattern), name)
    for pattern, name in (
        (rf"(?:\bc|\bct|(?:\beuro ?|\b)cents?){_PER}kwh\b", "c/kWh"),
        (rf"{_EURO}{_PER}kwh\b", "EUR/kWh"),
        (rf"{_EURO}{_PER}mwh\b", "EUR/MWh"),
        (rf"(?:/|\bper |(?:£|\$|\bgbp|\busd){_PER}) ?[kmg]wh?\b", None),
        (
            rf"{_EURO} ?(?:['\u2019]?000s?|k|thousands?)\b|\bk ?(?:€|eur\b)|\bin thousands\b|\bthousands? (?:of )?euro",
            "kEUR",
        ),
        (r"(?<![\d,.])['\u2019]000s?\b|\(000'?s?\)|\bx ?1,?000\b|\(thousands\)", "kEUR"),
        (rf"{_EURO} ?(?:m|mn|millions?)\b(?![-+])|(?<![\d.])\bm ?(?:€|eur\b)|\bin millions\b|\(millions\)", "MEUR"),
        (r"(?<!\d )\bmillions? (?:of )?euro", "MEUR"),
        (r"\bin (?:euro ?)?cents?\b|\(cents?\)", "cent"),
    )
)
_MEASURE = re.compile(
    r"(?P<number>(?<![\d:])(?!20\d\d )\d[\d,.]* ?)?"
    r"(?P<unit>[kmg]wh|(?<![a-z])(?:[kmg]w|wh|[km]va(?:rh?|h)?|therms|m3)"
    r"|(?:(?<=[(\[])|(?<=\bin )|^)w(?=[)\]]|$))(?![a-z])"
)
_CURRENCIES = {
    "EUR": re.compile(r"€|\b[km]?eur(?:os?)?\b"),
    "GBP": re.compile(r"£(?! ?\d[\d,.]*(?<!000)\b|\d)|£000|\b(?:gbp|stg|sterling|pounds|pence)\b(?! ?\d)|\bp ?/ ?kwh"),
    "USD": re.compile(r"\$(?! ?\d)|\b(?:usd|dollars)\b(?! ?\d)"),
}


def dimension(name: str) -> Dimension | None:
    """Of a column, by its name."""
    if name.endswith("_eur_mwh"):
        return Dimension.PRICE
    if name.endswith("_mwh"):
        return Dimension.ENERGY
    if name.endswith("_eur") and "gbp" not in name:
        return Dimension.MONEY
    return Dimension.POWER if re.search("(?<!_eur)_mw$|^mw_", name) else None


def _abbreviated(text: str) -> str:
    return _SPELT.sub(lambda found: f"{found[1] or found[2] or found[3] or ''}w{found[4] or ''}", text)


def units_in(text: str, *, is_heading: bool = False) -> tuple[str, ...]:
    """The units that some folded words could give to figures.

    One that follows a number may only describe the site, as in "Battery 10 MW", and then leaves MWh possible.
    """
    found, rest = [], _abbreviated(text)
    for pattern, name in _PHRASES:
        rest, count = pattern.subn(" ", rest)
        found += [name] if count and name else []
    for match in _MEASURE.finditer(rest):
        name = _NAMES[match["unit"]]
        is_energy = name.endswith("Wh")
        if not match["number"] or (is_heading and is_energy):
            found.append(name)
        elif is_heading or is_energy:
            found += [name, Dimension.ENERGY.value]
    return tuple(dict.fromkeys(found))


def currencies_in(text: str) -> tuple[str, ...] | None:
    """A sum such as "£5m" says nothing of the other figures."""
    return tuple(code for code, pattern in _CURRENCIES.items() if pattern.search(text)) or None


def without_units(text: str) -> str:
    text = _abbreviated(text)
    for pattern, _ in _PHRASES:
        text = pattern.sub(" ", text)
    for pattern in _CURRENCIES.values():
        text = pattern.sub(" ", text)
    return _MEASURE.sub(lambda match: f"{match['number'] or ''} ", text)
