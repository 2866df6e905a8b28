"""Whatever is corrected and in whatever order, a month's documents add up to its latest total."""

import random
from collections import Counter
from decimal import Decimal
from fractions import Fraction

import pytest

from semsettle.datasets.common import VERSIONS
from semsettle.intake.options import Options
from tests.exact import rounded
from tests.fass import market

pytestmark = pytest.mark.slow

MONTHS = ["2023-11", "2023-12", "2024-01", "2024-02"]
"""Winter months, in which a UTC date is the local one. Each has its own sequence of corrections."""
UNITS = {"SU_IE": ("EUR", 10, "PT_A"), "SU_NI": ("GBP", 8, "PT_N")}


class Books:
    """What has been loaded, kept apart from semsettle so as to work out the totals."""

    def __init__(self, desk, draw):
        self.desk, self.draw = desk, draw
        self.loads = {month: {} for month in MONTHS}
        self.holders = {(unit, "2020-01-01"): holder for unit, (_, _, holder) in UNITS.items()}

    def readings(self, month, version=None, whole=False):
        stamps = market.stamps(month) if whole else market.stamps(month)[:: self.draw.choice([200, 300])]
        rows = {(unit, at): f"{self.draw.uniform(-5, 60):.6f}" for unit in UNITS for at in stamps}
        options = Options(version=version, replace=month if whole else None)
        [load] = self.desk.load(options, metered=market.metered((*key, mwh) for key, mwh in rows.items()))
        self.loads[month][load] = (VERSIONS.index(version or "initial"), rows)

    def correct(self, month):
        kind = self.draw.choice(["some", "some", "whole", "withdraw", "transfer", "nothing"])
        if kind in ("some", "whole"):
            self.readings(month, self.draw.choice(VERSIONS), kind == "whole")
        elif kind == "withdraw" and (later := list(self.loads[month])[1:]):
            self.desk.workspace.withdraw(load := self.draw.choice(later), "sent in error")
            del self.loads[month][load]
        elif kind == "transfer":
            unit, day = self.draw.choice(list(UNITS)), f"{month}-{self.draw.choice(['01', '15'])}"
            if (unit, day) not in self.holders:
                self.holders[unit, day] = holder = self.draw.choice(["PT_A", "PT_B", "PT_N"])
                row = f"{unit},{day},{holder},supplier,{unit[-2:]}"
                self.desk.load(units=f"unit_id,valid_from,participant_id,kind,jurisdiction\n{row}")

    def totals(self):
        lines, totals = Counter(), Counter()
        for month, loads in self.loads.items():
            by_precedence = sorted(loads.values(), key=lambda load: load[0])
            for (unit, at), mwh in {key: mwh for _, rows in by_precedence for key, mwh in rows.items()}.items():
                holder = self.holders[max(key for key in self.holders if key[0] == unit and key[1] <= at)]
                lines[month, holder, unit] += max(Fraction(mwh), 0) * UNITS[unit][1]
        for (month, holder, unit), amount in lines.items():
            totals[month, holder, UNITS[unit][0]] += rounded(amount)
        return {key: total for key, total in totals.items() if total}


@pytest.mark.parametrize("seed", [1, 2])
def test_documents_add_up_to_the_latest_total(prepared, tmp_path, seed):
    desk = prepared(market.published).copy(tmp_path)
    books, issued = Books(desk, random.Random(seed)), []
    for month in MONTHS:
        books.readings(month, "initial", whole=True)
    for run_type in [None, "M+4", "M+13", "adhoc"]:
        desk.run("charges", f"{MONTHS[0]}..{MONTHS[-1]}", run_type)
        documents, sums = desk.rows("from invoices order by invoice_id"), Counter()
        for document in documents:
            sums[document["month"], document["participant_id"], document["currency"]] += document["net"]
        assert {key: total for key, total in sums.items() if total} == books.totals()
        assert documents[: len(issued)] == issued
        assert [d["invoice_id"] for d in documents] == [f"FASS-{n + 1:07}" for n in range(len(documents))]
        assert Decimal(0) not in {document["net"] for document in documents}
        issued = documents
        for month in MONTHS * 2:
            books.correct(month)
    assert {document["document"] for document in issued} == {"invoice", "credit_note"}
