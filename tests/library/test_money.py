from decimal import Decimal
from fractions import Fraction

import jinja2
from hypothesis import example, given
from hypothesis import strategies as st

from assets.catalog import DBT_PROJECT
from semsettle.money import plain, split
from semsettle.workspace.database import connect
from tests.exact import rounded

MACROS = jinja2.Template((DBT_PROJECT / "macros" / "money.sql").read_text()).module
DB = connect()


def divide(dividend, divisor, places):
    sql = MACROS.divide(f"'{dividend:f}'", f"'{divisor:f}'", places)
    return DB.execute(f"select {sql}").fetchone()[0]


@given(
    st.decimals(-(10**9), 10**9, places=18),
    st.decimals("0.01", 10**8, places=6),
    st.booleans(),
    st.integers(0, 6),
)
@example(Decimal(1), Decimal(8), False, 2)  # 0.125 is 0.13
@example(Decimal(1), Decimal(8), True, 2)
@example(Decimal("100000000.004999999999999999"), Decimal(1), False, 2)  # a float would round this up
def test_division_is_exact_and_rounds_half_away_from_zero(dividend, divisor, negative, places):
    divisor = -divisor if negative else divisor
    assert divide(dividend, divisor, places) == rounded(Fraction(dividend) / Fraction(divisor), places)


def test_division_by_zero_gives_no_value():
    assert divide(Decimal(1), Decimal(0), 2) is None


def test_spare_cents_go_by_largest_remainder_then_to_the_earlier():
    assert split(100, [1, 1, 1]) == [34, 33, 33]
    assert split(-10, [1, 2, 4]) == [-1, -3, -6]  # 1.43, 2.86 and 5.71


@given(st.integers(-(10**12), 10**12), st.lists(st.integers(0, 10**9), min_size=1).filter(any))
def test_a_split_adds_back_and_no_share_is_a_cent_out(total, weights):
    shares = split(total, weights)
    assert sum(shares) == total
    assert all(abs(s - Fraction(total * w, sum(weights))) < 1 for s, w in zip(shares, weights, strict=True))


def test_amounts_print_plainly():
    assert [plain(Decimal(text)) for text in ("7.070000", "1E+3", "0E-18", "0.852600")] == [
        "7.07",
        "1000",
        "0.00",
        "0.8526",
    ]
