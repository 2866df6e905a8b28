"""A small market whose sums can be done by hand."""

from semsettle.calendar import parse_span
from tests.desk import Desk

PARTICIPANTS = "participant_id,name\nPT_A,A\nPT_B,B\nPT_N,N"
OPERATORS = "participant_id,name,address,vat_number\nEIRGRID,E,1 Example Quay,IE0A\nSONI,S,2 Example Road,GB0"
UNITS = """
    unit_id,valid_from,participant_id,kind,jurisdiction
    SU_IE,2020-01-01,PT_A,supplier,IE
    SU_NI,2020-01-01,PT_N,supplier,NI
    GU_STORE,2020-01-01,PT_B,storage,IE
"""
# The last five weekdays of each July. Each year's mean is 0.80005, which rounds up to 0.8001.
JULY = {2022: (25, 26, 27, 28, 29), 2023: (25, 26, 27, 28, 31), 2024: (25, 26, 29, 30, 31)}
FX_RATES = "date,gbp_per_eur\n" + "\n".join(
    f"{year}-07-{day},{rate}"
    for year, days in JULY.items()
    for day, rate in zip(days, ("0.79", "0.81", "0.8", "0.8", "0.80025"), strict=True)
)


def go_live(day):
    return f"name,valid_from,value\nfass_go_live,2007-11-01,{day}"


def decision(year, rate, k_factor=0):
    header = "tariff_year,rate_eur_mwh,k_factor_eur,decided_on,reference,approved_by"
    return f"{header}\n{year},{rate},{k_factor},{year[:4]}-08-25,REF,Regulators"


def stamps(periods):
    return [f"{start:%Y-%m-%dT%H:%M:%SZ}" for start in parse_span(periods).half_hours()]


def metered(rows):
    return "\n".join(["unit_id,period_start,qmlf_mwh", *(",".join(map(str, row)) for row in rows)])


def flat(periods, **mwh):
    """The same reading in every half-hour, by unit."""
    return metered((unit, stamp, value) for unit, value in mwh.items() for stamp in stamps(periods))


def published(folder):
    return publish(Desk.create(folder))


def publish(desk):
    """Live from 1 October 2023, at EUR 10 and GBP 8 per MWh, with no readings yet."""
    desk.load(
        parameters=go_live("2023-10-01"),
        participants=PARTICIPANTS,
        units=UNITS,
        fx_rates=FX_RATES,
        decisions=decision("2023/24", 10),
    )
    desk.run("publication", "2023/24")
    return desk


def invoiced(folder):
    """The same, with October's 1,490 periods invoiced at 2 MWh in IE and 1 MWh in NI."""
    desk = published(folder)
    desk.load(metered=flat("2023-10", SU_IE=2, SU_NI=1, GU_STORE=5))
    desk.run("charges", "2023-10")
    return desk
