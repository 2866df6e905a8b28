"""What a workbook holds. A sheet has its headings in row 1 and its rows from row 2."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal

from semsettle.calendar import MARKET_ZONE
from semsettle.documents.page import Page, Text

WORDS, WHOLE, MONEY, QUANTITY, FACTOR, MOMENT = "@", "0", "#,##0.00", "#,##0.000###", "0.00####", "yyyy-mm-dd hh:mm"
"""Excel's number formats."""

GUIDE = Text(
    "Shaded cells are formulas, and the rest are the run's inputs. Change an input and the result follows: "
    "the Difference column then shows how far each figure has moved from the sealed one."
)

Number = Decimal | int | float


@dataclass(frozen=True)
class Formula:
    """A formula, in which `#` stands for its own row's number. It never holds a user's text."""

    text: str
    value: Number
    """Shown until the workbook is recalculated."""


@dataclass(frozen=True)
class Styled:
    """A cell with a number format other than its column's."""

    content: Number | Formula
    style: str


Cell = str | Number | Formula | Styled | None


@dataclass(frozen=True)
class Column:
    heading: str
    style: str = WORDS
    width: int = 17


EXCEL_1970 = 25_569
STARTS = (Column("Start (UTC)", MOMENT), Column("Start (Irish time)", MOMENT))
STARTS_SQL = (
    f"epoch(period_start) / 86400 + {EXCEL_1970} as utc,"
    f" epoch(timezone('{MARKET_ZONE.key}', period_start)) / 86400 + {EXCEL_1970} as local"
)
"""Their values, in days as Excel counts them."""


@dataclass(frozen=True)
class Sheet:
    name: str
    about: str
    columns: Sequence[Column]
    rows: Sequence[Sequence[Cell]]
    names: Mapping[str, str] = field(default_factory=dict)
    """Names by which formulas anywhere in the workbook refer to its cells."""
    is_bulk: bool = False
    """It is long, and holds only floats, blanks and the product's own words. It is written by a faster route."""


@dataclass(frozen=True)
class Book:
    cover: Page
    sheets: Sequence[Sheet]


@dataclass(frozen=True)
class Working:
    """A named figure: an input, or a formula with the sealed value that it must give."""

    name: str
    label: str
    value: Number
    formula: str | None = None
    style: str = MONEY


def rounding(expression: str, places: int | str = 2) -> str:
    """Excel works in binary, where an exact half can fall just short. Rounding further out first puts it back."""
    spare = places + 4 if isinstance(places, int) else f"{places}+8"
    return f"ROUND(ROUND({expression},{spare}),{places})"


def workings(name: str, about: str, lines: Sequence[Working]) -> Sheet:
    """A calculation, one figure to a row, with each result beside the sealed one."""
    columns = [
        Column("Figure", width=62),
        *(Column(heading, MONEY, 20) for heading in ("Value", "As sealed", "Difference")),
        Column("Name in formulas", width=28),
    ]
    rows: list[list[Cell]] = [
        [
            line.label,
            Styled(Formula(line.formula, line.value) if line.formula else line.value, line.style),
            Styled(line.value, line.style),
            Styled(Formula("ROUND(B#-C#,6)", 0), line.style),
            line.name,
        ]
        for line in lines
    ]
    return Sheet(name, about, columns, rows, {line.name: f"$B${row}" for row, line in enumerate(lines, start=2)})


def letters(column: int) -> str:
    """A column's name in a formula. Column 0 is A, and 26 is AA."""
    return (letters(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)
