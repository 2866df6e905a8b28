"""Decisions that differ from the proposal, or come after the year has been billed."""

from decimal import Decimal

import pytest

from assets.documents import write_missing
from assets.fass.report import sections
from semsettle import Refusal
from tests.desk import quiet
from tests.documents.reading import one
from tests.fass.market import decision, flat, go_live
from tests.fass.test_tariff import approve, forecasts

FACTORS = "valid_from,fcss,decided_on,reference\n"


def test_a_k_factor_cut_by_the_regulators_sets_the_rate_and_comes_back_as_deferred(desk):
    desk.load(parameters=f"{go_live('2023-10-01')}\nfass_opening_balance_eur,2007-11-01,12000")
    for year in ("2023/24", "2024/25"):
        desk.load(**forecasts(year, 366_000, 36_600))
    desk.run("tariff", "2023/24")
    assert "approved at 10.10 EUR/MWh" in approve(desk, "2023/24", "--k-factor", "3660").stderr  # 369,660 / 36,600
    # A correction of 500 to the opening balance is late, even though the year is proposed again with it.
    desk.load(parameters="name,valid_from,value\nfass_opening_balance_eur,2007-11-01,12500")
    desk.run("tariff", "2023/24..2024/25")
    parts = "select deferred_eur, late_corrections_eur, k_actual_y2_eur from k_actual_y2 where tariff_year = '2024/25'"
    assert desk.lines(parts) == ["8340.00,500.00,8840.00"]
    write_missing(desk.workspace, quiet, lambda document: "submission-2024" in document.path.name)
    assert "Deferred by the regulators from 2023/24 8,340.00" in one(desk, "public/fass-submission-2024*")
    [steps] = [block for block in sections(desk.snapshot)[0].blocks if getattr(block, "folded", False)]
    assert ("2023/24", "Regulators' change, 2023/24", Decimal("-0.23")) in steps.rows  # From 378,000 / 36,600

    later = ("approve", "2023/24", "--by", "SEMC", "--reference", "R2", "--rate", "11", "--date")
    assert desk.cli(*later, "2023-09-20").exit_code == 0
    assert "cannot replace the later one of 2023-09-20" in approve(desk, "2023/24", "--k-factor", "3660").stderr
    assert desk.cli(*later, "2023-09-02").exit_code == 0


def test_a_later_decision_reprices_no_month_that_began_inside_its_notice(invoiced):
    invoiced.load(metered=flat("2023-11..2024-01", SU_IE=1, SU_NI=0))
    invoiced.load(decisions=decision("2023/24", 12).replace("2023-08-25", "2023-12-02"))
    invoiced.run("publication", "2023/24")
    with pytest.raises(Refusal, match=r"(?s)notice runs until 2024-01-01.*withdraw.*adjust") as refused:
        invoiced.run("charges", "2023-10..2024-01")
    assert [month in str(refused.value) for month in ("2023-10", "2023-12")] == [True, True]
    invoiced.run("charges", "2024-01")
    invoiced.run("charges", "2023-10", waive=["rate_notice"])
    with pytest.raises(Refusal, match="rate_notice"):
        invoiced.run("charges", "2023-11")
    # A mistyped rate is corrected under its own date, and needs no notice.
    invoiced.load(decisions=decision("2023/24", 11))
    invoiced.run("publication", "2023/24")
    invoiced.run("charges", "2023-10")
    # 2,980 MWh at 10, then 12, then 11.
    billed = "select net from invoices where month = '2023-10' and currency = 'EUR' order by invoice_id"
    assert invoiced.lines(billed) == ["29800.00", "5960.00", "-2980.00"]


def test_notice_is_owed_only_for_a_rate_that_was_billed_and_at_the_length_then_in_force(published):
    published.load(
        decisions=decision("2023/24", 12).replace("2023-08-25", "2023-09-25"),
        metered=flat("2023-10..2023-11", SU_IE=1, SU_NI=0),
        charge_factors=f"{FACTORS}2023-10-01,2,2023-09-01,R",
        parameters="name,valid_from,value\nfass_notice_days,2023-11-01,60",
    )
    published.run("publication", "2023/24")
    published.run("charges", "2023-10")
    published.run("charges", "2023-11")
    assert published.lines("select net from invoices order by month") == ["35760.00", "34560.00"]  # 24 x 1,490, 1,440
