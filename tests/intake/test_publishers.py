import json

import pytest

from tests.intake.samples import ENTSOE_BULK, ENTSOE_NEW, ENTSOE_OLD, ESB, SEMO_XML, SEMOPX, a44, workbook, zipped

PRICES = "period_start price_eur_mwh"


def test_entsoe_follows_central_european_summer_time_and_leaves_out_absent_prices(read):
    assert read(ENTSOE_OLD, PRICES)[::2] == ["2023-03-26T00:00Z 1", "2023-03-26T01:00Z 2", "2023-10-29T01:00Z 4"]
    assert read(ENTSOE_NEW, PRICES)[::2] == [
        "2024-03-31T00:00Z 1",
        "2024-10-26T23:00Z 2",
        "2024-10-27T00:00Z 3",
        "2024-10-27T01:00Z 4",
    ]


@pytest.mark.parametrize(
    ("text", "zone"),
    [
        (ENTSOE_OLD.replace("IE(SEM)", "GB"), "BZN|GB"),
        (ENTSOE_NEW.replace("IE(SEM)", "FR"), "BZN|FR"),
        (a44(domain="10YFR-RTE------C"), "10YFR"),
        (SEMOPX.replace("SEM-DA", "SEM-IDA1"), "SEM-IDA1"),
    ],
)
def test_prices_of_another_market_are_refused(read, text, zone):
    assert zone in read.refusal(text)


def test_a44_points_are_placed_by_position(read):
    assert read(a44("A03"), "price_eur_mwh") == ["50", "50", "70", "70"]
    assert read(a44("A01"), PRICES) == ["2025-10-02T10:00Z 50", "2025-10-02T11:00Z 70"]
    assert read(a44(resolution="PT60M", points=[(1, 5), (2, 6)]), "price_eur_mwh") == ["5", "5", "6", "6"]
    assert read(a44(resolution="PT15M", points=[(1, 5), (2, 6)]), "price_eur_mwh") == ["5.5", "6", "6", "6"]
    assert "do not fit" in read.refusal(a44(points=[(5, 1)]))


def test_semopx_gives_the_euro_prices_of_roi(read):
    assert read(SEMOPX, PRICES) == ["2026-01-05T23:00Z 100.25", "2026-01-05T23:30Z -7.125"]
    hourly = SEMOPX.replace("Auction", "Area set").replace("Market;", "Market Area;").replace(";30;", ";60;")
    assert read(hourly.replace("05T23:30", "06T00:00"), "price_eur_mwh") == ["100.25", "100.25", "-7.125", "-7.125"]


def test_semo_reports_are_in_utc_and_the_last_reading_wins(read):
    assert read(SEMO_XML) == ["GU_1 2025-07-01T23:00Z 2.5"]
    assert "dropped 1 row that a later row of the file corrects" in read.reading(SEMO_XML).notes
    xml = '<OutboundData><R StartTime="2025-07-01T23:00:00" ImbalanceSettlementPrice="9"/></OutboundData>'
    assert read(xml) == read("StartTime,ImbalanceSettlementPrice\n2025-07-01T23:00:00,9") == ["2025-07-01T23:00Z 9"]
    unpriced = read.reading("StartTime,ImbalanceSettlementPrice\n2025-07-01T23:00:00,\n2025-07-01T23:30:00,9")
    assert (unpriced.drafts[0].rows, unpriced.notes[-1]) == (1, "dropped 1 row with no figure")


def test_the_register_gives_units_and_participants(read):
    header = "Party Name,Participant Name,Resource Name,Resource Type,Fuel Type,Registered,Effective Date"
    lines = [
        "Alpha,PT_400001,GU_400010 ,GENERATOR,BATTERY,Registered ,2020-01-02 06:00:00",
        "Alpha Ltd,PT_400001,SU_500010,SUPPLIER_UNIT,,Registered,2020-01-03",
        "Beta,IO_B,I_NIB,INTERCONNECTOR,,Registered,2020-01-04",
        "Gone,PT_400002,GU_400020,GENERATOR,WIND,DeRegistered,2020-01-05",
    ]
    book = workbook(Version=[["Date", "2021"]], Units=[["List"], [], *(line.split(",") for line in [header, *lines])])
    assert read(book) == [
        "GU_400010 2020-01-02 PT_400001 storage IE",
        "I_NIB 2020-01-04 IO_B other NI",
        "SU_500010 2020-01-03 PT_400001 supplier NI",
        "IO_B Beta",
        "PT_400001 Alpha Ltd",
    ]
    assert read(book, "name", dataset="participants") == ["Beta", "Alpha Ltd"]


