from collections import Counter
from decimal import Decimal

from hypothesis import given
from hypothesis import strategies as st

from semsettle.audit.row_diff import change, compare_tables
from semsettle.workspace import database
from semsettle.workspace.views import rows_sql
from tests.audit.history import INITIAL, M4, NOON, PUBLICATION

ROWS = st.lists(st.tuples(st.sampled_from([None, 1, 2, 3]), st.sampled_from([None, 0, 5])), max_size=5)


def test_a_resettlement_shows_what_moved_and_what_moved_it(resettled):
    lines = resettled.cli("diff", INITIAL, M4, "--format", "csv").stdout.splitlines()
    unit = "month=2023-10 unit_id=SU_IE participant_id=PT_A currency=EUR"
    source = '"m4.csv line 3 (load 10), in place of metered.csv line 220 (load 8)"'
    assert {
        "figure,,,charged_eur,29800.00,29795.00,-5.00,",
        f"result,unit_charges,{unit},amount,29800.00,29795.00,-5.00,",
        f"result,period_charges,month=2023-10 unit_id=SU_IE period_start={NOON},charge,20.00,15.00,-5.00,",
        "result,invoices,invoice_id=FASS-0000003,net,,-5.00,-5.00,added",
        f"input,metered,unit_id=SU_IE period_start={NOON},qmlf_mwh,2.00,1.50,-0.50,{source}",
        "parameter,parameters,valid_from=2023-10-01,vat_ni_pct,20,17,-3,vat.csv line 2 (load 12)",
        "request,,,run_type,initial,M+4,,",
    } <= set(lines)
    assert not [line for line in lines if line.startswith("result") and "SU_NI" in line]
    assert resettled.cli("diff", "FASS-0000003", "--format", "csv").stdout.splitlines() == lines


def test_runs_that_cannot_be_compared_are_refused(resettled):
    assert "Name two runs of one stage" in resettled.cli("diff", PUBLICATION, M4).stderr
    assert "is the first of charges 2023-10" in resettled.cli("diff", INITIAL).stderr
    same = resettled.cli("diff", M4, M4)
    assert (same.stdout, "No result moved" in same.stderr) == ("", True)


def test_a_comparison_finds_every_difference_even_with_blanks_and_repeats():
    with database.connect() as db:

        @given(ROWS, ROWS)
        def compare(old, new):
            before, after = (rows_sql({"k": "integer", "v": "integer"}, rows) for rows in (old, new))
            moves = list(compare_tables(db, before, after, ["k"], ["k", "v"]).rows)
            assert {(m.before["k"], m.before["v"]) for m in moves if m.before} == set(Counter(old) - Counter(new))
            assert {(m.after["k"], m.after["v"]) for m in moves if m.after} == set(Counter(new) - Counter(old))

        compare()


def test_a_change_is_exact_at_thirty_eight_digits():
    assert change(Decimal("1e-18"), Decimal("1e19")) == Decimal(f"{'9' * 19}.{'9' * 18}")
