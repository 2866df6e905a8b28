"""The money paid in the end does not depend on the path that led to it."""

import random
from collections import Counter, defaultdict
from dataclasses import dataclass
from decimal import Decimal

import pytest

from tests.desk import Desk
from tests.pso.plants import FORMS, varied
from tests.pso.portfolio import CONTRACT, csv, dam_prices, euribor, flat, levy_inputs, metered

pytestmark = pytest.mark.slow

CENT = Decimal("0.01")


@pytest.fixture(scope="module")
def amounts(prepared):
    """By unit, then by what the amount is and who gets it."""
    found = defaultdict(dict)
    for row in prepared(varied).rows(
        "select unit_id, supplier_id, 'outturn' as part, sum(support_eur) as eur from pso_outturn group by all"
        " union all select unit_id, supplier_id, pso_year, total_eur from pso_levy_lines"
    ):
        found[row["unit_id"]][row["part"], row["supplier_id"]] = row["eur"]
    return found


@pytest.mark.parametrize("form", ["split", "renamed"])
def test_how_a_contract_is_cut_into_rows_and_what_its_unit_is_called_move_no_cent(amounts, form):
    for forms in FORMS:
        assert amounts[forms[form].unit] == amounts[forms["plain"].unit], forms[form].unit
    assert {eur > 0 for forms in FORMS for eur in amounts[forms["plain"].unit].values()} == {True, False}


def test_half_of_a_plant_twice_the_size_is_paid_as_the_plant(amounts):
    for forms in FORMS:
        plain, hybrid = amounts[forms["plain"].unit], amounts[forms["hybrid"].unit]
        # Two suppliers split a levy's capacity estimate to the cent before the share applies.
        exact = [key for key in plain if key[0] == "outturn"]
        assert [hybrid[key] for key in exact] == [plain[key] for key in exact]
        assert hybrid == pytest.approx(plain, abs=2 * CENT)


def test_where_a_month_or_a_year_ends_moves_only_the_rounding_of_a_second_line(amounts):
    for forms in (forms for forms in FORMS if "year end" in forms):
        mid, month_end, year_end = (
            amounts[forms[form].unit]["outturn", forms[form].supplier]
            for form in ("mid month", "month end", "year end")
        )
        assert month_end == mid != 0
        assert abs(year_end - mid) <= CENT


DAYS = ("2022-01-10", "2022-01-11")
LEVIES = ("2023/24", "2024/25", "2025/26")


@dataclass(frozen=True)
class Belief:
    """What is loaded about a unit before one levy. It makes the same energy in each half-hour, at a price of 50."""

    suppliers: tuple
    """Who had it on each of the two days. With none, its start was put off beyond every levy."""
    strike: int
    mwh: int
    paid: dict
    """By supplier, or under a blank for them all."""

    @classmethod
    def drawn(cls, draw):
        suppliers = draw.choice([(), ("A",), ("B",), ("A", "A"), ("A", "B")])
        payees = draw.choice([[""], sorted(set(suppliers or "A"))])
        # An even number of cents, which two suppliers with the same output share exactly.
        paid = {payee: draw.choice([0, draw.randint(-9000, 90_000)]) * 2 * CENT for payee in payees}
        return cls(suppliers, draw.randint(30, 90), draw.randint(0, 5), paid)

    def contracts(self, unit):
        for day, supplier in zip(DAYS, self.suppliers, strict=False) if self.suppliers else [("2030-01-01", "A")]:
            yield unit, day, day, supplier, "RESS1", "wind", "in", 10, self.strike

    def due(self):
        """Earned less paid, by supplier."""
        holders = self.suppliers or ("A",)
        due = Counter()
        for supplier in self.suppliers:
            due[supplier] += 48 * self.mwh * (self.strike - 50)
        for payee, eur in self.paid.items():
            for supplier in [payee] if payee else holders:
                due[supplier] -= eur if payee else eur / len(holders)
        return due


def _history(draw):
    beliefs = [Belief.drawn(draw)]
    for _ in LEVIES[1:]:
        beliefs.append(draw.choice([Belief.drawn(draw), Belief.drawn(draw), draw.choice(beliefs)]))
    return beliefs


HISTORIES = {f"U{n:03}": _history(random.Random(n)) for n in range(150)}


def corrected(folder):
    """Before each levy, all that was loaded about 2021/22 is withdrawn and given afresh. No interest, no threshold."""
    desk, loads = Desk.create(folder), []
    desk.load(
        dam_prices=dam_prices(flat(50, *DAYS)),
        euribor=euribor(2021, *[0] * 48),
        parameters="name,valid_from,value\npso_resettle_down_eur,2020-10-01,0\npso_resettle_up_eur,2020-10-01,0",
        **levy_inputs(*LEVIES),
    )
    for turn, levy in enumerate(LEVIES):
        for load in loads:
            desk.workspace.withdraw(load, "corrected")
        now = {unit: history[turn] for unit, history in HISTORIES.items()}
        loads = desk.load(
            pso_contracts=csv(CONTRACT, (row for unit, belief in now.items() for row in belief.contracts(unit))),
            metered=metered(**{unit: flat(belief.mwh, *DAYS) for unit, belief in now.items()}),
            pso_payments=csv(
                "pso_year,unit_id,supplier_id,paid_eur",
                (("2021/22", unit, *payment) for unit, belief in now.items() for payment in belief.paid.items()),
            ),
        )
        desk.run("pso-outturn", "2021/22")
        desk.run("pso-levy", levy)
    return desk


def test_after_any_corrections_the_levies_have_paid_what_was_earned_less_what_was_paid(prepared):
    desk = prepared(corrected)
    for turn, levy in enumerate(LEVIES):
        rows = desk.rows(
            f"select unit_id, supplier_id, sum(total_eur) as eur from pso_levy_lines where pso_year <= '{levy}'"
            " group by all having eur != 0"
        )
        assert {(row["unit_id"], row["supplier_id"]): row["eur"] for row in rows} == {
            (unit, supplier): eur
            for unit, history in HISTORIES.items()
            for supplier, eur in history[turn].due().items()
            if eur
        }
