"""A month of small auctions whose sums can be done by hand. Each product is a scenario of its own."""

from tests.desk import Desk

NOON = "2024-10-15T11:00:00Z"
"""12:00 in Irish summer time. Its gates close at 13:30 (RAD) and 14:30 (DASSA) UTC on the 14th."""
UNITS = """
    unit_id,valid_from,participant_id,kind,jurisdiction
    A,2020-01-01,PT_A,generator,IE
    B,2020-01-01,PT_B,storage,IE
    C,2020-01-01,PT_B,demand_side,IE
    C,2024-10-20,PT_A,demand_side,IE
    N,2020-01-01,PT_N,generator,NI
    M,2020-01-01,PT_N,storage,NI
"""
HEADERS = {
    "offers": "product,period_start,market,unit_id,submitted_at,step,price_eur_mw,quantity_mw,quality",
    "requirements": "product,period_start,zone,quality,dassa_mw,realtime_mw",
    "availability": "product,period_start,unit_id,available_mw",
    "lapses": "product,period_start,unit_id,kind,lapsed_mw,dispensation",
    "trades": "product,period_start,unit_id,side,price_eur_mw,quantity_mw,submitted_at,order_id",
    "bilateral_trades": "product,period_start,seller_id,buyer_id,quantity_mw",
    "platform_awards": "product,period_start,market,unit_id,awarded_mw,quality",
    "platform_prices": "product,period_start,market,zone,quality,price_eur_mw",
}
TIMED_HEADERS = HEADERS | {
    "lapses": f"{HEADERS['lapses']},submitted_at",
    "bilateral_trades": f"{HEADERS['bilateral_trades']},submitted_at,order_id",
}


def curve(unit, *steps, market="dassa", at="", quality="static"):
    return [f"{market},{unit},{at},{n},{price},{mw},{quality}" for n, (price, mw) in enumerate(steps, start=1)]


def rad(unit, *steps, **options):
    return curve(unit, *steps, market="rad", **options)


def auction(product, *curves, at=NOON, need=10, **datasets):
    """Rows by dataset. By default it needs 10 MW all-island, and every unit has 100 MW available."""
    given = {"requirements": [f"ALL,any,{need},"], "availability": [f"{unit},100" for unit in "ABCNM"], **datasets}
    given["offers"] = [row for rows in curves for row in rows]
    return {name: [f"{product},{at},{row}" for row in rows] for name, rows in given.items()}


def files(*auctions, headers=HEADERS):
    rows = {name: [row for each in auctions for row in each.get(name, ())] for name in headers}
    return {name: "\n".join([headers[name], *rows[name]]) for name in headers if rows[name]}


