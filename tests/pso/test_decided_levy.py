"""Levies that are decided at another amount, or from a later month.

The CRU's credits for 2022/23 were EUR 89.10, 311.51 and 37.82, paid from March 2023. The customers here are generated
to give those: 1,000 of each class, and a levy of -438,430 that their peak demand shares as 8,910 : 31,151 : 3,782.
"""

from dataclasses import replace
from datetime import date

import pytest

from assets.documents import write_missing
from assets.pso.parameters import BOND
from semsettle.calendar import Year
from semsettle.errors import Refusal
from semsettle.operations.due import due
from semsettle.stages import Input
from semsettle.workspace.pins import is_stale
from tests.breaking import assert_every_check_can_fail, building
from tests.desk import Desk, quiet
from tests.documents.reading import one
from tests.pso.portfolio import csv, levy_inputs

LEVIES = {"2022/23": -438_430, "2023/24": 90_000, "2024/25": 5000, "2025/26": 0}


def approve(desk, year, *options, on=None):
    return desk.cli(
        "approve", year, "--levy", "--by", "CRU", "--reference", "R", "--date", on or f"{year[:4]}-07-31", *options
    )


def decided(folder):
    """2023/24 is set to nil. After 2024/25 is approved, that decision is corrected to 1,000. 2025/26 is proposed."""
    desk = Desk.create(folder)
    classes = (("domestic", 8910, 1000, ""), ("small", 31151, 1000, ""), ("medium_large", 3782, "", 1000))
    desk.load(
        pso_years=csv("pso_year,benchmark_eur_mwh,admin_eur", ((year, 50, 0) for year in LEVIES)),
        pso_customers=csv("pso_year,category,peak_mw,accounts,kva", ((y, *c) for y in LEVIES for c in classes)),
        pso_other=csv("pso_year,item,amount_eur", ((year, "Secret scheme", eur) for year, eur in LEVIES.items())),
    )
    for year, options in (
        ("2022/23", ("--from", "2023-03")),
        ("2023/24", ("--amount", 0, "--why", "Secret reason")),
        ("2024/25", ("--amount", "60000.01", "--from", "2025-09")),
    ):
        desk.run("pso-levy", year)
        assert approve(desk, year, *options).exit_code == 0
    desk.run("pso-publication", "2022/23..2024/25")
    assert approve(desk, "2023/24", "--amount", 1000, "--why", "Corrected", on="2024-08-01").exit_code == 0
    desk.run("pso-levy", "2025/26")
    return desk


@pytest.fixture
def levies(prepared, tmp_path):
    return prepared(decided).copy(tmp_path)


def rates(desk, year):
    columns = "category, first_month, months, yearly_eur, monthly_rate_eur"
    return desk.lines(f"select {columns} from pso_published_rates where pso_year = '{year}' order by 1")


def test_the_crus_credits_for_2022_23(levies):
    assert rates(levies, "2022/23") == [
        "domestic,2023-03,7,-89.10,-12.73",
        "medium_large,2023-03,7,-37.82,-5.40",
        "small,2023-03,7,-311.51,-44.50",
    ]


def test_another_amount_is_shared_by_peak_demand_over_the_months_that_remain(levies):
    assert rates(levies, "2023/24")[0] == "domestic,2023-10,12,0.00,0.00"
    assert rates(levies, "2024/25")[0] == "domestic,2025-09,1,12.19,12.19"  # 60,000.01 x 8,910 / 43,843 / 1,000


def test_a_difference_is_carried_once_and_so_is_its_correction(levies):
    columns = "pso_year, decided_year, carried_eur"
    assert levies.lines(f"select {columns} from pso_carried_forward order by 1, 2") == [
        "2024/25,2023/24,90000.00",
        "2025/26,2023/24,-1000.00",
        "2025/26,2024/25,34999.99",  # 5,000 + 90,000 - 60,000.01
    ]
    # In the end customers pay all that the schemes cost.
    [levy] = levies.rows("select sum(share_eur) * 100 as cents from pso_levy where pso_year = '2025/26'")
    assert 100 * (-438_430 + 1000) + 6_000_001 + levy["cents"] == 100 * sum(LEVIES.values())


def test_a_changed_amount_leaves_its_publication_and_the_next_levy_stale(levies):
    def stale(stage, year):
        return is_stale(levies.snapshot, levies.snapshot.latest(stage, Year(year)))

    assert [stale("pso-publication", year) for year in (2022, 2023)] == [False, True]
    approve(levies, "2022/23", "--from", "2023-04")
    assert not stale("pso-levy", 2025)
    approve(levies, "2022/23", "--amount", -400_000)
    assert stale("pso-levy", 2025)
    # That is no forecast of its own year, so it only warns.
    assert "Warning: Its inputs have changed" in approve(levies, "2025/26").stderr


@pytest.mark.parametrize(
    ("options", "words"),
    [
        (("--amount", "16999.99"), "--why"),
        (("--amount", "68000"), "--why"),
        (("--amount", "-33999.99"), "other sign"),
        (("--amount", "34000.001"), "whole cents"),
        (("--from", "2025-09"), "from 2025-10 to 2026-09"),
        (("--date", "2162-07-31"), "2162"),
    ],
)
def test_a_slip_in_a_decision_is_refused_and_records_nothing(levies, options, words):
    before, done = len(levies.snapshot.entries), approve(levies, "2025/26", *options)
    assert (done.exit_code, words in done.stderr, len(levies.snapshot.entries)) == (1, True, before)


