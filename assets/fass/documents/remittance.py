"""The remittance of a provider whose payment was cut, or that has arrears (FASS Recommendations 9.3)."""

from collections.abc import Iterator
from functools import partial

from semsettle.documents import formatting
from semsettle.documents.basis import Reader, page_of, replacement
from semsettle.documents.document import Document, addressees, file_name, folder_of
from semsettle.documents.formatting import money
from semsettle.documents.page import Block, Headline, Page, Parties, Party, amounts_grid, section
from semsettle.documents.source import Source, total
from semsettle.workspace.snapshot import Snapshot

TITLE = "Remittance advice"
_WHY = (
    "When suppliers' payments and the working capital facility fall short, every provider's payment is cut in the "
    "same proportion. Arrears are repaid in proportion too, once the facility is clear. Amounts are before VAT."
)


def planned(snapshot: Snapshot) -> Iterator[Document]:
    in_arrears = "participant_id is not null and (opening_eur > 0 or outstanding_eur > 0)"
    for source, (participant,) in addressees(snapshot, ["deferrals"], ["participant_id"], in_arrears):
        path = folder_of(participant) / file_name("remittance", source.run)
        title = f"{TITLE}, {formatting.period(source.run.period)}"
        yield Document(path, title, source.run.id, partial(draw, source, participant), participant)


def draw(source: Source, participant: str) -> Page:
    own = source.rows("deferrals", participant_id=participant)
    due, paid, repaid, opening, owed_back, arrears = (
        total(own, f"{name}_eur") for name in ("due", "paid", "repaid", "opening", "received", "outstanding")
    )
    dues = [
        (
            f"Due for {formatting.period(row['cost_month'])}" + ", as restated" * (row["cost_month"] != row["month"]),
            row["due_eur"],
        )
        for row in source.rows("provider_dues", participant_id=participant)
    ]
    payment = [*dues, *[("Owed by you, and not deducted here", owed_back)] * bool(owed_back)]
    payment += [("Cut", paid - due), ("Arrears repaid", repaid), ("Paid to you", paid + repaid)]
    carried = [
        ("Brought forward", opening),
        ("Cut this month", due - paid),
        ("Repaid", -repaid),
        ("Still owed", arrears),
    ]
    body: list[Block] = [
        Parties([("To", source.party(participant)), ("From", Party(source.both_operators))]),
        *replacement(source, "remittance advice"),
        Headline(
            [
                ("Paid to you, before VAT", money(paid + repaid)),
                ("Arrears still owed to you", money(arrears)),
                ("Payment date", formatting.day(source.row("cash_position")["payment_date"])),
            ]
        ),
        *section("This payment", _WHY, amounts_grid("Item", payment)),
        *section("Arrears", "", amounts_grid("Item", carried)),
    ]
    heads = (source.both_operators, TITLE, f"System services · {formatting.period(source.run.period)}")
    return page_of(source, Reader.PARTICIPANT, heads, body)
