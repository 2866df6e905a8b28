"""Small markets for the cash and review tests."""

from tests.desk import Desk
from tests.fass import market

POSITION = """
    select month, receipts_eur, due_eur, paid_eur, facility_drawn_eur, deferred_eur, cash_eur
    from cash_position order by month
"""
COUNTED_TWICE = (
    "insert into sealed.auction_days (month) values ('2024-01'); update inputs.outturn_costs set category = 'dassa'",
    "2024-01 has a providers run",
)


def parameters(**values):
    return "\n".join(["name,valid_from,value", *(f"{name},2007-11-01,{value}" for name, value in values.items())])


def costs(*rows):
    """Rows of month, payee and amount."""
    lines = (f"{month},lpf,for {payee},{amount},{payee}" for month, payee, amount in rows)
    return "\n".join(["month,category,item,amount_eur,participant_id", *lines])


def receipts(*rows):
    return "\n".join(["month,received_eur", *(f"{month},{amount}" for month, amount in rows)])


def short_of_cash(folder):
    """Three months with a facility of EUR 50. A is due 60 and B 40 in each, and 110, 10 and 160 come in."""
    desk = Desk.create(folder)
    months = ("2023-10", "2023-11", "2023-12", "2024-01")
    desk.load(
        parameters=parameters(fass_go_live="2023-10-01", working_capital_limit_eur=50),
        outturn_costs=costs(*((month, payee, due) for month in months for payee, due in (("A", 60), ("B", 40)))),
        receipts=receipts(*zip(months, (110, 10, 160, 200), strict=True)),
    )
    desk.run("cashflow", "2023-10..2023-12")
    return desk


def half_year(folder):
    """2023/24 at EUR 10 per MWh and 48 MWh a day, invoiced up to March.

    The forecasts are 17,568 MWh and EUR 175,680, which is EUR 480 a day. The 1,490 periods of October and
    the 1,486 of March make up for each other, so the half-year's 183 days bring in EUR 87,840.
    Costs are as forecast, but for EUR 8,784 more in December, which is 5% of the year's.
    """
    desk = market.published(folder)
    months = {"2023-10": 31, "2023-11": 30, "2023-12": 31, "2024-01": 31, "2024-02": 29, "2024-03": 31}
    desk.load(
        forecast_costs="tariff_year,category,item,amount_eur\n2023/24,lpf,all,175680",
        forecast_demand="tariff_year,demand_mwh\n2023/24,17568",
        metered=market.flat("2023-10..2024-03", SU_IE=1, SU_NI=0),
        outturn_costs=costs(*((m, "A", 480 * days + 8784 * (m == "2023-12")) for m, days in months.items())),
    )
    desk.run("tariff", "2023/24")
    desk.run("charges", "2023-10..2024-03")
    desk.run("review", "2023-10..2024-03")
    return desk
