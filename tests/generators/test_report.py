"""The monthly report, the offset, and the labels on unconfirmed formulas."""

from math import e

from assets.documents import write_missing
from assets.runner.rules import rules_of
from tests.desk import quiet
from tests.documents.reading import one
from tests.generators.fleet import cents

CONFIRMED = {"loading", "deloading", "secondary_fuel"}


def total(desk, *charges):
    rows = desk.rows("select charge, amount_eur from generator_lines where month = '2011-11'")
    return sum(row["amount_eur"] for row in rows if row["charge"] in charges or not charges)


def test_trips_are_counted_by_type_for_the_whole_island(settled):
    rows = settled.rows("select * exclude (run_id) from trip_report order by month")
    assert [tuple(row.values()) for row in rows] == [
        ("2011-09", 1, 0, 0, cents(4000 * e)),
        ("2011-10", 1, 0, 0, cents(4000 * e)),
        ("2011-11", 4, 2, 2, total(settled, "trip")),
    ]


def test_short_notice_is_totalled(settled):
    rows = settled.rows("select charged_declarations, amount_eur from short_notice_report order by month")
    assert [tuple(row.values()) for row in rows] == [(1, 800), (1, 700), (10, total(settled, "short_notice"))]


def test_incentives_are_reported_in_the_order_of_table_3_3(settled):
    rows = settled.rows("select amount_eur from incentive_report where month = '2011-11' order by line")
    alone = ["min_on_time", "max_starts", "min_generation", "governor_droop", "loading", "deloading"]
    assert [row["amount_eur"] for row in rows] == [
        total(settled, "por", "sor", "tor1", "tor2"),
        total(settled, "reactive_leading", "reactive_lagging"),
        *(total(settled, charge) for charge in (*alone, "early_sync", "late_sync", "secondary_fuel")),
    ]
    assert settled.lines("select count(*) from incentive_report group by month") == ["11"] * 3


def test_everything_is_offset_against_imperfections(settled):
    [row] = settled.rows("from imperfections_offset where month = '2011-11'")
    assert row["offset_eur"] == row["trips_eur"] + row["short_notice_eur"] + row["incentives_eur"] == total(settled)
    assert row["unconfirmed_eur"] == total(settled) - total(settled, *CONFIRMED)
    # The one charge in the north is 1.5 hours x 11 MW x 0.12, at 0.8777.
    assert (row["billed_eur"], row["billed_gbp"]) == (total(settled) - cents("1.98"), cents("1.74"))


def test_the_public_report_has_the_tariff_year_so_far_and_names_nobody(settled, tmp_path):
    desk = settled.copy(tmp_path)
    write_missing(desk.workspace, quiet, lambda document: document.path.parts[0] == "public")
    text, october = one(desk, "public/other-system-charges-2011-11-*"), cents(4000 * e)
    assert f"October 2011 1 0 0 {october:,} November 2011 4 2 2" in text
    assert f"Total 5 2 2 {october + total(desk, 'trip'):,}" in text
    assert f"Early Synchronisation {total(desk, 'early_sync'):,} {total(desk, 'early_sync'):,}" in text
    assert f"€{total(desk):,}" in text
    assert not [word for word in ("September 2011", "PT_A", "NORTH") if word in text]
    assert "November 2011" not in one(desk, "public/other-system-charges-2011-10-*").partition("Basis")[0]


def test_only_the_formulas_that_the_paper_gives_are_confirmed(settled):
    for table in ("generator_lines", "generator_charges"):
        rows = settled.rows(f"select distinct charge, unconfirmed from {table}")
        assert len(rows) == 17
        assert {row["charge"] for row in rows if not row["unconfirmed"]} == CONFIRMED


def test_a_model_that_marks_its_rows_unconfirmed_says_why():
    models = rules_of("generators").models.values()
    marked = {model.name for model in models if "true as unconfirmed" in model.code}
    assert len(marked) == 8
    assert marked == {model.name for model in models if "assumption" in model.meta}
