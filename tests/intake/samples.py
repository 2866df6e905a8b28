"""Small files in each container, and a few invented rows in each publisher's layout."""

import io
import zipfile
from xml.sax.saxutils import escape

import xlsxwriter

HEADER = "unit_id,period_start,qmlf_mwh\n"
READINGS = HEADER + "SU_1,2023-10-02T00:00:00Z,1234.5\nSU_2,2023-11-13T00:30:00Z,-0.25\n"
ROWS = ["SU_1 2023-10-02T00:00Z 1234.5", "SU_2 2023-11-13T00:30Z -0.25"]


def workbook(settings=None, **sheets):
    """A cell is a value, or a value and its number format."""
    stream = io.BytesIO()
    defaults = {"in_memory": True, "default_date_format": "dd/mm/yyyy hh:mm"}
    with xlsxwriter.Workbook(stream, defaults | (settings or {})) as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for r, row in enumerate(rows):
                for c, cell in enumerate(row):
                    value, form = cell if isinstance(cell, tuple) else (cell, None)
                    sheet.write(r, c, value, book.add_format({"num_format": form}) if form else None)
    return stream.getvalue()


def opendocument(rows):
    """A cell is a value, or the XML of one."""

    def cell(value):
        if isinstance(value, str) and value.startswith("<"):
            return value
        if isinstance(value, str):
            return f'<table:table-cell office:value-type="string"><text:p>{escape(value)}</text:p></table:table-cell>'
        return f'<table:table-cell office:value-type="float" office:value="{value}"/>'

    body = "".join(f"<table:table-row>{''.join(map(cell, row))}</table:table-row>" for row in rows)
    rest = '<table:table-row table:number-rows-repeated="1048000"><table:table-cell/></table:table-row>'
    content = (
        f'<office:document-content><table:table table:name="Data">{body}{rest}</table:table></office:document-content>'
    )
    return zipped({"mimetype": "application/vnd.oasis.opendocument.spreadsheet", "content.xml": content})


def zipped(members):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)
    return stream.getvalue()


def members(archive):
    with zipfile.ZipFile(io.BytesIO(archive)) as opened:
        return {name: opened.read(name) for name in opened.namelist()}


def a44(curve="A03", domain="10Y1001A1001A59C", resolution="PT30M", points=((1, 50), (3, 70))):
    body = "".join(f"<Point><position>{n}</position><price.amount>{p}</price.amount></Point>\n" for n, p in points)
    return f"""<?xml version="1.0" encoding="UTF-8"?>
<Publication_MarketDocument xmlns="urn:iec62325.351:tc57wg16:451-3:publicationdocument:7:3">
<mRID>1</mRID><type>A44</type>
<period.timeInterval><start>2025-10-01T22:00Z</start><end>2025-10-03T22:00Z</end></period.timeInterval>
<TimeSeries><mRID>1</mRID><in_Domain.mRID codingScheme="A01">{domain}</in_Domain.mRID>
<currency_Unit.name>EUR</currency_Unit.name><curveType>{curve}</curveType>
<Period><timeInterval><start>2025-10-02T10:00Z</start><end>2025-10-02T12:00Z</end></timeInterval>
<resolution>{resolution}</resolution>
{body}</Period></TimeSeries></Publication_MarketDocument>"""


ENTSOE_OLD = """"MTU (CET)","Day-ahead Price [EUR/MWh]","BZN|IE(SEM)"
"26.03.2023 01:00 - 26.03.2023 02:00","1.00"
"26.03.2023 02:00 - 26.03.2023 03:00",""
"26.03.2023 03:00 - 26.03.2023 04:00","2.00"
"29.10.2023 02:00 - 29.10.2023 03:00","N/A"
"29.10.2023 02:00 - 29.10.2023 03:00","4.00"
"""
ENTSOE_NEW = """"MTU (CET/CEST)","Area","Sequence","Day-ahead Price (EUR/MWh)","Intraday Period (CET/CEST)"
"31/03/2024 01:00:00 - 31/03/2024 03:00:00","BZN|IE(SEM)","Without sequence","1",""
"27/10/2024 01:00:00 - 27/10/2024 02:00:00","BZN|IE(SEM)","Without sequence","2",""
"27/10/2024 02:00:00 - 27/10/2024 02:00:00","BZN|IE(SEM)","Without sequence","3",""
"27/10/2024 02:00:00 - 27/10/2024 03:00:00","BZN|IE(SEM)","Without sequence","4",""
"""
SEMOPX = """Auction;SEM-DA
FX rates
EUR;GBP;0,87
Market;NI-DA
Index prices;30;EUR
2026-01-05T23:00:00Z;2026-01-05T23:30:00Z
1,00;2,00
Market;ROI-DA
Index prices;30;GBP
2026-01-05T23:00:00Z;2026-01-05T23:30:00Z
3,00;4,00
Index prices;30;EUR
2026-01-05T23:00:00Z;2026-01-05T23:30:00Z
100,25;-7,125
"""
ENTSOE_BULK = """DateTime(UTC)\tResolutionCode\tAreaCode\tContractType\tSequence\tPrice[Currency/MWh]\tCurrency
2025-07-01 10:00:00\tPT15M\t10YFR-RTE------C\tDay-ahead\t\t1\tEUR
2025-07-01 10:00:00\tPT60M\t10Y1001A1001A59C\tDay-ahead\t\t70.5\tEUR
2025-07-01 10:00:00\tPT30M\t10Y1001A1001A59C\tIntraday\t1\t2\tEUR
2025-07-01 11:00:00\tPT30M\t10Y1001A1001A59C\tDay-ahead\t1\t-3\tEUR
"""
ESB = "MPRN,Meter Serial Number,Read Value,Read Type,Read Date and End Time\n" + "".join(
    f"10000000001,7,{kw},Active {flow} Interval (kW),02-07-2025 {end}\n"
    for end, figures in (("01:00", (4, 0.5)), ("00:30", (6, 0)))
    for flow, kw in zip(("Import", "Export"), figures, strict=True)
)
SEMO_XML = """<?xml version = '1.0'?>
<OutboundData DatasetName="PUB_DailyMeterDataD1">
<PUB_DailyMeterDataD1 ROW="1" ResourceName="GU_1" StartTime="2025-07-01T23:00:00" MeteredMW="1.5"/>
<PUB_DailyMeterDataD1 ROW="2" ResourceName="GU_1" StartTime="2025-07-01T23:00:00" MeteredMW="2.5"/>
</OutboundData>"""
