"""The places in which a table says things about itself."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

import polars as pl

from semsettle.contracts import Kind
from semsettle.errors import Refusal
from semsettle.intake.findings import Findings, quoted
from semsettle.intake.formats.sheets import HEADER_ROWS, Remark, Row
from semsettle.intake.layouts.layout import Layout
from semsettle.intake.options import DAY_FIRST, MONTH_FIRST, START, Options
from semsettle.intake.statements import Statement, Topic, Verdict, Weight, weigh
from semsettle.intake.tables import Table, column, distinct, is_of_units, positions
from semsettle.intake.values import phrases
from semsettle.intake.values.dates import Stamp, read_stamp
from semsettle.intake.values.text import bare, folded, tidy
from semsettle.intake.values.units import Dimension

Reader = Callable[[str], phrases.Values]

_A_DAY_OF_TIMES = 97
"""Enough different times to pass a midnight, even by the quarter-hour."""
_MOST_TIMES = 1_000
_USUAL = (START, "30", *(dimension.value for dimension in Dimension))
"""What holds where nothing is said, and so is not worth a note."""


def as_stamp(text: str) -> Stamp | None:
    """A time, for what does not depend on the order of its day and month."""
    return read_stamp(folded(text), DAY_FIRST) or read_stamp(folded(text), MONTH_FIRST)


@dataclass
class Evidence:
    layout: Layout
    findings: Findings
    heeded: set[int] = field(default_factory=set)
    """The side columns that something was taken from."""
    _values: dict[int, dict[str, int]] = field(default_factory=dict)

    @property
    def table(self) -> Table:
        return self.layout.table

    @property
    def options(self) -> Options:
        return self.table.options

    def places(self, name: str) -> list[int]:
        """The positions of the columns that give one of the dataset's."""
        return list(dict.fromkeys(at for one in self.layout.series if name in one for at in positions(one[name])))

    def names(self) -> dict[str, str]:
        """What the file calls each of the dataset's columns."""
        joint = " or " if self.layout.series[1:] else " and "
        found = {name: [self.table.header[at] for at in self.places(name)] for name in self.layout.series[0]}
        return {name: joint.join(headings[:5]) for name, headings in found.items() if headings}

    @cached_property
    def _consulted(self) -> set[int]:
        return {self.table.position(heading) for heading in self.layout.consulted if self.table.has(heading)}

    @cached_property
    def spare(self) -> list[int]:
        """The columns that the layout has no use for."""
        used = self._consulted.union(*map(self.places, self.layout.series[0]))
        return [at for at in range(len(self.table.header)) if at not in used]

    @cached_property
    def _rows_of_units(self) -> list[Row]:
        """Just below the header, or just above it with several units in their columns. Any other is a title."""
        above = [row for row in self.table.titles[-1:] if is_of_units(row.cells) and not row.cells[0].strip()]
        above = [row for row in above if sum(bool(phrases.unit(cell)) for cell in row.cells) > 1]
        return [*above, *filter(None, [self.table.units_row])]

    def _beside(self) -> Iterator[Remark]:
        """A sentence beside the table, or one that each row repeats."""
        for at in self.spare:
            heading, cells = self.table.header[at], sorted(set(self.table.sampled(at)))
            for text in (cells or [heading]) if len(cells) < 2 or not heading else ():
                if len(text.split()) > 2 and phrases.is_explicit(text):
                    yield Remark(text, f"column {heading or at + 1}")

    def _misplaced(self) -> Iterator[Remark]:
        """A zone that is not under times, or a unit under what is no figure, speaks for the whole table."""
        kinds = {at: one.kind for one in self.layout.dataset.columns for at in self.places(one.name)}
        for row in self._rows_of_units:
            for at, cell in enumerate(row.cells):
                is_timed = at in kinds and kinds[at].sql_type == "timestamptz"
                is_astray = not is_timed if phrases.zone(cell) else kinds.get(at, Kind.DECIMAL) is not Kind.DECIMAL
                if is_astray and (at in kinds or not any(self.table.header[at : at + 1])):
                    yield Remark(cell, f"line {row.line}")

    @cached_property
    def remarks(self) -> list[Remark]:
        """What speaks for the whole table."""
        rows = (*self.table.titles, *self.table.interjections, *self.table.footer)
        texts = [(row.line, tidy(" ".join(row.cells))) for row in rows if row not in self._rows_of_units]
        found = [Remark(text, f"line {line}" if line else "a note below the table") for line, text in texts]
        return [
            Remark(phrases.without_asides(text), f"{place} ({quoted(text)})")
            for text, place in (*found, *self._beside(), *self._misplaced(), *self.table.sheet.remarks)
        ]

    def said(self, read: Reader) -> list[Statement]:
        return _statements(self.remarks, read)

    def headed(self, places: Iterable[int], read: Reader, name: str = "") -> list[Statement]:
        """By some columns' headings. One that is only the template's `name` is a hint."""
        found = []
        for at in places:
            heading = self.table.header[at]
            if bare(heading) not in map(bare, self.layout.misnamed) and (values := read(heading)) is not None:
                is_name = self.table.words[at] == bare(name) and bare(heading).endswith(bare(name))
                found.append(
                    Statement(values, f"the heading {quoted(heading)}", Weight.HINT if is_name else Weight.SAID)
                )
            cells = [(row.line, cell) for row in self._rows_of_units for cell in row.cells[at : at + 1]]
            found += _statements([Remark(cell, f"line {line}, column {heading}") for line, cell in cells], read)
        return found

    def sides(self, is_one: Callable[[str, list[str]], bool]) -> list[int]:
        """The side columns of a kind, told by a bare heading and its first cells. They are then heeded."""
        named = (at for at in sorted({*self.spare, *self._consulted}) if self.table.words[at])
        found = [at for at in named if is_one(self.table.words[at], self.table.sampled(at))]
        self.heeded.update(found)
        return found

    def values(self, at: int) -> dict[str, int]:
        """Every text in a side column, with the first line that has it. This reads the table once more."""
        if at not in self._values:
            self._values[at] = distinct(self.layout.batches(Findings()), text=column(at))["text"]
        return self._values[at]

    def stated_in(self, at: int, read: Reader) -> dict[str, Statement]:
        """What each text in a side column says. One that is not empty must say something."""
        return {
            text: Statement(
                read(tidy(text)) or (), f"line {line}, column {self.table.header[at]} ({quoted(tidy(text))})"
            )
            for text, line in self.values(at).items()
            if folded(text) not in ("", "-", "null", "n/a")
        }

    @cached_property
    def times(self) -> list[str]:
        """The first different texts that give period_start, in the order of the file."""
        if "period_start" not in self.layout.series[0]:
            return []

        def among(rows: pl.DataFrame) -> list[str]:
            texts = self.layout.unfolded(rows.head(max(10**6 // len(self.layout.series), 1)))["period_start"]
            return texts.drop_nulls().unique(maintain_order=True).head(_MOST_TIMES).to_list()

        is_whole = len(self.table.sheet.top) <= HEADER_ROWS
        is_sifted = self.layout.sift or self.options.where
        if not is_sifted and (len(found := among(self.table.sample)) >= _A_DAY_OF_TIMES or is_whole):
            return found
        return next(filter(None, map(among, self.layout.batches(Findings()))), [])

    def verdict(self, topic: Topic, statements: Sequence[Statement], option: str | None) -> Verdict:
        """What holds, given what is known of the layout too. It is noted, if the file said it."""
        known = [self.layout.known[topic]] if topic in self.layout.known else []
        verdict = weigh(topic, [*known, *statements], option)
        if source := verdict.source:
            is_usual = verdict.values[0] in _USUAL or (source.weight is Weight.FIRM and topic is not Topic.INTERVAL)
            if option or not is_usual:
                self.findings.note(f"took the {topic.noun} {topic.worded(verdict.values)} from {source.place}")
        return verdict

    def settled(self, topic: Topic, statements: Sequence[Statement], option: str | None) -> str | None:
        verdict = self.verdict(topic, statements, option)
        if verdict.doubt:
            raise self.refusal(verdict.doubt)
        return next(iter(verdict.values), None)

    def refusal(self, why: str) -> Refusal:
        return Refusal(f"Cannot load {self.table.sheet.name}: {why}")


def mostly(cells: Sequence[str], test: Callable[[str], object]) -> bool:
    verdicts = {cell: bool(test(cell)) for cell in set(cells)}
    return 2 * sum(verdicts[cell] for cell in cells) > len(cells)


def by_text(at: int, meanings: Mapping[str, str], default: str | None = None) -> pl.Expr:
    """For each row, the meaning of its cell in a side column."""
    return column(at).fill_null("").replace_strict(dict(meanings), default=default, return_dtype=pl.String)


def _statements(remarks: Iterable[Remark], read: Reader) -> list[Statement]:
    return [Statement(values, place) for text, place in remarks if (values := read(text)) is not None]
