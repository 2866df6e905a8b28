import openpyxl

from assets.documents import planned
from tests.documents.markets import FORMULA, ITEM, MARKUP, ODD_ID, ODD_UNIT, RICH_TEXT
from tests.documents.reading import files, one, table, text_of


def invoice(desk, participant, run_type="initial"):
    query = f"from invoices where month = '2023-10' and run_type = '{run_type}' and participant_id = '{participant}'"
    [row] = desk.rows(query)
    return row["invoice_id"]


def test_an_invoice_gives_its_lines_vat_and_total(billed):
    text = one(billed, "*.pdf", invoice_id=invoice(billed, "PT_A"))
    # 1,488 half-hours of 2 MWh at EUR 10, and half as much again on the last 24: 29,760 + 240. VAT is 23%.
    assert "SU_A 1,490 2,976.000 30,000.00" in text
    assert "VAT at 23% 6,900.00 Total (EUR) 36,900.00" in text
    assert "€10.00 per MWh, times a charge factor of 1 to 1.5" in text
    assert "SU_A had no reading for 1 half-hour" in text
    assert "VAT number IE1234567A" in text


def test_a_northern_invoice_is_in_sterling_from_the_operator_as_loaded(billed):
    text = one(billed, "*.pdf", invoice_id=invoice(billed, ODD_ID))
    # (1,490 + 12) x GBP 8 = 12,016, and 20% more.
    assert "Amount due £14,419.20" in text
    assert "From Northern Operator 1 Example Road VAT number GB999" in text


def test_a_resettlement_names_what_was_billed_before(billed):
    text = one(billed, "*.pdf", invoice_id=invoice(billed, "PT_B", "M+4"))
    # All of (1,490 + 12) x EUR 10 comes back, with VAT.
    assert "Credit note FASS-" in text
    assert "Credited to you €18,474.60" in text
    assert f"Already billed: invoice {invoice(billed, 'PT_B')} of" in text
    assert "Net amount -15,020.00" in text


def test_a_backing_workbook_has_every_half_hour(billed):
    [path] = files(billed, "*.xlsx", invoice_id=invoice(billed, "PT_A", "M+4"))
    rows = table(openpyxl.load_workbook(path), "Half-hours")
    assert len({row["Start (UTC)"] for row in rows}) == len(rows) == 1490
    assert [str(rows[0][f"Start ({zone})"]) for zone in ("UTC", "Irish time")] == [
        "2023-09-30 23:00:00",
        "2023-10-01 00:00:00",
    ]
    lines = [(row["SU_A"], row["SU_MOVED"], row["Charge on these units (EUR)"]) for row in (*rows[:3], rows[-1])]
    assert lines == [(-3, 1, 10), ("missing", 1, 10), (2, 1, 30), (2, 1, 45)]


def test_every_document_carries_its_run_and_journal_head(billed):
    for document in planned(billed.snapshot):
        run = billed.snapshot.run(document.run_id)
        text = text_of(billed.root / "documents" / document.path)
        assert f"Run {run.id} ({run.stage} {run.period}" in text
        assert f"Journal head {run.entry.hash}" in text


def test_an_invoice_lists_its_waivers_and_the_assumptions_of_its_rate_too(billed):
    for path in files(billed, invoice_id=invoice(billed, "PT_B")):
        text = text_of(path)
        assert "the check complete_readings did not pass" in text
        assert "(vat_ie_pct) 23" in text
        assert "(fass_fx_basis) spot" in text
        assert "fass_fx_working_days" not in text  # A paper gives it.
        assert "agreed" not in text  # The reason is free text, and could name another participant.


def test_a_participants_files_hold_nobody_elses_data(billed):
    # The waived reading is PT_A's, and every October run records it.
    private = {"PT_A": ["PT_A", "SU_A", "Súillea"], "PT_B": ["PT_B", "Ørsted"], ODD_ID: [ODD_ID, ODD_UNIT]}
    for owner in private:
        text = " ".join(map(text_of, files(billed, participant_id=owner)))
        for other, words in private.items():
            assert [word in text for word in words] == [other == owner] * len(words)


def test_a_draft_has_no_documents(billed):
    runs = billed.snapshot.runs.values()
    assert any(run.is_draft for run in runs)
    assert {document.run_id for document in planned(billed.snapshot)} == {run.id for run in runs if not run.is_draft}


def test_names_are_as_pinned_and_come_out_as_plain_text(billed):
    for participant, texts in {"PT_A": [MARKUP, FORMULA], "PT_B": [RICH_TEXT], ODD_ID: [FORMULA, ODD_UNIT]}.items():
        pdf, workbook = files(billed, invoice_id=invoice(billed, participant))
        assert pdf.resolve().parent.parent == billed.root.resolve() / "documents" / "participants"
        for text in (text_of(pdf), text_of(workbook)):
            assert all(words in text for words in texts)
            assert "Renamed Since" not in text
        cells = [cell for sheet in openpyxl.load_workbook(workbook) for row in sheet for cell in row]
        assert {cell.data_type for cell in cells if cell.value in texts} == {"s"}


def test_only_the_regulators_see_items_volumes_and_prices(billed):
    # 43,210 x 7.6543 = 330,742.303, and the category is that and 111,111.
    secrets = [ITEM, FORMULA, "43,210", "7.6543", "330,742.30", "111,111"]
    confidential, public = one(billed, "regulators/fass-submission*"), one(billed, "public/fass-submission*")
    assert [secret for secret in secrets if secret not in confidential] == []
    assert [secret for secret in secrets if secret in public] == []
    for text in (confidential, public):
        assert "(DASSA) 441,853.30" in text
        assert "Forecast cost 432,853.30 Excluded, and not in the total: Jurisdictional services 5,000.00" in text
        # September cost 60,000 and brought in 43,200 and GBP 11,520 / 0.8001 = 14,398.20. Add 70, less 500.
        assert "True deviation of 2022/23 2,401.80" in text
        assert "Actual k-factor 1,971.80" in text


def test_each_operator_has_a_charging_statement_in_its_currency(billed):
    south, north = (one(billed, f"public/*statement-{tso}-2023-24*") for tso in ("eirgrid", "soni"))
    assert "€10.00 per MWh For each kWh 1.00 cent" in south
    assert "£8.00 per MWh For each kWh 0.80 pence" in north
    assert "4,000 kWh in a year, it comes to £32.00" in north
    assert "Mean 0.8001" in north


def test_a_large_deviation_has_a_submission_to_the_regulators(billed):
    [review] = billed.rows("from adjustment_review")
    text = one(billed, "regulators/fass-adjustment-within-year*")
    assert "Within-year adjustment submission" in text
    assert f"approve a charge factor of {review['proposed_fcss'].normalize()} from 1 February 2024" in text
    assert f"Deviation {review['deviation_eur']:,}" in text
