"""Curtailment compensation, at a strike price of 75."""

import random
from decimal import Decimal
from fractions import Fraction

import pytest

from semsettle.calendar import Year
from tests.breaking import assert_every_check_can_fail, building
from tests.desk import Desk
from tests.exact import rounded
from tests.pso.portfolio import CONTRACT, csv, flat, metered

YEARS = [str(Year(start)) for start in range(2017, 2022)]
HEAVY, LIGHT = (800, 200, 0), (950, 50, 0)  # Output, curtailment, and the part compensated elsewhere.
DRAW = random.Random(311)
RANDOM = {f"R{n:02}": [Decimal(DRAW.randrange(1, most)).scaleb(-6) for most in (10**11, 4 * 10**10)] for n in range(60)}
SHARES = {"PART_BIDS": "0.5", "PART_EXACT": "0.333333"}
HISTORIES = {
    "EXACT": [(900, 100, 0), (900, -100, 0), HEAVY, LIGHT, HEAVY],
    "SHORT": [HEAVY, ("900.000001", 100, 0), HEAVY, None, HEAVY],
    "ELSEWHERE": [HEAVY, (800, 200, 120), HEAVY, HEAVY, (800, 300, 100)],
    "OUT": [HEAVY] * 5,
    "BIDS": [None, None, HEAVY, HEAVY, None],
    "TWICE": [None, None, HEAVY, HEAVY, None],
    "PART_BIDS": [None, None, HEAVY, HEAVY, None],
    "PART_EXACT": [("900.000009", "100.000001", 0), (900, 150, 50), HEAVY, (920, 80, 0), None],
    "SILENCED": [HEAVY, HEAVY, (0, 0, 0), (0, 1000, 0), None],
    **{unit: [HEAVY, HEAVY, (*totals, 0), None, None] for unit, totals in RANDOM.items()},
}


def compensated(folder):
    desk = Desk.create(folder)
    contracts = [
        (unit, "2017-10-01,2021-10-01,A,RESS1,wind", "out" if unit == "OUT" else "in", 15, 75, SHARES.get(unit, 1))
        for unit in HISTORIES
    ]
    totals = [(y, unit, *row) for unit, rows in HISTORIES.items() for y, row in zip(YEARS, rows, strict=True) if row]
    desk.load(
        pso_contracts=csv(f"{CONTRACT},eligible_share", contracts),
        curtailment_years=csv("pso_year,unit_id,qmlf_mwh,qcurllf_mwh,compensated_mwh", totals),
        metered=metered(**dict.fromkeys(["BIDS", "TWICE", "PART_BIDS"], flat(2, "2021-10-01", "2021-10-02"))),
        bids="""
            unit_id,period_start,bid_id,qabcurllf_mwh,qabbias_mwh,qabundel_mwh,compensated_mwh
            TWICE,2021-10-01 00:00,1,-12,0,0,
            TWICE,2021-10-01 00:00,2,-12,0,0,
            TWICE,2021-10-01 00:00,3,-1,-4,0,
            PART_BIDS,2021-10-01 00:00,,-30,-2,0,4
        """,
        curtailment="""
            unit_id,period_start,qabcurllf_mwh,qabbias_mwh,qabundel_mwh,compensated_mwh
            BIDS,2021-10-01 00:00,-10,0,0,
            BIDS,2021-10-01 01:00,-10,-3,-1,
            BIDS,2021-10-01 02:00,-10,-1,-2,1
            BIDS,2021-10-01 03:00,-1,-4,0,
            BIDS,2021-10-02 00:00,-500,0,0,
            EXACT,2021-10-01 00:00,-500,0,0,
        """,
    )
    desk.run("curtailment", f"{YEARS[0]}..{YEARS[-1]}")
    return desk


@pytest.fixture(scope="module")
def results(prepared):
    found = {}
    for row in prepared(compensated).rows("from curtailment_compensation order by pso_year"):
        found.setdefault(row["unit_id"], []).append(row)
    return found


def earned(rows):
    return [row["compensation_eur"] if row["eligible"] else None for row in rows]


def test_exactly_ten_per_cent_triggers_it_from_the_next_year_on_for_good(results):
    assert earned(results["EXACT"]) == [None, None, 75 * (200 - 100), 0, 75 * (200 - 100)]


def test_a_ratio_that_only_rounds_to_ten_per_cent_and_a_year_with_none_break_the_sequence(results):
    assert results["SHORT"][1]["fcurl"] == Decimal("0.1")
    assert earned(results["SHORT"]) == [None] * 5


