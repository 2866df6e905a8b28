"""An electronic invoice as UBL 2.1 under EN 16931. The schema fixes the order of the elements."""

import re
from collections.abc import Iterator
from decimal import Decimal
from xml.etree.ElementTree import Element, indent, tostring

from semsettle.documents.einvoice import Company, EInvoice
from semsettle.money import plain

_NAMESPACE = "urn:oasis:names:specification:ubl:schema:xsd:{}-2"
_TYPE_CODES = {("Invoice", False): 380, ("Invoice", True): 389, ("CreditNote", False): 381, ("CreditNote", True): 261}
"""From UNTDID 1001, by kind and by whether it is self-billed."""
_UNTAXED = {"reverse_charge": ("AE", "VATEX-EU-AE"), "outside_scope": ("O", "VATEX-EU-O")}
"""The VAT category and the exemption reason of each treatment that charges none."""
_CREDIT_TRANSFER, _NOT_DEFINED = 30, 1
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def ubl_of(invoice: EInvoice) -> bytes:
    kind = "Invoice" if invoice.net > 0 else "CreditNote"
    root = Element(kind, xmlns=_NAMESPACE.format(kind))
    root.set("xmlns:cac", _NAMESPACE.format("CommonAggregateComponents"))
    root.set("xmlns:cbc", _NAMESPACE.format("CommonBasicComponents"))
    root.extend(element for element in _content(invoice, kind) if element is not None)
    indent(root)
    return bytes(tostring(root, encoding="utf-8", xml_declaration=True))


def _content(invoice: EInvoice, kind: str) -> Iterator[Element | None]:
    def amount(name: str, value: Decimal) -> Element | None:
        return _value(name, f"{abs(value):.2f}", currencyID=invoice.currency)

    is_invoice, gross = kind == "Invoice", invoice.net + invoice.vat
    yield _value("CustomizationID", "urn:cen.eu:en16931:2017")
    yield _value("ID", invoice.number)
    yield _value("IssueDate", invoice.issued_on)
    yield _value("DueDate", invoice.due_on if is_invoice else None)
    yield _value(f"{kind}TypeCode", _TYPE_CODES[kind, invoice.is_self_billed])
    # A note opens with its subject, here "general information". Its own text could otherwise be taken for one.
    yield from (_value("Note", f"#AAI#{note}") for note in invoice.notes)
    yield _value("DocumentCurrencyCode", invoice.currency)
    yield _group("InvoicePeriod", _value("StartDate", invoice.period.first), _value("EndDate", invoice.period.last))
    for number, day in invoice.corrects:
        yield _group(
            "BillingReference", _group("InvoiceDocumentReference", _value("ID", number), _value("IssueDate", day))
        )
    yield _group("AccountingSupplierParty", _party(invoice, invoice.trade.seller))
    yield _group("AccountingCustomerParty", _party(invoice, invoice.trade.buyer))
    payee = invoice.trade.payee(invoice.net)
    branch = _group("FinancialInstitutionBranch", _value("ID", payee.bic))
    yield _group(
        "PaymentMeans",
        _value("PaymentMeansCode", _CREDIT_TRANSFER if payee.iban else _NOT_DEFINED),
        _value("PaymentDueDate", None if is_invoice else invoice.due_on),
        _value("PaymentID", invoice.number),
        _group("PayeeFinancialAccount", _value("ID", payee.iban), _value("Name", payee.name), branch)
        if payee.iban
        else None,
    )
    yield _group("PaymentTerms", _value("Note", f"Due on {invoice.due_on}"))
    subtotal = amount("TaxableAmount", invoice.net), amount("TaxAmount", invoice.vat), _category(invoice, "TaxCategory")
    yield _group("TaxTotal", amount("TaxAmount", invoice.vat), _group("TaxSubtotal", *subtotal))
    yield _group(
        "LegalMonetaryTotal",
        amount("LineExtensionAmount", invoice.net),
        amount("TaxExclusiveAmount", invoice.net),
        amount("TaxInclusiveAmount", gross),
        amount("PayableAmount", gross),
    )
    yield _group(
        f"{kind}Line",
        _value("ID", 1),
        _value("InvoicedQuantity" if is_invoice else "CreditedQuantity", 1, unitCode="C62"),
        amount("LineExtensionAmount", invoice.net),
        _group("Item", _value("Name", invoice.supply), _category(invoice, "ClassifiedTaxCategory")),
        _group("Price", amount("PriceAmount", invoice.net)),
    )


def _party(invoice: EInvoice, company: Company) -> Element | None:
    # Rule BR-O-02: a supply outside the scope of VAT names no VAT number.
    has_vat_number = company.vat_number and invoice.trade.vat_treatment != "outside_scope"
    return _group(
        "Party",
        _group("PartyIdentification", _value("ID", company.participant_id)),
        _group(
            "PostalAddress",
            _value("StreetName", ", ".join(company.address.splitlines())),
            _group("Country", _value("IdentificationCode", company.country)),
        ),
        _group("PartyTaxScheme", _value("CompanyID", company.vat_number), _vat_scheme()) if has_vat_number else None,
        _group("PartyLegalEntity", _value("RegistrationName", company.name)),
    )


def _category(invoice: EInvoice, name: str) -> Element | None:
    code, reason = _UNTAXED.get(invoice.trade.vat_treatment, ("S" if invoice.vat_pct else "Z", None))
    return _group(
        name,
        _value("ID", code),
        _value("Percent", None if code == "O" else plain(invoice.vat_pct)),
        _value("TaxExemptionReasonCode", reason if name == "TaxCategory" else None),
        _vat_scheme(),
    )


def _vat_scheme() -> Element | None:
    return _group("TaxScheme", _value("ID", "VAT"))


def _value(name: str, value: object, **attributes: str) -> Element | None:
    """None if it is blank."""
    if value in (None, ""):
        return None
    element = Element(f"cbc:{name}", attributes)
    element.text = _NOT_XML.sub(" ", str(value))
    return element


def _group(name: str, *children: Element | None) -> Element | None:
    """None if it is empty."""
    element = Element(f"cac:{name}")
    element.extend(child for child in children if child is not None)
    return element if len(element) else None
