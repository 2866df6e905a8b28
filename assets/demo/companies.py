"""The companies and units that all schemes share. Their details are of the right form and belong to nobody."""

from datetime import date

ALDER, BIRCH, ROWAN, BASALT, GRANITE = "PT_400001", "PT_400002", "PT_400003", "PT_500001", "PT_500002"
HERON, CURLEW, PLOVER = "PT_400051", "PT_400052", "PT_500051"
SUPPLIERS = {
    ALDER: "Alder Energy",
    BIRCH: "Birch Power",
    ROWAN: "Rowan Supply",
    BASALT: "Basalt Energy",
    GRANITE: "Granite Power",
}
PRODUCERS = {HERON: "Heron Generation", CURLEW: "Curlew Power", PLOVER: "Plover Energy"}
OPERATORS = {"EIRGRID": "Operator for Ireland", "SONI": "Operator for Northern Ireland"}
"""Named, so that no generated document goes out under a real operator's name."""

SUPPLIER_UNITS = {
    **{f"SU_4001{n:02}": ROWAN if n > 14 else ALDER if n % 2 else BIRCH for n in range(1, 19)},
    **{f"SU_5001{n:02}": BASALT if n % 2 else GRANITE for n in range(1, 7)},
}
"""With their holders, from the largest to the smallest in each jurisdiction."""
CHANGES_HANDS = "SU_400114"
HERON_BATTERY, HERON_GAS, CURLEW_GAS, CURLEW_BATTERY = "GU_400511", "GU_400512", "GU_400521", "GU_400522"
PLOVER_GAS, PLOVER_BATTERY = "GU_500511", "GU_500512"
WIND, NEW_WIND, LARGE_WIND, SOLAR = "GU_400513", "GU_400514", "GU_400523", "GU_400524"
BATTERIES = (HERON_BATTERY, CURLEW_BATTERY, PLOVER_BATTERY)
CAPACITY_MW = {
    HERON_BATTERY: 220,
    HERON_GAS: 260,
    WIND: 60,
    NEW_WIND: 20,
    CURLEW_GAS: 300,
    CURLEW_BATTERY: 180,
    LARGE_WIND: 240,
    SOLAR: 5,
    PLOVER_GAS: 180,
    PLOVER_BATTERY: 140,
}
"""Each belongs to the company whose id has the same first digit, and ends in the unit's fourth and fifth."""
REGISTERED_ON = date(2007, 10, 1)


def jurisdiction(key: str) -> str:
    """As in the real register, an id whose digits start with 5 is in Northern Ireland."""
    return "NI" if key == "SONI" or key[3] == "5" else "IE"


def participants() -> list[dict[str, object]]:
    names = SUPPLIERS | PRODUCERS | OPERATORS
    return [_company(key, f"{name} (generated)", n) for n, (key, name) in enumerate(names.items(), start=1)]


def units(changes_hands_on: date) -> list[dict[str, object]]:
    rows = [_unit(unit, holder, "supplier") for unit, holder in SUPPLIER_UNITS.items()]
    rows.append(_unit(CHANGES_HANDS, ALDER, "supplier") | {"valid_from": changes_hands_on})
    for unit in CAPACITY_MW:
        rows.append(_unit(unit, f"PT_{unit[3]}000{unit[6:8]}", "storage" if unit in BATTERIES else "generator"))
    return rows


def _unit(unit: str, holder: str, kind: str) -> dict[str, object]:
    row = {"unit_id": unit, "valid_from": REGISTERED_ON, "participant_id": holder}
    return row | {"kind": kind, "jurisdiction": jurisdiction(unit)}


def _company(participant_id: str, name: str, number: int) -> dict[str, object]:
    country = "GB" if jurisdiction(participant_id) == "NI" else "IE"
    account = f"XMPL{number:014}"
    check_digits = 98 - int("".join(str(int(sign, 36)) for sign in f"{account}{country}00")) % 97
    return {
        "participant_id": participant_id,
        "name": name,
        "address": f"{number} Example Quay",
        "vat_number": f"GB{number:09}" if country == "GB" else f"IE{number:07}X",
        "iban": f"{country}{check_digits:02}{account}",
        "bic": f"XMPL{country}2X",
    }
