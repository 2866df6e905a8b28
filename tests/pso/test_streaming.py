"""Many rows are printed as they are found."""

import io
import json
import sys
from itertools import islice

import duckdb
import pytest

from orchestration.cli.terminal import print_rows
from semsettle.audit import diff
from semsettle.audit.row_diff import compare_tables
from semsettle.workspace import database
from semsettle.workspace.streaming import executed, rows_of
from tests.pso import portfolio


def test_a_diff_gives_its_first_lines_before_it_compares_the_half_hours(prepared, monkeypatch):
    snapshot, compared = prepared(portfolio.resettled, start=prepared(portfolio.levied)).snapshot, []

    def compare(connection, before, after, key, *arguments, **options):
        compared.append("period_start" in key)
        return compare_tables(connection, before, after, key, *arguments, **options)

    monkeypatch.setattr(diff, "compare_tables", compare)
    before, after, _ = (run for run in snapshot.runs.values() if run.stage == "pso-outturn")
    lines = diff.diff_runs(snapshot, before, after, print)
    assert (next(line.table for line in lines if line.part == "result"), compared) == ("pso_capacity", [False])
    assert "capacity_revenues" in {line.table for line in lines}
    assert compared.count(True) == 2  # RESS and REFIT


def test_a_stream_counts_all_its_rows_and_gives_them_in_order_across_batches():
    with database.connect() as db:
        found = compare_tables(db, "select 0 as k", "select range::int as k from range(50000)", ["k"], ["k"])
        assert (found.count, [row.key["k"] for row in islice(found.rows, 5000)]) == (49_999, list(range(1, 5001)))


def test_the_first_rows_reach_the_reader_before_the_next_is_found(monkeypatch):
    sent = io.BytesIO()
    monkeypatch.setattr(sys, "stdout", io.TextIOWrapper(sent))

    def rows():
        yield [0]
        yield [sent.getvalue().decode()]

    print_rows(["seen"], rows(), "json")
    assert json.loads(sent.getvalue()) == [{"seen": 0}, {"seen": '[\n  {"seen": 0}'}]


def test_a_query_that_cannot_spill_is_still_answered():
    query = "select len(list(range)) from range(3000000)"
    with database.connect() as db:
        with pytest.raises(duckdb.OutOfMemoryException):
            db.execute("set memory_limit = '10MB'").execute(query)
        assert list(rows_of(executed(db, query))) == [(3_000_000,)]


def test_the_count_is_of_the_changes_listed_even_where_a_key_is_repeated():
    """Key 1 sets two rows that went beside two that came. Key 2 went, a blank key came, and key 3 stayed."""
    before = "from (values (1, 1), (1, 2), (2, 0), (3, 0)) as rows(k, v)"
    after = "from (values (1, 3), (1, 4), (null, 0), (3, 0)) as rows(k, v)"
    with database.connect() as db:
        found = compare_tables(db, before, after, ["k"], ["k", "v"], most=5)
    assert (found.count, [row.key["k"] for row in found.rows]) == (6, [1, 1, 1, 1, 2])
