"""Figures and dates as documents print them, whatever the machine's locale."""

from datetime import date, datetime
from decimal import Decimal

from semsettle.calendar import MARKET_ZONE, Month, Period, parse_period
from semsettle.money import rounded

SYMBOLS = {"EUR": "€", "GBP": "£"}
_MONTHS = (
    "January",
    "February",
    "March",
    "April",
    "May",
    "June",
    "July",
    "August",
    "September",
    "October",
    "November",
    "December",
)


def amount(value: Decimal | int) -> str:
    """To the cent, with thousands marked."""
    return f"{rounded(value, 2):,f}"


def figure(value: Decimal | int | None, least: int = 0) -> str:
    """With every decimal that counts, and at least `least`. A blank stays blank."""
    if value is None:
        return ""
    whole, _, fraction = f"{Decimal(value):,f}".partition(".")
    fraction = fraction.rstrip("0").ljust(least, "0")
    return f"{whole}.{fraction}" if fraction else whole


def money(value: Decimal | int, currency: str = "EUR") -> str:
    """An amount or a rate with its symbol: -€1,234.50."""
    return f"{'-' if value < 0 else ''}{SYMBOLS[currency]}{figure(Decimal(value).copy_abs(), 2)}"


def day(value: date) -> str:
    return f"{value.day} {_MONTHS[value.month - 1]} {value.year}"


def moment(value: datetime) -> str:
    """In Irish time, with the zone that tells the two 01:00s of a long day apart."""
    local = value.astimezone(MARKET_ZONE)
    return f"{local.day} {_MONTHS[local.month - 1][:3]} {local:%Y %H:%M %Z}"


def period(value: Period | str) -> str:
    value = parse_period(value) if isinstance(value, str) else value
    return f"{_MONTHS[value.number - 1]} {value.year}" if isinstance(value, Month) else str(value)


def days_of(value: Period) -> str:
    return f"{day(value.span.first)} to {day(value.span.last)}"
