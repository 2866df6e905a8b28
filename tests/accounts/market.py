"""A market with all three kinds of document, whose sums can be done by hand.

At EUR 10 and GBP 8 per MWh, with 23% and 20% VAT, and GBP 0.8001 to the euro:

    FASS-0000001  PT_A  October   1,490 periods of 2 MWh   EUR 29,800   36,654   5 December, due on the 19th
    FASS-0000002  PT_N  October   1,490 periods of 1 MWh   GBP 11,920   14,304
    FASS-0000003  PT_A  November  1,440 periods            EUR 28,800   35,424   9 January, due on the 23rd
    FASS-0000004  PT_N  November                           GBP 11,520   13,824
    PROV-0000001  PT_B  October   100 MW at EUR 5          EUR    500      615   5 December, due on the 20th
    PROV-0000002  PT_P  October   the same, in the North   GBP 400.05   480.06
    GEN-0000001   PT_B  October   100 MW at EUR 70         EUR  7,000    8,610   5 December, due on the 19th
"""

from tests.documents.markets import table
from tests.documents.reading import drawn
from tests.fass import market

NAME = '<b>Ó Súilleaḃáin</b> & "Sons" ]]> \x07'
IBAN_IE, IBAN_GB = "IE29 AIBK 9311 5212 3456 78", "GB82WEST12345698765432"
PARTICIPANTS = table(
    ("participant_id", "name", "address", "vat_number", "country_code", "iban", "bic"),
    ("EIRGRID", "Southern Operator", "1 Example Quay", "IE 0000000 A", "", IBAN_IE, "AIBKIE2D"),
    ("SONI", "Northern Operator", "2 Example Road", "XI000000000", "", "", ""),
    ("PT_A", NAME, "3 Example Street\nCork", "", "ie", "", ""),
    ("PT_B", "B", "4 Example Lane", "1111111B", "IE", "", ""),
    ("PT_N", "N", "", "", "", "", ""),
    ("PT_P", "P", "5 Example Park", "GB222222222", "", IBAN_GB, ""),
)
UNITS = """
    unit_id,valid_from,participant_id,kind,jurisdiction
    GU_IE,2020-01-01,PT_B,generator,IE
    GU_NI,2020-01-01,PT_P,generator,NI
"""
NOON = "2023-10-10T12:00:00Z"


def parameter(name, value, valid_from="2007-11-01"):
    return f"name,valid_from,value\n{name},{valid_from},{value}"


def scalar(unit, performance):
    return f"unit_id,product,month,availability_scalar,performance_scalar\n{unit},POR,2023-10,1,{performance}"


def notice(mw):
    return f"unit_id,declared_at,effective_at,reduction_mw\nGU_IE,{NOON},2023-10-10T12:02:00Z,{mw}"


def payments(*rows):
    """Rows of id, participant, currency, day, amount and document."""
    return "\n".join(["payment_id,participant_id,currency,paid_on,amount,invoice_id", *rows])


def write_offs(*rows):
    return "\n".join(["invoice_id,written_off_on,amount,reference", *(f"{row},BOARD" for row in rows)])


def ready(folder):
    return load_inputs(market.published(folder))


def load_inputs(desk):
    """Every input, and no document yet. October and November each cost EUR 50,000 beside the auctions."""
    units, later = ("GU_IE", "GU_NI"), ["2023-12", *(f"2024-0{month}" for month in range(1, 10))]
    desk.load(
        participants=PARTICIPANTS,
        units=UNITS,
        parameters=parameter("working_capital_limit_eur", 10_000),
        metered=market.flat("2023-10..2023-11", SU_IE=2, SU_NI=1),
        requirements=f"product,period_start,zone,quality,dassa_mw\nPOR,{NOON},ALL,any,200",
        offers="\n".join(
            ["market,unit_id,product,period_start,step,price_eur_mw,quantity_mw"]
            + [f"dassa,{unit},POR,{NOON},1,5,100" for unit in units]
        ),
        availability="\n".join(["unit_id,product,period_start,available_mw", *(f"{u},POR,{NOON},100" for u in units)]),
        short_notice=notice(100),
        outturn_costs="month,category,item,amount_eur,participant_id\n2023-10,lpf,all,50000,PT_B\n2023-11,lpf,all,50000,PT_B",
        outlook="\n".join(["month,expected_cost_eur,expected_demand_mwh", *(f"{m},0,0" for m in ("2023-10", *later))]),
        forecast_costs="tariff_year,category,item,amount_eur\n2024/25,lpf,all,600000",
        forecast_demand="tariff_year,demand_mwh\n2024/25,60000",
    )
    return desk


def issued(folder):
    desk = ready(folder)
    desk.run("charges", "2023-10..2023-11")
    desk.run("providers", "2023-10")
    desk.run("generators", "2023-10")
    return desk


def corrected(desk):
    """On 1 February 2024 every scheme's October is put right, and the documents are written."""
    today = "2024-02-01"
    desk.cancel("FASS-0000001", today, why="wrong address: see #123# & <b>this</b>")
    desk.load(scalars=scalar("GU_NI", "0.9"), short_notice=notice(80))
    desk.load(parameters=parameter("vat_ni_pct", 0) + "\ngenerator_vat,2007-11-01,outside_scope")
    for stage in ("charges", "providers", "generators"):
        desk.run(stage, "2023-10", today=today)
    desk.load(parameters=parameter("provider_vat", "reverse_charge"))
    desk.run("providers", "2023-10", today=today)
    return drawn(desk)


def defaulted(desk):
    """PT_A pays half of October on time. Its November is written off in February, and a quarter is recovered in April.

    PT_N pays October on time, and November late with GBP 100 too much. PT_B pays its charges, and is paid.
    """
    desk.load(
        payments=payments(
            "A1,PT_A,EUR,2023-12-19,18327,",
            "A2,PT_A,EUR,2024-04-10,8856,FASS-0000003",
            "N1,PT_N,GBP,2023-12-19,14304,FASS-0000002",
            "N2,PT_N,GBP,2024-02-05,13924,",
            "B1,PT_B,EUR,2023-12-19,8610,",
            "B2,PT_B,EUR,2023-12-20,-615,",
        ),
        write_offs=write_offs("FASS-0000003,2024-02-20,35424"),
    )
    desk.run("accounts", "2023-10..2024-04")
    desk.run("cashflow", "2023-10..2023-11")
    return drawn(desk)
