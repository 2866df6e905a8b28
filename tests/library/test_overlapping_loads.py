"""A run works out once which of several loads' readings are in force. Readers share a database."""

import random

import duckdb
import pytest

from semsettle.calendar import parse_span
from semsettle.intake.options import Options
from semsettle.workspace import database
from semsettle.workspace.results import write_rows

TIMES = [f"2023-{month}-{day}T12:00:00Z" for month in ("09", "10", "11", "12") for day in ("02", "20")]
RANKS = {"initial": 1, "M+4": 2, "M+13": 3}


def test_readings_that_are_worked_out_once_are_those_in_force(desk, tmp_path):
    chance, expected, highest = random.Random(7), {}, {}
    for number, version in enumerate([None, "M+4", "initial", None, "M+13", "M+4"]):
        times = TIMES[:6] if number else TIMES  # December has only the first load.
        keys = chance.sample([(unit, time) for unit in "AB" for time in times], 7 if number else 16)
        text = "unit_id,period_start,qmlf_mwh\n" + "\n".join(f"{unit},{time},{number}" for unit, time in keys)
        desk.load(Options(version=version), metered=text)
        for key in keys:
            highest[key] = max(highest.get(key, 0), RANKS.get(version, 0))
            if not version or RANKS[version] == highest[key]:
                expected[key] = number
    snapshot, written = desk.snapshot, []

    def store(query):
        written.append(write_rows(snapshot.connection, query, tmp_path, is_bulk=True))
        return written[-1][0]

    pin = snapshot.pin("metered", parse_span("2023-10..2023-12"))
    once, each_time = (
        snapshot.fetch(f"from ({snapshot.sql('metered', pin, how)}) order by all") for how in (store, None)
    )
    assert once == each_time
    assert {(row["unit_id"], f"{row['period_start']:%FT%TZ}"): row["qmlf_mwh"] for row in once} == {
        key: number for key, number in expected.items() if key[1] >= "2023-10"
    }
    assert [rows for _, rows in written] == [4, 4]  # October and November.


def test_a_session_does_not_see_anothers_temporary_tables():
    with database.session() as one, database.session() as other:
        one.execute("create temp table held as select 1")
        with pytest.raises(duckdb.CatalogException):
            other.execute("from held")
