"""The unit, the scale and the currency of a table's figures. What is plain is converted, exactly."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

import polars as pl

from semsettle.contracts import Column, Kind
from semsettle.intake.context.evidence import Evidence, Reader, by_text, mostly
from semsettle.intake.context.intervals import figure_of
from semsettle.intake.findings import Findings, quoted
from semsettle.intake.formats.sheets import Remark
from semsettle.intake.layouts.layout import Layout, Step, altered
from semsettle.intake.statements import Statement, Topic, Weight
from semsettle.intake.tables import positions
from semsettle.intake.values import phrases
from semsettle.intake.values.numbers import PRECISE
from semsettle.intake.values.text import bare
from semsettle.intake.values.units import NOT_ENERGY, UNITS, Dimension, dimension

_OF_UNITS = re.compile(r"uom|(?:energy|value|reading|volume)?(?:uom|units?ofmeasure(?:ment)?)|measure(?:ment)?units?")
_MAY_BE_OF_UNITS = re.compile(r"\w*units?|\w*type|channel\w*|register\w*|measure\w*|quantity|metric|scale")
_OF_OTHER_THINGS = re.compile(
    r"capacity|^m[ie]c|rating|original|source|raw|site|note|comment|initials|user|by$"
    r"|^(?!uom|unit|channel|register|measure|metric|series|parameter)\w*name"
)
_MULTIPLIER = re.compile(r"(?i)(?:multiplier|scal(?:e|ing) ?factor|meter ?constant)\W*(?!1(?:\.0+)?(?![\d.,]))\d")
_CUMULATIVE = re.compile(r"(?i)cumulative|running.?total|totali[sz]er")
_OF_TOTALS = re.compile(r"(?i)total|\bsum\b|daily")
_AFTER_NUMBER = re.compile(r"[-+(]?[\d.,' ]+([kKMG]?[Ww][Hh]?)\)?")
_OF_CURRENCY = ("currency", "currencycode", "ccy", "curr")
_EURO = Dimension.MONEY.value


@dataclass(frozen=True)
class _Figure:
    column: Column
    dimension: Dimension
    is_series: bool

    def takes(self, unit: str) -> bool:
        """Mean power gives energy, where the length of the period is known."""
        kind = UNITS[unit].dimension if unit in UNITS else None
        return kind is self.dimension or (kind is Dimension.POWER and self.is_metered)

    @property
    def is_metered(self) -> bool:
        return self.is_series and self.dimension is Dimension.ENERGY

    def read(self, text: str) -> phrases.Values:
        """The units in some words that could be meant of this figure."""
        units = phrases.unit(text) or ()
        return tuple(unit for unit in units if self.takes(unit) or (self.is_metered and unit in NOT_ENERGY)) or None

    def read_heading(self, text: str) -> phrases.Values:
        units = phrases.unit(text, is_heading=True)
        return units or ((_EURO,) if self.dimension is Dimension.MONEY and phrases.currency(text) == (_EURO,) else None)


def settle(layout: Layout, evidence: Evidence, minutes: int) -> Layout:
    numbers = [column for column in layout.dataset.columns if column.kind is Kind.DECIMAL]
    is_series, option = bool(figure_of(layout.dataset)), evidence.options.unit
    figures = [_Figure(column, kind, is_series) for column in numbers if (kind := dimension(column.name))]
    figures = [figure for figure in figures if figure.column.name in layout.series[0]]
    if option and not any(figure.takes(option) for figure in figures):
        raise evidence.refusal(f"{layout.dataset.name} has no figures in {option}. Leave out --unit, or load it apart.")
    if numbers or "value" in layout.dataset.types:
        _check_scale(evidence, figures)
    _check_currency(evidence, [column.name for column in numbers if re.search("(?<!gbp_per)_eur", column.name)])
    for figure in figures:
        if figure.is_metered:
            _check_finished(evidence, figure.column.name)
        layout = _converted(layout, evidence, figure, minutes)
    return layout


def _check_scale(evidence: Evidence, figures: Sequence[_Figure]) -> None:
    """Only sums of money are taken in thousands or millions."""
    others = [figure.column.name for figure in figures if figure.dimension is not Dimension.MONEY]
    statements = evidence.headed((at for name in others for at in evidence.places(name)), phrases.unit)
    for statement in statements + (evidence.said(phrases.unit) if len(others) == len(figures) else []):
        if {"kEUR", "MEUR", "bnEUR"} & set(statement.values):
            raise evidence.refusal(
                f"{statement.place} says that the figures are in thousands or millions. Give them in full, and take "
                "that out."
            )


def _check_finished(evidence: Evidence, name: str) -> None:
    """A meter's own counts are not yet the energy of each period. The template's heading says that they are."""
    table = evidence.table
    headings = [table.header[at] for at in evidence.places(name)]
    if heading := next(filter(_CUMULATIVE.search, headings), None):
        raise evidence.refusal(f"the heading {quoted(heading)} gives running totals. Give the energy of each period.")
    if evidence.options.unit or list(map(bare, headings)) == [bare(name)]:
        return
    beside = [
        Remark(f"{table.words[at]} {cell}", f"the column {table.header[at]}")
        for at in evidence.spare
        for cell in set(table.sampled(at))
    ]
    for text, place in (*evidence.remarks, *beside):
        if _MULTIPLIER.search(text):
            raise evidence.refusal(
                f"{place} gives a multiplier, which may not have been applied. Multiply the readings if it has not, "
                "and give their unit with --unit."
            )


def _check_currency(evidence: Evidence, names: Sequence[str]) -> None:
    """No rate is applied here, so another currency is refused."""
    if not names or "currency" in evidence.layout.dataset.types:
        return
    places = [at for name in names for at in evidence.places(name)]
    sure = [one for one in evidence.headed(places, phrases.currency) if _EURO not in one.values]
    for at in evidence.sides(lambda word, _: word in _OF_CURRENCY):
        sure += [one for one in evidence.stated_in(at, phrases.currency).values() if one.values != (_EURO,)]
    for at in evidence.sides(lambda word, cells: _is_of_units(word, cells, phrases.currency)):
        sure += [one for one in evidence.stated_in(at, phrases.currency).values() if one.values not in ((), (_EURO,))]
    is_settled = evidence.options.unit and UNITS[evidence.options.unit].dimension in (Dimension.MONEY, Dimension.PRICE)
    said = [] if is_settled else [one for one in evidence.said(phrases.currency) if _EURO not in one.values]
    for one in (*sure, *said):
        unit = next((kind.value for name in names if (kind := dimension(name))), None)
        remedy = f", or add --unit {unit} if they are in euro" if unit and not sure else ""
        raise evidence.refusal(
            f"{one.place} gives {' or '.join(one.values) or 'another currency'}, and {evidence.layout.dataset.name} is "
            f"in euro. Convert the amounts{remedy}."
        )


def _is_of_units(word: str, cells: list[str], read: Reader) -> bool:
    if _OF_OTHER_THINGS.search(word):
        return False
    if _MAY_BE_OF_UNITS.fullmatch(word) or _OF_UNITS.fullmatch(word):
        return any(map(read, set(cells)))
    return mostly(cells, lambda cell: len(cell) <= 40 and read(cell) and not re.search(r"\d", cell))


def _in_side_columns(
    evidence: Evidence, figure: _Figure
) -> tuple[list[Statement], int | None, dict[str, list[Statement]]]:
    """What they say of every row; the column that tells the rows apart, if any; and what each text in that says."""

    def is_one(word: str, cells: list[str]) -> bool:
        return _is_of_units(word, cells, figure.read) or (figure.is_metered and bool(_OF_UNITS.fullmatch(word)))

    stated = {at: evidence.stated_in(at, figure.read) for at in evidence.sides(is_one)}
    if not figure.is_series:  # The other rows may give the units of other figures.
        stated = {at: {text: one for text, one in texts.items() if one.values} for at, texts in stated.items()}
    varying = max(stated, key=lambda at: len({one.values for one in stated[at].values()}), default=None)
    general = [one for at in stated if at != varying for one in stated[at].values()]
    if varying is None:
        return general, None, {"": []}
    named = tuple(dict.fromkeys(unit for one in stated[varying].values() for unit in one.values))
    place = f"the other rows of the column {evidence.table.header[varying]}"
    if_empty = [Statement(named, place, Weight.HINT)] if named and figure.is_series else []
    by_row = {
        text: [stated[varying][text]] if text in stated[varying] else if_empty for text in evidence.values(varying)
    }
    return general, varying, by_row


def _in_cells(evidence: Evidence, figure: _Figure, at: int) -> list[Statement]:
    """The unit that each of a column's first numbers has after it."""
    found = [_AFTER_NUMBER.fullmatch(cell) for cell in evidence.table.sampled(at)]
    written = {one[1].lower() if one else "" for one in found}
    units = figure.read(written.pop()) if len(written) == 1 else None
    return [Statement(units, f"the cells of the column {evidence.table.header[at]}")] if units else []


