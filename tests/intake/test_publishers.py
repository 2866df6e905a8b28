import pytest

from tests.intake.samples import ENTSOE_NEW, ENTSOE_OLD, SEMO_XML, SEMOPX, a44, workbook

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
