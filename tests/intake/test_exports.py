"""What databases, data frames and spreadsheets write when they export."""

import io
from datetime import date

import openpyxl
import pytest

from tests.intake.samples import workbook

READINGS = "unit_id,period_start,qmlf_mwh\n"
READ = ["SU_1 2023-10-12T23:30Z 1"]  # 00:30 on the 13th, in summer time.
COSTS = "month,category,item,amount_eur,participant_id\n"
UNIT = "unit_id,valid_from,participant_id,kind,jurisdiction,valid_to\nSU_1,2020-01-01,PT_1,"


@pytest.mark.parametrize(
    "text",
    [
        *(
            f"{READINGS}SU_1,{time},1"
            for time in (
                "13-OCT-23 12.30.00.000000000 AM",
                "2023-10-13-00.30.00.000000",
                "13OCT2023:00:30:00",
                "20231012T233000Z",
                "202310130030",
                "'2023-10-13 00:30",
                "13 Oct 2023 00:30:00:000",
                "13-OCT-23 00.30.00.000000000 EUROPE/DUBLIN",
                "2023-10-12 19:30:00.000 America/New_York",
                "2023-10-13T00:30+01:00[Europe/Dublin]",
                "Fri Oct 13 2023 00:30:00 GMT+0100 (Irish Standard Time)",
                "Fri Oct 13 00:30:00 IST 2023",
                "2023-10-13 00:30:00 +0100 IST",
                "2023-10-13 00:30-01:00",
                # 19,642 days of 86,400 seconds, and 23.5 hours.
                "1697153400",
                "1697153400000",
                "/Date(1697153400000)/",
            )
        ),
        READINGS + '="SU_1",="2023-10-13 00:30",="1"',
        READINGS + "'SU_1,2023-10-13 00:30,1.0E+000",
        READINGS + "SU_1,2023-10-13 00:30,1\n\n(1 row affected)\n\nCompletion time: 2024-01-01T10:00:00",
        READINGS + "SU_1,2023-10-13 00:30,1\n\n1 row selected.",
        " unit_id | period_start | qmlf_mwh\n-----+-----+-----\n SU_1 | 2023-10-13 00:30:00+01 | 1\n(1 row)",
        "unit_id,period_start (local),qmlf_mwh (MWh)\nSU_1,2023-10-13 00:30,1",
        "unit_id,period_start_utc,qmlf_mwh\nSU_1,2023-10-12T23:30:00.000Z,1",
        "unit_id,period_start_utc,qmlf_mwh\nSU_1,45211.97917,1",
        "unit_id,date,time,qmlf_mwh\nSU_1,2023-10-13 00:00:00.000,00:30:00.0000000,1",
        "unit_id,date,time,qmlf_mwh\nSU_1,13/10/2023 00:00,0 days 00:30:00,1",
        "unit_id,date,time,qmlf_mwh\nSU_1,45212,0.020833333,1",
        "unit_id,date,period_start,qmlf_mwh\nSU_1,2023-10-13,00:30,1",
        "unit_id,date,period_end,qmlf_mwh\nSU_1,2023-10-13,01:00,1",
        "unit_id,date,start time,end time,qmlf_mwh\nSU_1,2023-10-13,00:30,00:59,1",
        "unit_id,Timestamp,Sum of qmlf_mwh\nSU_1,2023-10-13 00:30,1\nTotal,,1\n\nNo filters applied",
        "Readings[unit_id],r.period_start,SUM(qmlf_mwh)\nSU_1,2023-10-13 00:30,1",
        '[{"unit_id": "SU_1", "period_start": "2023-10-13 00:30", "qmlf_mwh": 1e0}]',
        '{"unit_id": {"0": "SU_1"}, "period_start": {"0": 1697153400000}, "qmlf_mwh": {"0": 1.0}}',
        '{"columns": ["unit_id", "period_start", "qmlf_mwh"], "data": [["SU_1", "2023-10-13 00:30", 1]]}',
        '{"meta": {"tz": "UTC"}, "data": [{"unit_id": "SU_1", "rows": [{"time": "2023-10-12 23:30", "qmlf": 1}]}]}',
        '<all timezone="UTC"><row unit_id="SU_1" period_start="2023-10-12 23:30" qmlf_mwh="1"/></all>',
        f"All times are in UTC\n{READINGS}SU_1,2023-10-12 23:30,1",
        f"Exported at 10:00 UTC\n{READINGS}SU_1,2023-10-13 00:30,1",
        "unit_id,period_start,Time zone,qmlf_mwh\nSU_1,2023-10-12 23:30,UTC,1",
        "unit_id,period_start,Time zone,qmlf_mwh\nSU_1,2023-10-13 00:30,Europe/Dublin,1",
    ],
)
def test_a_reading_is_the_same_from_any_program(read, text):
    assert read(text) == READ


