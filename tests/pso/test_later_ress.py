"""RESS 2 and later, in the workspace of `competitions.competed`."""

import json
from decimal import Decimal
from fractions import Fraction

import pytest

from semsettle.errors import Refusal
from tests.exact import rounded
from tests.pso.portfolio import CONTRACT, found_by, lines, outturns

THIRD_ENERGY = 48 * (Fraction("100.6") - 60) + 48 * (103 - 70)
MEAN_STRIKE = Fraction("101.8")  # One day at 100.6 and one at 103.


@pytest.fixture(scope="module")
def support(competed):
    return outturns(competed)


def test_ress_2_is_settled_as_ress_1_whatever_else_is_loaded(support, competed):
    assert support["SECOND", "A"] == 48 * (100 - 60) + 48 * (100 - 70)
    assert lines(competed, "2026/27", "curtailment_eur")["OLD", "A"] == 100 * (24 - 12)


def test_ress_3_is_indexed_by_calendar_year_and_paid_for_unrealised_energy_in_place_of_curtailment(support, competed):
    assert support["THIRD", "A"] == THIRD_ENERGY + 10 * Fraction("100.6") + 20 * 103
    assert "THIRD" not in competed.lines("select unit_id from curtailment_compensation")
    assert "THIRD is curtailed" in found_by(competed, "curtailed_units_supported", "2024/25")[0]


def test_unrealised_energy_is_paid_in_full_whatever_the_eligible_share(support):
    assert support["HALF", "A"] == THIRD_ENERGY / 2 + 20 * 103


def test_an_indexed_strike_is_not_rounded(support):
    assert support["FINE", "A"] == rounded(96_000 * (Fraction("99.990029997") - 65))


def test_a_new_indexed_part_is_not_backdated(competed, tmp_path):
    desk = competed.copy(tmp_path)
    desk.load(parameters="name,valid_from,value\nress_indexed_pct,2025-01-01,50")
    desk.run("pso-outturn", "2024/25")
    rows = desk.rows("select strike_eur_mwh from ress_strikes where unit_id = 'THIRD' order by calendar_year")
    assert [row["strike_eur_mwh"] for row in rows] == [Decimal("100.6"), 105]  # 30% of a 2% rise, and 50% of 10%


def test_a_new_competition_takes_its_terms_from_data(support):
    assert support["SIXTH", "A"] == 48 * (105 - 60) + 48 * (110 - 70)


def test_suppliers_divide_a_months_unrealised_energy_by_output(support):
    assert support["MOVED", "A"] == 48 * (103 - 70) + 10 * 103
    assert support["MOVED", "B"] == 144 * (103 - 90) + 30 * 103


def test_unrealised_energy_that_is_not_paid_is_listed(competed):
    found = found_by(competed, "unrealised_energy_counted", "2024/25")
    assert [(problem.split()[0], problem.split()[5]) for problem in found] == [
        ("SECOND", "2025-01,"),
        ("SIXTH", "2025-01,"),
        ("THIRD", "2025-02,"),
    ]


def test_terms_with_no_source_are_called_unconfirmed(competed):
    found = found_by(competed, "ress_terms_confirmed", "2024/25")
    assert found == tuple(f"the terms of RESS{n} are unconfirmed" for n in (2, 3, 4))


def test_the_estimate_takes_the_mean_strike_and_unrealised_energy(competed):
    found = lines(competed, "2024/25", "ex_ante_eur")
    assert found["SECOND", "A"] == 0
    assert found["THIRD", "A"] == 100 * (MEAN_STRIKE - 100) + 10 * MEAN_STRIKE
    assert found["HALF", "A"] == 50 * (MEAN_STRIKE - 100) + 10 * MEAN_STRIKE
    assert found["SIXTH", "A"] == 100 * (Fraction("107.5") - 100)
    assert found["MOVED", "A"] == found["MOVED", "B"] == 50 * (103 - 100) + 5 * 103


def exposures(desk, *options):
    done = desk.cli("bad-debt", "2024/25", "--price", 150, "--format", "json", *options)
    return {row["supplier_id"]: row for row in json.loads(done.stdout)}, done.stderr


def test_bad_debt_keeps_unrealised_energy_at_any_price_and_shares_a_payment_as_the_levy_does(competed):
    rows, said = exposures(competed)
    assert Decimal(rows["B"]["outturn_eur"]) == 50 * (103 - 150) + 5 * 103
    # MOVED's 4,000 names no supplier. B had half of the estimate, and three quarters of the outturn.
    assert Decimal(rows["B"]["ex_ante_paid_eur"]) == 3000
    assert competed.lines("select paid_eur from pso_r_factors where supplier_id = 'B'") == ["3000.00"]
    assert "RESS2, RESS3, RESS4, RESS6 are unconfirmed" in said


def test_a_project_has_its_own_bond_which_may_be_nil(competed, tmp_path):
    desk = competed.copy(tmp_path)
    assert Decimal(exposures(desk)[0]["D"]["bond_eur"]) == (12 + 1) * 25_000
    desk.load(
        pso_bonds="""
            unit_id,valid_from,bond_eur
            UNMETERED,2020-01-01,9000
            UNMETERED,2024-01-01,0
            UNMETERED,2025-10-01,7000
            UNMETRED,2024-01-01,1
        """
    )
    rows, said = exposures(desk, "--bond", 300)
    # Its 20 MWh at a strike of 100 cost it 20 for each euro above that.
    columns = ("owed_eur", "bond_eur", "uncovered_eur", "covered_to_eur_mwh", "unbonded_mw")
    assert [Decimal(rows["D"][column]) for column in columns] == [1000, 300, 700, 115, 12]
    assert "UNMETRED" in said
    assert "pso_bonds.csv" in desk.cli("explain", "pso_bonds", "unit_id=UNMETERED").stdout


def test_explain_follows_support_to_the_index_the_terms_and_the_unrealised_energy(competed):
    def explained(table, unit):
        return competed.cli("explain", table, "pso_year=2024/25", f"unit_id={unit}").stdout

    for table, file in (("pso_outturn", "unrealised_energy.csv"), ("pso_ex_ante", "pso_estimates.csv")):
        text = explained(table, "THIRD")
        assert all(words in text for words in (file, "strike_indexation.csv", "ress_indexed_pct", "Unconfirmed"))
        assert "ress_terms.csv" not in text
        assert "ress_terms.csv" in explained(table, "SIXTH")


@pytest.mark.parametrize(
    ("dataset", "text", "words"),
    [
        ("pso_contracts", f"{CONTRACT}\nU,2024-01-01,2024-01-01,A,REFIT4,wind,in,1,1", "scheme must be REFIT1"),
        ("pso_contracts", f"{CONTRACT}\nU,2024-01-01,2024-01-01,A,RESS7,wind,in,1,", "needs a strike_eur_mwh"),
        ("strike_indexation", "scheme,calendar_year,index_ratio\nRESS3,2024,110", "such as 1.1"),
        ("ress_terms", "scheme,indexed_pct,compensated_for\nRESS3,0.3,nothing", "from 1 to 100 per cent"),
        ("parameters", "name,valid_from,value\nress_indexed_pct,2025-01-01,0.3", "not between 0 and 1"),
        ("ress_terms", "scheme,indexed_pct,compensated_for\nRESS1,30,nothing", "after the first"),
    ],
)
def test_a_slip_in_a_competitions_data_is_refused(desk, dataset, text, words):
    with pytest.raises(Refusal, match=words):
        desk.load(**{dataset: text})
