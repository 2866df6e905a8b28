"""The one error that users are meant to see, and help with wording it."""

import difflib
from collections.abc import Iterable, Sequence

_DAGSTERS_INTERRUPT = "DagsterExecutionInterruptedError"


class Refusal(Exception):
    """Work that cannot be done as asked. The message gives the cause, the place and the remedy."""


def chain_of(error: BaseException | None) -> list[BaseException]:
    """An error, and each that lies behind it."""
    chain: list[BaseException] = []
    while error and error not in chain:  # An error that is raised again out of its wrapper makes a loop.
        chain.append(error)
        error = error.__cause__ or error.__context__
    return chain


def is_interruption(error: BaseException | None) -> bool:
    """Whether an error comes of Ctrl-C. DuckDB and Dagster each raise one of their own in its place."""
    return any(isinstance(e, KeyboardInterrupt) or type(e).__name__ == _DAGSTERS_INTERRUPT for e in chain_of(error))


def unknown(what: str, name: str, known: Iterable[str]) -> Refusal:
    """A refusal of a name, with the nearest names that would do."""
    names = sorted(known)
    near = difflib.get_close_matches(name, names, n=3)
    hint = f"Did you mean {' or '.join(near)}?" if near else f"Choose from: {', '.join(names) or 'none'}."
    return Refusal(f"There is no {what} '{name}'. {hint}")


def listing(lines: Sequence[str], total: int | None = None, most: int = 10) -> str:
    """The first few of `total` lines, indented, and a count of the rest."""
    shown = [f"  {line}" for line in lines[:most]]
    if (rest := (len(lines) if total is None else total) - len(shown)) > 0:
        shown.append(f"  and {rest:,} more")
    return "\n".join(shown)


def first_few(items: Sequence[str], total: int | None = None, most: int = 3, separator: str = ", ") -> str:
    """As `listing`, within a sentence: "a, b, c and 2 more", or "a; b; c; and 2 more"."""
    rest = (len(items) if total is None else total) - len(items[:most])
    more = f"{' ' if separator == ', ' else separator}and {rest:,} more" if rest > 0 else ""
    return separator.join(items[:most]) + more


def first_line(error: BaseException | None) -> str:
    """A library's own account of an error, to quote within a sentence."""
    return str(error).strip().partition("\n")[0].rstrip(".!")


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"
