"""Dates, times, months and years as people write them. Each function gives None for text of another form."""

import re
from dataclasses import dataclass, replace
from datetime import date, datetime, time, timedelta
from decimal import Decimal

from semsettle.calendar import ALL_TIME, DAY, Month, Year
from semsettle.intake.options import DAY_FIRST
from semsettle.intake.values import zones

EITHER_ORDER = r"(?:^|[^0-9/-])[0-9]{1,2}[/-][0-9]{1,2}[/-][0-9]{2}"
"""A date in which the day and the month could each come first."""

_NAMES = "january february march april may june july august september october november december"
_MONTHS = {name[:size]: n for n, name in enumerate(_NAMES.split(), 1) for size in (3, 9)} | {"sept": 9}
_WEEKDAY = re.compile(r"^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? ")
_ISO = re.compile(r"(\d{4}-\d\d-\d\d[t ](?:[01]\d|2[0-3]):\d\d:\d\d)(z?)", re.ASCII)
_TIMED = re.compile(
    r"(?P<day>.+?)(?:t|,? )(?P<hour>\d\d?):(?P<minute>\d\d)(?::(?P<second>\d\d)(?:[.,:](?P<fraction>\d{1,9}))?)?"
    r" ?(?:(?P<half>[ap])\.?m\.?)? ?\(?(?P<zone>[a-z]{1,4})? ?"
    r"(?P<offset>[+-][\d:]+)?\)?"
)
_ZONED = re.compile(r"(.+?) ?(?:\[([^]]+)\]| ([a-z]+/[a-z0-9_/+-]+))")
_GLOSS = re.compile(r"(?<=[+-]\d{4}) \([^()]+\)$|(?<=[+-]\d{4}) [a-z]{3,4}$")
"""The name that JavaScript and Go write after an offset."""
_JAVA = re.compile(r"([a-z]{3} \d\d?) (\d\d:\d\d:\d\d(?: [a-z]{3,4})?) (\d{4})")
_UNIX = re.compile(r"(?:/date\()?(1\d{9})(?:\.(\d+)|((?:\d{3}){1,3})(?:\.0+)?)?(?:\)/)?", re.ASCII)
"""Seconds since 1970, or thousandths, millionths or billionths of them. A first digit of 2 would be a year's."""
_OTHER_TIMES = (
    re.compile(r"(.{8,11})[ -](\d\d?)\.(\d\d)\.(\d\d)"),
    re.compile(r"(\d\d[a-z]{3}\d{4}):(\d\d):(\d\d):(\d\d)"),
    re.compile(r"(\d{8})t?(\d\d)(\d\d)(\d\d)?"),
)
_DAYS = tuple(
    re.compile(pattern)
    for pattern in (
        r"(?P<y>\d{4})([-/.])(?P<m>\d\d?|[a-z]{3,9})\2(?P<d>\d\d?)",
        r"(?P<y>\d{4})(?P<m>\d\d)(?P<d>\d\d)",
        r"(?P<d>\d\d?)\. ?(?P<m>\d\d?)\. ?(?P<y>\d{4}|\d\d)",
        r"(?P<d>\d\d?)(?:st|nd|rd|th)?[-/. ]{0,2}(?P<m>[a-z]{3,9})[-/., ]{0,2}(?P<y>\d{4}|\d\d)",
        r"(?P<m>[a-z]{3,9})\.?[- ](?P<d>\d\d?)(?:st|nd|rd|th)?(?:,? |-)(?P<y>\d{4})",
        r"(?P<a>\d\d?)/(?P<b>\d\d?)/(?P<y>\d{4}|\d\d)",
        r"(?P<a>\d\d?)-(?P<b>\d\d?)-(?P<y>\d{4})",
    )
)
_MONTH_FORMS = tuple(
    re.compile(pattern)
    for pattern in (
        r"(?P<y>\d{4})(?:[-/ ]|-?m)(?P<m>\d\d?)",
        r"(?P<y>\d{4})[-/. ]?(?P<m>\d\d|[a-z]{3,9})",
        r"(?P<m>\d\d?)[-/.](?P<y>\d{4})",
        r"(?P<m>[a-z]{3,9})[-/.,' ]{0,2}(?P<y>\d{4}|\d\d)",
    )
)
_UNIX_EPOCH = datetime.combine(date(1970, 1, 1), time())
_EXCEL_EPOCH = datetime.combine(date(1899, 12, 30), time())


