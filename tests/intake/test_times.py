"""Local times. Irish clocks went forward at 01:00Z on 26 March 2023, and back at 01:00Z on 29 October."""

import pytest

from tests.intake.samples import HEADER

NIGHT = ["2023-10-28T23:30Z", *(f"2023-10-29T{time}Z" for time in ("00:00", "00:30", "01:00", "01:30", "02:00"))]


def night(*times, unit="A"):
    return "".join(f"{unit},2023-10-29 {time},{n}\n" for n, time in enumerate(times))


def in_order(values):
    return [f"{instant} {value}" for instant, value in zip(NIGHT, values, strict=True)]


@pytest.mark.parametrize(
    ("times", "values"),
    [
        ("00:30 01:00 01:30 01:00 01:30 02:00", "012345"),
        ("02:00 01:30 01:00 01:30 01:00 00:30", "543210"),
        ("00:30 01:00 01:00 01:30 01:30 02:00", "013245"),
        ("00:30 01:00+00:00 01:30GMT 01:00+01:00 01:30BST 02:00", "034125"),
    ],
)
def test_the_repeated_hour_is_told_by_row_order_or_offset(read, times, values):
    assert read(HEADER + night(*times.split()), "period_start qmlf_mwh") == in_order(values)


def test_each_unit_has_its_own_order(read):
    times = ["00:30", "01:00", "01:30", "01:00", "01:30", "02:00"]
    pairs = zip(night(*times).splitlines(), night(*times, unit="B").splitlines(), strict=True)
    text = HEADER + "\n".join(line for pair in pairs for line in pair)
    assert read(text, "period_start qmlf_mwh") == in_order("012345") * 2


@pytest.mark.parametrize("times", ["00:30 01:00 01:30 02:00", "01:30", "01:00 02:00 01:00 00:30 01:30 01:30"])
def test_a_repeated_time_that_nothing_places_is_refused(read, times):
    assert "2023-10-29T01:30+01:00 or 2023-10-29T01:30+00:00" in read.refusal(HEADER + night(*times.split()))


def test_a_time_that_does_not_exist_is_refused_unless_the_zone_has_it(read):
    text = HEADER + "A,2023-03-26 01:00,1"
    assert "does not exist in Europe/Dublin" in read.refusal(text)
    assert read(text, "period_start", timezone="UTC") == ["2023-03-26T01:00Z"]
    assert read(text.replace("period_start", "Period start (UTC)"), "period_start") == ["2023-03-26T01:00Z"]


@pytest.mark.parametrize("ends", ["01:00 01:30 01:00 01:30 02:00 02:30", "01:00 01:30 02:00 01:30 02:00 02:30"])
def test_interval_ends_across_the_repeated_hour(read, ends):
    assert read(HEADER + night(*ends.split()), "period_start qmlf_mwh", stamp="end") == in_order("012345")


def test_interval_ends_at_midnight_and_where_the_clocks_go_forward(read):
    text = HEADER + "A,2023-03-26 01:00,1\nB,2023-03-26 02:00,1\nC,2023-03-31 24:00,1"
    starts = ["2023-03-26T00:30Z", "2023-03-26T00:30Z", "2023-03-31T22:30Z"]
    assert read(text, "period_start", stamp="end") == starts
    assert read(text.replace("period_start", "period_end"), "period_start") == starts


def test_times_in_other_styles(read):
    # Day 45108 is 1 July 2023, and 0.5208 of a day is 12:30 to four places.
    text = HEADER + "A,1 Jul 2023 12:30 PM,1\nB,45108.5208,1\nC,2023-07-01T17:00:00.000+0530,1"
    assert read(text, "period_start") == ["2023-07-01T11:30Z"] * 3
    assert read("unit_id,date,time,qmlf_mwh\nA,2023-07-01,12:30,1", "period_start") == ["2023-07-01T11:30Z"]
    assert "no time of day" in read.refusal(HEADER + "A,2023-07-01,1\nA,2023-07-02,1")


def test_a_date_and_a_period_number(read):
    text = "unit_id,date,period,qmlf_mwh\nA,26/03/2023,46,1\nA,29/10/2023,1,2\nA,29/10/2023,50,3\n"
    assert read(text, "period_start") == ["2023-03-26T22:30Z", "2023-10-28T23:00Z", "2023-10-29T23:30Z"]
    assert "periods 1 to 46" in read.refusal(text.replace(",46,", ",47,"))


def wide(days, columns=50):
    header = ",".join(["Unit ID", "Date", *(f"P{n}" for n in range(1, columns + 1))])
    return "\n".join([header, *(",".join(["A", day, *map(str, range(1, n + 1))]) for day, n in days.items())])


def test_a_row_for_each_day_has_46_48_or_50_periods(read):
    rows = read(wide({"2023-03-26": 46, "2023-07-01": 48, "2023-10-29": 50}), "period_start qmlf_mwh source_line")
    assert len(rows) == 144
    assert [rows[n] for n in (45, 46, 93, 143)] == [
        "2023-03-26T22:30Z 46 2",
        "2023-06-30T23:00Z 1 3",
        "2023-07-01T22:30Z 48 3",
        "2023-10-29T23:30Z 50 4",
    ]


def test_a_row_that_does_not_fit_its_day_is_refused(read):
    assert "period 49: it is empty" in read.refusal(wide({"2023-10-29": 48}, 48))
    assert "periods 1 to 46" in read.refusal(wide({"2023-03-26": 48}))


@pytest.mark.parametrize("first", [0, 1])
def test_columns_may_be_headed_by_the_times_at_which_periods_start_or_end(read, first):
    labels = [f"{n // 2 % 24:02}:{n % 2 * 30:02}" for n in range(first, first + 48)]
    text = f"unit_id,date,{','.join(labels)}\nA,2023-12-01,{','.join(map(str, range(48)))}"
    rows = read(text, "period_start qmlf_mwh")
    assert (rows[0], rows[-1]) == ("2023-12-01T00:00Z 0", "2023-12-01T23:30Z 47")
