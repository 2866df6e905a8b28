"""Money against documents. Each document here is 1,000 and 23% VAT unless it says otherwise."""

from collections import Counter
from datetime import date, timedelta
from decimal import ROUND_HALF_UP, Decimal

from hypothesis import given
from hypothesis import strategies as st

from semsettle.accounts.allocation import movements


def day(number):
    return date(2024, 1, 1) + timedelta(number)


def document(number, on, net=1000, month="2023-10", pct=23, ledger="invoices", **more):
    """Due ten days after its date. Its number gives its place in the order of issue."""
    gross = Decimal(net) + (Decimal(net) * Decimal(pct) / 100).quantize(Decimal("0.01"), ROUND_HALF_UP)
    row = {"invoice_id": f"D{number}", "run_id": number, "month": month, "net": Decimal(net), "gross": gross}
    row |= {"invoice_date": day(on), "due_date": day(on + 10), "cancels": None, "ledger": ledger}
    return row | {"operator": None, "participant_id": "A", "currency": "EUR"} | more


def payment(on, amount, invoice_id=None, **more):
    row = {"payment_id": f"P{on}", "paid_on": day(on), "amount": Decimal(amount), "invoice_id": invoice_id}
    return row | {"operator": None, "participant_id": "A", "currency": "EUR"} | more


def write_off(on, amount, invoice_id):
    return {"written_off_on": day(on), "amount": Decimal(amount), "invoice_id": invoice_id}


def play(*rows, recorded_from="2000-01"):
    documents = {row["ledger"]: [] for row in rows if "ledger" in row}
    for row in (row for row in rows if "ledger" in row):
        documents[row["ledger"]].append(row)
    payments, write_offs = ([row for row in rows if key in row] for key in ("paid_on", "written_off_on"))
    return list(movements(documents, payments, write_offs, recorded_from))


def owed(moved, on=9999):
    """By document. Money on account is a negative amount under None."""
    sums = Counter()
    for movement in (movement for movement in moved if movement.day <= day(on)):
        sums[movement.invoice_id] += movement.amount
    return {key: amount for key, amount in sums.items() if amount}


def net_of(moved, *kinds):
    return -sum(movement.net for movement in moved if movement.kind in kinds)


def test_a_payment_goes_to_the_document_that_it_names_and_else_to_the_oldest_due():
    documents = document(1, 0), document(2, 30, month="2023-11"), document(3, 60, month="2023-12")
    moved = play(*documents, payment(70, 1230, "D3"), payment(71, 1500))
    assert owed(moved, on=70) == {"D1": 1230, "D2": 1230}
    assert owed(moved) == {"D2": 960}  # 1,500 less D1's 1,230 is 270.


def test_what_is_left_stays_on_account_until_there_is_a_document_for_it():
    moved = play(document(1, 0), payment(5, 2000, "D1"), document(2, 30, month="2023-11"))
    assert owed(moved, on=29) == {None: -770}
    assert owed(moved) == {"D2": 460}


def test_money_that_comes_before_its_document_waits_for_that_one():
    moved = play(document(1, 0), payment(20, 1230, "D2"), document(2, 30, month="2023-11"))
    assert owed(moved, on=20) == {"D1": 1230, None: -1230}
    assert owed(moved) == {"D1": 1230}


def test_a_credit_reverses_its_months_write_offs_then_offsets_that_months_documents():
    rows = document(1, 0), document(2, 1, month="2023-11"), write_off(20, 246, "D1"), document(3, 30, net=-500)
    moved = play(*rows)
    # Of the credit's 615, 246 undoes the write-off, and 369 comes off the 984 that was left.
    assert owed(moved) == {"D1": 615, "D2": 1230}
    assert net_of(moved, "write_off") == 0


def test_a_credit_on_a_paid_month_stays_open_until_it_is_refunded_or_deducted():
    rows = document(1, 0), payment(10, 1230), document(2, 20, net=-100), document(3, 30, month="2023-11")
    assert owed(play(*rows)) == {"D2": -123, "D3": 1230}
    assert owed(play(*rows, payment(35, -123))) == owed(play(*rows, payment(35, -123, "D1"))) == {"D3": 1230}
    assert owed(play(*rows, payment(40, 1107, "D3"))) == {}
    assert owed(play(*rows, payment(40, 1100, "D3"))) == {"D2": -123, "D3": 130}


def test_money_recovered_after_a_write_off_reverses_it():
    rows = document(1, 0), write_off(20, 1230, "D1"), document(2, 30, month="2023-11")
    assert net_of(play(*rows), "write_off") == 1000
    assert net_of(play(*rows, payment(40, 615, "D1")), "write_off") == 500
    # With no name it goes to what is still owed first.
    assert net_of(play(*rows, payment(40, 1230 + 123)), "write_off") == 900


def test_no_more_is_written_off_than_is_outstanding():
    moved = play(document(1, 0), payment(5, 615), write_off(20, 1230, "D1"))
    assert (owed(moved), net_of(moved, "write_off")) == ({}, 500)