def _converted(layout: Layout, evidence: Evidence, figure: _Figure, minutes: int) -> Layout:
    name, own = figure.column.name, figure.dimension.value
    general, varying, by_row = _in_side_columns(evidence, figure)
    general += evidence.said(figure.read)
    units: list[dict[str, str]] = []
    for series in layout.series:
        statements = general + evidence.headed(positions(series[name]), figure.read_heading, name)
        statements += [one for at in positions(series[name]) for one in _in_cells(evidence, figure, at)]
        units.append({text: _unit(evidence, figure, statements + own_row, minutes) for text, own_row in by_row.items()})
    used = {unit for meanings in units for unit in meanings.values()}
    if used <= {own}:
        return layout
    evidence.findings.note(f"converted {' and '.join(sorted(used - {own}))} to {own}")
    factors = {unit: _factor(unit, figure, minutes) for unit in used}
    # The name tells which unit a cell may have after its number.
    measure = min(used).rpartition("/")[2].lower() if len(used) == 1 else "mixed"
    written, of_unit = re.sub("mwh?", measure, name), f"unit of {name}"
    texts = [pl.lit(meanings[""]) if varying is None else by_text(varying, meanings) for meanings in units]
    return replace(
        layout,
        dataset=altered(
            altered(layout.dataset, without=[name]), replace(figure.column, name=written), Column(of_unit, Kind.TEXT)
        ),
        series=[{**series, of_unit: text} for series, text in zip(layout.series, texts, strict=True)],
        clean=[*layout.clean, lambda cells, _: cells.rename({name: written})],
        convert=[*layout.convert, _scaling(written, name, of_unit, factors)],
        headings={**layout.headings, written: layout.headings.get(name, name)},
        precise=[*layout.precise, *[written] * (max(factors.values()) > 1)],
    )


