"""Each scheme documents the difference only, and a document is put right by its exact reverse."""

import json
from decimal import Decimal

import pytest

from assets.documents import write_missing
from orchestration.cancelling import cancellation_of
from semsettle import Refusal
from semsettle.calendar import Month
from semsettle.workspace.pins import is_stale
from tests.accounts import market
from tests.auctions import market as auctions
from tests.breaking import assert_every_check_can_fail, building_for
from tests.desk import quiet
from tests.documents.reading import one
from tests.exact import rounded
from tests.fass import market as fass
from tests.formats.releases import release_1_0_0


def documents(desk, table, columns="invoice_id, invoiced_before, net, vat, cancels", where="month = '2023-10'"):
    return desk.lines(f"select {columns} from {table} where {where} order by run_id, invoice_id")


def test_first_documents_are_dated_by_the_timetable_and_take_the_vat_of_their_jurisdiction(issued):
    columns = "invoice_id, run_type, operator, currency, net, gross, invoice_date, due_date"
    assert documents(issued, "provider_invoices", columns) == [
        "PROV-0000001,initial,EIRGRID,EUR,500.00,615.00,2023-12-05,2023-12-20",
        "PROV-0000002,initial,SONI,GBP,400.05,480.06,2023-12-05,2023-12-20",
    ]
    assert documents(issued, "generator_invoices", columns) == [
        "GEN-0000001,initial,EIRGRID,EUR,7000.00,8610.00,2023-12-05,2023-12-19"
    ]
    assert issued.lines("select name from checks where name like '%operators%' and status != 'passed'") == []


def test_a_rerun_documents_the_difference_and_a_draft_nothing(issued):
    issued.load(scalars=market.scalar("GU_NI", "0.9"), short_notice=market.notice(80))
    issued.run("generators", "2023-10", "indicative")
    for stage in ("providers", "generators"):
        [outcome] = issued.run(stage, "2023-10", today="2024-02-01")
    columns, later = "invoice_id, month_total, invoiced_before, net, corrects, due_date", "run_type != 'initial'"
    # 450 x 0.8001 = 360.045, and 80 x 70 = 5,600. St Brigid's Day is among the next ten weekdays.
    assert documents(issued, "provider_invoices", columns, later) == [
        "PROV-0000003,360.05,400.05,-40.00,PROV-0000002,2024-02-16"
    ]
    assert documents(issued, "generator_invoices", columns, later) == [
        "GEN-0000002,5600.00,7000.00,-1400.00,GEN-0000001,2024-02-16"
    ]
    write_missing(issued.workspace, quiet, lambda document: document.run_id >= outcome.run.id - 1)
    statement = one(issued, "provider-statement*", run_id=outcome.run.id - 1, participant_id="PT_P")
    assert "Owed by you, before VAT £40.00" in statement
    assert "Total for the month 360.05 Documented before -400.05 Difference -40.00" in statement
    assert "No new document is needed" in one(issued, "provider-st*", run_id=outcome.run.id - 1, participant_id="PT_B")
    assert "Due to you, before VAT €1,400.00" in one(issued, "generator-statement*", run_id=outcome.run.id)


def test_a_cancelled_document_and_one_with_outdated_vat_are_reversed_and_billed_afresh(corrected):
    assert documents(corrected, "invoices")[2:] == [
        "FASS-0000005,29800.00,-29800.00,-6854.00,FASS-0000001",
        "FASS-0000006,0.00,29800.00,6854.00,",
        "FASS-0000007,11920.00,-11920.00,-2384.00,FASS-0000002",
        "FASS-0000008,0.00,11920.00,0.00,",
    ]
    assert documents(corrected, "generator_invoices")[1:] == [
        "GEN-0000002,7000.00,-7000.00,-1610.00,GEN-0000001",
        "GEN-0000003,0.00,5600.00,0.00,",
    ]
    totals = "select participant_id, sum(net), sum(vat), arg_max(vat_treatment, invoice_id) from provider_invoices"
    assert corrected.lines(f"{totals} group by 1 order by 1") == [
        "PT_B,500.00,0.00,reverse_charge",
        "PT_P,360.05,0.00,reverse_charge",
    ]


