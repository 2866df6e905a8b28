"""What a file says about itself, beyond the zones and units that `test_every_statement` crosses."""

import io
from datetime import datetime

import pyarrow as pa
import pyarrow.parquet as pq
import pytest

from semsettle.intake.options import Options
from tests.intake.samples import HEADER, workbook, zipped

SUMMER = HEADER + "A,2025-06-14 12:00,1\n"
WINTER = SUMMER.replace("-06-", "-01-")
TIMES = "period_start qmlf_mwh"
CLOCKS = [f"{n // 2:02}:{n % 2 * 30:02}" for n in range(48)]


@pytest.mark.parametrize(
    ("title", "hour"),
    [
        ("Time zone: CET/CEST", 10),
        ("Timezone,UTC", 12),
        ("All times UTC+2", 10),
        ("UTC, not local time", 12),
        ("Times are GMT all year", 12),
        ("Irish local time (UTC+1 in summer)", 11),
        ("(UTC+00:00) Dublin, Edinburgh, Lisbon, London", 11),
        ("Report run: 14/06/2025 10:00:00 GMT", 11),
        ("Wet weather at the 50 MW site for the period ending 30 June", 11),
    ],
)
def test_a_title_gives_the_zone_of_the_data_and_of_nothing_else(read, title, hour):
    assert read(f"{title}\n{SUMMER}") == [f"A 2025-06-14T{hour}:00Z 1"]


def test_a_doubtful_zone_is_refused_only_where_it_matters(read):
    assert "--timezone UTC or --timezone Europe/Dublin" in read.refusal(f"All times are GMT\n{SUMMER}")
    assert read(f"All times are GMT\n{SUMMER}", timezone="Europe/London") == ["A 2025-06-14T11:00Z 1"]
    assert read(f"All times are GMT\n{WINTER}") == ["A 2025-01-14T12:00Z 1"]
    assert "not understood" in read.refusal(f"Time zone: EST\n{WINTER}")
    assert read(f"Time zone: EST\n{WINTER}".replace("12:00", "12:00Z")) == ["A 2025-01-14T12:00Z 1"]


def test_load_says_what_it_took_from_where(read):
    notes = read.reading("Times are in UTC\nperiod_start,A (kW),B,\n2025-06-14 12:00,1,2,x", map={"A (kW)": "A"}).notes
    assert notes[1:] == [
        "took the zone UTC from line 1 ('Times are in UTC')",
        "took the unit kW from the heading 'A (kW)'",
        "converted kW to MWh",
        "ignored the columns: B",
        "ignored column 4, which has no heading",
    ]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_a_note_far_below_is_heeded_from_the_first_row(read, encoding):
    text = HEADER + "".join(f"U{n:05},2025-06-14 12:00,1\n" for n in range(4000)) + "Times are in UTC\n"
    assert set(read(text.encode(encoding), "period_start")) == {"2025-06-14T12:00Z"}


def test_units_above_the_header_are_their_own_columns(read):
    text = ",kWh,MW\nperiod_start,A,B\n2025-06-14 12:00,1,1"
    assert read(text, "qmlf_mwh", map={"A": "A", "B": "B"}) == ["0.001", "0.5"]


def test_notes_elsewhere_in_the_file_are_heeded(read):
    cells = [line.split(",") for line in SUMMER.splitlines()]
    book = workbook(Data=cells, Notes=[["Wind farm, kW rated"], ["All times are in UTC"]])
    beside = SUMMER.replace("mwh\n", "mwh,,Times are in UTC\n")
    under = SUMMER.replace("mwh\n", "mwh\n(UTC)\n")
    for content in (
        book,
        under,
        workbook(UTC=cells),
        zipped({"a.csv": SUMMER, "README.txt": "Time zone: UTC"}),
        beside,
    ):
        assert read(content) == ["A 2025-06-14T12:00Z 1"]
    assert read(book, sheet="Data") == ["A 2025-06-14T12:00Z 1"]


def test_parquets_old_timestamps_are_utc_only_if_spark_wrote_them(read):
    def written(metadata):
        table = pa.table({"unit_id": ["A"], "period_start": [datetime.fromisoformat("2025-06-14 12:00")], "qmlf": [1]})
        pq.write_table(
            table.replace_schema_metadata(metadata), stream := io.BytesIO(), use_deprecated_int96_timestamps=True
        )
        return stream.getvalue()

    assert read(written({"org.apache.spark.version": "3.5"})) == ["A 2025-06-14T12:00Z 1"]
    assert "--timezone" in read.refusal(written(None))


def test_each_row_may_have_its_own_zone_and_unit(read):
    text = "unit_id,period_start,qmlf,tz,UOM\nA,2024-10-27 01:00,1500,GMT,kWh\nA,2024-10-27 01:00,7,BST,MW"
    assert read(text, TIMES) == ["2024-10-27T00:00Z 3.5", "2024-10-27T01:00Z 1.5"]
    for other in ("kVArh", "volts"):
        assert f"line 3, column UOM ('{other}')" in read.refusal(text.replace("MW", other))
    assert read(text.replace("MW", "kVArh"), "qmlf_mwh", where={"UOM": "kwh"}, timezone="UTC") == ["1.5"]
    assert "no row that --where" in read.refusal(text, where={"UOM": "GWh"})


