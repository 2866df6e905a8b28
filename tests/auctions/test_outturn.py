"""Payments as outturn costs, on their way to the k-factor."""

import pytest

from semsettle import Refusal
from tests.auctions.market import auction, curve, files, rad
from tests.breaking import building
from tests.fass.market import decision, flat, go_live, published


def test_payments_reach_the_k_factor_once_and_only_from_a_complete_month(prepared, tmp_path):
    desk = prepared(published).copy(tmp_path)
    # Live from 30 August, so August needs two days' auctions. September has only one of its thirty.
    days = ("2024-08-30", "2024-08-31", "2024-09-01")
    curves = curve("GU_STORE", (7, 50)), rad("GU_2", (2, 50))
    years = ("2023/24", "2024/25")
    desk.load(
        **files(*(auction("POR", *curves, at=f"{d}T12:00:00Z", availability=["GU_STORE,9", "GU_2,9"]) for d in days)),
        units="unit_id,valid_from,participant_id,kind,jurisdiction\nGU_2,2020-01-01,PT_A,generator,IE",
        parameters=go_live("2024-08-30"),
        metered=flat("2024-08..2024-09", SU_IE=2, SU_NI=1),
        outturn_costs="month,category,item,amount_eur\n2024-08,lpf,a,1000\n2024-09,lpf,a,1000",
        decisions=decision("2024/25", 10),
        forecast_demand="tariff_year,demand_mwh\n" + "\n".join(f"{year},1000" for year in years),
        forecast_costs="tariff_year,category,item,amount_eur\n" + "\n".join(f"{year},lpf,a,3200" for year in years),
    )
    desk.run("providers", "2024-08..2024-09")
    desk.run("charges", "2024-08..2024-09")
    with building(desk, "tariff", "2024/25", on="2024-12-01") as built:
        query = "select category, participant_id, cost_eur from cost_lines where month = '2024-08' and cost_eur != 0"
        # Each day: 9 MW x 7 for the DASSA, 1 MW x 2 for the RAD, and 1 MW x 7 owed.
        assert set(built.db.execute(query).fetchall()) == {
            ("dassa", "PT_B", 126),
            ("rad", "PT_A", 4),
            ("compensation", "PT_B", -14),
            ("lpf", None, 1000),
        }
        months = built.db.execute("select basis, cost_eur from recovery_months order by month").fetchall()
        assert months == [("actual", 1116), ("pro_rata", 3000)]  # 30 of the year's 32 live days

    desk.load(outturn_costs="month,category,item,amount_eur\n2024-08,rad,late,5")
    with pytest.raises(Refusal, match='2024-08 has a providers run, and outturn_costs has rad "late"'):
        desk.run("tariff", "2024/25", on="2024-12-01")
    with pytest.raises(Refusal, match="count twice"):
        desk.run("providers", "2024-08", on="2024-12-01")
