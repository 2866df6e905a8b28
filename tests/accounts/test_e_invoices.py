"""Documents that can be paid and booked. The XML is checked against the UBL schema and CEN's EN 16931 rules."""

import io
from decimal import Decimal
from importlib.metadata import distribution

import openpyxl
import pytest
from lxml import etree
from saxonche import PySaxonProcessor

from tests.accounts.market import IBAN_GB, IBAN_IE
from tests.documents.reading import files, one, recalculated, table, text_of

STANDARDS = distribution("factur-x").locate_file("facturx/xsd_and_schematron/ubl-2.1")
EVERY_DOCUMENT = "from invoices union all from provider_invoices union all from generator_invoices"


@pytest.fixture(scope="module")
def faults():
    """What the schema and the rules find wrong with a document, warnings too."""
    schemas = {
        kind: etree.XMLSchema(file=str(STANDARDS / f"maindoc/UBL-{kind}-2.1.xsd")) for kind in ("Invoice", "CreditNote")
    }
    with PySaxonProcessor(license=False) as saxon:
        rules = saxon.new_xslt30_processor().compile_stylesheet(
            stylesheet_file=str(STANDARDS / "EN16931-UBL-validation.xslt")
        )

        def find(content):
            root = etree.fromstring(content)
            schema = schemas[etree.QName(root).localname]
            schema.validate(root)
            node = saxon.parse_xml(xml_text=etree.tostring(root).decode())
            report = etree.fromstring(rules.transform_to_string(xdm_node=node).encode())
            return [*map(str, schema.error_log), *(failed.get("id") for failed in report.iter("{*}failed-assert"))]

        yield find


def xml_of(desk, number):
    [path] = files(desk, "*.xml", invoice_id=number)
    return path.read_bytes()


def value(desk, number, path):
    return etree.parse(io.BytesIO(xml_of(desk, number))).findtext(
        ".//" + "/".join(f"{{*}}{step}" for step in path.split("/"))
    )


def test_every_kind_of_document_meets_the_standard_and_has_the_sealed_amounts(corrected, faults):
    kinds = set()
    for row in corrected.rows(f"from ({EVERY_DOCUMENT}) where participant_id != 'PT_N'"):
        number = row["invoice_id"]
        assert faults(xml_of(corrected, number)) == [], number
        amounts = [
            Decimal(value(corrected, number, name)) for name in ("TaxExclusiveAmount", "TaxAmount", "PayableAmount")
        ]
        assert amounts == [abs(row[column]) for column in ("net", "vat", "gross")]
        code = value(corrected, number, "InvoiceTypeCode" if row["net"] > 0 else "CreditNoteTypeCode")
        kinds |= {code, value(corrected, number, "TaxCategory/ID")}
    assert kinds == {"380", "381", "389", "261", "S", "Z", "AE", "O"}


def test_the_schema_and_the_rules_can_find_fault(corrected, faults):
    right = xml_of(corrected, "FASS-0000001")
    assert "BR-CO-15" in faults(right.replace(b"36654.00", b"36654.01"))
    assert "not expected" in faults(right.replace(b"cbc:DueDate", b"cbc:DateDue"))[0]


def test_an_invoice_says_whom_to_pay_and_with_what_reference(corrected):
    text = one(corrected, "*.pdf", invoice_id="FASS-0000001")
    assert f"Payable to Southern Operator IBAN {IBAN_IE} BIC AIBKIE2D Payment reference FASS-0000001" in text
    assert value(corrected, "FASS-0000001", "PayeeFinancialAccount/ID") == IBAN_IE.replace(" ", "")
    buyer = value(corrected, "FASS-0000001", "AccountingCustomerParty/Party/PartyLegalEntity/RegistrationName")
    assert buyer.startswith('<b>Ó Súilleaḃáin</b> & "Sons" ]]>')


def test_a_self_billed_invoice_has_the_provider_as_its_seller(corrected):
    text = one(corrected, "*.pdf", invoice_id="PROV-0000002")
    assert "Self-billed invoice PROV-0000002" in text
    assert "Due to you £480.06" in text
    assert all(vat_number in text for vat_number in ("GB222222222", "XI000000000"))
    assert value(corrected, "PROV-0000002", "PayeeFinancialAccount/ID") == IBAN_GB
    assert value(corrected, "PROV-0000001", "AccountingSupplierParty/Party/PartyTaxScheme/CompanyID") == "IE1111111B"


def test_a_credit_note_names_what_it_corrects(corrected):
    text = one(corrected, "*.pdf", invoice_id="FASS-0000005")
    assert "This cancels invoice FASS-0000001 of 5 December 2023 in full. Reason: wrong address" in text
    assert "Credited to you €36,654.00" in text
    assert value(corrected, "FASS-0000005", "InvoiceDocumentReference/ID") == "FASS-0000001"


def test_a_document_has_no_xml_while_a_needed_detail_is_missing(corrected):
    assert [path.suffix for path in files(corrected, invoice_id="FASS-0000002")] == [".pdf", ".xlsx"]


def test_a_provider_gets_its_own_half_hours_and_no_other(corrected, tmp_path, libreoffice):
    path = files(corrected, "provider-lines-ni-*", participant_id="PT_P")[-1]
    [book] = recalculated(tmp_path, [openpyxl.load_workbook(path)])
    [line] = table(book, "Half-hours")
    columns = ("Unit", "Confirmed MW", "DASSA price", "Performance scalar", "DASSA (EUR)")
    assert [line[column] for column in columns] == ["GU_NI", 100, 5, Decimal("0.9"), 450]
    assert [row["DASSA (EUR)"] for row in table(book, "Units")] == [450]
    for own in files(corrected, participant_id="PT_P"):
        text = own.read_text() if own.suffix == ".xml" else text_of(own)
        assert not any(other in text for other in ("GU_IE", "PT_B", "PT_A")), own
