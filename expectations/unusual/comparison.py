"""How a comparison is declared, and what it expects of each figure of a period."""

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import great_expectations.expectations as gxe

from expectations.gate import Rule
from expectations.unusual.tolerances import Expected, Limits, Range, Tolerance, repeat
from semsettle import unusual as p
from semsettle.checks import Level
from semsettle.parameters import Parameter

MWH, EUR, RATE = "{:,.0f} MWh", "EUR {:,.0f}", "{:,.2f} EUR/MWh"


@dataclass(frozen=True)
class Figure:
    """A row of a series."""

    period: str
    subject: str
    seen: float
    scale: float = 1
    """What it grows with, such as the days of the month. Periods are compared per unit of this."""
    forecast: float | None = None
    """What is expected of it on other grounds than history."""
    price: float | None = None
    """In `currency`, for a volume that is billed."""
    currency: str | None = None

    @property
    def level(self) -> float:
        return self.seen / self.scale


Figures = Mapping[str, Figure]
"""One period's, by subject."""


@dataclass(frozen=True)
class Series:
    """Figures of one kind, such as each unit's volume."""

    figures: str
    """A query with the columns of `Figure`. It is put to the run and to earlier runs, whose tables are `{runs}.TABLE`.

    It may look up any small table, as now in force, in `known`. `known.periods` has each period's days and year.
    """
    form: str
    """How one is written, such as `{:,.0f} MWh`."""
    tolerance: Tolerance
    forecast: str = ""
    """In words, where the column of that name comes from."""


@dataclass(frozen=True)
class Comparison:
    name: str
    about: str
    table: str
    """The result on which it is shown."""
    series: tuple[Series, ...]
    remedy: str
    depth: Parameter = p.PERIODS

    @cached_property
    def rule(self) -> Rule:
        """Its frame is worked out from its series, which are sealed as the rule's query."""
        return Rule(
            self.name,
            self.about,
            table=self.table,
            frame=";\n".join(series.figures for series in self.series),
            expect=gxe.ExpectColumnPairValuesAToBeGreaterThanB(
                column_A="usual_difference", column_B="difference", or_equal=True
            ),
            problem="",
            remedy=self.remedy,
            level=Level.UNUSUAL,
            may_be_empty=True,
        )

    def reads(self, schema: str) -> set[str]:
        return set(re.findall(rf"{re.escape(schema)}\.(\w+)", self.rule.frame))


@dataclass(frozen=True)
class Compared:
    """A figure beside what was expected of it."""

    series: Series
    figure: Figure
    expected: Expected
    usual: Range

    @property
    def difference(self) -> float:
        return abs(self.figure.seen - self.expected.value)

    @property
    def usual_difference(self) -> float:
        """In the direction in which the figure differs."""
        limit = self.usual.most if self.figure.seen >= self.expected.value else self.usual.least
        return abs(limit - self.expected.value)

    @property
    def is_usual(self) -> bool:
        return self.difference <= self.usual_difference

    def in_words(self) -> dict[str, str]:
        write, usual = self.series.form.format, self.usual
        return {
            "subject": self.figure.subject,
            "seen": self._with_bill(self.figure.seen),
            "expected": self._with_bill(self.expected.value),
            "basis": self.expected.basis,
            "usual": f"{'up' if math.isinf(usual.least) else write(usual.least)} to {write(usual.most)}",
        }

    @property
    def problem(self) -> str:
        return "{subject}: saw {seen}, but expected about {expected}, going by {basis}; {usual} would be usual".format(
            **self.in_words()
        )

    def _with_bill(self, value: float) -> str:
        price = self.figure.price
        return self.series.form.format(value) + (f" ({self.figure.currency} {value * price:,.0f})" if price else "")


def compare(
    series: Series, figures: Figures, *, earlier: Sequence[Figures], issued: Figures, depth: int, limits: Limits
) -> list[Compared]:
    """Each figure with the first expectation that it meets, or else with the likeliest.

    `earlier` are the periods before, latest first, and `issued` is the period's own run in force.
    """
    history = earlier[:depth] or ([issued] if issued else [])
    whole = sum(then.level for then in history[0].values()) if history else 0
    compared = []
    for subject, figure in figures.items():
        past = [period[subject] for period in history if subject in period]
        levels = [then.level for then in past if then.level > 0]
        spread = max(levels) / min(levels) if levels and len(levels) == len(history) else math.inf
        reasons = [Expected(figure.forecast, series.forecast)] if figure.forecast is not None else []
        reasons += [_from(then, figure, whole=whole, spread=spread) for then in past]
        if history and not reasons:
            reasons = [Expected(0, "its absence until now", whole * figure.scale, is_new=True)]
        found = [
            Compared(series, figure, reason, usual) for reason in reasons if (usual := series.tolerance(reason, limits))
        ]
        if found and subject in issued:
            accepted = _from(issued[subject], figure)
            found.append(Compared(series, figure, accepted, repeat(accepted, limits)))
        if found:
            compared.append(next((one for one in found if one.is_usual), found[0]))
    return compared


def _from(then: Figure, now: Figure, *, whole: float = 0, spread: float = math.inf) -> Expected:
    basis = f"the last run of {then.period}" if then.period == now.period else then.period
    return Expected(then.level * now.scale, basis, whole * now.scale, spread=spread)
