import random
from fractions import Fraction

import pytest

from semsettle import Refusal
from semsettle.intake.options import Options
from tests.desk import command
from tests.exact import rounded
from tests.fass.market import decision, flat, go_live, metered, stamps

DOCUMENTS = (
    "select invoice_id, run_type, participant_id, currency, net, vat, gross, invoice_date, due_date from invoices"
)


def test_the_month_with_the_long_day_is_invoiced_in_both_currencies(invoiced):
    # 1,490 periods x 2 MWh x EUR 10, and x 1 MWh x GBP 8. Storage is not charged.
    # November 2023 has 22 working days, so the 25th is 5 December.
    assert invoiced.lines(DOCUMENTS + " order by 1") == [
        "FASS-0000001,initial,PT_A,EUR,29800.00,6854.00,36654.00,2023-12-05,2023-12-19",
        "FASS-0000002,initial,PT_N,GBP,11920.00,2384.00,14304.00,2023-12-05,2023-12-19",
    ]


def test_a_correction_is_billed_as_the_difference_and_a_repeat_as_nothing(invoiced):
    assert [outcome.is_new for outcome in invoiced.run("charges", "2023-10")] == [False]
    invoiced.load(metered=metered([("SU_IE", "2023-10-05T12:00:00Z", "1.95")]))
    assert "stale" in invoiced.cli("status").stdout
    invoiced.run("charges", "2023-10", "M+4")
    # 0.05 MWh less is EUR 0.50, and its VAT of 0.115 rounds away from zero.
    assert invoiced.lines(DOCUMENTS + " where run_type = 'M+4'") == [
        "FASS-0000003,M+4,PT_A,EUR,-0.50,-0.12,-0.62,2024-04-09,2024-04-23"
    ]
    with pytest.raises(Refusal, match="is dated 2024-04-09"):
        invoiced.run("charges", "2023-10", "adhoc", on="2024-04-08")


def test_inputs_that_leave_the_month_as_it_was_call_for_no_run(invoiced):
    invoiced.load(
        metered=flat("2023-10..2023-11", SU_IE=2, GU_STORE=9, GU_NEW=1),
        units="unit_id,valid_from,participant_id,kind,jurisdiction,valid_to\nSU_IE,2020-01-01,PT_A,supplier,IE,2024-06-30"
        "\nGU_NEW,2020-01-01,PT_B,generator,IE,",
        parameters="name,valid_from,value\nvat_ie_pct,2023-11-01,21",
    )
    assert [outcome.is_new for outcome in invoiced.run("charges", "2023-10")] == [False]


def test_go_live_floor_factor_and_change_of_hands(published):
    published.load(
        parameters=go_live("2023-11-21") + "\ninvoice_working_days_ni,2007-11-01,1",
        units="unit_id,valid_from,participant_id,kind,jurisdiction\nSU_IE,2023-11-26,PT_B,supplier,IE",
        charge_factors="valid_from,fcss,decided_on,reference\n2023-09-01,9,2023-01-01,OLD\n2023-11-30T12:00:00Z,1.5,2023-10-01,R",
        metered=flat("2023-11", SU_IE=2, SU_NI="0.000625"),
    )
    published.load(metered=metered([("SU_IE", "2023-11-22T12:00:00Z", -50)]))
    published.run("charges", "2023-11")
    assert published.lines("select participant_id, chargeable_mwh, amount from unit_charges order by 1") == [
        "PT_A,478.00,4780.00",  # Five days of 48 periods, less the one that exports. Last year's factor has lapsed.
        "PT_B,480.00,5040.00",  # Five days, with half as much again for 24 periods.
        "PT_N,0.30,2.46",  # Half a penny a period: (480 + 12) x 0.005, rounded once.
    ]
    assert published.lines("select invoice_date from invoices where currency = 'GBP'") == ["2023-12-01"]


def test_a_draft_issues_nothing_and_counts_nowhere(published):
    published.load(metered=flat("2023-10", SU_IE=2, SU_NI=1))
    [draft] = published.run("charges", "2023-10", "indicative")
    assert published.lines("from invoices") == published.lines("from unit_charges") == []
    assert "29800.00" in published.cli("show", "unit_charges", "--run", draft.run.id).stdout


def test_missing_readings_are_refused_until_waived(published):
    repeated_hour = ("2023-10-29T01:00:00Z", "2023-10-29T01:30:00Z")
    published.load(metered=flat("2023-10", SU_NI=1))
    published.load(metered=metered(("SU_IE", stamp, 2) for stamp in stamps("2023-10") if stamp not in repeated_hour))
    refused = published.cli("run", "charges", "2023-10")
    assert refused.exit_code == 1
    assert (
        "SU_IE has no reading for 2 of its 1,490 periods: 2023-10-29 01:00 GMT, 2023-10-29 01:30 GMT" in refused.stderr
    )
    assert "--waive complete_readings" in refused.stderr
    assert published.lines("from runs where stage = 'charges'") == []
    assert published.cli("run", "charges", "2023-10", "--waive", "complete_readings", "--why", "outage").exit_code == 0
    assert published.lines("select amount, missing_periods from unit_charges where unit_id = 'SU_IE'") == ["29760.00,2"]
    assert published.lines("select status, waiver from checks where name = 'complete_readings'") == ["waived,outage"]


@pytest.mark.parametrize(
    ("change", "periods", "words"),
    [
        (
            {"metered": metered([("SU_WHO", "2023-11-05T12:00:00Z", 1)])},
            "2023-10..2023-11",
            "SU_WHO is not registered",
        ),
        ({"decisions": decision("2023/24", 11)}, "2023-10", "no longer the approved one"),
        ({}, "2024-10", "no approved rate has been published for 2024/25"),
        ({}, "2023-09", "before the FASS charge goes live"),
    ],
)
def test_a_refusal_seals_no_month(published, change, periods, words):
    published.load(metered=flat("2023-10..2023-11", SU_IE=2, SU_NI=1))
    published.load(**change)
    entries = published.snapshot.entries
    with pytest.raises(Refusal, match=words):
        published.run("charges", periods)
    assert published.snapshot.entries == entries


def test_only_waivable_checks_can_be_waived(published):
    with pytest.raises(Refusal, match=r"Those that can: .*complete_readings"):
        published.run("charges", "2023-10", waive=["rate_published"])


@pytest.mark.slow
@pytest.mark.parametrize(("seed", "zone"), [(1, "Pacific/Auckland"), (2, "America/St_Johns")])
def test_results_depend_on_neither_row_order_nor_the_hosts_time_zone(published, seed, zone):
    draw, months = random.Random(seed), ("2023-10", "2024-03")
    span = "..".join(months)
    mwh = {(unit, stamp): f"{draw.uniform(-5, 60):.6f}" for unit in ("SU_IE", "SU_NI") for stamp in stamps(span)}
    rows = [(*key, value) for key, value in mwh.items()]
    draw.shuffle(rows)
    published.load(Options(), metered=metered(rows[::2]))
    for words in (["load", published.file("m.csv", metered(rows[1::2]))], ["run", "charges", span]):
        done = command("--workspace", published.root, *words, TZ=zone)
        assert done.returncode == 0, done.stderr
    lines = {(row["month"], row["unit_id"]): row["amount"] for row in published.rows("from unit_charges")}
    for month in months:
        for unit, rate in (("SU_IE", 10), ("SU_NI", 8)):
            assert lines[month, unit] == rounded(sum(max(Fraction(mwh[unit, at]), 0) * rate for at in stamps(month)))
