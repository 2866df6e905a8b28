"""Putting a stage's comparisons to the periods of a pass."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import pandas as pd

from expectations.gate import judge
from expectations.unusual.comparison import Compared, Comparison, Figure, Figures, Series, compare
from expectations.unusual.history import create_history, limits_of
from semsettle.calendar import Period
from semsettle.checks import PROBLEMS_KEPT, Verdict
from semsettle.state import WorkspaceState
from semsettle.workspace.database import Connection, records

_NUMBERS = ("seen", "scale", "forecast", "price")


def find_unusual(
    comparisons: Sequence[Comparison], db: Connection, state: WorkspaceState, stage: str, periods: Sequence[Period]
) -> dict[str, list[Verdict]]:
    """Each period's verdicts. One period of the pass is history for the next, so a range takes no further pass."""
    create_history(db, state, stage, periods, comparisons)
    depths = {series: comparison.depth for comparison in comparisons for series in comparison.series}
    now, history = ({series: _figures(db, series, runs) for series in depths} for runs in ("main", "earlier"))
    found: dict[str, dict[Series, list[Compared]]] = {}
    for period in periods:
        name, limits = str(period), limits_of(state, period)
        earlier = {
            series: [by_period[then] for then in sorted(by_period, reverse=True) if then < name]
            for series, by_period in history.items()
        }
        found[name] = {
            series: compare(
                series,
                now[series].get(name, {}),
                earlier=earlier[series],
                issued=history[series].get(name, {}),
                depth=int(limits[depth.name]),
                limits=limits,
            )
            for series, depth in depths.items()
        }
        is_usual = all(one.is_usual for compared in found[name].values() for one in compared)
        for series, compared in found[name].items():
            figures, standing = now[series].get(name, {}), history[series].get(name) or next(iter(earlier[series]), {})
            if trusted := figures if is_usual else _trusted(compared, standing):
                history[series][name] = trusted
    verdicts = [_verdicts(comparison, found) for comparison in comparisons]
    return {period: [by_period[period] for by_period in verdicts] for period in found}


def _trusted(compared: Sequence[Compared], standing: Figures) -> Figures:
    """Nobody has yet accepted an unusual period, so only those of its figures that proved usual replace older ones."""
    return {**standing, **{one.figure.subject: one.figure for one in compared if one.is_usual}}


def _figures(db: Connection, series: Series, runs: str) -> dict[str, Figures]:
    """By period, and largest first."""
    by_period: dict[str, dict[str, Figure]] = {}
    query = f"from ({series.figures.replace('{runs}', runs)}) where seen is not null order by seen desc, subject"
    for row in records(db.execute(query)):
        figure = Figure(**row | {column: float(row[column]) for column in _NUMBERS if row.get(column) is not None})
        if figure.scale and figure.scale > 0:
            by_period.setdefault(figure.period, {})[figure.subject] = figure
    return {**by_period}


def _verdicts(
    comparison: Comparison, of_stage: Mapping[str, Mapping[Series, Sequence[Compared]]]
) -> dict[str, Verdict]:
    """Each keeps its findings, and then the first of its other figures, to show what was expected and seen."""
    found = {
        period: [one for series in comparison.series for one in by_series[series]]
        for period, by_series in of_stage.items()
    }
    rows = [
        (period, one.usual_difference, one.difference, "" if one.is_usual else one.problem)
        for period, compared in found.items()
        for one in compared
    ]
    frame = pd.DataFrame(rows, columns=["period", "usual_difference", "difference", "problem"])
    verdicts = judge(comparison.rule, frame, list(found))
    for period, verdict in verdicts.items():
        kept = sorted(found[period], key=lambda one: one.is_usual)[:PROBLEMS_KEPT]
        compared = [one.in_words() | {"is_usual": one.is_usual} for one in kept]
        verdicts[period] = replace(verdict, detail={**verdict.detail, "compared": compared})
    return verdicts
