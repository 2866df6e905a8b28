"""Suppliers' claims, in the workspace of `competitions.competed`."""

from datetime import date
from fractions import Fraction

import pytest

from assets.documents import write_missing
from semsettle.errors import Refusal
from semsettle.operations.due import agenda
from tests.desk import quiet
from tests.documents.reading import one
from tests.pso.competitions import CLAIM, SIGNED
from tests.pso.portfolio import CONTRACT, found_by, levy_inputs, lines


def test_each_claim_is_set_beside_the_recomputed_figure(competed):
    columns = "unit_id, supplier_id, status, claimed_eur, recomputed_eur, difference_eur, certificate"
    assert competed.lines(f"select {columns} from pso_outturn_claims where status != 'missing' order by 1") == [
        "BONDED,D,not_recomputed,-5.00,,,C-6",
        "NOBODYS,D,no_contract,1.00,,,C-7",
        "OLD,A,agrees,3360.00,3360.00,0.00,C-3",
        "PARTED,C,not_recomputed,777.77,,,C-4",
        "SECOND,A,agrees,3361.00,3360.00,1.00,C-1",
        "SIXTH,A,agrees,4080.00,4080.00,0.00,",
        "THIRD,A,differs,6000.00,6598.80,-598.80,C-2",
        "UNMETERED,D,not_recomputed,1000.00,,,C-5",
    ]
    assert found_by(competed, "claims_agree", "2024/25") == (
        "the claim for NOBODYS from D matches no contract",
        "the claim for SIXTH from A has no certificate",
        "the claim for THIRD from A is EUR 6000.00 against 6598.80 recomputed",
    )


def test_missing_claims_are_listed(competed):
    missing = ("FINE from A", "HALF from A", "MOVED from A", "MOVED from B", "PARTED from A")
    assert found_by(competed, "claims_complete", "2024/25") == tuple(f"there is no claim for {m}" for m in missing)


def test_a_curtailment_claim_is_set_beside_the_compensation(competed):
    rows = competed.lines("select * exclude (pso_year, run_id) from pso_curtailment_claims")
    assert rows == ["OLD,differs,1000.00,1200.00,-200.00,C-3"]


def test_with_no_readings_a_certified_claim_stands_and_needs_no_prices(competed):
    query = "select output_mwh, support_eur, is_recomputed from pso_outturn where unit_id = 'UNMETERED'"
    assert competed.lines(f"{query} order by support_from") == ["10.00,333.33,false", "20.00,666.67,false"]


def test_the_levy_pays_a_claim_that_stands_and_otherwise_the_recomputed_figure(competed):
    found = lines(competed, "2026/27", "r_factor_eur")
    assert found["UNMETERED", "D"] == 1000
    assert found["THIRD", "A"] == Fraction("6598.80") - 1198


