"""Every layout, crossed with every way of stating a zone and a unit, gives the clean file's rows or a refusal.

The format, the zone and the unit of each crossing are drawn by a seed.
"""

import csv
import io
import itertools
import json
import random
from dataclasses import dataclass, field
from datetime import UTC, datetime, timedelta
from decimal import Decimal
from zoneinfo import ZoneInfo

import polars as pl
import pytest

from semsettle import Refusal
from tests.intake.samples import opendocument, workbook

pytestmark = pytest.mark.slow

MIDNIGHT = datetime.fromisoformat("2025-06-14")  # In summer, so that Irish time, UTC and CET all differ.
MWH = [Decimal(n * 37 % 101 + 1) / 8 for n in range(48)]
ZONES = {"UTC": "UTC", "CET": "Europe/Brussels", "Europe/Dublin": "Europe/Dublin"}
PER_MWH = {"kWh": 1000, "MW": 2, "kW": 2000, "MWh": 1}
HALF_HOUR = timedelta(minutes=30)


@dataclass
class File:
    header: list
    rows: list
    time: int
    """The position of the column whose heading could give the zone."""
    figures: list
    options: dict = field(default_factory=dict)
    titles: list = field(default_factory=list)
    footer: list = field(default_factory=list)
    units_row: dict = field(default_factory=dict)

    def add_column(self, heading, text):
        self.header.append(heading)
        for row in self.rows:
            row.append(text)

    def head(self, positions, words):
        for at in positions:
            self.header[at] += f" ({words})"

    def grid(self):
        units = [[self.units_row.get(at, "") for at in range(len(self.header))]] if self.units_row else []
        return [*([title] for title in self.titles), self.header, *units, *self.rows, *([note] for note in self.footer)]


def long(headings, times, figure="qmlf", **options):
    def lay_out(values, _):
        rows = [["SU_1", *times(MIDNIGHT + n * HALF_HOUR, n), value] for n, value in enumerate(values)]
        return File(["unit_id", *headings, figure], rows, 1, [len(headings) + 1], dict(options))

    return lay_out


def by_unit(values, _):
    rows = [[f"{MIDNIGHT + n * HALF_HOUR}", value] for n, value in enumerate(values)]
    return File(["period_start", "North"], rows, 0, [1], {"map": 1})


def by_quarter_hour(values, unit):
    share = 2 if unit.endswith("h") else 1
    quarters = [value / share + step for value in values for step in (-1, 1)]
    rows = [[f"{MIDNIGHT + n * HALF_HOUR / 2}", value] for n, value in enumerate(quarters)]
    return File(["DateTime", "North"], rows, 0, [1], {"map": 1})


def by_day(label):
    def lay_out(values, _):
        return File(["unit_id", "date", *map(label, range(48))], [["SU_1", "2025-06-14", *values]], 1, range(2, 50))

    return lay_out


LAYOUTS = {
    "template": long(["period_start"], lambda start, _: [f"{start}"], "qmlf_mwh"),
    "no unit in the name": long(["period_start"], lambda start, _: [f"{start}"]),
    "ends": long(["period_end"], lambda start, _: [f"{start + HALF_HOUR}"]),
    "starts and ends": long(["period_start", "period_end"], lambda start, _: [f"{start}", f"{start + HALF_HOUR}"]),
    "date and time": long(["date", "time"], lambda start, _: [f"{start:%d/%m/%Y}", f"{start:%H:%M}"]),
    "date and period": long(["date", "period"], lambda start, n: [f"{start:%F}", n + 1]),
    "by unit": by_unit,
    "by quarter-hour": by_quarter_hour,
    "by day, numbered": by_day(lambda n: f"P{n + 1}"),
    "by day, by starts": by_day(lambda n: f"{n // 2:02}:{n % 2 * 30:02}"),
    "by day, by ends": by_day(lambda n: f"{(n + 1) // 2:02}:{(n + 1) % 2 * 30:02}"),
}


def offset(zone):
    return f"{MIDNIGHT.replace(tzinfo=ZoneInfo(ZONES[zone])):%z}"


