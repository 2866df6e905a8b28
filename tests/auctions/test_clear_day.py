"""`semsettle clear`, which needs no availability and seals nothing."""

import pytest

from tests.auctions import market
from tests.auctions.market import auction, curve, files, rad

# The trading day of 1 November 2024 begins at 23:00 on 31 October, and its DASSA gate closes at 15:30 that day.
BEFORE, FIRST, LAST, AFTER = (f"2024-{at}:00Z" for at in ("10-31T22:30", "10-31T23:00", "11-01T22:30", "11-01T23:00"))


def offered(folder):
    desk = market.registered(folder)
    late = "2024-10-31T15:30:01Z"
    desk.load(
        **files(
            auction("POR", curve("STRANGER", (1, 50)), at=BEFORE, availability=[]),
            auction(
                "POR",
                curve("A", (2.5, 30)),
                curve("B", (4.5, 20)),
                curve("C", (1, 50), at=late),
                rad("N", (1, 50), at=late),
                at=FIRST,
                need=40,
                availability=[],
                platform_awards=["dassa,N,40,"],
            ),
            auction("POR", curve("A", (9, 5)), curve("B", (7, 4)), at=LAST, availability=[]),
            auction("POR", curve("A", (1, 50)), at=AFTER, availability=[]),
        ),
        parameters="name,valid_from,value\noffer_cap_eur_mw,2024-11-01,8",
    )
    return desk


@pytest.fixture
def desk(prepared):
    return prepared(offered)


def test_a_trading_day_that_straddles_two_months(desk):
    entries = len(desk.snapshot.entries)
    done = desk.cli("clear", "2024-11-01", "--format", "csv")
    # 30 MW at 2.5 and 10 at 4.5 are all paid 4.5. November's cap leaves out A's offer at 9.
    assert done.stdout.splitlines() == [
        "product,period_start,unit_id,zone,quality,cleared_mw,price_eur_mw",
        f"POR,{FIRST},A,IE,static,30.00,4.50",
        f"POR,{FIRST},B,IE,static,10.00,4.50",
        f"POR,{LAST},B,IE,static,4.00,7.00",
    ]
    for words in ("46 of the day's 48", "C has 1 of its DASSA curves left out as late", "by up to 6.000 MW"):
        assert words in done.stderr
    assert "RAD" not in done.stderr
    assert (done.exit_code, len(desk.snapshot.entries)) == (0, entries)


def test_the_stages_checks_apply_and_can_be_waived(desk):
    refused = desk.cli("clear", "2024-10-31")
    assert (refused.exit_code, refused.stdout) == (1, "")
    assert "semsettle clear 2024-10-31 --waive registered_providers" in refused.stderr
    done = desk.cli("clear", "2024-10-31", "--waive", "registered_providers", "--show", "rejected_offers")
    assert (done.exit_code, "not_registered" in done.stdout) == (0, True)


@pytest.mark.parametrize(
    ("arguments", "status", "words"),
    [
        (["2024-11-05"], 1, "there are no requirements for that trading day"),
        (["2062-11-01"], 1, "out of range"),
        (["2024-11-01", "--waive", "auctions_proved"], 1, "no check 'auctions_proved' that can be waived"),
        (["2024-11"], 2, "is not a date"),
    ],
)
def test_refusals(desk, arguments, status, words):
    done = desk.cli("clear", *arguments)
    assert (done.exit_code, words in done.stderr) == (status, True)