def test_a_claim_for_part_of_a_unit_leaves_the_rest_its_mean_price_and_its_days_unrealised_energy(competed):
    [row] = competed.rows("from pso_outturn where unit_id = 'PARTED' and is_recomputed")
    assert row["support_eur"] == 48 * (103 - (70 + 90) // 2) + 20 * 103


def test_readings_earlier_than_m4_draw_a_warning(competed):
    assert found_by(competed, "readings_settled", "2024/25") == (
        "HALF has readings earlier than M+4 in 96 of its half-hours, the first in 2024-12",
        "the claim of D for UNMETERED is on initial readings",
    )


@pytest.fixture(scope="module")
def refusal(competed, tmp_path_factory):
    """What one run says of several faults."""
    desk = competed.copy(tmp_path_factory.mktemp("refused"))
    desk.load(
        pso_contracts=f"""
            {CONTRACT}
            UNSIGNED,2025-01-02,2025-01-02,D,RESS2,wind,in,1,100
            READ,2025-01-02,2025-01-02,D,RESS2,wind,in,10,100
            FREE,2025-01-01,2025-01-01,A,RESS5,wind,in,1,100
        """,
        metered="unit_id,period_start,qmlf_mwh\nREAD,2025-01-02T12:00Z,1",
        pso_claims=f"""
            {CLAIM}
            2024/25,UNSIGNED,D,1,-5,,,,,
            2024/25,READ,D,1,5,,C-8,{SIGNED},M+13
            2024/25,UNMETERED,D,30,3002,,C-5,{SIGNED},M+13
            2024/25,PARTED,C,50,24722,,C-4,{SIGNED},M+13
            2024/25,BONDED,D,1,-12002,,C-6,{SIGNED},M+13
        """,
        unrealised_energy="unit_id,month,unrealised_mwh\nTHIRD,2025-01,241\nMOVED,2025-01,480",
    )
    with pytest.raises(Refusal) as refused:
        desk.run("pso-outturn", "2024/25")
    return str(refused.value)


def test_no_claim_stands_without_a_certificate_or_beside_a_reading_and_no_index_is_guessed(refusal):
    for words in ("UNSIGNED has no reading for 48", "READ has no reading for 47", "no ratio for RESS5 in 2025"):
        assert words in refusal


def test_a_claim_or_unrealised_energy_beyond_what_the_supported_days_allow_stops_the_run(refusal):
    for words in (
        "UNMETERED, more in size than 30 MWh at EUR 100",
        "PARTED, more in size than 240 MWh at EUR 103",  # It is paid for unrealised energy, so all of 10 MW for a day.
        "BONDED, more in size than 24 MWh at EUR 500",
        "THIRD has 241 MWh unrealised",
    ):
        assert words in refusal
    assert "MOVED" not in refusal  # Its two suppliers have a day each.


def test_a_certificate_comes_with_its_auditor_and_date_and_a_resubmission_is_not_undone(desk):
    with pytest.raises(Refusal, match="all of certificate, certified_by and certified_on"):
        desk.load(pso_claims=f"{CLAIM}\n2024/25,U,A,1,1,,pending,,,")
    for eur, version in ((1, "M+4"), (2, "M+13"), (3, "M+4")):
        desk.load(pso_claims=f"{CLAIM}\n2024/25,U,A,1,{eur},,C,{SIGNED},{version}")
    assert desk.lines("select claimed_eur from pso_claims") == ["2.00"]


def test_the_calendar_does_not_wait_for_readings_in_a_year_with_claims(desk):
    def lacks():
        return [task.lacks for task in agenda(desk.snapshot, date(2026, 4, 1)) if task.stage.name == "pso-outturn"]

    desk.load(pso_contracts=f"{CONTRACT}\nU,2025-01-01,2025-01-01,A,RESS2,wind,in,1,100", **levy_inputs("2026/27"))
    assert lacks() == [["metered", "dam_prices"]]
    desk.load(pso_claims=f"{CLAIM}\n2024/25,U,A,1,1,,C,{SIGNED},")
    assert lacks() == [[]]


def test_explain_follows_a_levy_line_to_the_claim(competed):
    text = competed.cli("explain", "pso_levy_lines", "pso_year=2026/27", "unit_id=UNMETERED").stdout
    assert "pso_claims.csv" in text
    assert "the claim under C-5 stands" in " ".join(text.split())


def test_the_regulator_gets_the_comparison_and_a_supplier_is_told_of_a_claim_that_stood(competed, tmp_path):
    desk, wanted = competed.copy(tmp_path), ("*-claims-*.pdf", "D/pso-statement-2026-27*")
    write_missing(desk.workspace, quiet, lambda document: any(map(document.path.match, wanted)))
    text = one(desk, "regulators/pso-outturn-claims-*")
    assert "THIRD A C-2, Auditors, 1 March 2026 6,000.00 6,598.80 -598.80" in text
    assert "SIXTH A Not certified" in text
    assert "OLD C-3 1,000.00 1,200.00 -200.00" in one(desk, "regulators/curtailment-claims-*")
    assert "your certified claim: BONDED, UNMETERED" in one(desk, "pso-statement-2026-27*", participant_id="D")