def test_eirgrid_megawatts_become_half_hourly_energy(read):
    text = """
        DateTime,GMT Offset,IE Demand
        2024-10-27 01:00:00,1,100
        2024-10-27 01:15:00,1,101.000002
        2024-10-27 01:00:00,0,200
        2024-10-27 01:15:00,0,300
        2024-10-27 01:30:00,0,400
    """
    # 201.000002 / 4 = 50.2500005. The last quarter-hour has no partner.
    assert read(text, map={"IE Demand": "SU_IE"}) == [
        "SU_IE 2024-10-27T00:00Z 50.250001",
        "SU_IE 2024-10-27T01:00Z 125",
    ]
    assert "--map" in read.refusal(text)
    assert "Did you mean IE Demand" in read.refusal(text, map={"IE Demnd": "SU_IE"})


def test_the_ecbs_daily_rates_and_euribor(read):
    assert read("Date, USD, GBP, \n2 November 2026, 1.1, 0.85, ") == ["2026-11-02 spot 0.85"]
    text = '"DATE","TIME PERIOD","Euribor (FM.M.U2.EUR.RT.MM.EURIBOR3MD_.HSTA)"\n"2020-01-31","2020Jan","-0.3900"'
    assert read(text) == ["2020-01 -0.39"]
    assert "another" in read.refusal(text.replace("3MD", "6MD"))


@pytest.mark.parametrize("text", ["Date,USD,GBP\n2025-03-13,1.09,0.84", "Date,USD,GBP,EUR,\n2025-03-13,1,0.77,0.92,"])
def test_a_table_of_rates_is_not_taken_for_the_ecbs(read, text):
    assert '--column "GBP=gbp_per_eur"' in read.refusal(text)
    assert len(read(text, columns={"GBP": "gbp_per_eur"})) == 1


POUND = "EXR.D.GBP.EUR.SP00.A"
KEY = dict(zip(("FREQ", "CURRENCY", "CURRENCY_DENOM", "EXR_TYPE", "EXR_SUFFIX"), POUND.split(".")[1:], strict=True))
SDMX = '<Data xmlns="http://www.sdmx.org/"><DataSet>{}</DataSet></Data>'


@pytest.mark.parametrize(
    "text",
    [
        f"KEY,TIME_PERIOD,OBS_VALUE\n{POUND.replace('GBP', 'USD')},2025-03-13,1.1\n{POUND},2025-03-13,0.837",
        f"{','.join(KEY)},TIME_PERIOD,OBS_VALUE\n{','.join(KEY.values())},2025-03-13,0.837",
        f"DATE,TIME PERIOD,Dollar (EXR.D.USD.EUR.SP00.A),Pound ({POUND})\n2025-03-13,13 Mar 2025,1.1,0.837",
        '<gesmes:Envelope><Cube><Cube time="2025-03-13"><Cube currency="USD" rate="1.1"/>'
        '<Cube currency="GBP" rate="0.837"/></Cube></Cube></gesmes:Envelope>',
        SDMX.format(
            f"""<Series {" ".join(f'{name}="{code}"' for name, code in KEY.items())}>"""
            '<Obs TIME_PERIOD="2025-03-13" OBS_VALUE="0.837"/></Series>'
        ),
        SDMX.format(
            f"""<Series><SeriesKey>{"".join(f'<Value id="{n}" value="{v}"/>' for n, v in KEY.items())}</SeriesKey>"""
            '<Obs><ObsDimension value="2025-03-13"/><ObsValue value="0.837"/></Obs></Series>'
        ),
    ],
)
def test_the_ecbs_portal_and_xml_give_only_the_daily_pound(read, text):
    assert read(text) == ["2025-03-13 spot 0.837"]
    assert read.refusal(text.replace("EXR.D", "EXR.M").replace("D,", "M,").replace('"D"', '"M"').replace('y="G', 'y="'))


def test_semopxs_three_decimals_are_never_thousands(read):
    text = SEMOPX.replace("100,25;", "91,250;")
    assert read(text, "price_eur_mwh") == read(text, "price_eur_mwh", decimal="point") == ["91.25", "-7.125"]


