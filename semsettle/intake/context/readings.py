"""The version of a table's readings, and the columns that are left out, of which none goes unnamed."""

import re
from dataclasses import replace

import polars as pl

from semsettle.intake.context.evidence import Evidence, by_text, mostly
from semsettle.intake.findings import LINE, Findings, quoted
from semsettle.intake.layouts.layout import Layout, Step
from semsettle.intake.statements import Statement, Topic
from semsettle.intake.tables import column
from semsettle.intake.values import phrases
from semsettle.intake.values.text import bare

_OF_VERSIONS = re.compile(r"\w*version|(?:settlement)?run(?:type)?|settlement(?:type|class)")
_FLOWS = re.compile(r"(?i)(?<![a-z])(import|export)(?![a-z])")
_OF_READINGS = re.compile(r"^(?:[a-z]{2,3}\d{6}|qmlf\w*\d|(?:active)?(?:im|ex)ports?)$")
_DERIVED = re.compile(
    r"total|sum|count|^max|^min|max$|min$|av(?:g|erage)|mean|peak|daily|day|night|check|status|flag|quality|cumul"
    r"|forecast|estimate|expected|prev|prior|last|original|raw|gross|^qm(?!lf)|loss|laf|factor|diff|delta|variance"
    r"|chargeable|cost|price|rate|amount|charge|eur|gbp|capacity|^m[ie]c|id$|no$|number|mprn|mpan|serial|code"
    r"|version|year|month|week|date|time|periods|line|row|index|pct"
)
"""Headings of figures that are about the readings, or worked out from them."""
_NOT_ZERO = r"^\s*[-+(]?[0-9.,' ]*[1-9][0-9.,' ]*(?:[eE][-+]?[0-9]+)?\)?\s*$"


def with_version(layout: Layout, evidence: Evidence) -> Layout:
    if layout.dataset.name != "metered":
        return layout
    statements, own = evidence.said(phrases.version), evidence.places("version")
    if not own:
        statements += evidence.headed(evidence.places("qmlf_mwh")[:1] * (len(layout.series) == 1), phrases.version)
        own = evidence.sides(lambda word, cells: bool(_OF_VERSIONS.fullmatch(word)) and mostly(cells, phrases.version))[
            :1
        ]
        for at in own:
            names = {
                text: found[0] if len(found := phrases.version(text) or ()) == 1 else text
                for text in evidence.values(at)
            }
            layout = replace(layout, series=[{**one, "version": by_text(at, names)} for one in layout.series])
            evidence.findings.note(f"took each row's version from the column {evidence.table.header[at]}")
    if not statements:
        return layout
    for at in own:
        if named := [value for one in evidence.stated_in(at, phrases.version).values() for value in one.values]:
            statements.append(Statement(tuple(dict.fromkeys(named)), f"the column {evidence.table.header[at]}"))
    filled = pl.col("version").fill_null(evidence.settled(Topic.VERSION, statements, evidence.options.version))
    return replace(layout, convert=[*layout.convert, lambda rows, _: rows.with_columns(filled)])


def with_leftovers(layout: Layout, evidence: Evidence) -> Layout:
    table, is_metered = evidence.table, layout.dataset.name == "metered"
    if is_metered and not evidence.places("unit_id"):
        _check_flows(evidence)
    left = [at for at in evidence.spare if at not in evidence.heeded]
    if named := [table.header[at][:40] for at in left if table.header[at]]:
        evidence.findings.note(f"ignored the columns: {', '.join(named)}")
    steps = [_naming(at) for at in left if not table.header[at]]
    if (is_metered or layout.series[1:]) and not layout.is_chosen:
        steps += [_refusing(evidence, at) for at in left if _may_hold_readings(evidence, at)]
    return replace(layout, sift=[*layout.sift, *steps])


def _check_flows(evidence: Evidence) -> None:
    """A column that is one unit's readings cannot hold both what it took and what it gave."""
    heeded = set(evidence.heeded)
    for at in evidence.sides(lambda _, cells: mostly(cells, _FLOWS.search)):
        flows = {found[1].lower(): text for text in evidence.values(at) if (found := _FLOWS.search(text))}
        if len(flows) > 1:
            heading = evidence.table.header[at]
            raise evidence.refusal(
                f"the column {heading} has both import and export, which must be kept apart. Load each for its own "
                f'unit, as with --where "{heading}={flows["import"].strip()[:60]}".'
            )
    evidence.heeded = heeded


def _may_hold_readings(evidence: Evidence, at: int) -> bool:
    table = evidence.table
    heading, word = table.header[at], table.words[at]
    if bare(heading) in map(bare, evidence.options.ignore or ()) or _DERIVED.search(word):
        return False
    if len(evidence.layout.series) > 1:
        return at > min(evidence.places(evidence.layout.figure))
    is_energy = any(unit.endswith("Wh") and "/" not in unit for unit in phrases.unit(heading, is_heading=True) or ())
    is_same = table.stems[at] == "qmlf"
    return bool(_OF_READINGS.search(word) or _OF_READINGS.search(table.stems[at]) or (is_energy and not is_same))


def _naming(at: int) -> Step:
    def name(batch: pl.DataFrame, findings: Findings) -> pl.DataFrame:
        if batch[str(at)].str.strip_chars().str.len_bytes().sum():
            findings.note(f"ignored column {at + 1}, which has no heading")
        return batch

    return name


def _refusing(evidence: Evidence, at: int) -> Step:
    heading = evidence.table.header[at]
    remedy = f'Load them apart, or add --ignore "{heading}" if they are not' if heading else "Head it, or remove it"
    if len(evidence.layout.series) > 1:
        remedy = (
            f"For a day of 50 periods, head the columns 1 to 50. {remedy.replace('Load them apart, or add', 'Add')}"
        )

    def refuse(batch: pl.DataFrame, _: Findings) -> pl.DataFrame:
        for line, cell in batch.filter(column(at).str.contains(_NOT_ZERO)).select(LINE, column(at)).head(1).rows():
            raise evidence.refusal(
                f"line {line}, column {heading or at + 1}: {quoted(cell)} and any figures below it look like readings, "
                f"and would be lost. {remedy}."
            )
        return batch

    return refuse
