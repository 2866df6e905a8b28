"""The frames that `clear` is given: what they must hold, and their rows as numbers."""

from collections.abc import Sequence
from functools import reduce
from operator import or_

import numpy as np
import polars as pl

from semsettle.auctions.classes import MOST_KW, MOST_MICRO_EUR, REQUIREMENTS, Whole
from semsettle.errors import Refusal

AUCTION = ["product", "period_start"]
_OFFER = [*AUCTION, "unit_id", "step", "zone", "quality", "price_micro_eur", "offered_kw"]
_REQUIREMENT = [*AUCTION, "zone", "quality", "required_kw"]


def check_frames(offers: pl.DataFrame, requirements: pl.DataFrame) -> None:
    _check("offers", offers, _OFFER, {"price_micro_eur": MOST_MICRO_EUR, "offered_kw": MOST_KW})
    _check_choice("offers", offers["zone"], ("IE", "NI"))
    _check_choice("offers", offers["quality"], ("static", "dynamic"))
    _check("requirements", requirements, _REQUIREMENT, {"required_kw": 2**63 - 1})
    _check_choice("requirements", requirements["zone"], ("ALL", "IE", "NI"))
    _check_choice("requirements", requirements["quality"], ("any", "dynamic"))
    is_repeat = ~requirements.select(pl.struct(_REQUIREMENT[:-1]).is_first_distinct()).to_series()
    _refuse_any("requirements", is_repeat, "repeats an earlier requirement. Keep one of them")
    for column in AUCTION:
        if offers.height and requirements.height and offers.schema[column] != requirements.schema[column]:
            raise Refusal(
                f"Cannot clear: {column} is {offers.schema[column]} in offers and {requirements.schema[column]} "
                "in requirements. Cast one to the other."
            )


def _check(name: str, frame: pl.DataFrame, columns: Sequence[str], limits: dict[str, int]) -> None:
    if missing := [column for column in columns if column not in frame.columns]:
        raise Refusal(f"Cannot clear: {name} lacks {', '.join(missing)}. It needs {', '.join(columns)}.")
    for column in columns:
        _refuse_any(name, frame[column].is_null(), f"has no {column}. Give it one")
    for column, most in limits.items() if frame.height else ():
        if not frame.schema[column].is_integer():
            raise Refusal(f"Cannot clear: {column} of {name} is {frame.schema[column]}. Give whole numbers.")
        if not frame.select((pl.min(column) >= 0) & (pl.max(column) <= most)).item():
            is_wrong = ~frame[column].cast(pl.Int64, strict=False).is_between(0, most)
            _refuse_any(name, is_wrong.fill_null(True), f"has {column} out of range. Give 0 to {most:,}")


def _check_choice(name: str, column: pl.Series, choices: Sequence[str]) -> None:
    unknown = ~reduce(or_, (_is(column, choice) for choice in choices))
    _refuse_any(name, unknown, f"has an unknown {column.name}. Give one of {', '.join(choices)}")


def _refuse_any(name: str, is_wrong: pl.Series, problem: str) -> None:
    if is_wrong.any():
        raise Refusal(f"Cannot clear: row {is_wrong.arg_max()} of {name} {problem}.")


def auction_numbers(frame: pl.DataFrame, auctions: pl.DataFrame) -> Whole:
    """The place of each row's auction in `auctions`, from 1, or 0 if it is not there."""
    narrow = np.min_scalar_type(auctions.height)
    if frame.is_empty() or auctions.is_empty():
        return np.zeros(frame.height, narrow)
    # Numbering each column by itself is several times quicker than a join on both. The first row and
    # column of the grid are for values that no auction has.
    products, times = (auctions[column].unique().sort() for column in AUCTION)

    def cells(rows: pl.DataFrame) -> tuple[Whole, Whole]:
        return _places(rows["product"], products), _places(rows["period_start"], times)

    grid = np.zeros((len(products) + 1, len(times) + 1), narrow)
    grid[cells(auctions)] = np.arange(auctions.height) + 1
    return np.asarray(grid[cells(frame)])


def _places(column: pl.Series, values: pl.Series) -> Whole:
    """The place of each cell among `values`, from 1, or 0. Times must be sorted. A run of cells is looked up once."""
    runs = column.rle().struct.unnest()
    if column.dtype.is_temporal():
        known, cells = values.to_physical().to_numpy(), runs["value"].to_physical().to_numpy()
        found = known.searchsorted(cells, "right")
        found *= known.take(found - 1) == cells
    else:
        places = np.arange(len(values)) + 1
        found = runs["value"].replace_strict(values, places, default=0, return_dtype=pl.Int64).to_numpy()
    # Fresh memory for millions of rows costs more than the work, so they are kept narrow.
    return np.repeat(found.astype(np.min_scalar_type(len(values))), runs["len"].to_numpy())


def class_numbers(frame: pl.DataFrame) -> Whole:
    """The place of each row's zone and quality in `CLASSES`."""
    return np.asarray(_is(frame["zone"], "NI").to_numpy() + _is(frame["quality"], "static").to_numpy() * np.int8(2))


def _is(column: pl.Series, text: str) -> pl.Series:
    return (column if column.dtype == pl.Categorical else column.cast(pl.String)) == text


def requirement_numbers(frame: pl.DataFrame) -> Whole:
    """The place of each row's zone and quality in `REQUIREMENTS`."""
    if frame.is_empty():
        return np.zeros(0, np.int64)
    names = frame.select(pl.concat_str("zone", "quality")).to_series()
    return _places(names, pl.Series(["".join(requirement) for requirement in REQUIREMENTS])) - 1


def whole(column: pl.Series) -> Whole:
    return np.concatenate([chunk.to_numpy() for chunk in column.cast(pl.Int64).get_chunks()])
