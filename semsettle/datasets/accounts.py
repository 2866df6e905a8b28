"""Money that moved, and money that never will."""

from semsettle.contracts import Column, Dataset, Kind, RowRule
from semsettle.datasets.columns import PARTICIPANT_ID, code, number, positive

_WHOLE_CENTS = RowRule("amount = round(amount, 2)", "amount must be in whole cents")

PAYMENTS = Dataset(
    "payments",
    "Money received from participants and paid to them, as on the bank's statement.",
    (
        Column("payment_id", Kind.ID, "The bank's reference, or any other that no two payments share."),
        PARTICIPANT_ID,
        code("currency", "EUR", "GBP"),
        Column("paid_on", Kind.DATE),
        number("amount", "With VAT. Positive was received from the participant, and negative was paid to it."),
        Column("invoice_id", Kind.ID, "The document that it pays. By default, the oldest due.", optional=True),
        Column(
            "operator",
            Kind.CODE,
            "By default that of the document, or else of the currency.",
            choices=("EIRGRID", "SONI"),
            optional=True,
        ),
    ),
    key=("payment_id",),
    time="paid_on",
    rules=(_WHOLE_CENTS,),
)

WRITE_OFFS = Dataset(
    "write_offs",
    "Amounts of documents that will not be paid.",
    (
        Column("invoice_id", Kind.ID),
        Column("written_off_on", Kind.DATE),
        number("amount", "With VAT."),
        Column("reference", Kind.TEXT, "Of the decision to write it off."),
    ),
    key=("invoice_id", "written_off_on"),
    time="written_off_on",
    rules=(*positive("amount"), _WHOLE_CENTS),
)
