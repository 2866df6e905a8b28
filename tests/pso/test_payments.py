"""The levies settle what was earned less what was paid, on top of those that release 1.0.0 sealed.

That release's workspace is `portfolio.levied`, with the levy for 2023/24 approved. EURIBOR is nil from 2023/24.
"""

from fractions import Fraction

import pytest

from semsettle.errors import Refusal
from semsettle.intake.options import Options
from tests.exact import rounded
from tests.formats.releases import release_1_0_0
from tests.pso.portfolio import CONTRACT, nonzero

PAYMENTS = "pso_year,unit_id,supplier_id,paid_eur"


def carried_on(folder):
    desk = release_1_0_0(folder)
    desk.load(
        pso_contracts=f"""
            {CONTRACT}
            UNBUILT,2027-01-01,2027-01-01,FAR,RESS1,wind,in,1,80
            UNBUILT,2026-01-01,2026-01-01,NEAR,RESS1,wind,in,1,80
            RETIRED,2018-01-01,2019-09-01,PAST,RESS1,wind,in,1,80
            RETIRED,2030-01-01,2030-01-01,FAR,RESS1,wind,in,1,80
        """,
        pso_payments=f"""
            {PAYMENTS}
            2021/22,CURTAILED,,9000
            2021/22,UP_PAST,,-3560.01
            2021/22,UP_AT,,-3560
            2021/22,UNBUILT,,7000
            2022/23,UNBUILT,,12000
            2022/23,RETIRED,,300
            2022/23,NOBODYS,,50
        """,
    )
    desk.run("pso-levy", "2024/25")
    return desk


@pytest.fixture
def carried(prepared, tmp_path):
    return prepared(carried_on).copy(tmp_path)


def test_a_payment_for_a_unit_that_never_ran_comes_back_from_the_supplier_of_its_nearest_contract(carried):
    assert nonzero(carried, "2024/25", "r_factor_eur") == {
        ("UNBUILT", "NEAR"): rounded(-12_000 * Fraction("1.03")),
        ("RETIRED", "PAST"): rounded(-300 * Fraction("1.03")),
    }
    warned = carried.lines("select problems from checks where name = 'amounts_have_contracts' and period = '2024/25'")
    assert "NOBODYS was paid for 2022/23 and has never had a contract" in warned[0]


def test_payments_corrected_after_the_levy_are_resettled_past_the_threshold(carried):
    assert nonzero(carried, "2024/25", "resettlement_eur") == {
        ("CURTAILED", "A"): -2000,  # 8,000 more was paid, and A made a quarter of the output.
        ("CURTAILED", "B"): -6000,
        ("UP_PAST", "UP_PAST"): Fraction("5000.01"),
        ("UNBUILT", "NEAR"): -7000,
    }
    listed = "select unit_id, paid_reconciled_eur, paid_now_eur from pso_resettlements where not is_material"
    assert carried.lines(listed) == ["UP_AT,1440.00,-3560.00"]


def test_explain_follows_a_resettlement_to_the_corrected_payment(carried):
    done = carried.cli("explain", "pso_resettlements", "unit_id=UP_PAST")
    assert "-3560.01" in done.stdout.replace(",", "")
    assert "pso_payments.csv" in done.stdout
    assert "CURTAILED" not in done.stdout


def test_a_levy_is_stopped_by_a_supplier_that_never_held_the_unit_and_by_an_outturn_left_behind(carried):
    payments = f"{PAYMENTS}\n2021/22,MOVED,8,500\n2021/22,UNBUILT,NEAR,7000"
    [mistyped] = carried.load(Options(replace="2021/22"), pso_payments=payments)
    carried.load(pso_contracts=f"{CONTRACT}\nUNBUILT,2022-01-10,2022-01-10,NEAR,RESS1,wind,in,1,80")
    with pytest.raises(Refusal) as refusal:
        carried.run("pso-levy", "2024/25")
    refusal.match(f"8 was paid for MOVED in 2021/22, .* never held .*load {mistyped}, line 2")
    refusal.match("pso-outturn 2021/22 has no line for UNBUILT with NEAR")


def test_only_contracts_that_could_touch_a_levy_make_it_stale(carried):
    def is_stale():
        return "pso-levy,2024/25,stale," in carried.cli("status", "--format", "csv").stdout

    carried.load(pso_contracts=f"{CONTRACT}\nLATER,2025-10-01,2040-01-01,A,RESS1,wind,in,1,80")
    assert not is_stale()
    carried.load(pso_contracts=f"{CONTRACT}\nUNBUILT,2025-10-01,2025-10-01,A,RESS1,wind,in,1,80")
    assert is_stale()
