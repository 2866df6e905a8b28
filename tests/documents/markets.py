"""Workspaces with their documents written. Names and items in them are as awkward as users' text can be."""

import csv
import io

from tests.auctions import market as auctions
from tests.desk import Desk
from tests.documents.reading import drawn
from tests.fass import market
from tests.generators import fleet

MARKUP = '<b>Ó Súilleaḃáin</b> & "Łódź" <br/> O\'Neill ../..\\x'
FORMULA = "=SUM(1,2)"
RICH_TEXT = "<r><t>Ørsted</t></r>"
ITEM = "@peak <i>&amp; night"
ODD_ID, ODD_UNIT = "../PT<N>", "+SU*NI"


def table(*rows):
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(rows)
    return text.getvalue()


def billed(folder):
    """Live from September 2023 at EUR 10 and GBP 8, with a factor of 1.5 from noon on 31 October.

    October has 1,490 half-hours. SU_A takes 2 MWh in each but the first, when it exports, and the second, which
    is missing. SU_MOVED takes 1. At M+4 it turns out to have been PT_A's all month, and not PT_B's.
    """
    desk = Desk.create(folder)
    first, second, *rest = market.stamps("2023-10")
    september = market.flat("2023-09", SU_A=2, SU_MOVED=1, **{ODD_UNIT: 1})
    october = [("SU_A", first, -3), *(("SU_A", stamp, 2) for stamp in rest)]
    october += [(unit, stamp, 1) for unit in ("SU_MOVED", ODD_UNIT) for stamp in (first, second, *rest)]
    holders = "unit_id,valid_from,participant_id,kind,jurisdiction\nSU_MOVED,2020-01-01,{},supplier,IE"
    desk.load(
        parameters=market.go_live("2023-09-01") + "\nfass_opening_balance_eur,2007-11-01,70",
        participants=table(
            ("participant_id", "name", "address", "vat_number"),
            ("PT_A", MARKUP, FORMULA, "IE1234567A"),
            ("PT_B", RICH_TEXT, "", ""),
            (ODD_ID, FORMULA, "", ""),
            ("SONI", "Northern Operator", "1 Example Road", "GB999"),
        ),
        units=holders.format("PT_B")
        + f"\nSU_A,2020-01-01,PT_A,supplier,IE\n{ODD_UNIT},2020-01-01,{ODD_ID},supplier,NI",
        fx_rates=market.FX_RATES,
        decisions=market.decision("2022/23", 10) + "\n2023/24,10,500,2023-08-25,REF,Regulators",
        charge_factors="valid_from,fcss,decided_on,reference\n2023-10-31T12:00:00Z,1.5,2023-09-01,R",
        metered=september + "\n" + market.metered(october).partition("\n")[2],
        outturn_costs="month,category,item,amount_eur\n2023-09,lpf,all,60000\n2023-10,lpf,all,500000",
        forecast_demand="tariff_year,demand_mwh\n2023/24,70000\n2024/25,71000",
        forecast_costs=table(
            ("tariff_year", "category", "item", "amount_eur", "volume", "price_eur"),
            ("2023/24", "lpf", "all", 699500, "", ""),
            ("2024/25", "dassa", ITEM, "", 43210, "7.6543"),
            ("2024/25", "dassa", FORMULA, 111111, "", ""),
            ("2024/25", "compensation", "all", 9000, "", ""),
            ("2024/25", "jurisdictional", "all", 5000, "", ""),
        ),
    )
    desk.run("publication", "2022/23..2023/24")
    desk.run("charges", "2023-09")
    desk.run("charges", "2023-10", "indicative", waive=["complete_readings"])
    desk.run("charges", "2023-10", waive=["complete_readings"])
    desk.load(units=holders.format("PT_A"))
    desk.run("charges", "2023-10", "M+4", waive=["complete_readings"])
    desk.run("review", "2023-10")
    desk.run("tariff", "2024/25")
    desk.load(participants="participant_id,name\nPT_A,Renamed Since")
    return drawn(desk)


def levied(desk):
    """From `portfolio.resettled` on."""
    desk.load(participants=table(("participant_id", "name"), ("A", MARKUP), ("B", FORMULA)))
    desk.load(
        pso_other=table(("pso_year", "item", "amount_eur", "supplier_id"), ("2025/26", FORMULA, "-99999.995", "A"))
    )
    desk.run("pso-levy", "2025/26")
    return drawn(desk)


def auctioned(folder):
    return drawn(auctions.settled(folder))


def charged(folder):
    return drawn(fleet.settled(folder))
