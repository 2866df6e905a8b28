"""A generated reserve market for the demo: a few large units, their offers, and what befalls their orders."""

import random
from collections import defaultdict
from collections.abc import Iterator
from datetime import date, datetime, timedelta
from typing import NamedTuple

from semsettle.calendar import Month

Row = dict[str, object]


class Unit(NamedTuple):
    unit_id: str
    participant_id: str
    zone: str
    quality: str
    capacity_mw: int
    price_eur_mw: float


FLEET = (
    Unit("GU_400511", "PT_400051", "IE", "dynamic", 220, 7.3),
    Unit("GU_400512", "PT_400051", "IE", "static", 260, 5.9),
    Unit("GU_400521", "PT_400052", "IE", "static", 300, 5.5),
    Unit("GU_400522", "PT_400052", "IE", "dynamic", 180, 8.0),
    Unit("GU_500511", "PT_500051", "NI", "static", 180, 6.8),
    Unit("GU_500512", "PT_500051", "NI", "dynamic", 140, 8.4),
)
NEED_MW = {"POR": 800, "POR_DOWN": 640}
SHARES = {("ALL", "any"): 1.0, ("IE", "any"): 0.5, ("NI", "any"): 0.2, ("ALL", "dynamic"): 0.3}


def units() -> list[Row]:
    return [
        {
            "unit_id": unit.unit_id,
            "valid_from": date(2020, 1, 1),
            "participant_id": unit.participant_id,
            "kind": "storage" if unit.quality == "dynamic" else "generator",
            "jurisdiction": unit.zone,
        }
        for unit in FLEET
    ]


def qualifications() -> list[Row]:
    return [
        {
            "unit_id": unit.unit_id,
            "product": product,
            "valid_from": date(2020, 1, 1),
            "qualified_mw": unit.capacity_mw + 50,
            "quality": unit.quality,
        }
        for unit in FLEET
        for product in NEED_MW
    ]


def month(period: Month, draw: random.Random) -> dict[str, list[Row]]:
    """Rows by dataset."""
    datasets: dict[str, list[Row]] = defaultdict(list)
    for period_start in period.span.half_hours():
        for product, need_mw in NEED_MW.items():
            for dataset, row in (*_auction(period_start, need_mw, draw), *_events(period_start, draw)):
                datasets[dataset].append({"product": product, "period_start": period_start} | row)
    scalars = {"availability_scalar": "0.97", "performance_scalar": "0.9"}
    datasets["scalars"] = [{"unit_id": FLEET[1].unit_id, "product": "POR", "month": str(period), **scalars}]
    return datasets


def _auction(period_start: datetime, need_mw: int, draw: random.Random) -> Iterator[tuple[str, Row]]:
    day_ahead, drift = need_mw * draw.uniform(0.9, 1.1), draw.uniform(1, 1.12)
    for (zone, quality), share in SHARES.items():
        needs = {"dassa_mw": round(day_ahead * share), "realtime_mw": round(day_ahead * share * drift)}
        yield "requirements", {"zone": zone, "quality": quality, **needs}
    in_time = (period_start - timedelta(days=1)).replace(hour=9, minute=0)
    for unit in FLEET:
        offer = {"unit_id": unit.unit_id, "quality": unit.quality}
        offer |= {"submitted_at": f"{period_start if draw.random() < 0.0003 else in_time:%Y-%m-%dT%H:%M:%SZ}"}
        price = unit.price_eur_mw * draw.uniform(0.8, 1.2)
        for market, step, part, markup in (("dassa", 1, 0.6, 1), ("dassa", 2, 1, 1.3), ("rad", 1, 1, 0.8)):
            amounts = {"price_eur_mw": f"{price * markup:.2f}", "quantity_mw": round(unit.capacity_mw * part)}
            yield "offers", {"market": market, "step": step, **offer, **amounts}
        part = draw.uniform(0, 0.6) if draw.random() < 0.08 else 1
        yield "availability", {"unit_id": unit.unit_id, "available_mw": round(unit.capacity_mw * part)}


def _events(period_start: datetime, draw: random.Random) -> Iterator[tuple[str, Row]]:
    cheapest, buyer = FLEET[2].unit_id, FLEET[0].unit_id
    # What is for the last days of the month comes after the close.
    notice = timedelta(minutes=30 if period_start.day > 28 else 180)
    sent: Row = {"submitted_at": f"{period_start - notice:%Y-%m-%dT%H:%M:%SZ}"}
    if draw.random() < 0.03:
        yield "trades", {"unit_id": cheapest, "side": "sell", "price_eur_mw": "1.10", "quantity_mw": 20}
        yield "trades", {"unit_id": buyer, "side": "buy", "price_eur_mw": "1.35", "quantity_mw": 30}
    if draw.random() < 0.01:
        yield "bilateral_trades", {"seller_id": cheapest, "buyer_id": buyer, "quantity_mw": 15} | sent
    if draw.random() < 0.04:
        kind = draw.choice(("self", "tso"))
        yield "lapses", {"unit_id": cheapest, "kind": kind, "lapsed_mw": 40, "dispensation": kind == "tso"} | sent
