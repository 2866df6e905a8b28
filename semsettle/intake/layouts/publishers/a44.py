"""ENTSO-E's price document (type A44), laid out as the rows of its bulk file."""

from collections.abc import Iterator
from datetime import UTC, datetime, timedelta

from semsettle.errors import Refusal
from semsettle.intake.formats.sheets import Row
from semsettle.intake.formats.xml import Element

_MINUTES = {"PT15M": 15, "PT30M": 30, "PT60M": 60, "PT1H": 60}
_LONGEST_PERIOD = timedelta(days=370)
_LABELS = {
    "AreaCode": "in_Domain.mRID",
    "ContractType": "contract_MarketAgreement.type",
    "Sequence": "classificationSequence_AttributeInstanceComponent.position",
    "Currency": "currency_Unit.name",
}
_FIELDS = (
    "type",
    "text",
    *_LABELS.values(),
    "curveType",
    "price_Measure_Unit.name",
    "start",
    "end",
    "resolution",
    "position",
    "price.amount",
)


def rows(document: Iterator[Element], name: str) -> Iterator[Row]:
    """Each series has its own zone, currency and curve type, and each of its periods its own resolution."""
    yield Row(1, ["DateTime(UTC)", "ResolutionCode", "Price[Currency/MWh]", *_LABELS])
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
    if "currency_Unit.name" not in fields or fields.get("price_Measure_Unit.name", "MWH") != "MWH":
        raise Refusal(f"{place}: the prices are not in euro per MWh. Fetch them so.")
    if fields.get("curveType", "A01") not in ("A01", "A03"):
        raise Refusal(f"{place}: only curve types A01 and A03 can be read. Fetch the prices as CSV.")


def _period(fields: dict[str, str], points: dict[int, tuple[int, str]], place: str) -> Iterator[Row]:
    try:
        times = [datetime.fromisoformat(fields.pop(bound)) for bound in ("start", "end")]
        start, end = (time.replace(tzinfo=time.tzinfo or UTC).astimezone(UTC) for time in times)
        step = timedelta(minutes=_MINUTES[resolution := fields.pop("resolution")])
    except (KeyError, ValueError, OverflowError) as error:
        raise Refusal(
            f"{place}: a Period needs a start, an end and a resolution of 15, 30 or 60 minutes. Fetch the file again."
        ) from error
    count, spare = divmod(end - start, step)
    if spare or end - start > _LONGEST_PERIOD or not all(1 <= position <= count for position in points):
        raise Refusal(f"{place}: the Period's points do not fit its start and end. Fetch the file again.")
    labels = [fields.get(tag, "") for tag in _LABELS.values()]
    point = None
    for position in range(1, count + 1):
        # Curve type A03 leaves out a price that is the same as the one before.
        if point := points.get(position, point if fields.get("curveType") == "A03" else None):
            yield Row(point[0], [f"{start + (position - 1) * step:%Y-%m-%d %H:%M}", resolution, point[1], *labels])
