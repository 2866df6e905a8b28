"""Dates, times, months and years as people write them. Each function gives None for text of another form."""

import re
from dataclasses import dataclass
from datetime import date, datetime, time, timedelta
from decimal import Decimal

from semsettle.calendar import ALL_TIME, DAY, Month, Year
from semsettle.intake.options import DAY_FIRST

EITHER_ORDER = r"(?:^|[^0-9/-])[0-9]{1,2}[/-][0-9]{1,2}[/-][0-9]{2}"
"""A date in which the day and the month could each come first."""

_NAMES = "january february march april may june july august september october november december"
_MONTHS = {name[:size]: n for n, name in enumerate(_NAMES.split(), 1) for size in (3, 9)} | {"sept": 9}
_ZONES = {"z": 0, "utc": 0, "gmt": 0, "wet": 0, "bst": 1, "ist": 1, "west": 1, "cet": 1, "cest": 2, "eet": 2, "eest": 3}
_WEEKDAY = re.compile(r"^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? ")
_ISO_UTC = re.compile(r"\d{4}-\d\d-\d\dt(?:[01]\d|2[0-3]):\d\d:\d\dz", re.ASCII)
_TIMED = re.compile(
    r"(?P<day>.+?)(?:t|,? )(?P<hour>\d\d?):(?P<minute>\d\d)(?::(?P<second>\d\d)(?:[.,](?P<fraction>\d{1,9}))?)?"
    r" ?(?:(?P<half>[ap])\.?m\.?)? ?\(?(?P<zone>[a-z]{1,4})? ?"
    r"(?:(?P<sign>[+-])(?P<hours>[01]?\d)(?::?(?P<minutes>[0-5]\d))?)?\)?"
)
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
_EXCEL_EPOCH = datetime.combine(date(1899, 12, 30), time())


@dataclass(frozen=True)
class Stamp:
    """A time as written."""

    wall: datetime
    offset: timedelta | None = None
    has_time: bool = True
    period: int | None = None
    """The number of a half-hour in the day that starts at `wall`."""


def read_stamp(text: str, order: str) -> Stamp | None:
    """`text` is folded. `order` says how to read 03/04/2024."""
    try:
        stamp = _stamp(_WEEKDAY.sub("", text), order) if len(text) < 80 else None
    except (ValueError, OverflowError):
        return None
    return stamp if stamp and ALL_TIME.first < stamp.wall.date() < ALL_TIME.last else None


def _stamp(text: str, order: str) -> Stamp | None:
    if _ISO_UTC.fullmatch(text):  # The commonest form, read the quickest way.
        return Stamp(datetime.fromisoformat(text[:-1]), timedelta())
    if found := re.fullmatch(r"(.+) period (\d\d?)(?:\.0+)?", text):
        day = read_day(found[1], order)
        return Stamp(datetime.combine(day, time()), period=int(found[2])) if day else None
    if found := _TIMED.fullmatch(text) or _TIMED.fullmatch(_with_colons(text)):
        day = _day(found["day"], order)
        return _timed(day, found) if day else None
    if found := re.fullmatch(r"([2-7]\d{4}[.,]\d+)( utc)?", text):
        return Stamp(_EXCEL_EPOCH + timedelta(seconds=_serial_seconds(found[1])), timedelta() if found[2] else None)
    if found := re.fullmatch(r"(.+) 0([.,]\d+)?( utc)?", text):  # A day, and a spreadsheet's fraction of one.
        day = read_day(found[1], order)
        return _stamp(f"{(day - _EXCEL_EPOCH.date()).days}{found[2] or '.0'}{found[3] or ''}", order) if day else None
    if text.endswith(" utc") and (day := _day(text.removesuffix(" utc"), order)):
        return Stamp(datetime.combine(day, time()), timedelta(), has_time=False)
    day = _day(text, order)
    return Stamp(datetime.combine(day, time()), has_time=False) if day else None


def _with_colons(text: str) -> str:
    """A time as Oracle, Db2 and SAS write it, or in the basic form of ISO 8601, in the usual form."""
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
    if (hour, minute, second, micro) == (24, 0, 0, 0):
        day, hour = day + DAY, 0
    wall = datetime.combine(day, time(hour, minute, second, micro))
    if found["zone"] and (found["zone"] not in _ZONES or (found["sign"] and _ZONES[found["zone"]])):
        return None
    if found["sign"]:
        offset = timedelta(hours=int(found["hours"]), minutes=int(found["minutes"] or 0))
        return Stamp(wall, -offset if found["sign"] == "-" else offset) if int(found["hours"]) <= 14 else None
    return Stamp(wall, timedelta(hours=_ZONES[found["zone"]]) if found["zone"] else None)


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
