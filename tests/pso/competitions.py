"""Later RESS competitions and suppliers' claims, on New Year's Eve 2024 and New Year's Day 2025.

Each offer is 100. The day-ahead price is 60 on the first day and 70 on the second, and a unit with readings exports
1 MWh in each half-hour. RESS 3 and RESS 4 index the assumed 30%, and RESS 6 has terms of its own:

             ratio in 2024, 2025    strike in 2024, 2025
    RESS3    1.02, 1.1              100.6, 103
    RESS4    1.000001, 1.000001     100.00003, but 99.990029997 for the offer of 99.99
    RESS6    1.1, 1.2, at 50%       105, 110
"""

from tests.desk import Desk
from tests.pso.portfolio import CONTRACT, csv, dam_prices, euribor, flat, levy_inputs, metered

EVE, DAY = "2024-12-31", "2025-01-01"
BOTH = f"{EVE},{DAY}"
CLAIM = (
    "pso_year,unit_id,supplier_id,claimed_mwh,claimed_eur,claimed_curtailment_eur,"
    "certificate,certified_by,certified_on,version"
)
SIGNED = "Auditors,2026-03-01"
# UNMETERED has no prices of any kind for its days.
CONTRACTS = f"""
    SECOND,{BOTH},A,RESS 2,solar,in,10,100,1
    THIRD,{BOTH},A,ress-3,solar,in,10,100,1
    HALF,{BOTH},A,RESS3,solar,in,10,100,0.5
    FINE,{BOTH},A,RESS4,wind,in,3000,99.99,1
    SIXTH,{BOTH},A,RESS6,wind,in,10,100,1
    MOVED,{DAY},{DAY},A,RESS3,wind,in,10,100,1
    MOVED,2025-01-02,2025-01-02,B,RESS3,wind,in,10,100,1
    PARTED,{DAY},{DAY},A,RESS3,biomass_hechp,in,10,100,1
    PARTED,2025-01-02,2025-01-02,C,RESS3,biomass_hechp,in,10,100,1
    UNMETERED,2025-06-01,2025-06-01,D,RESS2,solar,out,10,100,1
    UNMETERED,2025-06-02,2025-06-03,D,RESS2,solar,out,12,100,1
    BONDED,2025-06-01,2025-06-01,D,RESS2,solar,in,1,100,1
    OLD,{BOTH},A,RESS2,wind,in,10,100,1
"""


def competed(folder):
    """2024/25 is levied at a benchmark of 100, has run, and is reconciled with no interest."""
    desk, ones = Desk.create(folder), flat(1, EVE, DAY)
    header, *rows = metered(
        **dict.fromkeys(["SECOND", "THIRD", "HALF", "SIXTH", "OLD"], ones),
        FINE=flat(1000, EVE, DAY),
        MOVED=flat(1, DAY) | flat(3, "2025-01-02"),
        PARTED=flat(1, DAY),
    ).splitlines()
    desk.load(
        pso_contracts="\n".join([f"{CONTRACT},eligible_share", *map(str.strip, CONTRACTS.strip().splitlines())]),
        metered=csv(f"{header},version", ((row, "initial" if row.startswith("HALF") else "M+4") for row in rows)),
        dam_prices=dam_prices(flat(60, EVE) | flat(70, DAY) | flat(90, "2025-01-02")),
        ress_terms="scheme,indexed_pct,compensated_for,reference\nRESS 6,50,nothing,Its terms",
        strike_indexation="""
            scheme,calendar_year,index_ratio
            RESS2,2025,2
            RESS3,2024,1.02
            RESS3,2025,1.1
            RESS4,2024,1.000001
            RESS4,2025,1.000001
            RESS6,2024,1.1
            RESS6,2025,1.2
        """,
        unrealised_energy="""
            unit_id,month,unrealised_mwh
            SECOND,2025-01,7
            THIRD,2024-12,10
            THIRD,2025-01,20
            THIRD,2025-02,99
            HALF,2025-01,20
            MOVED,2025-01,40
            PARTED,2025-01,40
            SIXTH,2025-01,7
        """,
        pso_claims=f"""
            {CLAIM}
            2024/25,SECOND,A,96,3361,,C-1,{SIGNED},M+4
            2024/25,THIRD,A,96,6000,,C-2,{SIGNED},M+4
            2024/25,SIXTH,A,96,4080,,,,,
            2024/25,OLD,A,96,3360,1000,C-3,{SIGNED},M+4
            2024/25,PARTED,C,50,777.77,,C-4,{SIGNED},M+13
            2024/25,UNMETERED,D,30,1000,,C-5,{SIGNED},initial
            2024/25,BONDED,D,1,-5,,C-6,{SIGNED},M+4
            2024/25,NOBODYS,D,1,1,,C-7,{SIGNED},M+4
        """,
        curtailment_years=csv(
            "pso_year,unit_id,qmlf_mwh,qcurllf_mwh",
            [("2024/25", unit, 96, 24) for unit in ("OLD", "THIRD")],
        ),
        pso_estimates=csv(
            "pso_year,unit_id,eqmlf_mwh,unrealised_mwh",
            [
                *(("2024/25", unit, 100, 10) for unit in ("SECOND", "THIRD", "HALF", "SIXTH", "MOVED")),
                *(("2024/25", unit, 10, 0) for unit in ("FINE", "PARTED", "UNMETERED", "BONDED", "OLD")),
            ],
        ),
        parameters="name,valid_from,value\nsupplier_capacity_price_eur_mwh,2020-10-01,0",
        pso_payments="pso_year,unit_id,paid_eur\n2024/25,MOVED,4000",
        euribor=euribor(2024, *[0] * 24),
        **levy_inputs("2024/25", "2026/27"),
    )
    desk.run("pso-levy", "2024/25")
    # Loaded after that levy, which would otherwise have to reconcile them.
    desk.load(
        pso_contracts=f"{CONTRACT}\nOLD,2022-10-01,2024-09-30,A,RESS2,wind,in,10,100",
        curtailment_years="pso_year,unit_id,qmlf_mwh,qcurllf_mwh\n2022/23,OLD,80,20\n2023/24,OLD,80,20",
    )
    desk.run("pso-outturn", "2024/25")
    desk.run("curtailment", "2024/25")
    desk.run("pso-levy", "2026/27")
    return desk