def test_energy_compensated_elsewhere_neither_triggers_nor_earns(results):
    assert earned(results["ELSEWHERE"]) == [None, None, None, None, 75 * (200 - 100)]


def test_a_unit_out_of_the_market_has_none(results):
    assert "OUT" not in results


def test_a_year_with_no_output(results):
    assert earned(results["SILENCED"]) == [None, None, 0, 75 * 900, 0]


def test_equation_3_10_over_the_supported_half_hours(results):
    # 10, 10 - 3, 10 - 2 less the 1 compensated elsewhere, and nothing where the bias exceeds the bid.
    row = results["BIDS"][-1]
    assert (row["qmlf_mwh"], row["qcurllf_mwh"], row["fcurl"]) == (96, 24, Decimal("0.2"))
    assert row["compensation_eur"] == 75 * (24 - 12)


def test_bids_in_one_half_hour_are_each_floored_and_then_summed(results):
    assert results["TWICE"][-1]["qcurllf_mwh"] == 24


def test_the_eligible_share_scales_the_compensation_and_never_the_ratio(results):
    row = results["PART_BIDS"][-1]
    assert (row["qmlf_mwh"], row["qcurllf_mwh"], row["fcurl"]) == (48, 12, Decimal("0.2"))
    assert row["compensation_eur"] == 75 * (24 - 12) // 2
    assert [row["fcurl"] * 100 for row in results["PART_EXACT"][:4]] == [10, 10, 20, 8]
    assert earned(results["PART_EXACT"]) == [None, None, rounded(75 * 100 * Fraction("0.333333")), 0, 0]


def test_equation_3_11_agrees_with_the_cfactor_of_the_terms_and_conditions(results):
    paid = set()
    for unit, totals in RANDOM.items():
        output, curtailed = map(Fraction, totals)
        cfactor = max(Fraction("0.9") / (1 - curtailed / (output + curtailed)) - 1, 0)
        assert results[unit][2]["compensation_eur"] == rounded(output * 75 * cfactor), unit
        paid.add(cfactor > 0)
    assert paid == {True, False}


def test_a_year_alone_is_as_in_a_range_and_each_check_can_fail(prepared):
    desk = prepared(compensated)
    breaks = {
        "curtailed_units_supported": ("delete from curtailable_years where unit_id = 'EXACT'", "EXACT"),
        "contracts_apart": (
            "insert into contract_years select * replace (support_from + 1 as support_from) from contract_years",
            "overlap",
        ),
        "ress_technologies_known": ("update contract_years set technology = 'tidal'", "tidal"),
        "curtailed_readings_complete": (
            "update curtailable_output set missing_periods = 2, first_missing_at = '2021-10-01'",
            "BIDS has no reading for 2",
        ),
        "bids_named_throughout": (
            "insert into inputs.curtailment select * replace (null as bid_id, 1 as load_id) from inputs.curtailment",
            "TWICE has bids from separate loads, with and without a bid_id, in 1 of",
        ),
        "contracts_plausible": ("update contract_years set strike_eur_mwh = -1", "a strike price of -1"),
        "ress_terms_confirmed": ("update competition_terms set is_confirmed = false", "RESS1 are unconfirmed"),
        "readings_plausible": ("update curtailable_output set largest_mwh = 5001", "BIDS has a reading of 5,001"),
        "curtailment_claims_agree": ("update pso_curtailment_claims set status = 'no_contract'", "matches no contract"),
        "curtailment_signed": ("update curtailable_years set positive_rows = 3", "BIDS"),
        "cfactor_agrees": ("update curtailment_compensation set compensation_eur = compensation_eur + 0.02", "900.00"),
        "curtailment_rows_whole": ("update curtailment_compensation set fcurl = null", "incomplete"),
        "compensated_within_curtailed": ("update curtailment_ratios set qcurllf_mwh = -1", "BIDS"),
    }
    with building(desk, "curtailment", "2021/22") as built:
        for table in ("curtailment_ratios", "curtailment_compensation"):
            sealed = desk.rows(f"select * exclude (run_id) from {table} where pso_year = '2021/22' order by all")
            assert built.db.sql(f"from {table} order by all").fetchall() == [tuple(row.values()) for row in sealed]
        [warned] = [found for found in built.verdicts["2021/22"] if found.count]
        assert warned.problems == ("OUT is curtailed, and has no contract that is compensated for it in 2021/22",)
        built.db.execute(
            "create table given as from inputs.curtailment_years where unit_id != 'OUT';"
            "create or replace view inputs.curtailment_years as from given"
        )
        assert_every_check_can_fail(built, breaks)
