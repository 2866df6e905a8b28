"""`semsettle.connect`, and what `sql` takes for a query."""

import subprocess
import sys
from decimal import Decimal

import duckdb
import polars as pl
import pytest

import semsettle
from tests.desk import environment
from tests.export.books import runs

OWN = "select sum(amount) from unit_charges where participant_id = 'PT_OWN'"


def test_a_connection_has_the_tables_in_force_now_or_at_a_head(resettled):
    head = runs(resettled)[0].entry.hash
    with semsettle.connect(str(resettled.root)) as now, semsettle.connect(resettled.root, head=head) as then:
        assert (now.sql(OWN).fetchall(), then.sql(OWN).fetchall()) == ([(Decimal(37475),)], [(Decimal(37480),)])
        assert then.cursor().execute("select journal_head from as_of").fetchall() == [(head,)]
        frame = now.sql("from metered").pl()
        assert (frame.schema["qmlf_mwh"], frame.schema["period_start"].time_zone) == (pl.Decimal(18, 6), "UTC")
        now.register("mine", pl.DataFrame({"unit_id": ["SU_OWN"]}))
        assert now.sql("select count(*) from metered join mine using (unit_id)").fetchall() == [(1490,)]
    assert resettled.cli("sql", OWN, "--head", head, "--format", "csv").stdout.split()[1] == "37480.00"


def test_a_connection_changes_nothing_and_holds_no_one_up(resettled, tmp_path):
    desk = resettled.copy(tmp_path / "it's [here]")
    with semsettle.connect(desk.root) as db:
        for statement in ("delete from invoices", "drop view invoices", "create table mine (a int)"):
            with pytest.raises(duckdb.Error):
                db.execute(statement)
        desk.load(receipts="month,received_eur\n2024-01,1")
        assert db.sql("select count(*) from receipts").fetchall() == [(2,)]
    assert desk.lines("select count(*) from receipts") == ["3"]


def test_a_wrong_folder_or_head_is_a_refusal(resettled, tmp_path):
    with pytest.raises(semsettle.Refusal, match="is not a workspace"):
        semsettle.connect(tmp_path)
    for head in ("0" * 64, resettled.snapshot.entries[-1].hash[:11], ""):
        with pytest.raises(semsettle.Refusal, match="has no head"):
            semsettle.connect(resettled.root, head=head)


def test_importing_semsettle_loads_no_library_and_connecting_no_framework(resettled, tmp_path):
    script = """
import sys, semsettle
assert not {"duckdb", "assets"} & set(sys.modules)
print(semsettle.connect(sys.argv[1]).execute("select count(*) from invoices").fetchall())
assert not {"dagster", "dbt", "great_expectations"} & set(sys.modules)
"""
    (temporary := tmp_path / "temporary").mkdir()
    words, env = [sys.executable, "-c", script, resettled.root], environment(TMPDIR=str(temporary))
    done = subprocess.run(words, env=env, cwd=tmp_path, capture_output=True, text=True, check=False)
    assert (done.stdout, list(temporary.iterdir())) == ("[(4,)]\n", []), done.stderr


@pytest.mark.parametrize(
    "query",
    [
        "pivot invoices on participant_id using sum(net) group by month",
        "/* é; */ PIVOT invoices ON participant_id USING sum(net::decimal(18, 2)) GROUP BY month; -- copy",
        "with own as (select month, participant_id, net from invoices i where i.net <> 0.5 and 'copy' != ';')\n"
        "select * from (pivot own on participant_id using sum(net)) order by 1",
    ],
)
def test_sql_takes_a_pivot(resettled, query):
    done = resettled.cli("sql", query, "--format", "csv")
    assert done.stdout.splitlines() == ["month,PT_OWN,PT_RIVAL", "2023-10,37475.00,100799.40"], done.stderr


def test_no_query_writes_a_file_or_reads_one_outside_the_tables(resettled, tmp_path):
    desk = resettled.copy(tmp_path)
    pivot, copy = "pivot invoices on currency", f"copy (select 1) to '{desk.root}/tables/new.csv'"
    before = sorted(desk.root.rglob("*"))
    for query in (
        f"copy ({pivot}) to '{desk.root}/tables/new.csv'",
        f"create table mine as {pivot}",
        f"{pivot}; select 1",
        f"with written as ({copy}) select 1",
        f"with written as (/* as */ {copy}) {pivot}",
        f"from json_execute_serialized_sql(json_serialize_sql($$with written as ({copy}) select 1$$))",
    ):
        assert "sql is read-only" in desk.cli("sql", query).stderr, query
    outside = desk.file("outside.csv", "a\n1")
    assert "Permission Error" in desk.cli("sql", f"pivot (from read_csv('{outside}')) on a").stderr
    assert sorted(desk.root.rglob("*")) == before
