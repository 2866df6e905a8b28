import json
import shlex

import pytest
from hypothesis import given
from hypothesis import strategies as st

from semsettle.audit.explain import explain
from semsettle.audit.formatting import explanation_text
from semsettle.audit.notes import line_ranges
from semsettle.printing import text_of
from tests.audit.history import CORRECTION, INITIAL, M4, NOON, NOVEMBER, PUBLICATION, READINGS
from tests.desk import command
from tests.fass import market
from tests.intake.samples import workbook, zipped
from tests.pso import portfolio
from tests.pso.test_decided_levy import decided

NOON_LINE = 2 + market.stamps("2023-10").index(NOON)


def tree(desk, *words):
    done = desk.cli("explain", *words, "--format", "json")
    assert done.exit_code == 0, done.output
    return json.loads(done.stdout)


def under(step, *tables):
    for table in tables:
        [step] = [parent for parent in step["parents"] if parent["table"] == table]
    return step


def lines(step):
    return {s["file"]: [(r["first"], r["last"]) for r in s["lines"]] for s in step["sources"]}


def test_a_credit_note_is_followed_to_the_line_that_caused_it(resettled):
    found = tree(resettled, "FASS-0000003")
    note = found["tree"]
    # Half a MWh less at EUR 10.
    assert (note["rows"][0]["net"], note["runs"]) == ("-5.00", [M4])
    assert note["formulas"][0]["rule"].startswith("FASS Recommendations 7.4, 8.4")
    assert any("owed - before_now" in formula["code"] for formula in note["formulas"])
    used = {
        p["setting"]["name"]: (p["setting"]["value"], p["setting"]["assumption"], p["file"]) for p in note["parameters"]
    }
    assert used == {
        "document_series_by_operator": ("false", True, None),
        "vat_ie_pct": ("23", True, None),
        "vat_ni_pct": ("17", False, "vat.csv"),
    }
    assert [row["invoice_id"] for row in under(note, "invoices")["rows"]] == ["FASS-0000001"]
    periods = under(note, "unit_charges", "period_charges")
    assert (periods["count"], periods["totals"]["charge"]) == (1490, "29795.00")
    assert {"period_rates", "wide"} <= {formula["name"] for formula in periods["formulas"]}
    assert lines(under(periods, "metered")) == {
        "metered.csv": [(2, NOON_LINE - 1), (NOON_LINE + 1, 1491)],
        "m4.csv": [(3, 3)],
    }
    assert lines(under(periods, "published_rate", "july_rates", "fx_rates")) == {"fx_rates.csv": [(7, 11)]}
    assert {run["run_id"]: run["superseded_by"] for run in found["runs"]} == {M4: None, INITIAL: M4, PUBLICATION: None}


def test_a_superseded_run_is_explained_by_its_own_inputs_even_when_withdrawn(resettled):
    resettled.workspace.withdraw(READINGS, "wrong file")
    readings = under(tree(resettled, "period_charges", "SU_IE", NOON, "--run", INITIAL)["tree"], "metered")
    assert (readings["rows"][0]["qmlf_mwh"], lines(readings)) == ("2.00", {"metered.csv": [(NOON_LINE, NOON_LINE)]})
    assert readings["sources"][0]["withdrawn"]


def test_a_time_with_no_offset_is_local(resettled):
    [row] = tree(resettled, "metered", "unit_id=SU_IE", "period_start=2023-10-05 13:00")["tree"]["rows"]
    assert (row["period_start"], row["load_id"]) == (NOON, CORRECTION)


def test_an_id_is_found_in_any_case(resettled):
    [row] = tree(resettled, "metered", "su_ie", NOON)["tree"]["rows"]
    assert row["unit_id"] == "SU_IE"


def test_the_text_gives_waivers_and_commands_that_lead_to_one_row(resettled):
    text = resettled.cli("explain", "unit_charges", "month=2023-11", "unit_id=SU_NI").stdout
    assert "WAIVED complete_readings (agreed): SU_NI has no reading for 1 of" in text
    assert "From november.csv, lines 1442-2880" in text
    assert resettled.snapshot.runs[NOVEMBER].entry.hash in text
    drills = [line.partition("semsettle explain ")[2] for line in text.splitlines() if "For one row" in line]
    assert [tree(resettled, *shlex.split(drill))["tree"]["count"] for drill in drills] == [1, 1]


