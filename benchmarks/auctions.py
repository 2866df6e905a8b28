"""Clear a generated month of auctions, and compare that with solving each one and its prices with HiGHS.

Both sides are timed in CPU seconds, over all threads. `clear` is timed from frames to frames. The
baseline is timed on a sample, is handed its arrays ready, and starts each price from the last basis.
"""

import sys
import time
from datetime import UTC, datetime, timedelta

import highspy
import numpy as np
import polars as pl

from semsettle.auctions import Clearing, clear

UNITS, PRODUCTS, STEPS = 150, 12, 3
SAMPLE = 600
SHARES = {("ALL", "any"): (1, 1), ("IE", "any"): (0.4, 0.7), ("NI", "any"): (0.1, 0.3), ("ALL", "dynamic"): (0.2, 0.5)}
"""The range of each requirement, as a share of the all-island one. NI has 25% of the units, and 40% are dynamic."""
CLASSES = [(zone, quality) for zone in ("IE", "NI") for quality in ("static", "dynamic")]


def market(days: int) -> tuple[pl.DataFrame, pl.DataFrame]:
    """Offers to the cent, in the order in which a workspace stores them: by unit, product and period."""
    draw = np.random.default_rng(2026)
    starts = [datetime(2026, 1, 1, tzinfo=UTC) + timedelta(minutes=30 * n) for n in range(48 * days)]
    products = pl.DataFrame({"product": [f"R{n:02}" for n in range(PRODUCTS)]})
    auctions = products.join(pl.DataFrame({"period_start": starts}), how="cross", maintain_order="left_right")
    steps = auctions.join(pl.DataFrame({"step": range(1, STEPS + 1)}), how="cross", maintain_order="left_right")
    offers = pl.concat(
        steps.with_columns(
            unit_id=pl.lit(f"GU_{unit:06}"),
            zone=pl.lit("NI" if unit % 4 == 0 else "IE"),
            quality=pl.lit("dynamic" if unit % 5 < 2 else "static"),
            price_micro_eur=np.sort(draw.integers(0, 2500, (auctions.height, STEPS))).ravel() * 10_000,
            offered_kw=draw.integers(1_000, 15_000, steps.height),
        )
        for unit in range(UNITS)
    )
    total = draw.integers(600_000, 1_800_000, auctions.height)
    requirements = pl.concat(
        auctions.with_columns(
            zone=pl.lit(zone),
            quality=pl.lit(quality),
            required_kw=(total * draw.uniform(*share, auctions.height)).astype(np.int64),
        )
        for (zone, quality), share in SHARES.items()
    )
    return offers, requirements


def counts(zone: np.ndarray, quality: np.ndarray) -> np.ndarray:
    """Which requirements (columns) each zone and quality counts towards."""
    return np.stack([((zone == z) | (z == "ALL")) & ((quality == q) | (q == "any")) for z, q in SHARES], axis=1)


def solve_alone(highs: highspy.Highs, steps: pl.DataFrame, required: np.ndarray) -> tuple[float, int, list[int]]:
    """The CPU seconds that HiGHS takes over one auction, its cost in kW x cents, and its prices in cents."""
    cents, size = steps["price_micro_eur"].to_numpy() / 10_000, steps["offered_kw"].to_numpy().astype(float)
    member = counts(steps["zone"].to_numpy(), steps["quality"].to_numpy())
    need, entries = np.minimum(required, size @ member), member.sum(axis=1)
    matrix = (np.cumsum(entries) - entries).astype(np.int32), np.nonzero(member)[1].astype(np.int32)
    freed = counts(*np.array(CLASSES).T)
    began = time.process_time()
    highs.passModel(
        len(size),
        len(need),
        entries.sum(),
        highspy.MatrixFormat.kColwise,
        highspy.ObjSense.kMinimize,
        0.0,
        cents,
        np.zeros(len(size)),
        size,
        need,
        np.full(len(need), np.inf),
        *matrix,
        np.ones(entries.sum()),
        np.zeros(len(size), np.int32),
    )
    highs.run()
    cost, prices = highs.getObjectiveValue(), []
    for free in freed:
        for row, bound in enumerate(need - free):
            highs.changeRowBounds(row, bound, np.inf)
        highs.run()
        prices.append(round(cost - highs.getObjectiveValue()))
    return time.process_time() - began, round(cost), prices


def baseline(cleared: Clearing) -> float:
    """The CPU seconds of HiGHS for an auction, over a sample in which its costs and prices must be the same."""
    key = ["product", "period_start"]
    auctions = cleared.requirements.select(key).unique().sort(key)
    sample = auctions.sample(min(SAMPLE, auctions.height), seed=1)
    offers, needs, prices = (
        frame.join(sample, key, "semi", maintain_order="left").partition_by(key, as_dict=True)
        for frame in (cleared.offers, cleared.requirements, cleared.prices)
    )
    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    highs.setOptionValue("presolve", "off")  # It only slows so small a problem.
    seconds = 0.0
    for auction, steps in offers.items():
        taken, cost, cents = solve_alone(highs, steps, needs[auction]["required_kw"].to_numpy())
        ours = {(row["zone"], row["quality"]): row["price_micro_eur"] for row in prices[auction].to_dicts()}
        if (steps["accepted_kw"] * steps["price_micro_eur"]).sum() != cost * 10_000:
            sys.exit(f"The cost differs from that of HiGHS for {auction}.")
        if [ours[kind] for kind in CLASSES] != [price * 10_000 for price in cents]:
            sys.exit(f"The prices differ from those of HiGHS for {auction}.")
        seconds += taken
    return seconds / sample.height


def main(days: int) -> None:
    offers, requirements = market(days)
    began = time.process_time()
    cleared = clear(offers, requirements)
    seconds = time.process_time() - began
    auctions = cleared.prices.height // len(CLASSES)
    print(auctions, offers.height, seconds, baseline(cleared) * auctions)


if __name__ == "__main__":
    main(int(sys.argv[1]))
