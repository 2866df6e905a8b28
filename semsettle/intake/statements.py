"""Weighing what a file says on one topic against itself, and against the option for that topic."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum, auto


class Topic(Enum):
    """Its name in a message, and the option that settles it."""

    ZONE = ("zone", "--timezone")
    STAMP = ("stamp", "--stamp")
    INTERVAL = ("interval", "--interval")
    DAY_START = ("start of the day", "--day-start")
    UNIT = ("unit", "--unit")
    VERSION = ("version", "--version")

    def __init__(self, noun: str, flag: str) -> None:
        self.noun = noun
        self.flag = flag

    def worded(self, values: Sequence[str]) -> str:
        return " or ".join(values) + (" minutes" if self is Topic.INTERVAL else "")


class Weight(Enum):
    HINT = auto()
    """An option may overrule it, as it may the unit in the template's name for a column."""
    SAID = auto()
    """An option may not contradict it."""
    FIRM = auto()
    """It is in the nature of the layout, so an option that differs was meant for the other files of the load."""


@dataclass(frozen=True)
class Statement:
    values: tuple[str, ...]
    """What it could mean. Empty if it speaks of the topic and is not understood."""
    place: str
    weight: Weight = Weight.SAID


@dataclass(frozen=True)
class Verdict:
    values: tuple[str, ...] = ()
    """Empty if nothing was said, or nothing that was understood."""
    source: Statement | None = None
    """The plainest of the statements that gave it."""
    doubt: str = ""
    """If it is not settled: why not, and the remedy."""


def weigh(topic: Topic, statements: Sequence[Statement], option: str | None) -> Verdict:
    """An option chooses among the things that a file could mean, and stands in where the file is silent."""
    said = [statement for statement in statements if statement.weight is not Weight.HINT]
    agreed = _common(statements)
    if not statements:
        return Verdict((option,) if option else ())
    if option:
        allowed = (_common(said) or _any(said)) if agreed else _any(statements)
        if not said or option in allowed or not all(statement.values for statement in said):
            return Verdict((option,))
        if len(agreed) != 1 or all(statement.weight is not Weight.FIRM for statement in said):
            remedy = f"Leave out {topic.flag}, or correct the file."
            return Verdict((option, *allowed), doubt=f"{_told(topic, said)}, against {topic.flag} {option}. {remedy}")
    if len(agreed) == 1:
        return Verdict(agreed, min(said or statements, key=lambda statement: len(statement.values)))
    if unclear := [statement for statement in statements if not statement.values]:
        return Verdict(doubt=f"the {topic.noun} that {unclear[0].place} gives is not understood. Add {topic.flag}.")
    values = agreed or _any(statements)
    choices = " or ".join(f"{topic.flag} {value}" for value in values)
    return Verdict(values, doubt=f"{_told(topic, statements)}. Say which holds, with {choices}.")


def _any(statements: Sequence[Statement]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(value for statement in statements for value in statement.values))


def _common(statements: Sequence[Statement]) -> tuple[str, ...]:
    return tuple(value for value in _any(statements) if all(value in statement.values for statement in statements))


def _told(topic: Topic, statements: Sequence[Statement]) -> str:
    places: dict[tuple[str, ...], str] = {}
    for statement in statements:
        places.setdefault(statement.values, statement.place)
    told = ", but ".join(f"{topic.worded(values)} by {place}" for values, place in list(places.items())[:4])
    return f"the {topic.noun} is {told}"