def test_a_decision_is_one_entry_and_is_not_undone_by_an_older_one(levies):
    before = len(levies.snapshot.entries)
    assert "16,999.99 is carried" in approve(levies, "2025/26", "--amount", 17_000).stderr
    assert "Nothing changed" in approve(levies, "2025/26", "--amount", 17_000).stderr
    assert len(levies.snapshot.entries) == before + 1
    assert "cannot replace the later one" in approve(levies, "2023/24").stderr
    assert approve(levies, "2025/26", "--from", "2025/26").exit_code == 2
    assert (
        levies.cli(
            "approve", "2025/26", "--by", "A", "--reference", "R", "--date", "2025-07-31", "--amount", 1
        ).exit_code
        == 2
    )


def test_a_correction_keeps_the_amount_and_the_start_that_it_does_not_give(levies):
    def corrected(*options):
        said = approve(levies, "2023/24", *options, on="2024-08-01").stderr
        return levies.lines("select amount_eur::int, first_month from pso_decisions where pso_year = '2023/24'"), said

    decision, said = corrected("--from", "2024-04")
    assert (decision, "keeps the amount" in said) == (["1000,2024-04"], True)
    decision, said = corrected()
    assert (decision, "Nothing changed" in said) == (["1000,2024-04"], True)
    decision, said = corrected("--amount", 90_000)
    assert (decision, "keeps the start" in said) == (["90000,2024-04"], True)
    # 2024/25 is final, and took in all 90,000.
    assert "EUR -90,000.00 is carried to the levy for 2025/26" in " ".join(said.split())


def test_a_difference_is_not_levied_twice_in_whichever_order_the_levies_are_approved(levies):
    """With 2024/25 open again, it takes in the correction of -1,000 that 2025/26 has taken in already."""

    def withdraw(year):
        [entry] = levies.lines(f"select load_id from pso_decisions where pso_year = '{year}'")
        assert levies.cli("withdraw", entry, "--why", "In error").exit_code == 0

    assert approve(levies, "2025/26").exit_code == 0
    withdraw("2024/25")
    levies.run("pso-levy", "2024/25")
    assert "approved levy for 2025/26 took in" in " ".join(approve(levies, "2024/25").stderr.split())
    withdraw("2025/26")
    assert approve(levies, "2024/25").exit_code == 0
    done = approve(levies, "2025/26")
    assert (done.exit_code, "levied twice" in " ".join(done.stderr.split())) == (1, True)
    levies.run("pso-levy", "2025/26")
    assert approve(levies, "2025/26").exit_code == 0
    totals = levies.lines("select levy_eur from pso_levy_total where pso_year > '2023/24' order by pso_year")
    assert totals == ["94000.00", "0.00"]  # 5,000 + 90,000 - 1,000, and nothing left


def test_the_default_of_a_parameter_that_waits_for_a_dataset_leaves_no_run_stale(levies, monkeypatch):
    stages = levies.workspace.catalog.stages
    stage = stages["pso-publication"]
    inputs = (*stage.inputs, Input("pso_bonds", parameters=(BOND.name,)))
    monkeypatch.setitem(stages, stage.name, replace(stage, inputs=inputs, parameters=(BOND,)))
    assert not is_stale(levies.snapshot, levies.snapshot.latest(stage.name, Year(2022)))


def test_a_levy_whose_own_forecasts_changed_cannot_be_approved_but_a_decision_can_be_corrected(levies):
    levies.load(**levy_inputs("2024/25", "2025/26"))
    done = approve(levies, "2025/26")
    assert (done.exit_code, "stale: the year's pso_years and pso_customers" in done.stderr) == (1, True)
    assert approve(levies, "2024/25", "--amount", 60_000).exit_code == 0


def test_publication_waits_for_the_decision_and_is_due_on_its_day(levies):
    def outstanding(day):
        stage = levies.workspace.catalog.stages["pso-publication"]
        return [str(found.period) for found in due(levies.snapshot, stage, day)]

    with pytest.raises(Refusal, match="the levy for 2025/26 has not been approved"):
        levies.run("pso-publication", "2025/26")
    assert outstanding(date(2026, 1, 1)) == []
    approve(levies, "2025/26")
    assert (outstanding(date(2025, 7, 30)), outstanding(date(2025, 7, 31))) == ([], ["2025/26"])


def test_the_public_notice_gives_the_rates_and_nothing_confidential(levies):
    wanted = ("public/pso-*", "pso-levy-2024-25*.pdf")
    write_missing(levies.workspace, quiet, lambda document: any(map(document.path.match, wanted)))
    credit, nil = (one(levies, f"public/pso-levy-notice-{year}*") for year in ("2022-23", "2023-24"))
    for words in ("1 March 2023 to 30 September 2023", "a credit on", "Domestic account -12.73 -89.10"):
        assert words in credit
    assert "The difference of €90,000.00 is carried" in nil
    assert "Secret" not in credit + nil
    assert "Carried from 2023/24, which was decided at €0.00 90,000.00" in one(levies, "pso-levy-2024-25*.pdf")


def test_explain_follows_a_rate_to_the_decisions_and_the_files_behind_what_was_carried(levies):
    text = levies.cli("explain", "pso_published_rates", "pso_year=2024/25", "category=small").stdout
    for words in ("pso_decisions.csv", "pso_carried_forward", "pso_other.csv", "pso_customers.csv"):
        assert words in text


def test_each_check_can_fail(levies):
    breaks = {
        "levy_decided": ("update inputs.pso_decisions set proposal_run = 1", "has not been approved"),
        "rates_collect_the_levy": ("update pso_published_rates set months = 12", "of -438430.00"),
        "pso_publication_rows_whole": ("update pso_published_rates set yearly_eur = null", "incomplete"),
        "levy_decided_in_time": ("update pso_decided_levy set decided_on = '2023-03-02'", "starts in 2023-03"),
    }
    with building(levies, "pso-publication", "2022/23") as built:
        assert_every_check_can_fail(built, breaks)
