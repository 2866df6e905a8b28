"""Suppliers' charges beside their history and their forecast, in real runs on the demo's market."""

import polars as pl
import pytest

from semsettle import Refusal
from semsettle.audit.pack import contents
from semsettle.checks import Level
from semsettle.workspace.pins import is_stale
from tests.breaking import building
from tests.cash.market import parameters
from tests.checks import market
from tests.checks.market import LARGE, MIDDLING, MONTH, SMALLEST

pytestmark = pytest.mark.slow

NORTH = pl.col("unit_id").str.starts_with("SU_5")
SLIPS = {
    "2023-10": (True, 2, "All-island demand: "),
    "2024-03": (pl.col("unit_id") == SMALLEST, 10, f"{SMALLEST}: "),
    "2024-05": (pl.col("unit_id") == LARGE, 0, f"{LARGE}: saw 0 MWh"),
    "2024-06": (pl.col("unit_id") == LARGE, -1, f"{LARGE}: saw 0 MWh"),
    "2024-08": (pl.col("unit_id") == MIDDLING, 10, "PT_400003 in Ireland: "),
    "2024-10": (True, 2, "Demand in Ireland: "),
    "2024-11": (True, 2, "Demand in Ireland: "),
    "2024-12": (NORTH, 2, "Demand in Northern Ireland: "),
    "2025-02": (True, 0.001, "going by the year's forecast"),
}
"""By month: the rows, what they are multiplied by, and words of the finding. The first has no month before it."""


@pytest.fixture
def unsettled(prepared, tmp_path):
    return prepared(market.unsettled).copy(tmp_path)


def unusual(verdicts):
    return "\n".join(problem for found in verdicts if found.check.level is Level.UNUSUAL for problem in found.problems)


def load_slips(desk, slips):
    right = market.readings().with_columns(month=MONTH)
    wrong = [
        right.filter(rows, month=month).with_columns(pl.col("qmlf_mwh") * factor)
        for month, (rows, factor, _) in slips.items()
    ]
    desk.load(metered=market.as_csv(pl.concat(wrong).drop("month")))


def test_each_slip_is_found_in_its_own_month_and_no_other(unsettled):
    load_slips(unsettled, SLIPS)
    with building(unsettled, "charges", "2023-10..2025-03") as built:
        found = {month: words for month, verdicts in built.verdicts.items() if (words := unusual(verdicts))}
    assert found.keys() == SLIPS.keys()
    for month, (_, _, words) in SLIPS.items():
        assert words in found[month]


def test_two_ordinary_years_are_quiet_and_what_was_accepted_is_not_raised_again(unsettled):
    def run(month, run_type=None):
        [outcome] = unsettled.run("charges", month, run_type)
        return unusual(unsettled.snapshot.verdicts_of(outcome.run))

    runs = [outcome.run for outcome in unsettled.run("charges", market.YEARS)]
    snapshot = unsettled.snapshot
    assert [unusual(snapshot.verdicts_of(run)) for run in runs] == [""] * 24
    assert [run.stage for run in contents(snapshot, runs[-1], with_proposals=False).runs] == ["publication", "charges"]

    # August has 1,488 half-hours and September 1,440. The entrant took 30 MWh in each, and now 300, at EUR 7.
    entrant = pl.col("unit_id") == "SU_NEW"
    load_slips(unsettled, {"2025-09": (entrant, 10, "")})
    finding = "SU_NEW: saw 432,000 MWh (EUR 3,024,000), but expected about 43,200 MWh (EUR 302,400), going by 2025-08; "
    assert finding in run("2025-09", "indicative")
    assert finding in run("2025-09")  # A draft accepts nothing.
    load_slips(unsettled, {"2025-09": (entrant, 10.4, "")})
    assert run("2025-09") == ""

    # Neither a month's history nor a limit is among the things that make it stale.
    load_slips(unsettled, {"2025-08": (entrant, 2, "")})
    unsettled.load(parameters=parameters(unusual_volume_ratio=1.2))
    assert run("2025-08") != ""
    assert not is_stale(unsettled.snapshot, unsettled.snapshot.latest("charges", runs[-1].period))


def test_what_cannot_be_right_stops_the_run_unless_it_is_waived(unsettled):
    load_slips(unsettled, {"2023-10": (True, 1000, "")})
    unsettled.load(
        parameters=parameters(vat_ie_pct=0.23, vat_ni_pct=0),
        charge_factors="valid_from,fcss,decided_on,reference\n2023-10-30,0,2023-09-01,R\n2023-10-31,105,2023-09-01,R",
    )
    with pytest.raises(Refusal, match=r"vat_plausible failed:\n  vat_ie_pct is 0.23%, outside 1% to 50%\nLoad"):
        unsettled.run("charges", "2023-10")
    with pytest.raises(
        Refusal, match=rf"(?s){LARGE} has a reading.*factor_plausible failed:\n  the charge factor 105 "
    ):
        unsettled.run("charges", "2023-10", waive=["vat_plausible"])
    assert unsettled.run("charges", "2023-10", waive=["vat_plausible", "readings_plausible", "factor_plausible"])
