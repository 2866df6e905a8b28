"""Time zones and offsets as people name them."""

import re
from datetime import datetime, timedelta
from functools import cache
from zoneinfo import ZoneInfo, available_timezones

from semsettle.calendar import MARKET_ZONE

IRISH, UTC, CET, EET = MARKET_ZONE.key, "UTC", "CET", "EET"
LOCAL = "local"
GMT = (UTC, IRISH)
"""People here say GMT both of UTC and of the clock on the wall."""
HOURS = {"z": 0, "utc": 0, "gmt": 0, "wet": 0, "bst": 1, "ist": 1, "west": 1, "cet": 1, "cest": 2, "eet": 2, "eest": 3}
"""The offset that each abbreviation means beside a single time."""

_OFFSET = re.compile(r"(?:utc|gmt)? ?([+-]?)(0?\d|1[0-4])(?::?([0-5]\d)(?::00)?|\.0+)?", re.ASCII)
_AREAS = "africa|america|asia|atlantic|australia|europe|pacific|etc|us"
_NAME = re.compile(rf"(?i)\b(?:{_AREAS})/[a-z_]+(?:/[a-z_]+|[+-]\d+)?")
_FIXED = re.compile(r"(?i)\b(?:utc|gmt|time ?zone:?|offset:?) ?([+-]\d\d?)(?::?(\d\d))?\b")
_WINDOWS = r"\((?:utc|gmt)[+-]?[\d:]*\) "
_PHRASES = tuple(
    (re.compile(pattern), zones)
    for pattern, zones in (
        (rf"(?i){_WINDOWS}(?:dublin|edinburgh|london)|\b(?:gmt|wet) ?(?:/|&|and|or) ?(?:bst|ist|west)\b", (IRISH,)),
        (r"(?i)\b(?:bst|ist) ?/ ?gmt\b|\bgmt (?:standard|daylight) time|\bbst\b|\((?:ist|wet)\)", (IRISH,)),
        (r"(?i)\b(?:irish|ireland|dublin|uk|london|british)(?: (?:standard|summer|local|clock))? time\b", (IRISH,)),
        (r"\b(?:IST|WET)\b", (IRISH,)),
        (rf"(?i){_WINDOWS}(?:amsterdam|brussels)|\bces?t\b|\bcentral europe(?:an)?(?: \w+)? time", (CET,)),
        (r"(?i)\b(?:brussels|paris|berlin) time|\b(?:w\. europe|romance) standard time", (CET,)),
        (r"(?i)\bees?t\b", (EET,)),
        (r"(?i)\b(?:utc|zulu)\b(?! ?[+-]\d| offset)|\bu\.t\.c\b|\buniversal time|\(z\)", (UTC,)),
        (r"(?i)\bgmt\b(?! ?[+-]\d| offset)|\bgreenwich mean time", GMT),
        (r"(?i)\b(?:local|prevailing|wall.?clock)(?= (?:clock )?time| ?[)\]]|\W*$)", (LOCAL,)),
    )
)
_PLACES = dict.fromkeys(("dublin", "ireland", "irish", "eire", "london", "uk", "gb", "ist", "wet", "west"), IRISH)
_LABEL = re.compile(
    r"(?i:\btime ?zone\b\W+(?:is |in )?|\btz ?[:=] ?)(\w+)|(?i:\btimes? (?:are |is )?in )([A-Z]{2,3}T)\b"
    r"|(?i:\btime(?:stamp)?s?\W+(?:are )?)([ECMP][SD]T)\b"
)
_UNCHANGING = re.compile(r"(?i)\ball year|year.round|\b(?:no|not|without)\b.{0,20}(?:daylight|dst|summer|clock chang)")
_NO_SUMMER_TIME = re.compile(
    r"(?i)\b(?:no|not|without|ignor\w+)\b.{0,20}\b(?:daylight.saving|dst\b)|\b(?:winter|standard) time (?:all|through)"
    r"|\btimes (?:are )?(?:in )?winter time"
)
_IN_MINUTES = {"60": 1, "+60": 1, "120": 2, "+120": 2}
"""Behind UTC, minutes are not read, since JavaScript gives them the opposite sign."""


def offsets(zone: str) -> list[timedelta | None]:
    """In each month of a year."""
    return [datetime(2024, month, 20, tzinfo=ZoneInfo(zone)).utcoffset() for month in range(1, 13)]


@cache
def canonical(key: str) -> str:
    """One name for the zones whose clocks agree."""
    return next((known for known in (IRISH, UTC, CET, EET) if offsets(known) == offsets(key)), key)


@cache
def _keys() -> dict[str, str]:
    return {key.lower(): key for key in available_timezones()}


def by_name(name: str) -> str | None:
    """The zone that has this name in the tz database, in any case."""
    return canonical(key) if (key := _keys().get(name.lower())) else None


def read_offset(text: str) -> timedelta | None:
    """`text` is folded."""
    if (hours := HOURS.get(text, _IN_MINUTES.get(text))) is not None:
        return timedelta(hours=hours)
    if not (found := _OFFSET.fullmatch(text)):
        return None
    return timedelta(hours=int(found[2]), minutes=int(found[3] or 0)) * (-1 if found[1] == "-" else 1)


def fixed(offset: timedelta) -> str | None:
    """The zone that is always this far ahead of UTC. The tz database gives such zones the opposite sign."""
    hours, rest = divmod(offset, timedelta(hours=1))
    return None if rest else by_name(f"Etc/GMT{-hours:+}")


def zones_in(text: str) -> tuple[str, ...] | None:
    """The zones that some words could mean: None if they name none, and empty if they name one that is not known."""
    found = [by_name(name) for name in _NAME.findall(text)]
    rest = _NAME.sub(" ", text)
    for pattern, zones in _PHRASES:
        rest, count = pattern.subn(" ", rest)
        if count and not (zones is GMT and UTC in found):
            found += zones[:1] if zones is GMT and _UNCHANGING.search(text) else zones
    ahead = [read_offset(f"{hours}:{minutes or '00'}") for hours, minutes in _FIXED.findall(rest)]
    if not (ahead and IRISH in found and set(ahead) <= {timedelta(), timedelta(hours=1)}):
        found += [None if offset is None else fixed(offset) for offset in ahead]
    if CET in found and _UNCHANGING.search(text):
        found.append(fixed(timedelta(hours=1)))
    if LOCAL in found and {IRISH, CET, EET} & set(found) and UTC not in found:
        found.remove(LOCAL)
    if not found and (label := _LABEL.search(text)):
        word = (label[1] or label[2] or label[3]).lower()
        found.append({LOCAL: LOCAL, "z": UTC}.get(word) or _PLACES.get(word))
    if not found and _NO_SUMMER_TIME.search(text):
        found += GMT
    if None in found:
        return ()
    return tuple(dict.fromkeys(zone for zone in found if zone)) or None


def without_zones(text: str) -> str:
    for pattern in (_NAME, *(pattern for pattern, _ in _PHRASES), _FIXED):
        text = pattern.sub(" ", text)
    return text
