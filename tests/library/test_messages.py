"""The helpers that word errors and findings."""

from semsettle.calendar import Month
from semsettle.checks import Check, Level, Verdict
from semsettle.errors import chain_of, first_few, is_interruption


def test_an_error_that_is_raised_again_out_of_its_wrapper_is_followed_once():
    """As `launch` raises a refusal out of the failure that Dagster wrapped it in."""
    inner, wrapper = ValueError("inner"), RuntimeError("wrapper")
    inner.__context__, wrapper.__cause__ = wrapper, inner
    assert chain_of(inner) == [inner, wrapper]
    assert not is_interruption(inner)


def test_a_short_list_counts_what_it_leaves_out():
    assert first_few(["a", "b", "c"]) == "a, b, c"
    assert first_few(["a", "b", "c", "d"]) == "a, b, c and 1 more"
    assert first_few(["a", "b"], total=1002, separator="; ") == "a; b; and 1,000 more"


def test_a_remedy_names_the_period_in_a_warning_as_in_a_failure():
    def said(level, status):
        verdict = Verdict(Check("sign", "", "dbt", level, "t", "See {period} of {year}."), 1, ("wrong",))
        return verdict.describe(status, Month(2024, 3), waiver="go on")

    assert said(Level.WARNING, "warned") == "Warning from sign:\n  wrong\n  See 2024-03 of 2023/24."
    assert said(Level.BLOCKING, "failed") == "The check sign failed:\n  wrong\nSee 2024-03 of 2023/24."
    assert said(Level.WAIVABLE, "failed").endswith("2023/24.\n  go on")
    assert said(Level.WAIVABLE, "waived") == "Waived sign:\n  wrong"