SCENARIOS = (
    auction(
        "EX1",
        curve("A", (2.5, 30)),
        curve("B", (4.5, 20)),
        curve("C", (5, 25)),
        rad("A", (0.5, 30)),
        rad("B", (0.75, 20)),
        rad("C", (1, 25)),
        need=60,
        availability=["A,25", "B,20", "C,20"],
    ),
    auction(
        "EX2",
        curve("A", (3.5, 30)),
        curve("B", (3.75, 20)),
        curve("C", (2.75, 25)),
        rad("A", (0.55, 30)),
        rad("B", (0.85, 20)),
        rad("C", (0.65, 25)),
        need=60,
        availability=["A,25", "B,0", "C,35"],
        trades=["A,sell,1,10,,", "C,buy,1.25,25,,"],
    ),
    auction(
        "GATES",
        curve("A", (1, 50)),
        curve("A", (2, 50), at="2024-10-14T09:00:00Z"),
        curve("A", (3, 50), at="2024-10-14T14:30:00Z"),
        curve("A", (4, 50), at="2024-10-14T14:30:01Z"),
        curve("B", (5, 50), at="2024-10-14T09:00:00Z"),
        curve("B", (2, 5), (1, 50), at="2024-10-14T10:00:00Z"),
        rad("A", (1, 50), at="2024-10-14T13:30:00Z"),
        rad("B", (1, 50), at="2024-10-14T13:30:01Z"),
    ),
    # Either side of 23:00 on the day that the clocks go back. Only the second has its gate on that day.
    auction("EVE", curve("A", (1, 50), at="2024-10-27T15:30:00Z"), at="2024-10-27T22:30:00Z"),
    auction("EVE", curve("A", (1, 50), at="2024-10-27T15:30:00Z"), at="2024-10-27T23:00:00Z"),
    auction(
        "FORMS",
        curve("A", *((n, n) for n in range(1, 11))),
        curve("B", *((n, n) for n in range(1, 12))),
        curve("C", (1, 9), (2, 8)),
        curve("N", (-0.01, 9)),
        [*curve("M", (1, 9)), "dassa,M,,2,2,10,dynamic"],
        rad("B", (1, -1)),
        rad("C", (2_000_000_000, 9)),
    ),
    auction("UNASKED", curve("A", (1, 50)), requirements=[]),
    auction("CAP", curve("A", (101, 50)), curve("B", (100, 50)), availability=["B,9"], at="2024-10-30T12:00:00Z"),
    auction(
        "BOTH",
        curve("A", (1, 50)),
        curve("N", (5, 50)),
        curve("B", (6, 50), quality="dynamic"),
        curve("M", (8, 4), quality="dynamic"),
        requirements=["ALL,any,30,", "NI,any,10,", "ALL,dynamic,10,"],
    ),
    auction(
        "TRADE",
        curve("A", (1, 20)),
        curve("N", (2, 20)),
        rad("M", (1, 5), quality="dynamic"),
        requirements=["ALL,any,30,", "NI,any,7,"],
        trades=["N,sell,1,10,2024-10-15T10:00:00Z,", "C,buy,1,10,,", "A,sell,0,10,2024-10-15T10:00:01Z,"],
        bilateral_trades=["A,M,25"],
    ),
    auction(
        "SISTER",
        curve("A", (1, 50)),
        curve("N", (20, 10)),
        requirements=["ALL,any,60,", "NI,any,10,"],
        availability=["A,100", "N,25", "M,100", "C,100"],
        bilateral_trades=["A,M,30", "A,N,20"],
    ),
    auction(
        "CHAIN",
        curve("N", (7, 10)),
        curve("C", (1, 20)),
        requirements=["ALL,any,30,", "NI,any,10,"],
        bilateral_trades=["N,M,10", "C,M,20", "M,B,15", "B,A,15"],
    ),
    auction(
        "ORDERS",
        curve("A", (2, 50)),
        need=50,
        trades=[
            "A,sell,1,5,2024-10-15T08:00:00Z,first",
            "A,sell,1,7,2024-10-15T09:00:00Z,first",
            "A,sell,2,4,2024-10-15T08:00:00Z,second",
            "A,sell,4,9,2024-10-15T08:00:00Z,third",
            "B,buy,3,50,2024-10-15T09:00:00Z,",
        ],
    ),
    auction(
        "NO_PRICE",
        curve("B", (6, 60), quality="dynamic"),
        curve("A", (2, 50)),
        rad("A", (2, 15)),
        rad("C", (7, 50)),
        requirements=["ALL,any,60,80", "ALL,dynamic,60,"],
    ),
    auction("NO_DASSA", curve("A", (1, 50)), rad("A", (9, 50)), requirements=["ALL,any,0,10"]),
    auction("FREE", curve("A", (0, 50)), rad("A", (9, 50)), requirements=["ALL,any,5,10"]),
    auction(
        "QUALITY",
        curve("A", (3, 10)),
        curve("B", (8, 10), quality="dynamic"),
        rad("B", (1, 10)),
        requirements=["ALL,any,20,25", "ALL,dynamic,10,"],
    ),
    auction(
        "LAPSE",
        curve("A", (2, 40)),
        curve("B", (2, 10)),
        rad("A", (0.1, 50)),
        rad("C", (1, 4), (3, 9), (4, 50)),
        rad("N", (0, 50)),
        requirements=["ALL,any,50,48"],
        availability=["A,28.0004", "B,100", "C,12"],
        lapses=["A,self,3,false", "A,tso,5,true", "B,tso,11,true"],
    ),
    *(auction("ROUND", curve("A", (0.335, 5)), need=1, at=f"2024-10-0{day}T12:00:00Z") for day in (1, 2, 3)),
    *(auction("SOLD", curve("C", (2, 50)), at=at) for at in ("2024-10-19T22:30:00Z", "2024-10-19T23:00:00Z")),
)


def registered(folder):
    desk = Desk.create(folder)
    desk.load(participants="participant_id,name\nPT_A,A\nPT_B,B\nPT_N,N", units=UNITS)
    return desk


def settled(folder):
    desk = registered(folder)
    desk.load(
        **files(*SCENARIOS),
        scalars="unit_id,product,month,availability_scalar,performance_scalar\n"
        "A,LAPSE,2024-10,0.9,0.5\nC,LAPSE,2024-10,0.1,0.75",
        parameters="name,valid_from,value\noffer_cap_eur_mw,2024-10-30,100\ncompensation_multiplier,2024-10-30,1.5",
    )
    desk.load(
        **files(
            auction(
                "ORDERS", trades=["B,buy,3,1,2024-10-15T10:30:00Z,", "A,sell,9,7,2024-10-15T10:30:00Z,first"], need=50
            )
        )
    )
    desk.run("providers", "2024-10")
    return desk
