"""Generated plants with awkward figures, each loaded in several forms that must all be paid alike."""

import random
from dataclasses import dataclass, replace
from datetime import date, timedelta
from decimal import Decimal
from functools import cache
from itertools import pairwise

from tests.desk import Desk
from tests.pso.portfolio import (
    CONTRACT,
    awkward,
    csv,
    dam_prices,
    euribor,
    half_hours,
    imbalance_prices,
    levy_inputs,
    metered,
)

DAYS, PERIODS = 6, 6 * 48
KINDS = [
    ("RESS1", "wind"),
    ("RESS1", "solar"),
    ("RESS1", "biomass_hechp"),
    ("REFIT1", "small_wind"),
    ("REFIT2", "large_wind"),
    ("REFIT3", "biomass"),
    ("RESS3", "hydro"),
    ("RESS3", "biogas_hechp"),
]
NEW_YEAR, MID_MONTH, YEAR_END = date(2021, 12, 29), date(2022, 6, 10), date(2022, 9, 28)


@cache
def times(start):
    return half_hours(*(str(start + timedelta(n)) for n in range(DAYS)))


@dataclass(frozen=True)
class Plant:
    unit: str
    scheme: str
    technology: str
    market: str
    strike: Decimal
    share: Decimal
    sold_on: int
    """The day from which a second supplier has it, or `DAYS` if none does."""
    readings: list
    balancing: dict
    half_hourly_capacity_eur: Decimal
    estimate: tuple
    unrealised_mwh: Decimal
    start: date = NEW_YEAR
    supplier: str = "SELLER"
    cuts: tuple = ()
    """Further days on which a new contract row begins, on the same terms."""
    scale: int = 1

    def contracts(self):
        for first, after in pairwise(sorted({0, self.sold_on, *self.cuts, DAYS})):
            days = (self.start + timedelta(first), self.start + timedelta(after - 1))
            terms = (self.scheme, self.technology, self.market, 500, self.strike, self.share / self.scale)
            yield self.unit, *days, "BUYER" if first >= self.sold_on else self.supplier, *terms

    def capacity_revenues(self):
        months = {"2021-12": 1488, "2022-01": 1488, "2022-06": 1440, "2022-09": 1440, "2022-10": 1490}
        for month, periods in months.items():
            yield self.unit, month, self.half_hourly_capacity_eur * periods * self.scale, 0, 0


def _plant(number, draw):
    scheme, technology = KINDS[number % len(KINDS)]
    return Plant(
        unit=f"P{number:02}",
        scheme=scheme,
        technology=technology,
        market=draw.choice(["in", "in", "out"]),
        strike=awkward(draw, 50, 120),
        share=draw.choice([Decimal(1), Decimal(draw.randint(1, 500_000)).scaleb(-6) * 2]),
        sold_on=draw.choice([DAYS, draw.randrange(1, DAYS)]),
        readings=[awkward(draw, -2, 40) for _ in range(PERIODS)],
        balancing={n: [awkward(draw, 0, 40) for _ in range(3)] for n in draw.sample(range(PERIODS), 20)},
        half_hourly_capacity_eur=awkward(draw, 0, 20),
        estimate=(awkward(draw, 0, 90_000), awkward(draw, 0, 9000)),
        unrealised_mwh=awkward(draw, 0, 300) if scheme == "RESS3" else 0,
    )


def _forms(plant, draw):
    forms = {
        "plain": plant,
        "split": replace(plant, cuts=tuple(draw.sample(range(1, DAYS), draw.randint(1, 4)))),
        "renamed": plant,
        "hybrid": replace(plant, scale=2),
    }
    if plant.technology in ("wind", "solar"):
        whole = replace(plant, sold_on=DAYS)
        forms |= {"month end": whole, "mid month": replace(whole, start=MID_MONTH, supplier="JUNE")}
        forms["year end"] = replace(whole, start=YEAR_END, supplier="AUTUMN")
    return {form: replace(each, unit=f"{draw.randrange(10**6):06}_{plant.unit}") for form, each in forms.items()}


_DRAW = random.Random(2104)
FORMS = [_forms(_plant(number, _DRAW), _DRAW) for number in range(32)]
# Dear days and cheap ones, so that REFIT's comparison matters.
_DAM = [awkward(_DRAW, -30, 60) + 110 * (n // 48 % 2) for n in range(PERIODS)]
_IMBALANCE = [awkward(_DRAW, -30, 200) for _ in range(PERIODS)]


def varied(folder):
    """2021/22 is levied, has run and is reconciled. The first days of 2022/23 have run too."""
    desk, plants = Desk.create(folder), [plant for forms in FORMS for plant in forms.values()]

    def series(values):
        return {t: v for start in (NEW_YEAR, MID_MONTH, YEAR_END) for t, v in zip(times(start), values, strict=True)}

    prices = {"REFIT1,large_wind": 61, "REFIT1,small_wind": 67, "REFIT2,large_wind": 63, "REFIT3,biomass": 71}
    desk.load(
        pso_contracts=csv(f"{CONTRACT},eligible_share", (row for plant in plants for row in plant.contracts())),
        dam_prices=dam_prices(series(_DAM)),
        imbalance_prices=imbalance_prices(series(_IMBALANCE)),
        metered=metered(
            **{p.unit: {t: mwh * p.scale for t, mwh in zip(times(p.start), p.readings, strict=True)} for p in plants}
        ),
        balancing=csv(
            "unit_id,period_start,qfpnlf_mwh,cdiscount_eur,ccurl_eur",
            (
                (p.unit, times(p.start)[n].isoformat(), *(figure * p.scale for figure in row))
                for p in plants
                for n, row in p.balancing.items()
            ),
        ),
        capacity_revenues=csv(
            "unit_id,month,ccp_eur,cdiffda_eur,cdiffwd_eur", (row for p in plants for row in p.capacity_revenues())
        ),
        refit_prices=csv(
            "scheme,technology,calendar_year,reference_eur_mwh",
            ((kind, 2021 + n, f"{price + 4 * n}.0123") for kind, price in prices.items() for n in (0, 1)),
        ),
        strike_indexation="scheme,calendar_year,index_ratio\nRESS3,2021,1.012345\nRESS3,2022,1.098765",
        unrealised_energy=csv(
            "unit_id,month,unrealised_mwh",
            ((p.unit, month, p.unrealised_mwh) for p in plants if p.unrealised_mwh for month in ("2021-12", "2022-01")),
        ),
        pso_estimates=csv(
            "pso_year,unit_id,eqmlf_mwh,ccp_eur,unrealised_mwh",
            (("2021/22", p.unit, *(figure * p.scale for figure in p.estimate), p.unrealised_mwh) for p in plants),
        ),
        parameters="""
            name,valid_from,value
            supplier_capacity_price_eur_mwh,2021-10-01,9.123457
            supplier_capacity_price_eur_mwh,2022-10-01,9.123457
            refit_keeps_redispatch,2022-01-02,true
        """,
        euribor=euribor(2021, *["1.234"] * 24),
        **levy_inputs("2021/22", "2023/24")
        | {"pso_years": "pso_year,benchmark_eur_mwh,admin_eur\n2021/22,73.5,0\n2023/24,1,0"},
    )
    desk.run("pso-levy", "2021/22")
    desk.run("pso-outturn", "2021/22..2022/23")
    desk.run("pso-levy", "2023/24")
    return desk
