"""Workspaces to report on."""

import csv
import io

from semsettle.intake.load import load_files
from semsettle.intake.options import Options
from tests.desk import Desk, quiet
from tests.fass import market


def awkward(label):
    """Markup, a formula sign, quotes, path separators and template signs."""
    markup = "<img src=x onerror=alert(1)></td></svg><script>alert(2)</script>"
    return f"""={label} {markup} "a" 'b' ../c\\d {{{{7*7}}}} $e &lt;"""


NAME, FILE, WHY, REFERENCE = awkward("name"), "<b onclick='f()'>{{7*7}} &lt; $e.csv", awkward("why"), awkward("ref")
UNIT = "SU_<I>1&AMP;'$E"


def text(*rows):
    out = io.StringIO()
    csv.writer(out, lineterminator="\n").writerows(rows)
    return out.getvalue()


def reported(folder):
    """October 2023 has 1,490 half-hours, at EUR 10 and GBP 8 per MWh, and GBP 0.8001 to the euro.

    The Irish unit uses 2 MWh in each, at a factor of 1.5 from the 31st, and one reading is missing. At M+4 that
    reading is still missing, and the northern unit's falls from 1 to 0.5. The month's cost is EUR 50,000.
    """
    desk = Desk.create(folder)
    desk.load(
        parameters=text(
            ("name", "valid_from", "value", "reference"),
            ("fass_go_live", "2007-11-01", "2023-10-01", REFERENCE),
            ("working_capital_limit_eur", "2007-11-01", "1000", ""),
        ),
        participants=text(("participant_id", "name"), ("PT_A", NAME), ("PT_B", "B"), ("PT_N", "Northern Supply")),
        units=market.UNITS.replace("SU_IE", UNIT),
        fx_rates=market.FX_RATES,
        forecast_costs="tariff_year,category,item,amount_eur\n2023/24,lpf,all,9000",
        forecast_demand="tariff_year,demand_mwh\n2023/24,1000",
        decisions=market.decision("2023/24", 10).replace("Regulators", text([REFERENCE]).strip()),
        charge_factors="valid_from,fcss,decided_on,reference\n2023-10-31,1.5,2023-09-01,R",
        outturn_costs="month,category,item,amount_eur\n2023-10,lpf,all,50000",
    )
    readings = market.flat("2023-10", SU_NI=1, **{UNIT: 2}).rpartition("\n")[0]
    load_files(desk.workspace, [desk.file(FILE, readings)], Options(), quiet)
    desk.run("tariff", "2023/24")
    desk.run("publication", "2023/24")
    waived = ("--waive", "complete_readings", "--why", WHY)
    assert desk.cli("run", "charges", "2023-10", *waived).exit_code == 0
    desk.run("cashflow", "2023-10")
    desk.load(Options(version="M+4"), metered=market.flat("2023-10", SU_NI="0.5"))
    desk.run("charges", "2023-10", "M+4", waive=["complete_readings"])
    assert desk.cli("report").exit_code == 0
    return desk
