"""Contracts of a day or two, whose sums can be done by hand."""

from datetime import date
from decimal import Decimal
from fractions import Fraction

from semsettle.calendar import HALF_HOUR, Span
from tests.desk import Desk

CONTRACT = "unit_id,support_from,support_to,supplier_id,scheme,technology,market,capacity_mw,strike_eur_mwh"
APPROVE = ("approve", "2023/24", "--levy", "--by", "CRU", "--reference", "CRU/1", "--date", "2023-07-31")


def lines(desk, year, column):
    rows = desk.rows(f"from pso_levy_lines where pso_year = '{year}'")
    return {(row["unit_id"], row["supplier_id"]): Fraction(row[column]) for row in rows}


def nonzero(desk, year, column):
    return {key: amount for key, amount in lines(desk, year, column).items() if amount}


def outturns(desk):
    rows = desk.rows("select unit_id, supplier_id, sum(support_eur) as eur from pso_outturn group by all")
    return {(row["unit_id"], row["supplier_id"]): Fraction(row["eur"]) for row in rows}


def found_by(desk, check, period):
    """What a check found in the period's last run that has it."""
    snapshot = desk.snapshot
    runs = [run for run in snapshot.runs.values() if str(run.period) == period]
    return [v.problems for run in runs for v in snapshot.verdicts_of(run) if v.check.name == check][-1]


def csv(header, rows):
    return "\n".join([header, *(",".join(map(str, row)) for row in rows)])


def awkward(draw, low, high):
    return Decimal(draw.randint(low * 10**6, high * 10**6)).scaleb(-6)


def half_hours(*days):
    return [start for day in map(date.fromisoformat, days) for start in Span(day, day).half_hours()]


def dam_prices(prices):
    rows = ((start.isoformat(), (start + HALF_HOUR).isoformat(), price) for start, price in prices.items())
    return csv("period_start,period_end,price_eur_mwh", rows)


def imbalance_prices(prices):
    return csv("period_start,pimb_eur_mwh", ((start.isoformat(), price) for start, price in prices.items()))


def metered(**readings):
    rows = ((unit, start.isoformat(), mwh) for unit, series in readings.items() for start, mwh in series.items())
    return csv("unit_id,period_start,qmlf_mwh", rows)


def flat(value, *days):
    return dict.fromkeys(half_hours(*days), value)


def capacity(**ccp_eur):
    """January's revenue, of which each supported day bears the amount given."""
    rows = ((unit, "2022-01", 31 * Decimal(eur), 0, 0) for unit, eur in ccp_eur.items())
    return csv("unit_id,month,ccp_eur,cdiffda_eur,cdiffwd_eur", rows)


def euribor(first_year, *rates):
    """A rate for each month from October on."""
    months = (divmod(first_year * 12 + 9 + n, 12) for n in range(len(rates)))
    return csv("month,rate_pct", ((f"{y}-{m + 1:02}", rate) for (y, m), rate in zip(months, rates, strict=True)))


def levy_inputs(*years):
    classes = (("domestic", 2, 1000, ""), ("small", 1, 100, ""), ("medium_large", 3, "", 5000))
    return {
        "pso_years": csv("pso_year,benchmark_eur_mwh,admin_eur", ((year, 100, 1000) for year in years)),
        "pso_customers": csv("pso_year,category,peak_mw,accounts,kva", ((y, *c) for y in years for c in classes)),
    }


EDGES = ("DOWN_AT", "DOWN_PAST", "UP_AT", "UP_PAST", "NET_1", "NET_2")
DAYS = ("2022-01-10", "2022-01-11")


