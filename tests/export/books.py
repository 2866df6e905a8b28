"""A rate that was proposed and approved, and a month that was invoiced and resettled.

EUR 366,000 over 36,600 MWh is EUR 10, or GBP 8, per MWh. October has 1,490 half-hours. SU_SOLD goes from PT_OWN to
PT_RIVAL on the 17th, after 768 of them.

    PT_OWN    initial   SU_OWN 1,490 x 2 MWh, SU_SOLD 768 x 1 MWh     EUR 37,480
              M+4       one reading of SU_OWN falls to 1.5 MWh        EUR     -5
    PT_RIVAL  initial   SU_RIVAL 1,489 x 3 MWh, SU_SOLD 722 x 7.77    EUR 100,769.40
              M+4       its missing reading comes, at 3 MWh           EUR     30
"""

from semsettle.intake.options import Options
from tests.desk import Desk
from tests.documents.markets import table
from tests.fass import market

NOON, SOLD_AT = "2023-10-05T12:00:00Z", "2023-10-16T23:00:00Z"
NAMES = {
    "PT_OWN": "=1+1 Ó Súilleaḃáin",
    "PT_RIVAL": "Rival Energy",
    "PT_XML": "<r><t>&amp; 'x'</t></r>",
    "PT_ZEROS": "00123",
    "PT_ESCAPES": "_x0041_ \x07 😀",
}


def resettled(folder):
    desk = Desk.create(folder)
    desk.load(
        parameters=market.go_live("2023-10-01"),
        participants=table(("participant_id", "name"), *NAMES.items()),
        units="""
            unit_id,valid_from,participant_id,kind,jurisdiction
            SU_OWN,2020-01-01,PT_OWN,supplier,IE
            SU_SOLD,2020-01-01,PT_OWN,supplier,IE
            SU_SOLD,2023-10-17,PT_RIVAL,supplier,IE
            SU_RIVAL,2020-01-01,PT_RIVAL,supplier,IE
        """,
        fx_rates=market.FX_RATES,
        forecast_costs="tariff_year,category,item,volume,price_eur\n2023/24,lpf,secret contract,3000,122",
        forecast_demand="tariff_year,demand_mwh\n2023/24,36600",
        receipts="month,received_eur\n2023-10,123456789012.123456\n2023-11,123456789012.123",
    )
    desk.run("tariff", "2023/24")
    approved = desk.cli("approve", "2023/24", "--by", "SEMC", "--reference", "R1", "--date", "2023-08-25")
    assert approved.exit_code == 0, approved.output
    desk.run("publication", "2023/24")
    stamps = market.stamps("2023-10")
    readings = [("SU_OWN", stamp, 2) for stamp in stamps] + [("SU_RIVAL", s, 3) for s in stamps if s != NOON]
    readings += [("SU_SOLD", stamp, 1 if stamp < SOLD_AT else "7.77") for stamp in stamps]
    desk.load(readings_with_rival=market.metered(readings))
    [mistake] = desk.load(mistake=market.metered([("SU_OWN", "2023-10-06T12:00:00Z", 2), ("SU_OWN", NOON, 2)]))
    desk.run("charges", "2023-10", waive=["complete_readings"])
    desk.workspace.withdraw(mistake, "Sent twice")
    desk.load(Options(version="M+4"), m4=market.metered([("SU_OWN", NOON, "1.5"), ("SU_RIVAL", NOON, 3)]))
    desk.run("charges", "2023-10", "M+4")
    desk.load(forecast_demand="tariff_year,demand_mwh\n2030/31,987654321")
    return desk


def runs(desk, stage="charges"):
    return [run for run in desk.snapshot.runs.values() if run.stage == stage]
