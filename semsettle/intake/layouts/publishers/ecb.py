"""The European Central Bank's downloads."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

import polars as pl

from semsettle.catalog import Catalog
from semsettle.errors import Refusal
from semsettle.intake.findings import Findings, quoted
from semsettle.intake.formats.sheets import Row
from semsettle.intake.formats.xml import Element
from semsettle.intake.layouts.layout import Layout, OtherMarket, Step, dropping, is_blank
from semsettle.intake.options import POINT
from semsettle.intake.tables import Table, column, distinct


@dataclass(frozen=True)
class _Series:
    key: str
    name: str
    dataset: str
    time: str
    rate: str


_SERIES = (
    _Series("EXR.D.GBP.EUR.SP00.A", "the ECB's reference rates", "fx_rates", "date", "gbp_per_eur"),
    _Series("FM.M.U2.EUR.RT.MM.EURIBOR3MD_.HSTA", "the ECB's EURIBOR series", "euribor", "month", "rate_pct"),
)
_REMEDY = f"Fetch {_SERIES[0].key} for pounds per euro, or {_SERIES[1].key} for the monthly mean of 3-month EURIBOR"
_DIMENSIONS = {
    "EXR": ("FREQ", "CURRENCY", "CURRENCY_DENOM", "EXR_TYPE", "EXR_SUFFIX"),
    "FM": ("FREQ", "REF_AREA", "CURRENCY", "PROVIDER_FM", "INSTRUMENT_FM", "PROVIDER_FM_ID", "DATA_TYPE_FM"),
}
"""What makes up a series' key, in each set of data."""
_KEY_IN_HEADING = re.compile(r"\(([A-Z]+(?:\.\w+){4,})\)")


def reference_rates(table: Table, catalog: Catalog) -> list[Layout]:
    """The history and the daily file. A table of rates against some other currency has much the same header."""
    if not table.has("Date", "USD", "GBP") or table.has("gbp_per_eur"):
        return []
    date, dollar, *others = table.header
    is_like = (date.lower(), dollar) == ("date", "USD") and all(re.fullmatch("([A-Z]{3})?", code) for code in others)
    is_marked = others[0] == "JPY" or not others[-1]
    is_base = any(
        all(re.fullmatch(r"1([.,]0*)?", cell) for cell in table.sampled(table.position(code)) or ["0"])
        for code in ("USD", "GBP")
    )
    if not (is_like and is_marked) or table.has("EUR") or is_base:
        raise Refusal(
            f"{table.place}: this is not the ECB's table of reference rates, so its rates may not be per euro. "
            'If GBP is pounds per euro, add --column "GBP=gbp_per_eur".'
        )
    return [_layout(_SERIES[0], table, catalog, table.cell("Date"), table.cell("GBP"))]


def data_portal(table: Table, catalog: Catalog) -> list[Layout]:
    """A row for each observation, or a column for each series."""
    if table.has("TIME_PERIOD", "OBS_VALUE") and (key := _key(table)) is not None:
        keys = list(distinct(table.batches(Findings()), key=key)["key"])
        time, rate = table.cell("TIME_PERIOD"), table.cell("OBS_VALUE")
        found = [
            _layout(one, table, catalog, time, rate, dropping(key.ne_missing(one.key), "row", "of another series"))
            for one in _SERIES
            if one.key in keys
        ]
    elif table.has("DATE", "TIME PERIOD") and (keys := _KEY_IN_HEADING.findall(" ".join(table.header).upper())):
        found = [
            _layout(one, table, catalog, table.cell("DATE" if one.time == "date" else "TIME PERIOD"), column(at))
            for one in _SERIES
            for at, heading in enumerate(table.header)
            if one.key in heading.upper()
        ]
    else:
        return []
    if not found:
        what = f"another of the ECB's series ({quoted(keys[0])})" if keys else "no observation"
        raise OtherMarket(f"{table.place}: it has only {what}. {_REMEDY}.")
    return found


def _key(table: Table) -> pl.Expr | None:
    if heading := next(filter(table.has, ("KEY", "SERIES KEY")), None):
        return table.cell(heading).str.strip_chars()
    for flow, names in _DIMENSIONS.items():
        if table.has(*names):
            return pl.concat_str(pl.lit(flow), *map(table.cell, names), separator=".")
    return None


def _layout(series: _Series, table: Table, catalog: Catalog, time: pl.Expr, rate: pl.Expr, *sift: Step) -> Layout:
    return Layout(
        series.name,
        table,
        catalog.dataset(series.dataset),
        [{series.time: time, series.rate: rate}],
        sift=[*sift, dropping(is_blank(rate, "n/a", "-", "nan"), "row", "with no rate")],
        consulted=["KEY", "SERIES KEY"],
        decimal=POINT if table.sheet.form == "XML" else None,
    )


def rows(document: Iterator[Element]) -> Iterator[Row]:
    """The XML of the reference rates, and the portal's two forms of SDMX, laid out as the portal's CSV."""
    yield Row(1, ["KEY", "TIME_PERIOD", "OBS_VALUE"])
    fields: dict[str, str] = {}
    waiting: list[tuple[int, dict[str, str]]] = []
    for tag, attributes, _, line, _ in document:
        if tag == "Value" and "id" in attributes:
            fields[attributes["id"]] = attributes.get("value", "")
        elif tag in ("ObsDimension", "ObsValue"):
            fields["TIME_PERIOD" if tag == "ObsDimension" else "OBS_VALUE"] = attributes.get("value", "")
        elif tag == "Obs":
            waiting.append(
                (line, {name: fields.pop(name, "") for name in ("TIME_PERIOD", "OBS_VALUE")} | dict(attributes))
            )
        elif tag == "Cube" and attributes.get("currency") == "GBP":
            waiting.append((line, {"OBS_VALUE": attributes.get("rate", "")}))
        elif tag == "Series" or (tag == "Cube" and "time" in attributes):
            key = _SERIES[0].key if tag == "Cube" else _joined(fields | dict(attributes))
            for at, observation in waiting:
                yield Row(
                    at, [key, observation.get("TIME_PERIOD", attributes.get("time", "")), observation["OBS_VALUE"]]
                )
            fields, waiting = {}, []


def _joined(fields: Mapping[str, str]) -> str:
    keys = ([flow, *map(fields.__getitem__, names)] for flow, names in _DIMENSIONS.items() if set(names) <= set(fields))
    return ".".join(next(keys, list(fields.values())[:7]))