@dataclass(frozen=True)
class Stamp:
    """A time as written."""

    wall: datetime
    offset: timedelta | None = None
    has_time: bool = True
    period: int | None = None
    """The number of a half-hour in the day that starts at `wall`."""
    zone: str | None = None
    """The zone that it names, if it has no offset."""
    closes_day: bool = False
    """Whether it was written as 24:00."""


def read_stamp(text: str, order: str) -> Stamp | None:
    """`text` is folded. `order` says how to read 03/04/2024."""
    try:
        stamp = _stamp(_WEEKDAY.sub("", text), order) if len(text) < 120 else None
    except (ValueError, OverflowError):
        return None
    return stamp if stamp and ALL_TIME.first < stamp.wall.date() < ALL_TIME.last else None


def _stamp(text: str, order: str) -> Stamp | None:
    if found := _ISO.fullmatch(text):  # The commonest form, read the quickest way.
        return Stamp(datetime.fromisoformat(found[1]), timedelta() if found[2] else None)
    if found := _ZONED.fullmatch(text):
        return _in_zone(_stamp(found[1], order), found[2] or found[3])
    if found := _UNIX.fullmatch(text):
        micro = int((found[2] or found[3] or "").ljust(6, "0")[:6])
        return Stamp(_UNIX_EPOCH + timedelta(seconds=int(found[1]), microseconds=micro), timedelta())
    if found := re.fullmatch(r"(.+) period (\d\d?)(?:\.0+)?", text):
        day = read_day(found[1], order)
        return Stamp(datetime.combine(day, time()), period=int(found[2])) if day else None
    if found := _TIMED.fullmatch(text) or _TIMED.fullmatch(_as_usual(text)):
        day = _day(found["day"], order)
        return _timed(day, found) if day else None
    if re.fullmatch(r"[2-7]\d{4}[.,]\d+", text):
        return Stamp(_EXCEL_EPOCH + timedelta(seconds=_serial_seconds(text)))
    if found := re.fullmatch(r"(.+) 0([.,]\d+)?", text):  # A day, and a spreadsheet's fraction of one.
        day = read_day(found[1], order)
        return _stamp(f"{(day - _EXCEL_EPOCH.date()).days}{found[2] or '.0'}", order) if day else None
    day = _day(text.removesuffix(" utc"), order)
    offset = timedelta() if text.endswith(" utc") else None
    return Stamp(datetime.combine(day, time()), offset, has_time=False) if day else None


def _in_zone(stamp: Stamp | None, name: str) -> Stamp | None:
    """A time's own offset or zone comes before one that is written after it."""
    if not stamp or stamp.offset is not None or stamp.zone:
        return stamp
    if (offset := zones.read_offset(name)) is not None:
        return replace(stamp, offset=offset)
    return replace(stamp, zone=zone) if (zone := zones.by_name(name)) else None


def _as_usual(text: str) -> str:
    """A time as Oracle, Db2, SAS, Java and JavaScript write it, or in the basic form of ISO 8601, in the usual form."""
    text = _GLOSS.sub("", text)
    if found := _JAVA.fullmatch(text):
        return f"{found[1]} {found[3]} {found[2]}"
    for pattern in _OTHER_TIMES:
        if found := pattern.match(text):
            return f"{found[1]} {found[2]}:{found[3]}:{found[4] or '00'}{text[found.end() :]}"
    return text


def _serial_seconds(text: str) -> int:
    """A spreadsheet's count of days. One that is a half-hour to all the digits that it shows is that half-hour."""
    days = Decimal(text.replace(",", "."))
    half_hours = round(days * 48)
    digits = max(len(text) - 6, 3)
    return half_hours * 1800 if abs(days - Decimal(half_hours) / 48) * 2 * 10**digits <= 1 else round(days * 86400)


