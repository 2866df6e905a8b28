"""What counts as a change of rule."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from semsettle.audit.rule_changes import bare_python, bare_sql

TOKENS = st.sampled_from(
    ["select", "a", "1", "-", "*", ",", "'it''s -- /* x'", "'a  b'", '"a -- b"', "{{ cents('x') }}"]
)
GAPS = st.sampled_from([" ", "\n\t", ' -- it\'s "so"\n', " /* a ' b */ ", " {# 'x\n #} ", "\n-- one\n-- two\n\n"])


@given(st.lists(st.tuples(GAPS, TOKENS)), GAPS)
def test_any_comments_and_spacing_leave_just_the_tokens(pairs, end):
    assert bare_sql("".join(gap + token for gap, token in pairs) + end) == " ".join(token for _, token in pairs)


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("select 'a -- b'", "select 'a -- c'"),
        ("select 'a b'", "select 'a  b'"),
        ("select $$a -- b$$", "select $$a -- c$$"),
        ("select 1 -- x\n+ 1", "select 1 -- x + 1"),
        ("select 1 - -1", "select 1 --1"),
        ("-- {% set n = 1 %}\nselect {{ n }}", "-- {% set n = 2 %}\nselect {{ n }}"),
        ("/* {{ config(materialized='view') }} */ select 1", "/* */ select 1"),
        ("select x_{{ a }}", "select x_ {{ a }}"),
    ],
)
def test_what_only_looks_like_a_comment_or_spacing_is_a_change(before, after):
    assert bare_sql(before) != bare_sql(after)


def test_python_is_compared_without_its_comments_and_docstrings():
    plain = "def f(x):\n    return x + '#'\n"
    assert bare_python(
        '"""A module."""\n\ndef f(\n    x,\n):\n    """Doc."""\n    return x + "#"  # why\n'
    ) == bare_python(plain)
    assert bare_python(plain.replace("#", "##")) != bare_python(plain)
    assert bare_python("def (") == "def ("
