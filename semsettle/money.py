"""Exact amounts in Python. The SQL counterparts are in dbt_project/macros/money.sql."""

from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction


def plain(amount: Decimal) -> str:
    """An amount with no exponent and no trailing zeros past the cents."""
    whole, point, fraction = f"{amount:f}".partition(".")
    return whole + point + fraction[:2] + fraction[2:].rstrip("0")


def rounded(amount: Decimal | Fraction | int, places: int) -> Decimal:
    """Rounded once, half away from zero."""
    size = int(abs(Fraction(amount)) * 10**places + Fraction(1, 2))
    return Decimal(size if amount >= 0 else -size).scaleb(-places)


def to_cents(amount: Decimal | int) -> int:
    return int(rounded(amount, 2).scaleb(2))


def from_cents(cents: int) -> Decimal:
    return Decimal(cents).scaleb(-2)


def split(total: int, weights: Sequence[int]) -> list[int]:
    """Share whole units, such as cents, pro rata so that they add back to the total.

    Each share is rounded down in size. Spare units go by largest remainder, ties to the earlier
    weight: 100 split by (1, 1, 1) is 34, 33, 33.
    """
    whole = sum(weights)
    if whole <= 0 or min(weights) < 0:
        raise ValueError("A split needs weights that are not negative and not all zero.")
    exact = [divmod(abs(total) * weight, whole) for weight in weights]
    shares = [share for share, _ in exact]
    by_remainder = sorted(range(len(shares)), key=lambda index: -exact[index][1])
    for index in by_remainder[: abs(total) - sum(shares)]:
        shares[index] += 1
    return shares if total >= 0 else [-share for share in shares]
