"""Trips, short notice, ramps and synchronisation, at the rates of tables 2.2 to 2.8."""

from decimal import Decimal
from fractions import Fraction
from math import exp

from tests.generators.fleet import amounts, cents, exactly


def test_a_trip_is_classed_by_speed_and_charged_above_100_mw(settled):
    direct, fast, slow = cents(4000 * exp(0.01 * 200)), cents(3000 * exp(0.009 * 200)), cents(2000 * exp(0.008 * 200))
    # 100 MW, then just over it in no time; then 300 MW at, and just under, 15, 3 and 1 MW a second.
    assert amounts(settled, "TRIPS") == [0, Decimal("4000.04"), direct, fast, fast, slow, slow, 0]


def test_notice_is_weighted_in_three_bands(settled):
    def curve(minutes):
        return (minutes / 5) ** -0.3

    weights = [1, 1, 1, curve(19), curve(20), curve(21) * 459 / 460, curve(479) / 460, 0]
    assert amounts(settled, "WEIGHTS") == [cents(100 * 70 * weight) for weight in weights]


def test_small_reductions_are_charged_once_an_hour_of_them_reaches_15_mw(settled):
    # 7 and 8 MW 60 minutes apart, and 61 apart; 14.999 MW just after an exempt 50; 15 MW alone.
    assert amounts(settled, "WINDOW") == [0, 8 * 70, 0, 0, 0, 0, 15 * 70]


def test_a_notice_takes_the_month_and_rate_of_its_effect(settled):
    assert amounts(settled, "YEAR_END", "month") == ["2011-09", "2011-10"]
    assert amounts(settled, "YEAR_END") == [20 * 40, 10 * 70]


def test_a_reduction_for_next_month_counts_towards_the_threshold(settled):
    assert amounts(settled, "MONTH_END") == [5 * 70]


def ramp(required, min_gen, minutes, availability):
    actual = exactly(min_gen, "1.1") / minutes
    return cents(exactly((required - actual) / required, availability, "0.59", Fraction(minutes, 60), 24))


def test_a_ramp_is_charged_once_it_is_slower_than_the_tolerance(settled):
    # 100 MW x 110% at 2 MW a minute allows 55 minutes. One more costs 373 x 0.59 x 24 / 60.
    assert amounts(settled, "LOADS") == [0, 0, Decimal("88.03"), ramp(4, 100, 49, 373)]


def test_a_rate_per_hour_is_converted(settled):
    assert amounts(settled, "HOURLY") == [ramp(Fraction(100, 60), 100, 90, 400)]
    assert settled.lines("select required_mw_min from ramps where unit_id = 'HOURLY'") == ["1.666667"]


def test_a_trace_counts_minimum_generation_within_the_greater_of_5_per_cent_and_1_mw(settled):
    # At 95 MW after 75 minutes, which is in November; below 95 MW from minute 10, and off at minute 70.
    assert amounts(settled, "TRACED") == [ramp(2, 100, 75, 400), ramp(2, 100, 60, 400)]
    assert amounts(settled, "TRACED", "month") == ["2011-10", "2011-11"]
    assert amounts(settled, "SMALL") == [ramp(1, 10, 21, 40)]


def test_a_loading_takes_the_availability_at_its_end_even_in_the_next_month(settled):
    assert amounts(settled, "OVERNIGHT") == [ramp(2, 100, 75, 200)]


def test_synchronising_is_free_from_15_minutes_early_to_5_late(settled):
    early, late = exactly(300, "2.65") / 60, exactly(300, "26.47") / 55
    assert amounts(settled, "SYNC") == [cents(early), 0, 0, 0, cents(late), cents(55 * late)]
    assert amounts(settled, "SYNC", "charge") == ["early_sync"] * 2 + ["late_sync"] * 4
