"""Dated parameters. Each value has a source, or is marked as an assumption."""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import Any

from semsettle.calendar import ALL_TIME
from semsettle.contracts import Kind

ALWAYS = ALL_TIME.first
_FORMS = {Kind.DECIMAL: r"[+-]?\d{1,12}(\.\d{1,6})?", Kind.INTEGER: r"[+-]?\d{1,9}"}


@dataclass(frozen=True)
class Default:
    value: str
    reference: str
    assumption: bool
    valid_from: date

    def setting(self, name: str) -> "Setting":
        return Setting(name, self.valid_from, self.value, self.reference, self.assumption)


def ruled(value: str, reference: str, valid_from: date = ALWAYS) -> Default:
    """A value that a paper gives."""
    return Default(value, reference, False, valid_from)


def assumed(value: str, why: str, valid_from: date = ALWAYS) -> Default:
    """A value that no paper gives."""
    return Default(value, why, True, valid_from)


@dataclass(frozen=True)
class Parameter:
    name: str
    kind: Kind
    about: str
    defaults: tuple[Default, ...] = ()
    choices: tuple[str, ...] = ()
    least: int | None = None
    most: int | None = None
    worked_out: Callable[[Any], Default | None] | None = None
    """Given the `WorkspaceState`, the default that follows from its data. Any loaded value takes its place."""
    refuses_fractions: bool = False
    """It is in per cent, and a value between 0 and 1 is taken for a slip."""

    @property
    def form(self) -> str:
        form = f"one of {', '.join(self.choices)}" if self.choices else self.kind.form
        limits = [f"{word} {n}" for word, n in (("least", self.least), ("most", self.most)) if n is not None]
        return ", at ".join([form, *limits]) + (", in per cent and not between 0 and 1" * self.refuses_fractions)

    def accept(self, text: str) -> Any:
        """As `parse`, for a value that a user gives. One that is already stored is never refused as a slip."""
        value = self.parse(text)
        if self.refuses_fractions and 0 < value < 1:
            raise ValueError(f"{self.name} must be {self.form}")
        return value

    def parse(self, text: str) -> Any:
        """The value that `text` stands for. Raises ValueError if it is not of this parameter's form."""
        if self.kind is Kind.DATE:
            day = date.fromisoformat(text)
            if ALL_TIME.first <= day <= ALL_TIME.last:
                return day
        elif self.kind is Kind.MONTH:
            if re.fullmatch(r"[12]\d{3}-(0[1-9]|1[0-2])", text):
                return text
        elif self.kind is Kind.BOOLEAN:
            if text.lower() in ("true", "false"):
                return text.lower() == "true"
        elif self.kind is Kind.CODE:
            if text.lower() in self.choices:
                return text.lower()
        elif re.fullmatch(_FORMS[self.kind], text):
            number = Decimal(text)
            if (self.least is None or number >= self.least) and (self.most is None or number <= self.most):
                return int(number) if self.kind is Kind.INTEGER else number
        raise ValueError(f"{self.name} must be {self.form}")


@dataclass(frozen=True)
class Setting:
    """A parameter's value from one day on, built in or loaded."""

    name: str
    valid_from: date
    value: str
    reference: str | None
    assumption: bool
    load_id: int | None = None
    source_line: int | None = None
    source_sheet: str | None = None


def timeline(parameters: Iterable[Parameter], loaded: Iterable[Setting]) -> list[Setting]:
    """Built-in and loaded values by name and date. A loaded one replaces a built-in one of its date."""
    settings = {(p.name, d.valid_from): d.setting(p.name) for p in parameters for d in p.defaults}
    settings |= {(setting.name, setting.valid_from): setting for setting in loaded}
    return [settings[key] for key in sorted(settings)]


def value_on(day: date, parameter: Parameter, settings: Iterable[Setting]) -> Any:
    """The value in force on a day, or None. `settings` is a timeline."""
    begun = [s.value for s in settings if s.name == parameter.name and s.valid_from <= day]
    return parameter.parse(begun[-1]) if begun else None
