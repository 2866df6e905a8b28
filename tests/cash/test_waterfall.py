from dataclasses import astuple
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from semsettle.cash.simulation import Risk, at_confidence, simulate
from semsettle.cash.waterfall import Balances, Share, settle, share

DUES = st.dictionaries(st.sampled_from([None, "A", "B", "C"]), st.integers(0, 1000))
MONTHS = st.lists(st.tuples(st.integers(-500, 3000), DUES, st.integers(0, 1500)), min_size=1, max_size=12)
"""Receipts, dues by payee, and the limit, which may change from month to month."""


def history(months):
    opening, arrears = Balances(), {}
    for receipts, dues, limit in months:
        settled = settle(opening, receipts, sum(dues.values()), limit)
        shares = share(int(settled.paid), int(settled.repaid), dues, arrears)
        yield receipts, dues, limit, arrears, settled, shares
        opening, arrears = settled.closing, {payee: line.outstanding for payee, line in shares.items()}


@settings(max_examples=200)
@given(MONTHS)
def test_cash_is_conserved_to_the_cent(months):
    received = owed = paid = 0
    for receipts, dues, _, _, settled, shares in history(months):
        received, owed = received + receipts, owed + sum(dues.values())
        paid += sum(line.paid + line.repaid for line in shares.values())
        assert received + settled.closing.drawn == paid + settled.closing.cash
        assert owed - paid == settled.closing.deferred == sum(line.outstanding for line in shares.values())


@settings(max_examples=200)
@given(MONTHS)
def test_deferral_is_the_last_resort_and_arrears_wait_for_the_facility(months):
    drawn_before = 0
    for _, dues, limit, _, settled, _ in history(months):
        cash, drawn, deferred = astuple(settled.closing)
        assert settled.paid == sum(dues.values()) or (drawn >= limit and cash <= 0)
        assert settled.repaid == 0 or drawn == 0
        assert cash <= 0 or drawn == deferred == 0
        assert 0 <= drawn <= max(limit, drawn_before)
        drawn_before = drawn


@given(MONTHS)
def test_each_payee_is_within_a_cent_of_its_share(months):
    for _, dues, _, arrears, settled, shares in history(months):
        for payee, line in shares.items():
            assert abs(line.paid - Fraction(int(settled.paid) * dues.get(payee, 0), sum(dues.values()) or 1)) < 1
            owed = Fraction(arrears.get(payee, 0), sum(arrears.values()) or 1)
            assert abs(line.repaid - int(settled.repaid) * owed) < 1
            assert line.outstanding >= 0


def test_a_spare_cent_goes_to_the_lower_id():
    assert share(3, 0, {"B": 5, "A": 5}, {}) == {"A": Share(2, 0, 3), "B": Share(1, 0, 4)}


def test_refunds_that_the_facility_cannot_cover_are_met_before_anything_else():
    first = settle(Balances(), receipts=-80, due=10, limit=50)
    assert (first.paid, first.closing) == (0, Balances(cash=-30, drawn=50, deferred=10))
    second = settle(first.closing, receipts=45, due=10, limit=50)
    assert (second.paid, second.closing) == (10, Balances(cash=0, drawn=45, deferred=10))


def test_simulated_paths_settle_as_single_months_do():
    futures = simulate(-300, [1000] * 12, [1000] * 12, Risk(0.3, 0.1, 0.5), paths=200, seed=7)
    peaks, arrears = futures.exposure(900)
    for path in range(200):
        flows = zip(futures.receipts[:, path].tolist(), futures.dues[:, path].tolist(), strict=True)
        closings = [settled.closing for *_, settled, _ in history((cash, {"A": due}, 900) for cash, due in flows)]
        assert (peaks[path], arrears[path]) == (max(c.drawn for c in closings), max(c.deferred for c in closings))
    assert 0 < (arrears > 0).sum() < 200


def test_the_facility_needed_is_the_least_that_meets_the_confidence():
    futures = simulate(0, [10**9] * 12, [10**9] * 12, Risk(0.15, 0.03, 0.6), paths=10_000, seed=1)
    needed = at_confidence(futures.exposure()[0], Decimal(99))
    assert [(futures.exposure(limit)[1] > 0).sum() for limit in (needed, needed - 1)] == [100, 101]


def test_errors_have_the_stated_mean_volatility_and_persistence():
    futures = simulate(0, [10**9] * 12, [10**9] * 12, Risk(0.2, 0.05, 0.6), paths=20_000, seed=3)
    costs, revenues = futures.dues[1:] / 1e9, futures.receipts[1:] / 1e9
    assert costs.mean(axis=1) == pytest.approx(1, abs=0.006)
    assert costs.std(axis=1) == pytest.approx(0.2, abs=0.005)
    assert revenues.std(axis=1) == pytest.approx(0.05, abs=0.002)
    assert np.corrcoef(np.log(costs[5]), np.log(costs[6]))[0, 1] == pytest.approx(0.6, abs=0.02)
