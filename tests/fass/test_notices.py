"""What suppliers are told of charge factors."""

from assets.documents import planned, write_missing
from tests.desk import quiet
from tests.documents.reading import files, one, text_of
from tests.fass.test_decisions import FACTORS


def test_suppliers_are_told_of_each_adjustment_and_of_its_withdrawal(published):
    desk = published
    desk.load(
        participants="participant_id,name\nPT_NEW,Joined Since",
        units="""
        unit_id,valid_from,participant_id,kind,jurisdiction,valid_to
        SU_X,2020-01-01,PT_B,supplier,IE,
        SU_X,2024-04-01,PT_NEW,supplier,IE,
        """,
    )
    [first] = desk.load(charge_factors=f"{FACTORS}2024-04-01,1.125,2024-02-13,Q1")
    desk.load(charge_factors=f"{FACTORS}2024-04-01,1.1250,2024-02-13,Q1")
    [second] = desk.load(charge_factors=f"{FACTORS}2024-07-01,1.5,2024-05-28,Q2")
    desk.cli("withdraw", second, "--why", "Quashed")
    write_missing(desk.workspace, quiet)
    told = [document.participant_id for document in planned(desk.snapshot) if document.participant_id]
    assert told == ["PT_A", "PT_NEW", "PT_N"] * 3
    assert "To Joined Since" in one(desk, f"*notice*entry-{first}.pdf", participant_id="PT_NEW")
    april, july, withdrawn = map(text_of, files(desk, participant_id="PT_N"))
    assert "adjusted from 1 April 2024" in april
    assert "1 Oct 2023 00:00 IST 1.00 8.00 1 Apr 2024 00:00 IST Q1, 13 February 2024 1.125 9.00" in april
    assert ["1.50 12.00" in text for text in (april, july, withdrawn)] == [False, True, False]
    assert "withdrawn, with effect from 1 July 2024" in withdrawn
    statement = one(desk, f"public/*eirgrid-revised-2023-24-entry-{second}.pdf")
    assert "Revised charging statement" in statement
    assert "1.125 11.25 1 Jul 2024 00:00 IST Q2, 28 May 2024 1.50 15.00" in statement