def test_rows_of_many_runs_are_followed_only_when_asked(resettled):
    assert tree(resettled, "invoices")["tree"]["followed"] == "no"
    followed = tree(resettled, "invoices", "--full")["tree"]["parents"]
    assert [step["runs"] for step in followed] == [[NOVEMBER], [M4], [INITIAL]]


def test_a_large_tree_stops_at_its_far_ends_and_says_so(resettled, monkeypatch):
    monkeypatch.setattr("semsettle.audit.explain._MOST_ROWS", 1000)
    path = ("unit_charges", "period_charges")
    assert under(tree(resettled, "FASS-0000001")["tree"], *path)["followed"] == "no"
    assert "Not followed further" in resettled.cli("explain", "FASS-0000001").stdout
    assert under(tree(resettled, "FASS-0000001", "--full")["tree"], *path, "metered")["count"] == 1490


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["FASS-0000099"], "No document FASS-0000099"),
        (["unit_charge"], "Did you mean unit_charges"),
        (["unit_charges", "unit=SU_IE"], "Did you mean unit_id"),
        (["unit_charges", "2024-01"], "No row of"),
        (["unit_charges", "unit_id=x' or ''='"], "No row of"),
        (["published_rate", "--run", "2"], "There is no run 2"),
    ],
)
def test_what_cannot_be_found_is_refused(resettled, words, message):
    done = resettled.cli("explain", *words)
    assert (done.exit_code, message in done.stderr) == (1, True)


@given(st.sets(st.integers(1, 60)))
def test_line_ranges_hold_exactly_the_lines(numbers):
    ranges = line_ranges(sorted(numbers))
    assert [n for r in ranges for n in range(r.first, r.last + 1, r.step)] == sorted(numbers)


def test_explaining_imports_no_framework(resettled):
    done = command("--workspace", resettled.root, "explain", "FASS-0000001", PYTHONPROFILEIMPORTTIME="1")
    imported = {line.rpartition("|")[2].strip().partition(".")[0] for line in done.stderr.splitlines()}
    assert (done.returncode, "duckdb" in imported) == (0, True)
    assert not imported & {"dagster", "dbt", "great_expectations", "polars", "sqlalchemy"}


def explain_a_row(snapshot, name):
    [row] = snapshot.fetch(f"from ({snapshot.sql(name)}) order by run_id desc limit 1")
    words = [name, *(f"{column}={text_of(row[column])}" for column in snapshot.catalog.tables[name].key)]
    found = explain(snapshot, words, row["run_id"])
    assert found.tree.count == 1, words
    assert found.tree.parents, words
    assert f"Model {name}, as sealed" in explanation_text(found)


OF_LATER_LEVIES = ("pso_carried_forward", "pso_interest_corrections", "pso_resettlements")


def test_a_row_of_every_table_in_the_demo_is_explained(demo, monkeypatch):
    """Each table is a root once, so no tree need go past its parents."""
    monkeypatch.setattr("semsettle.audit.explain._MOST_LOOKUPS", 0)
    snapshot = demo.snapshot
    for name in sorted(snapshot.catalog.tables.keys() - OF_LATER_LEVIES):
        explain_a_row(snapshot, name)


def test_the_tables_that_need_more_levies_than_the_demos_are_explained(prepared):
    later = prepared(portfolio.resettled, start=prepared(portfolio.levied))
    for desk, name in zip((prepared(decided), later, later), OF_LATER_LEVIES, strict=True):
        explain_a_row(desk.snapshot, name)


def test_a_line_is_named_with_its_sheet_and_its_file_in_a_zip(desk):
    header = ["month", "received_eur"]
    book = workbook(Winter=[header, ["2023-11", 2]], Spring=[header, ["2024-03", 3], ["2024-04", 4]])
    file = desk.root.parent / "bank.zip"
    file.write_bytes(zipped({"old/a.csv": "month,received_eur\n2023-10,1", "b.xlsx": book}))
    assert desk.cli("load", file).exit_code == 0
    assert lines(tree(desk, "receipts", "2023/24")["tree"]) == {
        "bank.zip, b.xlsx, sheet Spring": [(2, 3)],
        "bank.zip, b.xlsx, sheet Winter": [(2, 2)],
        "bank.zip, old/a.csv": [(2, 2)],
    }