def _unit(evidence: Evidence, figure: _Figure, statements: list[Statement], minutes: int) -> str:
    option = evidence.options.unit if evidence.options.unit and figure.takes(evidence.options.unit) else None
    for one in statements:
        if one.values and not any(map(figure.takes, one.values)):
            raise evidence.refusal(
                f"{one.place} gives {one.values[0]}, and {figure.column.name} is in {figure.dimension.value}. "
                'Remove those figures, or choose the other rows with --where "COLUMN=TEXT".'
            )
    usable = [replace(one, values=tuple(filter(figure.takes, one.values))) for one in statements]
    if figure.is_metered and not (usable or option or Topic.UNIT in evidence.layout.known):
        if minutes != 30:
            usable = [Statement(("MWh", "MW"), "its quarter-hours, which name none", Weight.HINT)]
        elif not (usable := _suggested(evidence)):
            evidence.findings.note("took the readings to be MWh, since no unit is named. --unit gives another")
    return evidence.settled(Topic.UNIT, usable, option) or figure.dimension.value


def _suggested(evidence: Evidence) -> list[Statement]:
    """Where the readings name no unit, that of their totals or of a description beside them may be theirs."""
    table = evidence.table
    texts = [
        Remark(cell, f"the total {quoted(cell)}")
        for cell in (*table.header, *(cell for row in table.sheet.bottom for cell in row.cells[:1]))
        if _OF_TOTALS.search(cell)
    ]
    for at in evidence.spare:
        if mostly(cells := table.sampled(at), phrases.unit):
            texts.append(Remark(cells[0], f"the column {table.header[at] or at + 1} ({quoted(cells[0])})"))
    return [
        Statement((unit, "MWh"), place, Weight.HINT)
        for text, place in texts
        for unit in phrases.unit(text) or ()
        if unit.endswith("Wh") and "/" not in unit and unit != "MWh"
    ]


def _factor(unit: str, figure: _Figure, minutes: int) -> Fraction:
    return UNITS[unit].size * (1 if UNITS[unit].dimension is figure.dimension else Fraction(minutes, 60))


def _scaling(written: str, name: str, of_unit: str, factors: Mapping[str, Fraction]) -> Step:
    over, under = (
        pl.col(of_unit).replace_strict({unit: factor.as_integer_ratio()[side] for unit, factor in factors.items()})
        for side in (0, 1)
    )

    def scale(rows: pl.DataFrame, findings: Findings) -> pl.DataFrame:
        scaled = rows.with_columns(pl.col(written).cast(PRECISE) * over / under).drop(of_unit).rename({written: name})
        is_too_large = (pl.col(name).abs() >= 10**12 - 1).fill_null(False)
        findings.problems_in(
            scaled.filter(is_too_large), lambda _: "it is too large once converted. Check its unit", name
        )
        return scaled.filter(~is_too_large)

    return scale