def test_a_cancellation_is_explained_reported_packed_and_replayed_like_any_run(corrected, tmp_path):
    tree = json.loads(corrected.cli("explain", "fass-5", "--format", "json").stdout)["tree"]
    [cancelled] = (parent for parent in tree["parents"] if parent["count"])
    assert [row["invoice_id"] for row in cancelled["rows"]] == ["FASS-0000001"]
    assert "of FASS-0000001 (wrong address" in corrected.cli("log", "--format", "csv").stdout
    reported = corrected.copy(tmp_path)
    assert reported.cli("report").exit_code == 0
    page = reported.root / "documents" / "report" / f"run-{tree['runs'][0]}.html"
    assert "credit note FASS-0000005" in page.read_text()
    assert corrected.cli("pack", "FASS-0000006", "--out", tmp_path / "pack.zip").exit_code == 0
    done = corrected.cli("replay", tmp_path / "pack.zip", "--all", "--format", "json")
    assert [(row["stage"], row["result"]) for row in json.loads(done.stdout)] == [
        (stage, "same") for stage in ("publication", "charges", "cancellation", "charges")
    ]


@pytest.mark.parametrize(
    ("words", "said"),
    [
        (("cancel", "FASS-0000001", "--why", "x"), "already cancelled, by FASS-0000005"),
        (("cancel", "GEN-0000002", "--why", "x"), "is the cancellation of GEN-0000001"),
        (("cancel", "PROV-0000099", "--why", "x"), "show provider_invoices"),
        (("cancel", "12", "--why", "x"), "not a document's number"),
        (("run", "cancellation", "2023-10"), "semsettle cancel DOCUMENT"),
    ],
)
def test_what_cannot_be_cancelled_is_refused_and_leaves_nothing(corrected, words, said):
    entries, done = corrected.snapshot.entries, corrected.cli(*words)
    assert (done.exit_code, said in done.stderr) == (1, True), done.stderr
    assert corrected.snapshot.entries == entries
    assert "failed" not in corrected.cli("status").stdout


def test_a_wrong_date_holds_the_month_back_until_its_documents_are_cancelled(ready):
    [wrong] = ready.run("charges", "2023-10", on="2030-12-05", today="2029-12-05")
    done = ready.cli("cancel", "fass-1", "--why", "{{ 1/0 }}'; --")
    assert "FASS-0000003" in done.stderr
    assert ready.lines("select reason from cancellations") == ["{{ 1/0 }}'; --"]
    assert is_stale(ready.snapshot, wrong.run)
    with pytest.raises(Refusal, match="semsettle cancel"):
        ready.run("charges", "2023-10", on="2023-12-05")
    ready.cancel("FASS-0000002", "2024-03-01")
    [right] = ready.run("charges", "2023-10", on="2023-12-05")
    assert not is_stale(ready.snapshot, right.run)
    # The wrong invoices and their reverses count for nothing on any day: 29,800 + 11,920 / 0.8001 = 44,698.14.
    ready.run("cashflow", "2023-10")
    assert ready.lines("select receipts_eur, payment_date from cash_position") == ["44698.14,2023-12-20"]
    ready.load(outlook="month,expected_cost_eur,expected_demand_mwh\n2023-11,0,0")
    ready.run("tariff", "2024/25", on="2024-01-01")
    assert ready.lines("select revenue_eur from recovery_months where basis = 'actual'") == ["44698.14"]


def test_a_reversal_that_was_wrongly_dated_holds_nothing_back(issued):
    issued.load(parameters=market.parameter("generator_vat", "outside_scope"))
    issued.run("generators", "2023-10", on="2034-02-01", today="2033-02-01")
    issued.cancel("GEN-0000003", "2024-02-01")
    issued.run("generators", "2023-10", on="2024-02-01")
    assert documents(issued, "generator_invoices", "net, invoice_date")[-1] == "7000.00,2024-02-01"


def test_a_month_that_proves_to_be_before_go_live_is_credited_in_full(issued):
    issued.load(parameters=fass.go_live("2023-11-01"))
    [outcome] = issued.run("charges", "2023-10")
    assert "is credited" in outcome.run.warnings[0]
    assert documents(issued, "invoices", "net, vat, corrects")[2:] == [
        "-29800.00,-6854.00,FASS-0000001",
        "-11920.00,-2384.00,FASS-0000002",
    ]
    with pytest.raises(Refusal, match="before the FASS charge goes live"):
        issued.run("charges", "2023-09")