def levied(folder):
    """2021/22 is levied, has run, and is reconciled in a levy for 2023/24 that is not yet approved.

    At a strike of 80 and a price of 50, a day's 48 MWh earn EUR 1,440. MOVED was levied as A's, and then went
    to B for its second day, on which it made three times as much.
    """
    desk = Desk.create(folder)
    one_day = "2022-01-10,2022-01-10"
    desk.load(
        pso_contracts=f"""{CONTRACT}
            MOVED,2022-01-10,2022-01-11,A,RESS1,wind,in,10,80
            LEVIED,{one_day},A,RESS1,wind,in,10,80""".replace(" ", ""),
        pso_estimates="pso_year,unit_id,eqmlf_mwh\n2021/22,MOVED,100\n2021/22,LEVIED,50",
        **levy_inputs("2021/22", "2023/24", "2024/25", "2025/26"),
    )
    desk.run("pso-levy", "2021/22")
    edges = "\n".join(f"{unit},{one_day},{unit.rstrip('_12')},RESS1,wind,in,10,80" for unit in EDGES)
    desk.load(
        pso_contracts=f"""{CONTRACT}
            MOVED,{one_day},A,RESS1,wind,in,10,80
            MOVED,2022-01-11,2022-01-11,B,RESS1,wind,in,10,80
            CURTAILED,2019-10-01,2021-09-30,A,RESS1,wind,in,10,80
            CURTAILED,{one_day},A,RESS1,wind,in,10,80
            CURTAILED,2022-01-11,2022-01-11,B,RESS1,wind,in,10,80
            {edges}""".replace(" ", ""),
    )
    desk.load(
        pso_contracts=f"""{CONTRACT}
            BONDED,2023-10-01,2024-09-30,C,RESS1,wind,in,1,75
            SOLAR,2023-10-01,2023-10-10,D,RESS1,solar,out,1,90
            SOLAR,2023-10-11,2023-11-09,E,RESS1,solar,out,1,90
            OLD,2023-10-01,2024-09-30,F,REFIT1,hydro,in,1,
            ENDING,2023-10-01,2023-12-31,F,REFIT2,hydro,in,1,""".replace(" ", ""),
        dam_prices=dam_prices(flat(50, *DAYS)),
        metered=metered(
            **{unit: flat(1, DAYS[0]) for unit in ("LEVIED", *EDGES)},
            **{unit: flat(1, DAYS[0]) | flat(3, DAYS[1]) for unit in ("MOVED", "CURTAILED")},
        ),
        curtailment_years="""
            pso_year,unit_id,qmlf_mwh,qcurllf_mwh
            2019/20,CURTAILED,80,20
            2020/21,CURTAILED,80,20
            2021/22,CURTAILED,192,48
        """,
        pso_payments=csv(
            "pso_year,unit_id,paid_eur", [("2021/22", "CURTAILED", 1000), *(("2021/22", u, 1440) for u in EDGES)]
        ),
        pso_estimates="""
            pso_year,unit_id,supplier_id,eqmlf_mwh,ccp_eur
            2023/24,BONDED,C,2628,0
            2023/24,SOLAR,,400,999
            2023/24,OLD,,366,50
            2023/24,ENDING,,100,50
        """,
        refit_prices="""
            scheme,technology,calendar_year,reference_eur_mwh
            REFIT1,large_wind,2023,70
            REFIT1,large_wind,2024,73.66
            REFIT1,hydro,2023,90
            REFIT1,hydro,2024,93.66
            REFIT2,hydro,2023,95
        """,
        parameters="""
            name,valid_from,value
            supplier_capacity_price_eur_mwh,2022-10-01,9
            supplier_capacity_price_eur_mwh,2023-10-02,99
        """,
        pso_other="pso_year,item,amount_eur,supplier_id\n2023/24,peat,500,\n2023/24,carried in,1.25,G",
        # 1% in 2021/22. In 2022/23, 2% to June and 6% after, so 3% over the year.
        euribor=euribor(2021, *[1] * 12, *[2] * 9, *[6] * 3, *[0] * 24),
    )
    desk.run("pso-outturn", "2021/22")
    desk.run("curtailment", "2021/22")
    desk.run("pso-levy", "2023/24")
    return desk


def resettled(desk):
    """From `levied` on, 2021/22 is restated before each levy. More capacity revenue is that much less support."""
    desk.cli(*APPROVE)
    edges = {"DOWN_AT": 1000, "DOWN_PAST": "1000.01", "UP_AT": -5000, "UP_PAST": "-5000.01"}
    desk.load(
        capacity_revenues=capacity(**edges, NET_1=3000, NET_2=-2500),
        curtailment_years="pso_year,unit_id,qmlf_mwh,qcurllf_mwh\n2021/22,CURTAILED,192,0",
    )
    desk.run("pso-outturn", "2021/22")
    desk.run("curtailment", "2021/22")
    desk.run("pso-levy", "2024/25")
    # The contracts of 2023/24 never take effect, so that year needs no outturn.
    [load] = desk.lines("select load_id from pso_contracts where unit_id = 'BONDED'")
    desk.cli("withdraw", load, "--why", "never built")
    desk.load(capacity_revenues=capacity(DOWN_AT="1000.01", DOWN_PAST=1500))
    desk.run("pso-outturn", "2021/22")
    desk.run("pso-levy", "2025/26")
    return desk