def test_an_archives_other_auctions_are_passed_over(read):
    days = {f"da{day}.csv": SEMOPX.replace("01-05", f"01-1{day}") for day in range(6)}
    others = {"ida.csv": SEMOPX.replace("-DA", "-IDA1"), "a07.xml": a44(domain="10YFR-RTE------C")}
    reading = read.reading(zipped(days | others))
    assert reading.drafts[0].rows == 12
    assert reading.notes[0].startswith("da0.csv and 5 more: read as dam_prices")
    assert reading.notes[1:] == ["passed over ida.csv and a07.xml, of another auction, area or series"]
    assert "SEM-IDA1" in read.refusal(zipped(others))


def test_semopx_and_semo_as_json(read):
    times = ["2026-01-05T23:00:00", "2026-01-05T23:30:00"]
    markets = [
        [["Market", name], ["Index prices", 30, "EUR"], times, [n, -7.125]]
        for n, name in enumerate(("NI-DA", "ROI-DA"))
    ]
    assert read(json.dumps({"ResourceName": "MarketResult", "rows": markets}), "price_eur_mwh") == ["1", "-7.125"]
    items = [{"ResourceName": "GU_1", "StartTime": "2025-07-01T23:00:00", "MeteredMW": 2.5}]
    assert read(json.dumps({"pagination": {"totalPages": 1}, "items": items})) == ["GU_1 2025-07-01T23:00Z 2.5"]


def test_entsoes_bulk_file_gives_only_the_islands_day_ahead_prices(read):
    assert read(ENTSOE_BULK, PRICES) == ["2025-07-01T10:00Z 70.5", "2025-07-01T10:30Z 70.5", "2025-07-01T11:00Z -3"]
    assert "not day-ahead" in read.refusal(ENTSOE_BULK.replace("Day-ahead", "Intraday"))
    assert "sequence ('2')" in read.refusal(ENTSOE_BULK.replace("d\t\t", "d\t2\t").replace("d\t1\t", "d\t2\t"))


def test_esb_networks_import_and_export_are_kept_apart(read):
    # 6 kW for half an hour is 3 kWh. It ends at 00:30 summer time, so it starts at 23:00Z.
    assert read(ESB, map={"import": "SU_1", "export": "GU_1"}) == [
        "GU_1 2025-07-01T23:00Z 0",
        "GU_1 2025-07-01T23:30Z 0.00025",
        "SU_1 2025-07-01T23:00Z 0.003",
        "SU_1 2025-07-01T23:30Z 0.002",
    ]
    assert read(ESB.replace("(kW)", "(kWh)"), "qmlf_mwh", map={"import": "SU_1"}) == ["0.006", "0.004"]
    for text in (ESB, ESB.replace("Read Date and End Time", "period_end")):
        assert "import and export" in read.refusal(text, map={"Read Value": "SU_1"})
    assert "--where" in read.refusal(ESB.replace("10000000001", "10000000002", 1), map={"import": "SU_1"})
    assert "running total" in read.refusal(ESB.replace("Interval", "Register"), map={"import": "SU_1"})


def test_eirgrids_dashboard_in_each_form(read):
    # The hour that came twice is given once, so it cannot be placed.
    quarters = {"00:30": 4000, "00:45": 3800, "01:00": 1, "01:15": 1, "02:00": None}
    records = [
        {"EffectiveTime": f"27-Oct-2024 {time}:00", "FieldName": "SYSTEM_DEMAND", "Region": "ROI", "Value": mw}
        for time, mw in quarters.items()
    ]
    bare = "\n".join(",".join(str(value or "") for value in record.values()) for record in records)
    download = "DATE & TIME, ACTUAL DEMAND(MW), REGION\n"
    download += "\n".join(f"27 October 2024 {time},{mw or '-'},Ireland" for time, mw in quarters.items())
    for text, label in (
        (json.dumps({"Rows": records}), "SYSTEM_DEMAND"),
        (bare, "Value"),
        (download, "ACTUAL DEMAND(MW)"),
    ):
        assert read(text, map={label: "SU_IE"}) == ["SU_IE 2024-10-26T23:30Z 1950"]
        assert "--map" in read.refusal(text)
