"""The SQL split, against worked cases and the Python one."""

from decimal import Decimal

import duckdb
import jinja2
from hypothesis import given
from hypothesis import strategies as st

from semsettle.money import split
from tests.desk import ROOT

SOURCE = (ROOT / "dbt_project" / "macros" / "split.sql").read_text()
DB = duckdb.connect()


def shares(total, weights, options=""):
    call = f"{{{{ split('given', 'total', 'weight', 'total', 'id', 'share'{options}) }}}}"
    query = jinja2.Template(SOURCE + call).render()
    rows = ", ".join(f"({n}, {total}::decimal(18,6), {weight}::decimal(18,6))" for n, weight in enumerate(weights))
    found = DB.sql(f"with given(id, total, weight) as (values {rows}) select share from ({query}) order by id")
    return [share for (share,) in found.fetchall()]


def test_spare_units_go_by_remainder_and_then_to_the_lower_id():
    assert list(map(str, shares(-1, [1, 1, 1]))) == ["-0.34", "-0.33", "-0.33"]
    assert list(map(str, shares(1, [1, 2], ", places=6"))) == ["0.333333", "0.666667"]


def test_weights_that_are_all_zero_give_way_to_the_second_weight():
    assert shares(9, [0, 0], ", otherwise='id + 1'") == [3, 6]
    assert shares(9, [0, 0]) == [None, None]


@given(st.integers(-(10**13), 10**13), st.lists(st.integers(0, 10**15), min_size=1, max_size=6).filter(any))
def test_it_agrees_with_the_python_split(cents, weights):
    found = shares(Decimal(cents) / 100, [f"{Decimal(weight).scaleb(-6):f}" for weight in weights])
    assert [share * 100 for share in found] == split(cents, weights)