@pytest.mark.parametrize("cell", ["NULL", "\\N", "<NA>", "nan"])
def test_a_null_is_never_an_id(read, cell):
    assert read(f"{COSTS}2023-10,lpf,a,5,{cell}") == ["2023-10 lpf a 5"]
    assert "line 2, column unit_id" in read.refusal(f"{READINGS}{cell},2023-10-13 00:30,1")


def test_a_null_is_an_empty_cell(read):
    assert read("participant_id,name,vat_number\nA,B,NULL") == ["A B"]
    assert "it is empty" in read.refusal(READINGS + "SU_1,2023-10-13 00:30,\\N")
    header = "unit_id,support_from,support_to,supplier_id,scheme,technology,market,capacity_mw,eligible_share\n"
    assert read(header + "A,2020-01-01,2030-01-31,B,REFIT2,hydro,in,1,NULL", "eligible_share") == ["1"]


@pytest.mark.parametrize(("cell", "day"), [("2030-09-30 23:59:59.997", "2030-09-30"), ("31/12/2999", "2199-12-31")])
def test_a_last_day_as_a_database_holds_it(read, cell, day):
    assert read(f"{UNIT}Supplier Unit,Northern Ireland,{cell}", "kind jurisdiction valid_to") == [f"supplier NI {day}"]


def test_the_accounting_formats_dash_is_zero(read):
    assert read(f"{COSTS}2023-10,lpf,a, €-   ,\n2023-10,lpf,b, -   € ,", "amount_eur") == ["0", "0"]


def test_a_cell_formatted_as_pounds_is_not_taken_for_euro(read):
    def receipts(form):
        return workbook(Sheet=[["Month", "Received (€)", "Memo"], ["2023-10", (12.5, form), (3, "£0")]])

    assert read(receipts("[$€-x-euro2]#,##0.00"), "received_eur") == ["12.5"]
    assert "line 2, column Received (€): '£12.5' is in pounds" in read.refusal(receipts("[$£-809]#,##0.00"))
    rates = workbook(Sheet=[["date", "gbp_per_eur"], ["2023-07-31", (0.857, "£0.000")]])
    assert read(rates, "gbp_per_eur") == ["0.857"]


def test_what_stands_beside_the_data_is_heeded(read):
    assert "line 1" in read.refusal(f"Costs (€'000)\n{COSTS}2023-10,lpf,a,5,")
    assert read(f"Budget of €5m\n{COSTS}2023-10,lpf,a,5,", "amount_eur") == ["5"]
    priced = "month,received_eur,Currency\n2023-10,5,EUR\n2023-11,5,GBP"
    assert "line 3, column Currency" in read.refusal(priced)
    zoned = "unit_id,period_start,tz,qmlf_mwh\nSU_1,2023-10-13 01:30,CET,1"
    assert read(zoned) == read(zoned, timezone="CET") == READ
    assert "--timezone" in read.refusal(zoned, timezone="UTC")


def test_a_subtotal_is_not_counted_twice(read):
    text = f"{COSTS}2023-10,rad,Total,9,\n2023-10,lpf,a,5,\n2023-10,lpf,b,2,\n2023-10,lpf,Subtotal,"
    assert read(text + "7,", "item amount_eur") == ["a 5", "b 2", "Total 9"]
    assert "line 5, column item" in read.refusal(text + "8,")


def merged(*ranges):
    book, stream = openpyxl.Workbook(), io.BytesIO()
    book.active.append(COSTS.strip().split(","))
    for item, payee in (("a", "PT_1"), ("b", None), ("c", None)):
        book.active.append([date(2023, 10, 1), "lpf", item, 5, payee])
    for cells in ranges:
        book.active.merge_cells(cells)
    book.save(stream)
    return stream.getvalue()


def test_a_merged_label_holds_for_its_rows_and_a_merged_number_is_refused(read):
    assert read(merged("A2:A4", "B2:B4", "E2:E3")) == [
        "2023-10 lpf a 5 PT_1",
        "2023-10 lpf b 5 PT_1",
        "2023-10 lpf c 5",
    ]
    assert "line 3, column amount_eur: '#MERGED with D2'" in read.refusal(merged("D2:D3"))


def test_dates_that_a_spreadsheet_half_converted_are_refused(read):
    # 12/10/2023 and 13/10/2023, opened where the month comes first.
    rows = [["date", "gbp_per_eur"], [(date(2023, 12, 10), "m/d/yy"), 1], ["13/10/2023", 1]]
    assert "swapped" in read.refusal(workbook(Rates=rows))
    assert len(read(workbook(Rates=[*rows, [(date(2023, 12, 14), "m/d/yy"), 1]]))) == 3


def test_lines_saved_in_one_cell_each_are_split_again(read):
    lines = [READINGS.strip(), "SU_1,2023-10-13 00:30,1"]
    assert read("\n".join(f'"{line}"' for line in lines)) == READ
    assert read(workbook(Data=[[line] for line in lines])) == READ