def test_cancelling_and_reissuing_one_document_leaves_the_write_off_of_another():
    paid = document(1, 0), payment(1, 1230), document(2, 5, net=300), write_off(20, 369, "D2")
    moved = play(*paid, document(3, 30, net=-1000, cancels="D1"), document(4, 31))
    assert (owed(moved), net_of(moved, "write_off")) == ({}, 300)
    credited = document(1, 0), write_off(20, 1230, "D1"), document(2, 25, net=-200)
    moved = play(*credited, document(3, 30, net=200, cancels="D2"), document(4, 31, net=-200))
    assert (owed(moved), net_of(moved, "write_off")) == ({}, 800)


def test_a_write_off_takes_the_place_of_an_assumed_payment():
    moved = play(document(1, 0), write_off(20, 615, "D1"), recorded_from="2023-11")
    assert (owed(moved), net_of(moved, "write_off"), net_of(moved, "assumed")) == ({}, 500, 500)


def test_a_payment_net_of_what_another_scheme_owes_clears_both():
    assert owed(play(document(1, 0), document(2, 0, net=100, ledger="provider_invoices"), payment(10, 1107))) == {}


def test_a_payment_that_bounces_reopens_its_document():
    moved = play(document(1, 0), payment(10, 1230, "D1"), payment(12, -1230, "D1"))
    assert (owed(moved), net_of(moved, "payment")) == ({"D1": 1230}, 0)


def test_a_refund_of_vat_alone_leaves_the_net_receipts_as_they_were():
    reissue = document(2, 20, net=-1000, cancels="D1"), document(3, 20, pct="13.5")
    moved = play(document(1, 0), payment(10, 1230), *reissue, payment(30, -95))
    assert (owed(moved), net_of(moved, "payment", "offset")) == ({}, 1000)


def test_a_providers_document_is_owed_by_the_operator_and_takes_only_money_paid_out():
    rows = document(1, 0, ledger="provider_invoices"), document(2, 1), payment(5, 1000), payment(6, -200)
    assert owed(play(*rows)) == {"D1": -1030, "D2": 230}


def test_a_payment_takes_the_operator_of_its_document_and_else_that_of_its_currency():
    northern = document(1, 0, operator="SONI")
    assert {m.operator for m in play(northern, payment(5, 10, "D1")) if m.kind == "payment"} == {"SONI"}
    assert owed(play(northern, payment(5, 10))) == {"D1": 1230, None: -10}


def test_earlier_months_are_paid_when_due_and_take_no_unnamed_payment():
    rows = document(1, 0), document(2, 1, month="2023-11"), payment(5, 1000)
    moved = play(*rows, recorded_from="2023-11")
    assert (owed(moved, on=9), owed(moved, on=10)) == ({"D1": 1230, "D2": 230}, {"D2": 230})
    # A payment that names one takes the place of what was assumed.
    assert owed(play(document(1, 0), payment(20, 1230, "D1"), recorded_from=None)) == {}


def test_a_document_counts_no_later_than_its_correction():
    misdated = document(1, 14_000), document(2, 50, net=-1000, cancels="D1"), document(3, 20)
    moved = play(*misdated)
    assert (owed(moved, on=19), owed(moved, on=20)) == ({}, {"D3": 1230})


CENTS = st.integers(-300_000, 300_000).filter(bool).map(lambda cents: Decimal(cents).scaleb(-2))
DAYS, NAMES = st.integers(0, 60), st.sampled_from([f"D{number}" for number in range(6)])
LEDGERS = st.sampled_from(["invoices", "invoices", "provider_invoices", "generator_invoices"])


@given(
    st.lists(
        st.tuples(DAYS, CENTS, st.sampled_from(["2023-10", "2023-11"]), st.sampled_from([0, "13.5", 23]), LEDGERS),
        max_size=6,
    ),
    st.lists(st.tuples(DAYS, CENTS, st.none() | NAMES), max_size=8, unique_by=lambda row: row[0]),
    st.lists(st.tuples(DAYS, CENTS.map(abs), NAMES), max_size=3),
    st.sampled_from(["2000-01", "2023-11", None]),
    DAYS,
)
def test_money_is_conserved_and_no_day_depends_on_a_later_one(documents, payments, write_offs, recorded_from, on):
    documents = [document(number, *row) for number, row in enumerate(documents)]
    money = [*(payment(*row) for row in payments), *(write_off(*row) for row in write_offs)]
    moved = play(*documents, *money, recorded_from=recorded_from)
    by_kind, net_left, left = Counter(), Counter(), owed(moved)
    for movement in moved:
        by_kind[movement.kind] += movement.amount
        net_left[movement.invoice_id] += movement.net
    assert by_kind["payment"] == -sum(amount for _, amount, _ in payments)
    assert by_kind["offset"] == by_kind["applied"] == 0
    for row in documents:
        whole = -row["gross"] if row["ledger"] == "provider_invoices" else row["gross"]
        assert 0 <= left.get(row["invoice_id"], 0) / whole <= 1
        assert row["invoice_id"] in left or net_left[row["invoice_id"]] == 0
    so_far = [row for row in money if row.get("paid_on", row.get("written_off_on")) <= day(on)]
    then = play(*documents, *so_far, recorded_from=recorded_from)
    assert [m for m in then if m.day <= day(on)] == [m for m in moved if m.day <= day(on)]
