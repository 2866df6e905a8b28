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
    "TWh": Unit(Dimension.ENERGY, Fraction(10**6)),
    "EUR/MWh": Unit(Dimension.PRICE, Fraction(1)),
    "EUR/kWh": Unit(Dimension.PRICE, Fraction(1000)),
    "c/kWh": Unit(Dimension.PRICE, Fraction(10)),
    "EUR": Unit(Dimension.MONEY, Fraction(1)),
    "kEUR": Unit(Dimension.MONEY, Fraction(1000)),
    "MEUR": Unit(Dimension.MONEY, Fraction(10**6)),
    "bnEUR": Unit(Dimension.MONEY, Fraction(10**9)),
    "cent": Unit(Dimension.MONEY, Fraction(1, 100)),
}
NOT_ENERGY = ("kVArh", "MVArh", "kVAh", "MVAh", "kVAr", "MVAr", "kVA", "MVA", "therms", "m3", "MJ", "GJ")
"""What else a meter may record."""

_NAMES = {name.lower(): name for name in (*UNITS, *NOT_ENERGY)}
_EURO = r"(?:€|\beur(?:os?)?)"
_PER = r" ?(?:/|per )? ?"
_SPELT = re.compile(r"\b(?:(k)ilo|(m)ega|(g)iga)?-?watts?(?:[ -]?(h)ours?)?\b")
_QUANTITY = "(?:import|export|energy|consumption|usage|demand|power|load|output|generation|volume|value|reading)s?"
_RESPELT = tuple(
    (re.compile(pattern), usual)
    for pattern, usual in (
        (r"\b([kmg]w)(?:[ .*·⋅-]?(?:hrs?|h)|[ -]?hours?|hs)\b", r"\1h"),
        (r"\b([kmg]w)(?:h ?(?:/|per )(?:h|hr|hour)|e|el|ac)\b", r"\1"),
        (rf"\b({_QUANTITY}) ?/ ?(?=[kmg]wh?\b)", r"\1 "),
    )
)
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
        (r"(?<![\d,.])['\u2019]000s?\b|\(000'?s?\)|\bx ?1,?000\b|\(thousands\)|\bteur\b", "kEUR"),
        (r"(?:^|(?<=\()|(?<=\bin ))(?:000'?s?|thousands?)(?: of)?(?= [kmg]?wh?\b)|\bin 000'?s\b", "kEUR"),
        (rf"{_EURO} ?(?:bn|billions?)\b|(?<![\d.])(?<!\d )\bbn ?{_EURO}|\bin billions\b", "bnEUR"),
        (rf"{_EURO} ?(?:m|mn|millions?)\b(?![-+])|(?<![\d.])\bm ?(?:€|eur\b)|\bin millions\b|\(millions\)", "MEUR"),
        (rf"(?<!\d )\b(?:millions?|mio\.?|mn) (?:of )?{_EURO}|{_EURO} ?mio\b", "MEUR"),
        (r"\bin (?:euro ?)?cents?\b|\(cents?\)", "cent"),
    )
)
_MEASURE = re.compile(
    r"(?P<number>(?<![\d:])(?!20\d\d )\d[\d,.]* ?)?"
    r"(?P<unit>[kmg]wh|(?<![a-z])(?:[kmg]w|t?wh|[km]va(?:rh?|h)?|therms|m3)"
    r"|(?:(?<=[(\[])|(?<=\bin )|^)[mg]j"
    r"|(?:(?<=[(\[])|(?<=\bin )|^)w(?=[)\]]|$))(?![a-z])"
)
_ONE_FIGURE = re.compile(r"(?:[)\]]:?|:|\] ?=) ?(?!20\d\d\b)\d[\d,]{0,7}(?:\.\d+)? ?(?:;|$)")
_CURRENCIES = {
    "EUR": re.compile(r"€|\b[km]?eur(?:os?)?\b"),
    "GBP": re.compile(r"£(?! ?\d[\d,.]*(?<!000)\b|\d)|£000|\b(?:gbp|stg|sterling|pounds|pence)\b(?! ?\d)|\bp ?/ ?kwh"),
    "USD": re.compile(r"\$(?! ?\d)|\b(?:usd|dollars)\b(?! ?\d)"),
    **{code: re.compile(rf"\b{code.lower()}\b(?! ?\d)") for code in ("CHF", "DKK", "NOK", "SEK", "PLN", "JPY")},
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
    text = _SPELT.sub(lambda found: f"{found[1] or found[2] or found[3] or ''}w{found[4] or ''}", text)
    for pattern, usual in _RESPELT:
        text = pattern.sub(usual, text)
    return text


def units_in(text: str, *, is_heading: bool = False) -> tuple[str, ...]:
    """The units that some folded words could give to figures.

    That of one number, as in "Battery 10 MW" or "Peak (kW): 40", may say nothing of the others. It leaves MWh
    possible, and gives way to a unit that stands alone.
    """
    found, rest = [], _abbreviated(text)
    for pattern, name in _PHRASES:
        rest, count = pattern.subn(" ", rest)
        found += [name] if count and name else []
    alone, possible = [], []
    for match in _MEASURE.finditer(rest):
        name = _NAMES[match["unit"]]
        is_energy = name.endswith("Wh")
        if not is_heading and _ONE_FIGURE.match(rest, match.end()):
            possible += [name, Dimension.ENERGY.value]
        elif not match["number"] or (is_heading and is_energy):
            alone.append(name)
        elif is_heading or is_energy:
            possible += [name, Dimension.ENERGY.value]
    return tuple(dict.fromkeys(found + (alone or possible)))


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
