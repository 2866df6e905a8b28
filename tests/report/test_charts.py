from decimal import Decimal
from fractions import Fraction

from hypothesis import given
from hypothesis import strategies as st

from assets.fass.analysis.rate_bridge import rate_bridge
from semsettle.calendar import Year
from semsettle.money import rounded
from semsettle.report.charts import Series, bridge, chart

amounts = st.decimals(-(10**9), 10**9, places=2)
rates = st.decimals(-50, 50, places=6)


def proposal(cost, actual, estimate, demand):
    return {
        "forecast_cost_eur": Decimal(cost),
        "k_actual_y2_eur": Decimal(actual),
        "k_estimate_y1_eur": Decimal(estimate),
        "forecast_demand_mwh": Decimal(demand),
        "rate_eur_mwh": rounded(Fraction(cost + actual + estimate) / Fraction(demand), 2),
    }


proposals = st.builds(proposal, amounts, amounts, amounts, st.decimals(1, 10**8, places=3))


def steps(*arguments):
    return [(move.label, float(move.amount)) for move in rate_bridge(Year(2024), *arguments)]


def test_a_bridge_worked_by_hand():
    years = {"2023/24": proposal(1000, 0, 0, 200), "2024/25": proposal(1200, -50, 150, 300)}
    assert steps(years, {"2023/24": Decimal("5.1")}) == [
        ("2023/24, approved", 5.1),
        ("Regulators' change, 2023/24 undone", -0.1),
        ("Forecast cost", 1),  # 200 more over 200 MWh
        ("k-factor, actual part", -0.25),
        ("k-factor, estimated part", 0.75),
        ("Forecast demand", -2.1667),  # 1,300 / 300 less 1,300 / 200
        ("Rounding", -0.0033),
        ("2024/25, proposed", 4.33),
    ]


def test_a_bridge_from_a_rate_that_was_only_decided():
    assert steps({"2024/25": proposal(1200, 0, 150, 300)}, {"2023/24": Decimal(5)})[:2] == [
        ("2023/24, approved", 5),
        ("Forecast cost, less last rate", -1),
    ]


@given(st.none() | proposals, proposals, st.dictionaries(st.sampled_from(["2023/24", "2024/25"]), rates))
def test_a_bridge_adds_up_and_hides_nothing_in_its_rounding(before, now, approved):
    *moves, end = rate_bridge(Year(2024), {"2024/25": now} | ({"2023/24": before} if before else {}), approved)
    assert sum(move.amount for move in moves) == end.amount == approved.get("2024/25", now["rate_eur_mwh"])
    # Half a cent in each year's rate, and half of the last place in each of four steps.
    assert abs(next(move.amount for move in moves if move.label == "Rounding")) <= Decimal("0.0102")
    assert_bars_fit(bridge("", [*moves, end]))


@given(st.lists(st.none() | amounts, min_size=1, max_size=40))
def test_a_chart_has_a_bar_for_each_value(values):
    picture = chart("", [str(n) for n in range(len(values))], [Series("a", values), Series("b", values, "line")])
    assert sum(shape.tag == "rect" for shape in picture.shapes) == sum(value is not None for value in values)
    assert_bars_fit(picture)


def assert_bars_fit(picture):
    for bar in (shape.attributes for shape in picture.shapes if shape.tag == "rect"):
        assert 0 <= bar["y"] <= bar["y"] + bar["height"] <= picture.height
        assert 0 <= bar["x"] <= bar["x"] + bar["width"] <= picture.width
