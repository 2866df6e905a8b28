"""The incentives that rest on declarations, at the rates of table 2.7."""

from collections import Counter
from fractions import Fraction
from itertools import groupby

from semsettle.calendar import Month
from tests.generators.fleet import amounts, at, cents, exactly, random_declarations, utc


def charges(desk, unit):
    rows = desk.rows(f"select charge, amount_eur from generator_charges where unit_id = '{unit}'")
    return {row["charge"]: row["amount_eur"] for row in rows}


def test_an_hour_of_each_shortfall(settled):
    expected = {
        "min_generation": exactly(130 - 100, "1.18"),
        "max_starts": exactly(100, 5 - 2) / 2,
        "min_on_time": exactly(100, 300 - 180) / 180,
        "reactive_leading": exactly(90 - 50, "0.29"),
        "reactive_lagging": exactly(110 - 50, "0.29"),
        "governor_droop": exactly(400, 7 - 4, "0.29") / 7,
        "por": exactly(11, "0.12"),
        "sor": exactly(12, "0.12"),
        "tor1": exactly(13, "0.12"),
        "tor2": exactly(14, "0.12"),
        "secondary_fuel": exactly(400, "0.12"),
    }
    assert charges(settled, "EACH") == {charge: cents(amount) for charge, amount in expected.items()}


def test_doing_better_than_required_is_neither_charged_nor_paid(settled):
    assert charges(settled, "BETTER") == {}


def test_a_late_declaration_is_doubled_for_8_hours_unless_it_repeats_or_improves(settled):
    # Ten hours each: 479 minutes' notice, a repeat, an improvement, a worsening, and one with 480 minutes.
    gap_hours = [10 * 18, 10 * 10, 5 * 10, 15 * 18, 19 * 10]
    assert amounts(settled, "DOUBLE") == [cents(exactly(n, "0.12")) for n in gap_hours]
    assert amounts(settled, "DOUBLE", "doubled_periods") == [16, 0, 0, 16, 0]


def test_a_repeat_neither_starts_nor_ends_the_double_charge(settled):
    # Fifteen hours of a 10 MW gap, of which the first eight are doubled through three repeats.
    assert amounts(settled, "REPEATED", "doubled_periods") == [1, 3, 10, 2]
    assert charges(settled, "REPEATED") == {"por": cents(exactly(15 + 8, 10, "0.12"))}
    # Late repeats of one that gave notice, and of an improvement.
    assert amounts(settled, "WARNED", "doubled_periods") == [0, 0, 0, 0]


def test_an_improvement_was_doubled_before_2011_12(settled):
    assert amounts(settled, "DOUBLE_2010", "doubled_periods") == [16, 0, 16, 16, 0]


def test_a_half_hour_takes_the_declaration_in_force_at_its_start(settled):
    # 12:30 takes the one of 12:01, and 13:00 and 13:30 the one of 12:50. That of 12:40 never applies.
    assert amounts(settled, "MID_PERIOD") == [cents(exactly("0.5", 10, "0.12")), cents(exactly(5, "0.12"))]


def test_rates_change_with_the_tariff_year_at_local_midnight(settled):
    # An hour on each side. Minimum on time goes from 0.60 to 1.00, and secondary fuel begins.
    query = "select month, charge, amount_eur from generator_charges where unit_id = 'NEW_YEAR' order by all"
    assert [tuple(row.values()) for row in settled.rows(query)] == [
        ("2011-09", "min_on_time", 60),
        ("2011-10", "min_on_time", 100),
        ("2011-10", "secondary_fuel", 48),
    ]


def test_a_declaration_runs_across_a_clock_change_and_a_month_end(settled):
    # 30 October has 25 hours and the 31st has 24. Eight are doubled, and 26 of the 75 fall in November.
    assert amounts(settled, "LONG", "periods") == [50 + 48, 52]
    assert amounts(settled, "LONG") == [cents(exactly(hours, 10, "0.12")) for hours in (49 + 8, 26)]
    assert amounts(settled, "LATE_LONG", "doubled_periods") == [4, 12]


def test_a_unit_on_outage_pays_nothing_that_depends_on_availability(settled):
    # Two periods at the declaration's own 400 MW, four of outage, and two at 250 MW with a minimum of 80.
    assert charges(settled, "OUTAGE") == {
        "secondary_fuel": cents(exactly(400 + 250, "0.12")),
        "max_starts": 3 * 100 + 80,
        "loading": 0,
        "late_sync": 0,
    }


def test_a_unit_is_charged_to_its_holder_and_only_while_registered(settled):
    query = "select participant_id, amount_eur from generator_charges where unit_id = 'SOLD' and charge = 'por'"
    a_day = cents(exactly(24, 10, "0.12"))
    assert {tuple(row.values()) for row in settled.rows(query)} == {("PT_A", a_day), ("PT_B", 2 * a_day)}
    query = "select participant_id from generator_lines where unit_id = 'SOLD' and charge = 'trip' order by event_at"
    assert settled.lines(query) == ["PT_A", "PT_B"]


def test_random_declarations_agree_with_a_walk_through_every_half_hour(settled):
    expected, declarations = Counter(), random_declarations()
    for unit in ("RANDOM_1", "RANDOM_2"):
        own = [(when, told, Fraction(value)) for who, _, when, told, value, *_ in declarations if who == unit]
        for month in (Month(2011, 9), Month(2011, 10), Month(2011, 11)):
            for start in month.span.half_hours():
                so_far = [(None, None, 4), *(row for row in own if row[0] <= start)]
                made = [next(repeats) for _, repeats in groupby(so_far, key=lambda row: row[2])]
                if (droop := made[-1][2]) > 4:
                    (_, _, before), (when, told, _) = made[-2:]
                    exempt = droop < before and start >= utc("2011-09-30T23:00")
                    times = 2 if when < at(480, told) and start < at(480, when) and not exempt else 1
                    expected[unit, str(month)] += exactly(times, "0.5", "373.7", (droop - 4) / droop, "0.29")
    rows = settled.rows("from generator_charges where unit_id like 'RANDOM%'")
    assert len(rows) == 6
    assert {(r["unit_id"], r["month"]): r["amount_eur"] for r in rows} == {k: cents(v) for k, v in expected.items()}