def _timed(day: date, found: re.Match[str]) -> Stamp | None:
    hour, minute, second = (int(found[part] or 0) for part in ("hour", "minute", "second"))
    micro = int((found["fraction"] or "").ljust(6, "0")[:6])
    if found["half"]:
        if not 1 <= hour <= 12:
            return None
        hour = hour % 12 + (12 if found["half"] == "p" else 0)
    if closes_day := (hour, minute, second, micro) == (24, 0, 0, 0):
        day, hour = day + DAY, 0
    wall = datetime.combine(day, time(hour, minute, second, micro))
    if found["zone"] and (found["zone"] not in zones.HOURS or (found["offset"] and zones.HOURS[found["zone"]])):
        return None
    offset = zones.read_offset(found["offset"] or found["zone"] or "")
    return None if found["offset"] and offset is None else Stamp(wall, offset, closes_day=closes_day)


def _day(text: str, order: str) -> date | None:
    if re.fullmatch(r"[2-7]\d{4}", text):
        return _EXCEL_EPOCH.date() + int(text) * DAY
    for pattern in _DAYS:
        if found := pattern.fullmatch(text):
            parts = found.groupdict()
            if "a" in parts:
                parts["d"], parts["m"] = (parts["a"], parts["b"]) if order == DAY_FIRST else (parts["b"], parts["a"])
            return date(_year(parts["y"]), _month(parts["m"]), int(parts["d"]))
    return None


def _year(text: str) -> int:
    return int(text) if len(text) == 4 else int(text) + (2000 if int(text) < 80 else 1900)


def _month(text: str) -> int:
    return int(text) if text.isdigit() else _MONTHS.get(text, 0)


def read_day(text: str, order: str) -> date | None:
    if re.fullmatch(f"{ALL_TIME.first}|{ALL_TIME.last}", text[:10]) and text[10:] in ("", " 00:00:00"):
        return date.fromisoformat(text[:10])
    if text.startswith(("9999-12-31", "31/12/9999", "12/31/9999")):  # How databases write "no end".
        return ALL_TIME.last
    stamp = read_stamp(text, order)
    return stamp.wall.date() if stamp and stamp.wall.time() == time() and stamp.period is None else None


def conversion(text: str) -> str | None:
    """Whether a spreadsheet that expects the other order of day and month could have made this date, or left it."""
    if found := re.match(r"\d{4}-(\d\d)-(\d\d)", text):
        return None if found[1] == found[2] else "swappable" if int(found[2]) <= 12 else "sound"
    if found := re.match(r"(\d\d?)/(\d\d?)/\d\d", text):
        return "left as text" if max(int(found[1]), int(found[2])) > 12 else "sound"
    return None


def last_day(text: str) -> str:
    """An inclusive end as a plain day. Databases give its last second, or a far year for "no end"."""
    if re.match(r"(?:\d\d[-/.]\d\d[-/.])?(?:2999|3000|4712|9999)\b", text):
        return str(ALL_TIME.last)
    return re.sub(r"[ t]23:59(?::59(?:\.9\d*|\.0+)?)?$", "", text)


def read_month(text: str, order: str) -> str | None:
    """A month, or its first or last day, which is what a spreadsheet makes of one."""
    for pattern in _MONTH_FORMS:
        if found := pattern.fullmatch(text):
            year, month = _year(found["y"]), _month(found["m"])
            is_real = 1 <= month <= 12 and ALL_TIME.first.year <= year <= ALL_TIME.last.year
            return str(Month(year, month)) if is_real else None
    day = read_day(text, order)
    return str(Month.of(day)) if day and 1 in (day.day, (day + DAY).day) else None


def read_year(text: str) -> str | None:
    if not (found := re.fullmatch(r"(?:[tf]y ?)?((?:19|20|21)?\d\d) ?[-/_] ?(\d{4}|\d\d)", text)):
        return None
    start = _year(found[1])
    return str(Year(start)) if str(start + 1).endswith(found[2]) else None
