"""What a generator is charged does not depend on the path. Each variant of a random history has units of its own."""

import random
from collections import Counter, defaultdict
from decimal import Decimal

import pytest

from tests.desk import Desk
from tests.generators.fleet import ONE_HOUR, at, load, registered, utc

pytestmark = pytest.mark.slow

SEEDS = range(8)
MID_MONTH = utc("2012-09-12T23:00")
MONTH_END = utc("2012-08-31T23:00")
YEAR_END = utc("2012-09-30T23:00")


def history(unit, seed, midnight, *, restated=False, mistyped=False):
    """Rows by dataset for the hours around a midnight. The options change how it is written, and draw nothing."""
    draw, rows = random.Random(seed), defaultdict(list)

    def times(count, reach=720):
        """Even minutes, which leaves the odd ones free for saying a thing again."""
        return [at(2 * n, midnight) for n in sorted(draw.sample(range(-reach // 2, reach // 2), count))]

    def size(least, most):
        return draw.randint(least, most) + mistyped

    def said(when):
        return (when, at(1, when)) if restated else (when,)

    for when in (at(-2000, midnight), *times(8, 180)):
        available, min_gen = size(300, 400), size(80, 120)
        rows["unit_availability"] += [(unit, again, available, min_gen) for again in said(when)]
    for name, (short, required) in ONE_HOUR.items():
        worse = short if name == "secondary_fuel" else short + (1 if short > required else -1)
        for when in times(4):
            declared, told = draw.choice((short, worse, required)), at(-draw.choice((0, 480)), when)
            rows["declarations"].append((unit, name, when, when if mistyped else told, declared, required))
            rows["declarations"] += [(unit, name, again, again, declared, required) for again in said(when)[1:]]
        rows["declarations"].append((unit, name, at(800, midnight), midnight, required, required))
    for when in times(5, 90):
        rows["short_notice"].append((unit, when, at(draw.choice((0, 10, 60)), when), size(4, 20)))
    for when in times(2):
        rows["trips"].append((unit, when, size(101, 290), draw.choice((0, 40, 100))))
        rows["synchronisations"].append((unit, when, at(size(-40, 40), when), 400))
    started, minutes = at(-draw.randint(1, 50), midnight), draw.randint(70, 110)
    rows["ramps"].append((unit, "loading", started, None, 100, 400, size(2, 4)))
    trace = [(0, 0), (minutes, 100), *([(1, 5), (minutes - 1, 90), (minutes + 1, 100)] if restated else [])]
    rows["output_trace"] += [(unit, at(after, started), mw) for after, mw in trace]
    return rows


def load_variants(desk, *variants):
    datasets = defaultdict(list)
    for units, midnight, options in variants:
        for seed, unit in zip(SEEDS, units, strict=True):
            for name, rows in history(unit, seed, midnight, **options).items():
                datasets[name] += rows
    load(desk, **datasets)


def units_of(path):
    """Those of `renamed` sort the other way."""
    return [f"{path.upper()}_{99 - seed if path == 'renamed' else seed}" for seed in SEEDS]


def every_path(folder):
    desk = Desk.create(folder)
    paths = {
        "plain": (MID_MONTH, {}),
        "renamed": (MID_MONTH, {}),
        "restated": (MID_MONTH, {"restated": True}),
        "corrected": (MID_MONTH, {}),
        "month_end": (MONTH_END, {}),
        "year_end": (YEAR_END, {}),
    }
    load(desk, units=registered(*(unit for path in paths for unit in units_of(path))))
    load_variants(desk, (units_of("corrected"), MID_MONTH, {"mistyped": True}))
    desk.run("generators", "2012-09")
    load_variants(desk, *((units_of(path), midnight, options) for path, (midnight, options) in paths.items()))
    # Apart, since in one range a month could see rows that it does not pin.
    desk.run("generators", "2012-08")
    desk.run("generators", "2012-09")
    desk.run("generators", "2012-10")
    return desk


def charged(desk, path):
    units, amounts = units_of(path), Counter()
    for row in desk.rows(f"from generator_charges where unit_id like '{path.upper()}%'"):
        amounts[units.index(row["unit_id"]), row["charge"]] += row["amount_eur"]
    return amounts


@pytest.mark.parametrize(
    ("path", "slack"),
    # Two months are each rounded.
    [("renamed", "0"), ("restated", "0"), ("corrected", "0"), ("month_end", "0.01"), ("year_end", "0.01")],
)
def test_the_money_is_the_same_by_every_path(prepared, path, slack):
    desk = prepared(every_path)
    plain, other = charged(desk, "plain"), charged(desk, path)
    events = {"trip", "short_notice", "loading", "early_sync", "late_sync"}
    assert {charge for (_, charge), amount in plain.items() if amount} == {*events, *ONE_HOUR}
    assert [key for key in {*plain, *other} if abs(plain[key] - other[key]) > Decimal(slack)] == []