ZONE_WAYS = {
    "title": lambda file, zone: file.titles.append(f"Metered energy ({zone})"),
    "footer": lambda file, zone: file.footer.append(f"All times are in {zone}"),
    "heading": lambda file, zone: file.head([file.time], zone),
    "row of units": lambda file, zone: file.units_row.update({file.time: zone}),
    "column": lambda file, zone: file.add_column("Time zone", zone),
    "offsets": lambda file, zone: file.add_column("UTC offset", offset(zone)),
    "option": lambda file, zone: file.options.update(timezone=zone),
}
UNIT_WAYS = {
    "title": lambda file, unit: file.titles.append(f"Consumption in {unit}"),
    "footer": lambda file, unit: file.footer.append(f"Note: values are in {unit}"),
    "heading": lambda file, unit: file.head(file.figures, unit),
    "row of units": lambda file, unit: file.units_row.update(dict.fromkeys(file.figures, unit)),
    "column": lambda file, unit: file.add_column("UOM", unit),
    "channel": lambda file, unit: file.add_column("Read Type", f"Active Import Interval ({unit})"),
    "option": lambda file, unit: file.options.update(unit=unit),
}


def as_csv(file):
    csv.writer(text := io.StringIO()).writerows(file.grid())
    return text.getvalue()


def as_json(file):
    return json.dumps([dict(zip(file.header, row, strict=True)) for row in file.rows], default=float)


def as_parquet(file):
    pl.DataFrame(json.loads(as_json(file))).write_parquet(stream := io.BytesIO())
    return stream.getvalue()


GRIDS = (as_csv, lambda file: workbook(Data=file.grid()), lambda file: opendocument(file.grid()))


def saved(file, chance):
    is_bare = not (file.titles or file.footer or file.units_row)
    options = file.options | ({"map": {file.header[1]: "SU_1"}} if "map" in file.options else {})
    return chance.choice([*GRIDS, as_json, as_parquet] if is_bare else GRIDS)(file), options


def clean_rows(zone):
    start = MIDNIGHT.replace(tzinfo=ZoneInfo(ZONES[zone])).astimezone(UTC)
    return [f"SU_1 {start + n * HALF_HOUR:%Y-%m-%dT%H:%M}Z {mwh.normalize():f}" for n, mwh in enumerate(MWH)]


@pytest.mark.parametrize("layout", LAYOUTS)
def test_each_way_of_stating_a_zone_and_a_unit_is_heeded(read, layout):
    chance = random.Random(layout)
    for zone_way, unit_way in itertools.product(ZONE_WAYS, UNIT_WAYS):
        zone, unit = chance.choice(list(ZONES)), chance.choice(list(PER_MWH))
        file = LAYOUTS[layout]([mwh * PER_MWH[unit] for mwh in MWH], unit)
        ZONE_WAYS[zone_way](file, zone)
        UNIT_WAYS[unit_way](file, unit)
        content, options = saved(file, chance)
        case = f"{zone} by {zone_way}, {unit} by {unit_way}"
        try:
            rows = read(content, **options)
        except Refusal as refusal:
            # Only two things are in doubt: the template's name against another unit, and one offset for a whole day.
            is_misnamed = layout == "template" and unit != "MWh" and f"--unit {unit}" in str(refusal)
            is_offset = zone_way == "offsets" and zone == "UTC" and "--timezone UTC" in str(refusal)
            assert is_misnamed or is_offset, f"{case}: {refusal}"  # noqa: PT017
            rows = read(content, **options | ({"unit": unit} if is_misnamed else {"timezone": zone}))
        assert rows == clean_rows(zone), case


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize(
    ("ways", "values", "option"), [(ZONE_WAYS, ("UTC", "CET"), "--timezone"), (UNIT_WAYS, ("kWh", "MW"), "--unit")]
)
def test_two_statements_that_conflict_are_refused_with_the_option(read, layout, ways, values, option):
    chance = random.Random(layout)
    # Beside times that are headed with their zone, a column of offsets only tells where the unit is.
    headed = ({"offsets", "heading"}, {"offsets", "row of units"})
    pairs = [pair for pair in itertools.permutations(ways, 2) if set(pair) not in headed]
    for pair in chance.sample(pairs, 6):
        file = LAYOUTS[layout](MWH, "MWh")
        for way, value in zip(pair, values, strict=True):
            ways[way](file, value)
        content, options = saved(file, chance)
        assert option in read.refusal(content, **options | ({"unit": "MWh"} if ways is ZONE_WAYS else {})), pair
