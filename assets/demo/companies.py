"""Generated details of a company, of the right form and belonging to nobody."""


def company(participant_id: str, name: str, number: int) -> dict[str, object]:
    """A row of `participants`. As in the real register, an id whose digits start with 5 is in Northern Ireland."""
    country = "GB" if participant_id.startswith(("PT_5", "SONI")) else "IE"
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