def test_a_row_that_names_no_unit_has_that_of_the_others(read):
    text = "unit_id,period_start,qmlf,UOM\nA,2025-01-14 00:00,1000,kWh\nB,2025-01-14 00:00,2000,"
    assert read(text, "qmlf_mwh") == ["1", "2"]
    assert "kWh or MW" in read.refusal(text + "\nC,2025-01-14 00:00,1,MW")


def test_a_column_of_offsets_must_suit_the_zone_of_the_file(read):
    text = "unit_id,period_start,qmlf_mwh,UTC offset\nA,2024-10-27 01:00,1,+01:00\nA,2024-10-27 01:00,2,+00:00"
    assert read(f"Times are Irish time\n{text}", TIMES) == ["2024-10-27T00:00Z 1", "2024-10-27T01:00Z 2"]
    assert "--timezone UTC" in read.refusal(f"Times are in UTC\n{text}")


@pytest.mark.parametrize(
    "text",
    [
        "date,eur_per_gbp\n2025-01-14,1.19",
        "product,period_start,unit_id,side,Price (€/kW),quantity_mw\nPOR,2025-01-14 00:00,A,buy,1,1",
    ],
)
def test_a_heading_in_a_unit_that_cannot_be_converted_is_another_column(read, text):
    assert "--column" in read.refusal(text)


def test_a_figure_is_rounded_once_after_it_is_converted(read):
    assert read("month,Received (€m)\n2025-01,1.23456789", "received_eur") == ["1234567.89"]
    assert read("Hourly\nperiod_start,Price (c/kWh)\n2025-01-01 00:00,9.8765432", "price_eur_mwh") == ["98.765432"] * 2
    # 0.0003 kWh twice is 0.0000006 MWh. Each alone would round to nothing.
    quarters = "period_start,A (kWh)\n2025-01-14 00:00,0.0003\n2025-01-14 00:15,0.0003 kWh"
    assert read(quarters, "qmlf_mwh", map={"A (kWh)": "A"}) == ["0.000001"]
    assert "too large" in read.refusal("month,Received (€m)\n2025-01,1000000")


def test_scale_and_currency(read):
    text = "month,received_eur\n2025-01,1.5"
    assert "--unit kEUR" in read.refusal(f"€'000\n{text}")
    assert read(f"€'000\n{text}", "received_eur", unit="kEUR") == ["1500"]
    assert "--unit EUR" in read.refusal(f"Amounts in sterling\n{text}")
    assert "GBP" in read.refusal(text.replace("_eur", " (£)"), unit="EUR")
    assert read(f"GBP amounts converted to EUR\n{text}", "received_eur") == ["1.5"]
    assert "no figures in kWh" in read.refusal(text, unit="kWh")
    assert "thousands" in read.refusal(SUMMER.replace("qmlf_mwh", "QMLF MWh (000s)"))


def series(*times, heading="A (MW)"):
    return f"period_start,{heading}\n" + "".join(f"2025-01-14 {time},4\n" for time in times), {"map": {heading: "A"}}


@pytest.mark.parametrize(
    ("text", "options", "words"),
    [
        (*series("00:00", "01:00"), "--interval 30"),
        (*series("00:00", "01:00", "02:00", heading="A"), "--interval 30"),
        (*series("00:00", "00:15", "00:30"), "line 4: the other quarter-hour"),
        (*series("00:00", "00:15", heading="A"), "--unit MWh or --unit MW"),
        (*series("00:00", "00:05", "00:10", "00:15"), "not the start of a half-hour"),
        (*series("00:00", "00:30", heading="A (15-minute MW)"), "--interval 15"),
        ("unit_id,period_start,period_end,qmlf_mwh\nA,2025-01-14 00:00,2025-01-15 00:00,1", {}, "30 minutes"),
        ("unit_id,period_start,Resolution,qmlf_mwh\nA,2025-01-14 00:00,PT60M,1", {}, "30 minutes"),
        ("period_start,price_eur_mwh\n2025-01-14 00:00,1", {}, "period_end"),
    ],
)
def test_periods_that_are_no_half_hours_are_refused(read, text, options, words):
    assert words in read.refusal(text, **options)


def test_an_option_gives_the_interval(read):
    text, options = series("00:00", "01:00")
    assert read(text, "qmlf_mwh", interval=30, **options) == ["2", "2"]
    numbered = "unit_id,date,period,qmlf_mwh\nA,2025-01-14,3,1\nA,2025-01-14,4,2"
    assert read(numbered, TIMES, interval=15) == ["2025-01-14T00:30Z 3"]


def clocked(*times, date="date"):
    return f"unit_id,{date},time,qmlf_mwh\n" + "".join(f"A,2025-01-14,{time},{n}\n" for n, time in enumerate(times))


