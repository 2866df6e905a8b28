"""What a title, a note or a heading says. Each reader gives the values that it could mean, or None if it is silent."""

import re
import unicodedata
from functools import lru_cache

from semsettle.datasets.common import VERSIONS
from semsettle.intake.options import END, EVE, START
from semsettle.intake.values import units, zones
from semsettle.intake.values.text import bare, folded, tidy

Values = tuple[str, ...] | None

_LONGEST = 2_000
_JOINS = re.compile(
    r"(?<=[a-z])(?<!\bk)(?=[kKMG]W|Kw|Mw|(?<![kmg])Wh|UTC|Utc|GMT|CET|Local|EUR|Eur\b|GBP|Gbp)|_"
    r"|(?:(?<=[Ww]h)|(?<=[kM]W)|(?<=[kKM]w))(?=[A-Z][a-z]{2})"
)
_DENIED = re.compile(
    r"(?i)\b(?:not|rather than|instead of|converted from|originally)(?: in)? (?!adjust)[\w€£/+]+(?: time)?"
)
_ASIDES = re.compile(
    r"(?i:\b(?:prepared|checked|approved|reviewed|signed|issued|compiled) by|\b(?:author|contact|initials))\W+"
    r"(?:[A-Z]\.? )*[A-Z]\w*"
    r"|\b(?:GMT|CET|UTC|[KMG]W|Sterling)(?: [A-Z][a-z]+){0,2} (?:Ltd|Limited|DAC|plc)\b"
    r"|(?i:\b(?:capacity|mic|mec|rating)\W+(?:in )?[kmg](?:w|va)\W+\d[\d,.]*(?![\w/:-]))"
    r"|(?i:\b(?:exchange|fx) rate\W+(?:gbp|stg|sterling|usd)\b)"
)
"""Who made the file, how large the site is, and what a currency was worth."""
_MOMENT = re.compile(r"(?i)\d:\d\d(?::\d\d(?:\.\d+)?)? ?(?:[ap]m )?\(?([a-z]{3,4}(?: ?[+-][\d:]+)?|[a-z]+/\w+)\b\)?")
_MADE = (
    r"\b(?:exported|generated|created|printed|downloaded|published|extracted|updated|retrieved|refreshed|modified"
    r"|produced|issued|run|as of|as at)\b"
)
_MADE_IN = re.compile(rf"(?i){_MADE}(?: (?:at|on|date|time))* ?\(\w+\)")
_SPAN = r"(?:period|interval|half[ -]?hour|quarter[ -]?hour|hour|time|hh)s?"
_DATE_NEXT = r"(?!\W*(?:on |at |date\W*)?(?:\d|jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec))"
_LENGTH = r"(?:(?:half|quarter)[ -]?hour|hour|(?:15|30|60)[ -]?min(?:ute)?s?|interval)\b"
_STAMPS = {
    stamp: re.compile(
        rf"\b{_SPAN}[ -]?{word}\b{_DATE_NEXT}|\b{word}[ -]of[ -](?:the |each |every |its )?(?:[\w-]+ ){{0,2}}{_SPAN}\b"
        rf"|\b{word}[ -]?(?:times?|stamp(?:ed|s)?|date ?time)\b{_DATE_NEXT}"
        rf"|\bstamp(?:ed|s)?\W+(?:at (?:the )?)?{word}\b|\blabel\W+{side}\b|\b{side}[ -]labell?ed"
        rf"|\b(?:for|over|of|covers?|during|in) the {which} {_LENGTH}|\b{_LENGTH} {relation} (?:the|each|its) time"
    )
    for stamp, word, side, which, relation in (
        (START, "(?:start|begin)(?:n?ing|s)?", "left", "following", "(?:from|after|following)"),
        (END, "end(?:ing|s|ed)?", "right", "(?:preceding|previous)", "(?:up to|to|before|preceding|prior to)"),
    )
}
_INTERVALS = {
    "15": re.compile(r"\bquarter[ -]?hour|\bqtr[ -]?hour|\bpt15m\b|\b(?:15|fifteen)[ -]?min"),
    "30": re.compile(r"\bhalf[ -]?hour|\bpt30m\b|\b(?:30|thirty)[ -]?min"),
    "60": re.compile(r"(?<!half.)(?<!quarter.)(?<!qtr.)\b(?:hourly|by (?:the )?hour)\b|\bpt(?:60m|1h)\b|\b60[ -]?min"),
}
_OTHER_INTERVAL = re.compile(
    r"\b(?:(?:refreshed|updated|polled|published) (?:every )?|(?:aggregated|summed|averaged|derived|resampled) from )"
    r"(?:\d+[ -]?min|(?:half|quarter)[ -]?hour|hourly)"
    r"|\b(?:15[ -]?minute|quarter[ -]?hour(?:ly)?) meters\b"
)
_OTHER_VERSION = re.compile(
    r"\b(?:(?:be \w+|replaced|superseded) (?:at|by|in|with)|until|before|pending|awaiting|ahead of|subject to"
    r"|replaces|supersedes) (?:the )?(?:m ?\+? ?\d+|initial|indicative)(?: (?:and|or) m ?\+? ?\d+)?"
)
_RUN = r"(?:version|run|run type|settlement|readings|volumes|meter data|statement)"
_VERSION = re.compile(
    rf"\bm ?\+ ?(?:4|13)\b|\bm(?:4|13)(?= (?:re)?settlement| run\b)|\b(?:indicative|initial)(?= {_RUN}\b)"
    r"|(?:^|(?<=\()|(?<=[:,-] )|(?<=version )|(?<=run )|(?<=type ))(?:indicative|initial)(?= ?(?:[).,;]|$))"
)
_TRADING_DAY = re.compile(
    r"\b(?:day|period 1|periods)\b.{0,30}\b(?:start|begin|from|runs?)\w*\b.{0,10}(?:23:00|11 ?pm)"
    r"|\b(?:period 1|first period|trading day)\W+(?:is )?(?:23:00|11 ?pm)"
)
_EXPLICIT = re.compile(
    r"\b(?:times|timestamps?|time ?zone|period (?:start|end)|qmlf)\b|^\W*(?:units?|uom|currency|resolution|interval)\b"
    r"|\b(?:values|readings|figures|volumes|quantities|amounts|prices|consumption|energy|data)\b.{0,25}\bin\b"
)


