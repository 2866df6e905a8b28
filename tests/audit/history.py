"""A month that was invoiced and then corrected, and ways to damage the record of it."""

import sqlite3
from contextlib import closing
from dataclasses import astuple, replace

from semsettle.intake.options import Options
from semsettle.journal.entries import canonical, link
from tests.fass import market

NOON = "2023-10-05T12:00:00Z"
PUBLICATION, READINGS, INITIAL, CORRECTION, UNRELATED, VAT, M4, NOVEMBER_READINGS, NOVEMBER = range(7, 16)


def resettled(folder):
    """October is invoiced. At M+4, a reading in IE falls from 2 to 1.5 MWh, and VAT in NI to 17%.

    November lacks a reading.
    """
    desk = market.published(folder)
    desk.load(metered=market.flat("2023-10", SU_IE=2, SU_NI=1))
    desk.run("charges", "2023-10")
    desk.load(Options(version="M+4"), m4=market.metered([("SU_NI", NOON, 1), ("SU_IE", NOON, "1.5")]))
    desk.load(private_forecast="tariff_year,demand_mwh\n2030/31,987654321")
    desk.load(vat="name,valid_from,value,reference\nvat_ni_pct,2023-10-01,17,An Act")
    desk.run("charges", "2023-10", "M+4")
    desk.load(november=market.flat("2023-11", SU_IE=2, SU_NI=1).rpartition("\n")[0])
    [outcome] = desk.run("charges", "2023-11", waive=["complete_readings"])
    assert outcome.run.id == NOVEMBER
    return desk


def flip(file, position):
    data = bytearray(file.read_bytes())
    data[position % len(data)] ^= 1
    file.chmod(0o644)
    file.write_bytes(data)


def edit_journal(desk, statement, *values):
    with closing(sqlite3.connect(desk.root / "journal.sqlite")) as db, db:
        db.executescript("drop trigger if exists no_update; drop trigger if exists no_delete")
        db.execute(statement, values)


def rechained(entries):
    """The entries with new hashes that agree with each other."""
    chain = []
    for entry in entries:
        previous = chain[-1].hash if chain else entry.previous
        chain.append(replace(entry, previous=previous, hash=link(previous, entry.digest)))
    return chain


def rewrite_journal(desk, entries):
    edit_journal(desk, "delete from journal")
    edit_journal(desk, "delete from journal_end")
    for entry in rechained(entries):
        edit_journal(desk, "insert into journal values (?, ?, ?, ?, ?, ?, ?)", *astuple(entry))


def with_body(entry, **changes):
    return replace(entry, text=canonical(entry.body | changes))
