"""What an electronic invoice says, in the terms of EN 16931, and whether a party's details are enough for one."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from functools import cache
from importlib.resources import files
from typing import Any, Self

from semsettle.calendar import Span

_COUNTRY_OF_VAT_PREFIX = {"XI": "GB", "EL": "GR"}


@cache
def _countries() -> frozenset[str]:
    """ISO 3166-1's two-letter codes."""
    table = files("tzdata").joinpath("zoneinfo/iso3166.tab").read_text(encoding="utf-8")
    return frozenset(re.findall(r"^[A-Z]{2}(?=\t)", table, re.MULTILINE))


def compact(code: str | None) -> str:
    """A VAT number, an IBAN or a BIC without the spacing that makes it easy to read."""
    return re.sub(r"[\s.-]", "", code or "").upper()


@dataclass(frozen=True)
class Company:
    """A detail that is not known is blank."""

    participant_id: str
    name: str
    address: str
    country: str
    vat_number: str
    """With its country's prefix."""
    iban: str
    bic: str

    @classmethod
    def of(cls, participant_id: str, row: Mapping[str, Any]) -> Self:
        """From a row of `participants`."""
        vat_number = compact(row.get("vat_number"))
        vat_country = _COUNTRY_OF_VAT_PREFIX.get(vat_number[:2], vat_number[:2])
        country = compact(row.get("country_code")).replace("UK", "GB") or vat_country
        country = country if country in _countries() else ""
        if vat_number and vat_country not in _countries():
            vat_number = country and country + vat_number
        return cls(
            participant_id=participant_id,
            name=row.get("name") or participant_id,
            address=row.get("address") or "",
            country=country,
            vat_number=vat_number,
            iban=compact(row.get("iban")),
            bic=compact(row.get("bic")),
        )


@dataclass(frozen=True)
class Trade:
    """Who supplies whom, and how VAT applies."""

    seller: Company
    buyer: Company
    vat_treatment: str

    def payee(self, net: Decimal) -> Company:
        return self.seller if net > 0 else self.buyer

    @property
    def missing(self) -> dict[str, list[str]]:
        """By participant, the columns of `participants` without which the standard's rules are not met."""
        with_vat_number = {"standard": [self.seller], "reverse_charge": [self.seller, self.buyer]}
        lacking = {}
        for company in (self.seller, self.buyer):
            needed = {"address": company.address, "country_code": company.country}
            if company in with_vat_number.get(self.vat_treatment, ()):
                needed["vat_number"] = company.vat_number
            if columns := [column for column, value in needed.items() if not value]:
                lacking[company.participant_id] = columns
        return lacking


@dataclass(frozen=True)
class EInvoice:
    """An invoice, or if its amounts are negative a credit note. It has one line."""

    number: str
    is_self_billed: bool
    issued_on: date
    due_on: date
    period: Span
    currency: str
    trade: Trade
    supply: str
    notes: Sequence[str]
    corrects: Sequence[tuple[str, date]]
    """The number and date of each document that it amends."""
    net: Decimal
    vat_pct: Decimal
    vat: Decimal