def _spaced(text: str) -> str:
    """With the words of `valueKWh` and `start_utc` apart, and without what it says is not so."""
    text = " ".join(unicodedata.normalize("NFKC", tidy(text[:_LONGEST])).split())
    return _DENIED.sub(" ", text if "/" in text and zones.zones_in(text) else _JOINS.sub(" ", text))


def without_asides(note: str) -> str:
    return _ASIDES.sub(" ", note[:_LONGEST])


def zone(text: str) -> Values:
    """The zone of one moment, as of the export, is not that of the data. That of the period covered may be."""
    text = _MADE_IN.sub(" ", _spaced(text))
    moments = [found for found in _MOMENT.finditer(text) if zones.zones_in(found[1])]
    rest = text
    for found in moments:
        rest = rest.replace(found[0], " ")
    if (named := zones.zones_in(rest)) is not None or len(moments) < 2 or re.search(_MADE, text.lower()[:12]):
        return named
    return tuple(dict.fromkeys([*(zones.zones_in(moments[0][1]) or ()), zones.IRISH]))


def unit(text: str, *, is_heading: bool = False) -> Values:
    return units.units_in(folded(_spaced(text)), is_heading=is_heading) or None


def currency(text: str) -> Values:
    return units.currencies_in(folded(_spaced(text)))


def stamp(text: str) -> Values:
    words = folded(re.sub("(?<=[a-z])(?=[A-Z])", " ", _spaced(text)))
    return tuple(name for name, pattern in _STAMPS.items() if pattern.search(words)) or None


def interval(text: str) -> Values:
    words = _OTHER_INTERVAL.sub(" ", folded(_spaced(text)))
    return tuple(minutes for minutes, pattern in _INTERVALS.items() if pattern.search(words)) or None


def version(text: str) -> Values:
    found = {bare(words) for words in _VERSION.findall(_OTHER_VERSION.sub(" ", folded(_spaced(text))))}
    return tuple(known for known in VERSIONS if {bare(known), bare(known).replace("+", "")} & found) or None


def day_start(text: str) -> Values:
    return (EVE,) if _TRADING_DAY.search(folded(text[:_LONGEST])) else None


def says_something(text: str) -> bool:
    return any(read(text) is not None for read in (zone, unit, currency, stamp, interval, version, day_start))


def is_explicit(text: str) -> bool:
    """Whether some words are plainly about the data, so that they count wherever in the file they stand."""
    return bool(_EXPLICIT.search(folded(_spaced(text)))) and says_something(text)


def without_statements(heading: str) -> str:
    """A heading, folded, less its zone, unit and currency."""
    rest = units.without_units(folded(zones.without_zones(_spaced(heading))))
    return re.sub(r"(?: in)? *[(\[](?:\W|in |time|cest)*[)\]]| in *$", "", rest).strip()


@lru_cache(maxsize=10_000)
def stem(heading: str) -> str:
    """What `QMLF (kWh)` has in common with `qmlf_mwh`."""
    return bare(without_statements(heading[:300]))
