"""Limits, and damaged files. A reader only ever loads or refuses."""

import gzip
import io
import random

import polars as pl
import pytest

from semsettle import Refusal
from semsettle.intake import limits
from tests.intake import samples
from tests.intake.samples import HEADER, READINGS, ROWS, members, workbook, zipped

pytestmark = pytest.mark.slow

BOOK = workbook(Data=[line.split(",") for line in READINGS.splitlines()])
ODS = samples.opendocument([HEADER.strip().split(","), ["A", "2023-10-02 00:00", 1.5]])
SHEET = "xl/worksheets/sheet1.xml"
FAR_CELL = '<w><sheetData><row r="99999"><c r="XFD99999"><v>1</v></c></row></sheetData></w>'
ENTITY = '<!DOCTYPE a [<!ENTITY e "1">]>'


def packed(times):
    return gzip.compress(packed(times - 1)) if times else READINGS.encode()


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda: HEADER + "x" * 2 * limits.MB + "\n", "1 MB in a line"),
        (lambda: gzip.compress(bytes(limits.MB)) * 100, "250 times its packed size"),
        (lambda: zipped({"a": bytes(65 * limits.MB)}), "250 times its packed size"),
        (lambda: packed(4), "3 archives"),
        (lambda: "<a>" * 100_000, "64 levels"),
        (lambda: "<a b='" + "x" * 2 * limits.MB + "'/>", "in an XML tag"),
        (lambda: HEADER.strip() + ",x" * 2_000 + "\n", "2,000 columns"),
        (lambda: ENTITY + "<a>&e;</a>", "DOCTYPE"),
        (lambda: zipped(members(BOOK) | {"xl/sharedStrings.xml": ENTITY + "<sst/>"}), "DOCTYPE"),
        (lambda: zipped(members(BOOK) | {SHEET: "<a>" * 100}), "64 levels"),
        (lambda: zipped(members(BOOK) | {SHEET: '<w><sheetData><row r="99999999999"/></sheetData></w>'}), "rows"),
        (lambda: zipped(members(BOOK) | {SHEET: FAR_CELL}), "XFD99999"),
        (lambda: "[" * 100_000, "JSON"),
    ],
)
def test_a_file_past_a_limit_is_refused(read, make, words):
    assert words in read.refusal(make())


def test_a_file_that_is_too_large_is_refused_unread(desk, tmp_path):
    with (file := tmp_path / "huge.csv").open("wb") as stream:
        stream.truncate(limits.FILE_BYTES + 1)
    assert "8,192 MB in a file" in desk.cli("load", file).stderr


def test_a_path_in_an_archive_is_only_a_label(read, tmp_path):
    assert read(zipped({"../escaped.csv": READINGS, str(tmp_path / "escaped.csv"): READINGS})) == ROWS
    assert not (read.folder.parent / "escaped.csv").exists()
    assert not list(tmp_path.iterdir())


def parquet():
    pl.read_csv(READINGS.encode(), try_parse_dates=True).write_parquet(stream := io.BytesIO())
    return stream.getvalue()


WHOLE = {
    "readings": READINGS,
    "local": HEADER + "".join(f'A,29/10/2023 {time},"1,5"\n' for time in ("00:30", "01:00", "01:30", "01:00", "01:30")),
    "wide": "unit_id,date," + ",".join(map(str, range(1, 49))) + "\nA,2023-07-01" + ",1" * 48,
    "costs": "tariff_year;category;item;amount_eur\n2023/24;lpf;Cúltaca;(€1.200,50)\nTotal;;;1\n",
    "parameters": "name,valid_from,value\nvat_ie_pct,2020-01-01,23\nfass_go_live,2020-01-01,1 Oct 2026\n",
    "entsoe old": samples.ENTSOE_OLD,
    "entsoe new": samples.ENTSOE_NEW,
    "a44": samples.a44(),
    "semopx": samples.SEMOPX,
    "semo": samples.SEMO_XML,
    "utf-16": READINGS.encode("utf-16"),
    "gzip": gzip.compress(READINGS.encode(), mtime=0),
    "zip": zipped({"a.csv": READINGS}),
    "parquet": parquet(),
    "xlsx": BOOK,
    "ods": members(ODS)["content.xml"],
    "json": '{"unit":"MWh","rows":[{"unit_id":"A","period_start":1749855600,"qmlf_mwh":1.5,"tags":[{}]},{"a":[1]}]}',
    "entsoe bulk": samples.ENTSOE_BULK,
    "titled": "Times in UTC+1\nunit_id,date,time,qmlf,UOM,tz\n"
    "A,2025-06-14,00:00-00:15,1,kW,+1\nA,2025-06-14,00:15-00:30,1,kW,+1",
    "sheet": members(BOOK)[SHEET],
}
PARTS = {"sheet": (BOOK, SHEET), "ods": (ODS, "content.xml")}
JUNK = [*(bytes([byte]) for byte in b'",;\n\r\t\0\xff<>-.:09 '), b"9" * 30, "\u0663".encode(), b"\xef\xbb\xbf"]


def damaged(data, chance):
    for _ in range(chance.randint(1, 3)):
        at, length = chance.randrange(len(data) + 1), chance.choice([0, 1, 1, 1, 8, 40, len(data)])
        patch = chance.choice([b"", chance.choice(JUNK), chance.randbytes(1), data[at : at + length] * 2])
        data = data[:at] + patch + data[at + length :]
    return data


@pytest.mark.parametrize("kind", WHOLE)
def test_a_damaged_file_is_loaded_or_refused_by_name(read, kind):
    whole = WHOLE[kind] if isinstance(WHOLE[kind], bytes) else WHOLE[kind].encode()
    chance, refusals = random.Random(kind), []
    for _ in range(40):
        data = damaged(whole, chance)
        try:
            rows = read(zipped(members(PARTS[kind][0]) | {PARTS[kind][1]: data}) if kind in PARTS else data)
        except Refusal as refusal:
            refusals.append(str(refusal))
        else:
            assert rows == ROWS or kind not in ("gzip", "zip", "xlsx")  # These have checksums.
    assert refusals
    assert [text for text in refusals if "in.csv" not in text or not text.endswith((".", "?"))] == []
