from datetime import UTC, date, datetime

import pytest
from hypothesis import given
from hypothesis import strategies as st

from assets.catalog import catalog
from semsettle import Refusal
from semsettle.calendar import Month, Span, Year, add_working_days, parse_period, periods_in


@pytest.mark.parametrize(("day", "count"), [(date(2023, 3, 26), 46), (date(2023, 6, 1), 48), (date(2023, 10, 29), 50)])
def test_a_day_has_46_48_or_50_periods(day, count):
    assert len(Span(day, day).half_hours()) == count


def test_a_year_starts_at_local_midnight():
    assert Year(2023).span.starts_at == datetime(2023, 9, 30, 23, tzinfo=UTC)


@given(st.integers(2007, 2040))
def test_months_tile_their_year(start):
    months = periods_in(Month, Year(start).span)
    assert [hour for month in months for hour in month.span.half_hours()] == Year(start).span.half_hours()
    assert [parse_period(str(month)) for month in months] == months


def test_a_holiday_on_either_side_of_the_border_is_no_working_day():
    assert add_working_days(date(2023, 7, 11), 1) == date(2023, 7, 13)  # 12 July, in Northern Ireland
    assert add_working_days(date(2023, 8, 4), 1) == date(2023, 8, 8)  # a weekend, then Ireland's August Monday
    assert add_working_days(date(2023, 8, 8), -1) == date(2023, 8, 4)


@pytest.mark.parametrize(
    ("stage", "text", "words"),
    [
        ("tariff", "2023/25", "not a period"),
        ("tariff", "2023-10", "Write it as 2023/24"),
        ("charges", "2023-13", "not a period"),
        ("charges", "2023-10..2023-09", "ends before it starts"),
        ("charges", "2007-09", "out of range"),
        ("tariff", "2150/51", "out of range"),
    ],
)
def test_a_wrong_period_is_refused(stage, text, words):
    with pytest.raises(Refusal, match=words):
        catalog().stage(stage).periods(text)
