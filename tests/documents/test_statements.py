import re
from decimal import Decimal

from assets.documents import planned, write_missing
from semsettle.calendar import Year
from tests.desk import quiet
from tests.documents import markets
from tests.documents.markets import FORMULA, MARKUP
from tests.documents.reading import files, one, text_of
from tests.exact import rounded
from tests.fass import market


def words(text):
    return set(re.findall(r"\w+", text))


def test_a_providers_statement_adds_up_its_own_units(prepared):
    desk = prepared(markets.auctioned)
    for row in desk.rows("select participant_id, sum(net_eur) as net from provider_payments group by 1"):
        text = one(desk, "provider-statement*", participant_id=row["participant_id"])
        assert f"before VAT €{row['net']:,}" in text
        assert words(text) & {"PT_A", "PT_B", "PT_N"} == {row["participant_id"]}
        assert "A multiple of the DASSA price is assumed" in text


def test_a_northern_provider_gets_sterling_once_the_rate_is_published(prepared, tmp_path):
    desk = prepared(markets.auctioned).copy(tmp_path)
    [provisional] = files(desk, "provider-statement*", participant_id="PT_N")
    assert "No exchange rate has been published for 2024/25" in text_of(provisional)
    assert "£" not in text_of(provisional)

    desk.load(fx_rates=market.FX_RATES, decisions=market.decision("2024/25", 10))
    desk.run("publication", "2024/25")
    written = write_missing(desk.workspace, quiet, lambda document: document.participant_id is not None)
    assert [document.participant_id for document in written] == ["PT_N"]
    assert provisional.exists()
    lines = desk.rows("from provider_payments where participant_id = 'PT_N'")
    euros = [euro for line in lines for euro in (line["dassa_eur"], line["rad_eur"], -line["compensation_eur"])]
    pounds = sum(rounded(euro * Decimal("0.8001")) for euro in euros)
    assert pounds > 0
    statement = one(desk, "provider-statement*", participant_id="PT_N")
    assert f"The month's total is £{float(pounds):,.2f}. It was documented in euro" in statement
    assert f"Due to you, before VAT €{sum(euros):,}" in statement


def test_a_generators_statement_labels_the_formulas_that_are_unconfirmed(prepared):
    desk = prepared(markets.charged)
    text = " ".join(map(text_of, files(desk, "*-eur-*", participant_id="PT_A")))
    assert set(re.findall(r"Trip (unconfirmed|published)", text)) == {"unconfirmed"}
    assert set(re.findall(r"Loading (unconfirmed|published)", text)) == {"published"}
    assert "not been checked against the TSOs' Methodology Statement" in text
    totals = "select run_id, participant_id, currency, sum(amount) as amount from generator_charges group by all"
    for row in desk.rows(totals):
        own = one(desk, f"*-{row['currency'].lower()}-*", run_id=row["run_id"], participant_id=row["participant_id"])
        assert f"Charges, before VAT {'£' if row['currency'] == 'GBP' else '€'}{row['amount']:,}" in own
    units = set(desk.lines("select distinct unit_id from generator_lines"))
    assert words(" ".join(map(text_of, files(desk, participant_id="PT_B")))) & units == {"SOLD"}


def test_a_generator_whose_charges_vanish_is_told_so(prepared, tmp_path):
    desk = prepared(markets.charged).copy(tmp_path)
    desk.load(units="unit_id,valid_from,participant_id,kind,jurisdiction\nSOLD,2011-11-15,PT_A,generator,IE")
    desk.run("generators", "2011-11")
    nil, credit_note = write_missing(desk.workspace, quiet, lambda document: document.participant_id == "PT_B")
    text = text_of(desk.root / "documents" / nil.path)
    assert "This replaces any statement for the same period" in text
    assert "Charges, before VAT €0.00" in text
    assert f"See credit note {credit_note.invoice_id}" in text


def test_a_suppliers_statement_has_its_own_lines_and_instalments(levied):
    text = one(levied, "*2023-24*", participant_id="B")
    # B was paid nothing for the 4,320 that MOVED earned, and gets 1% and then 2% on it.
    assert "MOVED 4,320.00 0.00 4,450.46" in text
    [(total,)] = (
        r.values()
        for r in levied.rows(
            "select sum(amount_eur) from pso_instalments where supplier_id = 'B' and pso_year = '2023/24'"
        )
    )
    assert f"Due to you €{total:,}" in text
    units = set(levied.lines("select distinct unit_id from pso_levy_lines"))
    assert words(" ".join(map(text_of, files(levied, participant_id="B")))) & units == {"MOVED", "CURTAILED"}
    assert "carried in 1.25" in one(levied, "*2023-24*", participant_id="G")


def test_the_levy_calculation_gives_the_rates_and_the_assumptions_of_the_outturn(levied):
    text = one(levied, "regulators/pso-levy-2023-24*.pdf")
    for row in levied.rows("from pso_levy where pso_year = '2023/24'"):
        assert f"{row['share_eur']:,} {row['quantity']:,.0f} {row['monthly_rate_eur']:,}" in text
    assert "1% for 2021/22, and 2% for 2022/23, of which 9 months were known" in text
    assert "Suppliers that share a payment divide it by output." in text
    assert "refit_support" in text
    assert "the check earlier_levies_approved did not pass" in text


def test_a_levy_names_suppliers_as_they_stood_when_it_was_sealed(levied):
    before, after = levied.snapshot.history("pso-levy", Year(2025))
    assert MARKUP not in one(levied, run_id=before.id, participant_id="A")
    statement = one(levied, run_id=after.id, participant_id="A")
    assert MARKUP in statement
    assert f"{FORMULA} -100,000.00" in statement
    assert FORMULA in one(levied, "regulators/*.xlsx", run_id=after.id)


def test_no_two_documents_share_a_path(levied, billed):
    for desk in (levied, billed):
        paths = [str(document.path).lower() for document in planned(desk.snapshot)]
        assert len(set(paths)) == len(paths)
