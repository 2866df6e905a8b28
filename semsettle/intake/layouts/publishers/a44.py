"""ENTSO-E's price document (type A44), laid out as the rows of its CSV download."""

from collections.abc import Iterator
from datetime import UTC, datetime, timedelta

from semsettle.errors import Refusal
from semsettle.intake.formats.sheets import Row
from semsettle.intake.formats.xml import Element
from semsettle.intake.layouts.publishers.entsoe import AREA, other_area

_DOMAIN = "10Y1001A1001A59C"
_MINUTES = {"PT15M": 15, "PT30M": 30, "PT60M": 60, "PT1H": 60}
_LONGEST_PERIOD = timedelta(days=370)
_FIELDS = (
    "type",
    "text",
    "in_Domain.mRID",
    "contract_MarketAgreement.type",
    "currency_Unit.name",
    "curveType",
    "classificationSequence_AttributeInstanceComponent.position",
    "price_Measure_Unit.name",
    "start",
    "end",
    "resolution",
    "position",
    "price.amount",
)


def rows(document: Iterator[Element], name: str) -> Iterator[Row]:
    """Each series has its own zone, currency and curve type, and each of its periods its own resolution."""
    yield Row(1, ["MTU (UTC)", "Day-ahead Price (EUR/MWh)", "Sequence", AREA])
    fields: dict[str, str] = {}
    points: dict[int, tuple[int, str]] = {}
    kind = None
    for element in document:
        place = f"{name}, line {element.line}"
        if element.tag == "type" and element.depth == 1:
            kind = element.text
        elif element.tag in _FIELDS:
            fields[element.tag] = element.text
        elif element.tag == "Point" and kind == "A44":
            position, price = fields.pop("position", ""), fields.pop("price.amount", "")
            if not (position.isdecimal() and len(position) < 6 and price) or int(position) in points:
                raise Refusal(f"{place}: each Point needs a position of its own and a price. Fetch the file again.")
            points[int(position)] = element.line, price
        elif element.tag == "Period" and kind == "A44":
            _check_series(fields, place)
            yield from _period(fields, points, place)
            points = {}
        elif element.tag in ("TimeSeries", "period.timeInterval"):
            fields = {}
    if kind != "A44":
        said = f" It says: {fields['text'][:200]}" if "text" in fields else ""
        raise Refusal(f"{name} is a market document, but not one of prices. Fetch document type A44.{said}")


def _check_series(fields: dict[str, str], place: str) -> None:
    if (domain := fields.get("in_Domain.mRID", "that is not named")) != _DOMAIN:
        raise other_area(place, f"the zone {domain}")
    if (fields.get("currency_Unit.name"), fields.get("price_Measure_Unit.name", "MWH")) != ("EUR", "MWH"):
        raise Refusal(f"{place}: the prices are not in euro per MWh. Fetch them so.")
    if fields.get("contract_MarketAgreement.type", "A01") != "A01":
        raise Refusal(f"{place}: these are not day-ahead prices. Fetch them with contract_MarketAgreement.type=A01.")
    if fields.get("curveType", "A01") not in ("A01", "A03"):
        raise Refusal(f"{place}: only curve types A01 and A03 can be read. Fetch the prices as CSV.")


def _period(fields: dict[str, str], points: dict[int, tuple[int, str]], place: str) -> Iterator[Row]:
    try:
        times = [datetime.fromisoformat(fields.pop(bound)) for bound in ("start", "end")]
        start, end = (time.replace(tzinfo=time.tzinfo or UTC).astimezone(UTC) for time in times)
        step = timedelta(minutes=_MINUTES[fields.pop("resolution")])
    except (KeyError, ValueError, OverflowError) as error:
        raise Refusal(
            f"{place}: a Period needs a start, an end and a resolution of 15, 30 or 60 minutes. Fetch the file again."
        ) from error
    count, spare = divmod(end - start, step)
    if spare or end - start > _LONGEST_PERIOD or not all(1 <= position <= count for position in points):
        raise Refusal(f"{place}: the Period's points do not fit its start and end. Fetch the file again.")
    sequence = fields.get("classificationSequence_AttributeInstanceComponent.position", "")
    point = None
    for position in range(1, count + 1):
        # Curve type A03 leaves out a price that is the same as the one before.
        if point := points.get(position, point if fields.get("curveType") == "A03" else None):
            interval = (f"{start + n * step:%Y-%m-%d %H:%M}" for n in (position - 1, position))
            yield Row(point[0], [" - ".join(interval), point[1], sequence])