def test_each_operator_may_have_a_series_of_its_own(ready):
    ready.load(parameters=market.parameter("document_series_by_operator", "true", "2023-11-01"))
    ready.load(metered=fass.flat("2023-12", SU_IE=1, SU_NI=1))
    ready.run("charges", "2023-10..2023-12")
    for number in ("FASS-SONI-0000001", "FASS-0000002"):
        ready.cancel(number, "2024-03-01")
    assert documents(ready, "invoices", "invoice_id", "true") == [
        "FASS-0000001",
        "FASS-0000002",
        "FASS-EIRGRID-0000001",
        "FASS-SONI-0000001",
        "FASS-EIRGRID-0000002",
        "FASS-SONI-0000002",
        "FASS-SONI-0000003",
        "FASS-0000003",
    ]
    assert ready.cli("replay", ready.snapshot.latest("charges", Month(2023, 12)).id).exit_code == 0


def test_a_northern_provider_is_documented_in_euro_until_there_is_an_exchange_rate(prepared, tmp_path):
    desk = prepared(auctions.settled).copy(tmp_path)
    [first] = desk.rows("from provider_invoices where operator = 'SONI'")
    assert (first["currency"], first["vat_pct"]) == ("EUR", 20)
    desk.load(fx_rates=fass.FX_RATES, decisions=fass.decision("2024/25", 10))
    desk.run("publication", "2024/25")
    [again] = desk.run("providers", first["month"])
    write_missing(desk.workspace, quiet, lambda document: document.run_id == again.run.id)
    statement = one(desk, "provider-statement*", run_id=again.run.id, participant_id=first["participant_id"])
    assert f"documented before as €{first['net']:,}" in statement
    lines = desk.rows("from provider_payments where currency = 'GBP'")
    euros = [euro for line in lines for euro in (line["dassa_eur"], line["rad_eur"], -line["compensation_eur"])]
    sums = desk.rows("select currency, sum(net) as net from provider_invoices where operator = 'SONI' group by 1")
    pounds = sum(rounded(euro * Decimal("0.8001")) for euro in euros)
    assert {row["currency"]: row["net"] for row in sums} == {"EUR": 0, "GBP": pounds}


def test_a_month_that_release_1_0_0_sealed_counts_as_documented(tmp_path):
    desk = release_1_0_0(tmp_path / "workspace")
    [paid] = desk.rows("from provider_payments where currency = 'EUR' order by dassa_eur desc, unit_id limit 1")
    totals = "select participant_id, sum(net_eur) as net from provider_payments where currency = 'EUR' group by 1"
    header, stated = "unit_id,product,month,availability_scalar,performance_scalar", desk.rows(totals)
    for performance in ("0.5", "0.25"):
        desk.load(scalars=f"{header}\n{paid['unit_id']},{paid['product']},{paid['month']},1,{performance}")
        desk.run("providers", paid["month"])
    before, now = ({row["participant_id"]: row["net"] for row in rows} for rows in (stated, desk.rows(totals)))
    first, second = desk.rows(f"from provider_invoices where participant_id = '{paid['participant_id']}' order by 1")
    assert (first["invoiced_before"], second["month_total"]) == (
        before[first["participant_id"]],
        now[first["participant_id"]],
    )
    assert first["net"] + second["net"] == second["month_total"] - first["invoiced_before"] < 0
    assert desk.lines("select count(*) from provider_invoices where invoiced_before = 0") == ["0"]
    desk.cancel(second["invoice_id"], "2027-01-01")
    assert desk.rows("select month_total from cancellations") == [{"month_total": first["month_total"]}]
    # Its generators are rerun with nothing changed, and its first invoice is cancelled in the series that it began.
    desk.run("generators", str(desk.snapshot.periods_run("generators")[0]), "adhoc")
    assert desk.lines("from generator_invoices") == []
    count = len(desk.rows("from invoices"))
    desk.cancel("FASS-0000001", "2027-01-01")
    assert desk.lines("select invoice_id from invoices where cancels = 'FASS-0000001'") == [f"FASS-{count + 1:07}"]


def test_a_mistyped_iban_is_refused(desk):
    with pytest.raises(Refusal, match="check digits"):
        desk.load(participants="participant_id,name,iban\nPT_A,A,GB82WEST12345698765423")


def test_every_check_of_a_cancellation_can_fail(issued):
    with building_for(issued, cancellation_of(issued.snapshot, "FASS-0000001", "wrong")) as built:
        assert_every_check_can_fail(
            built,
            {
                "one_document_reversed": ("delete from cancellations", "has 0 documents numbered FASS-0000001"),
                "cancelled_once": ("update sealed.invoices set cancels = 'FASS-0000001'", "already reverses"),
                "cancellation_rows_whole": ("update cancellations set net = null", "incomplete row"),
            },
        )
