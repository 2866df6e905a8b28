"""Why a year's rate differs from the last one's."""

from collections.abc import Mapping
from decimal import Decimal
from fractions import Fraction
from typing import Any

from semsettle.calendar import Period
from semsettle.money import rounded
from semsettle.report.charts import Move

Proposal = Mapping[str, Any]
"""A row of `charge_rate`."""

PLACES = 4
_PARTS = {
    "forecast_cost_eur": "Forecast cost",
    "k_actual_y2_eur": "k-factor, actual part",
    "k_estimate_y1_eur": "k-factor, estimated part",
}


def rate_bridge(year: Period, proposals: Mapping[str, Proposal], approved: Mapping[str, Decimal]) -> list[Move]:
    """Steps that add up exactly, from last year's rate to this year's. Each is the approved rate if there is one.

    Changes in money are spread over last year's demand, and the change in demand then acts on this year's money.
    Without last year's proposal there are no changes to show, so this year's parts are set against its rate.
    """
    last, now = str(year.shift(-1)), proposals[str(year)]
    before = proposals.get(last)
    start = approved.get(last, before["rate_eur_mwh"] if before else None)
    money, demand = {part: Fraction(now[part]) for part in _PARTS}, Fraction(now["forecast_demand_mwh"])
    if before:
        old_demand, total = Fraction(before["forecast_demand_mwh"]), sum(money.values())
        steps = {label: (money[part] - Fraction(before[part])) / old_demand for part, label in _PARTS.items()}
        steps["Forecast demand"] = total / demand - total / old_demand
    else:
        steps = {label: money[part] / demand for part, label in _PARTS.items()}
        if start is not None:
            cost = steps.pop("Forecast cost") - Fraction(start)
            steps = {"Forecast cost, less last rate": cost, **steps}
    moves = [] if start is None else [_level(last, start, approved)]
    if before and start != before["rate_eur_mwh"]:
        moves.append(Move(f"Regulators' change, {last} undone", before["rate_eur_mwh"] - start))
    moves += [Move(label, rounded(step, PLACES)) for label, step in steps.items()]
    moves.append(Move("Rounding", now["rate_eur_mwh"] - sum(move.amount for move in moves)))
    end = approved.get(str(year), now["rate_eur_mwh"])
    if end != now["rate_eur_mwh"]:
        moves.append(Move(f"Regulators' change, {year}", end - now["rate_eur_mwh"]))
    return [*moves, _level(str(year), end, approved)]


def _level(year: str, rate: Decimal, approved: Mapping[str, Decimal]) -> Move:
    return Move(f"{year}, {'approved' if year in approved else 'proposed'}", rate, is_level=True)