def test_the_stamp_is_told_by_a_title_or_by_midnight(read):
    ends = ["2025-01-14T22:30Z 0", "2025-01-14T23:00Z 1", "2025-01-14T23:30Z 2"]
    assert read(clocked("23:00", "23:30", "24:00"), TIMES) == read(clocked("23:00", "23:30", "00:00"), TIMES) == ends
    titled = "Times are period ending\n" + clocked("23:00", "23:30")
    assert read(titled, TIMES) == ends[:2]
    assert "against --stamp start" in read.refusal(titled, stamp="start")
    assert "--stamp end" in read.refusal(f"Times are period ending\n{WINTER}")


def test_a_trading_day_starts_the_evening_before(read):
    times = ("23:30", "00:00", "00:30")
    starts = ["2025-01-13T23:30Z 0", "2025-01-14T00:00Z 1", "2025-01-14T00:30Z 2"]
    assert read(clocked(*times, date="Trade Date"), TIMES) == read(clocked(*times), TIMES, day_start="23:00") == starts
    assert "--day-start 23:00" in read.refusal(clocked(*times))
    # The trading day of the October change has 50 periods, from 23:00 summer time to 23:00 winter time.
    numbered = "unit_id,Trading day,period,qmlf_mwh\nA,2024-10-27,1,1\nA,2024-10-27,50,2"
    assert read(numbered, "period_start", day_start="23:00") == ["2024-10-26T22:00Z", "2024-10-27T22:30Z"]
    assert read(numbered, "period_start") == ["2024-10-26T23:00Z", "2024-10-27T23:30Z"]


def test_the_version_is_told_by_a_title_or_a_column(read):
    assert read(f"M+4 settlement run\n{WINTER}", "version") == ["M+4"]
    assert "against --version initial" in read.refusal(f"Version: M+4\n{WINTER}", version="initial")
    assert read(f"These figures are indicative\n{WINTER}") == read(WINTER)
    assert read("period_start,Run type,N\n2025-01-14 00:00,M+13,1", "version", map={"N": "A"}) == ["M+13"]


def test_a_column_of_readings_is_never_dropped(read):
    day = f"unit_id,date,{','.join(CLOCKS)},{{}}\nA,2025-01-14{',1' * 48},{{}}"
    assert "column Extra 1" in read.refusal(day.format("Extra 1", 7))
    assert len(read(day.format("Extra 1", 0))) == len(read(day.format("Daily total", 48))) == 48
    beside = "unit_id,period_start,qmlf_mwh,{}\nA,2025-01-14 12:00,1,2"
    assert '--ignore "export_mwh"' in read.refusal(beside.format("export_mwh"))
    assert (
        read(beside.format("export_mwh"), ignore=["export_mwh"]) == read(beside.format("forecast_mwh")) == read(WINTER)
    )


def test_a_files_own_columns_can_be_named(read):
    text = "Meter,From (UTC),Use (kWh),qmlf_mwh\nA,2025-06-14 12:00,1500,9"
    names = {"Meter": "unit_id", "From (UTC)": "period_start", "Use (kWh)": "qmlf_mwh"}
    assert read(text, columns=names) == ["A 2025-06-14T12:00Z 1.5"]
    assert "Did you mean qmlf_mwh" in read.refusal(text, columns=names | {"Use (kWh)": "qmlf_mhw"})
    assert "no column 'Run'" in read.refusal(text, columns=names | {"Run": "version"})


def test_in_a_table_of_names_no_row_is_taken_for_a_note(read):
    assert read("name,participant_id\nMW,GMT\nEnergy in kWh Ltd,ACME") == ["ACME Energy in kWh Ltd", "GMT MW"]


def test_new_options_come_back_from_the_journal(desk):
    file = desk.file("m.csv", "Meter,period_start,Use,Export,Kind\nA,2025-06-14 00:00,3,1,x\nA,2025-06-14 00:00,5,1,y")
    given = "--column Meter=unit_id --column Use=qmlf_mwh --ignore Export --where Kind=x --unit kw --interval 30"
    assert "Load 2" in desk.cli("load", file, *given.split()).stderr
    recorded = Options(**desk.snapshot.loads[2].options)
    assert (recorded.unit, recorded.interval, recorded.ignore, recorded.where) == ("kW", 30, ["Export"], {"Kind": "x"})
    assert desk.lines("select qmlf_mwh from metered") == ["0.0015"]
    again = desk.cli("load", file, *given.split(), "--timezone", "Europe/Dublin", "--stamp", "start")
    assert "already in force as load 2" in again.stderr


def test_hourly_prices_that_replace_half_hourly_ones_get_a_warning(desk):
    def load(*rows):
        lines = (f"2025-06-14 {start},2025-06-14 {end},{price}" for start, end, price in rows)
        return desk.cli("load", desk.file("p.csv", "\n".join(["period_start,period_end,price_eur_mwh", *lines]))).stderr

    first, second = ("10:00", "10:30"), ("10:30", "11:00")
    assert "warning" not in load((*first, 9), (*second, -1))
    assert "warning" not in load((*first, 9), (*second, -3))
    said = load(("10:00", "11:00", 3))
    assert "half-hourly ones in 1 hour from 2025-06-14, and 1 half-hour will no longer be negative" in said
    assert "warning" not in load(("10:00", "11:00", 4))
