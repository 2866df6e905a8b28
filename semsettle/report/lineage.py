"""A picture of one run: the tables that it read and sealed, from the rules that it sealed."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from graphlib import TopologicalSorter
from itertools import pairwise
from statistics import fmean

from semsettle.audit.sealed_rules import derivation_of
from semsettle.errors import counted
from semsettle.journal.records import Run
from semsettle.report.content import Picture, Shape
from semsettle.workspace.snapshot import Snapshot

_WIDTH, _HEIGHT, _ACROSS, _DOWN, _LANE = 200, 44, 44, 14, 10
_SWEEPS = 4


@dataclass(frozen=True)
class _Box:
    table: str
    style: str
    note: str
    href: str = ""


Place = _Box | tuple[_Box, int]
"""A box, or the lane by which its arrows cross a column."""


def lineage(snapshot: Snapshot, run: Run) -> Picture:
    rules = snapshot.files.read_json(run.rules_file)
    own = {table: _Box(table, "own", counted(sealed.rows, "row")) for table, sealed in run.own_tables.items()}
    parents = {}
    for table, box in own.items():
        derivation = derivation_of(rules, run, table)
        pinned = [_pinned(snapshot, run, name) for name in derivation.pinned_tables if name in run.pins]
        parents[box] = [*(own[name] for name in derivation.own_tables), *pinned]
    column = _columns(parents)
    links: list[tuple[Place, Place]] = []
    for box, sources in parents.items():
        for source in sources:
            lanes: list[Place] = [(source, n) for n in range(column[source] + 1, column[box])]
            links += pairwise([source, *lanes, box])
    links = list(dict.fromkeys(links))
    stacks: list[list[Place]] = [[] for _ in range(max(column.values()) + 1)]
    for place in dict.fromkeys([*column, *(end for _, end in links)]):
        stacks[column[place] if isinstance(place, _Box) else place[1]].append(place)
    middle = _untangled(stacks, links)
    left = {place: 2 + n * (_WIDTH + _ACROSS) for n, stack in enumerate(stacks) for place in stack}
    top = min(middle.values()) - _HEIGHT / 2 - 2
    y = {place: round(at - top) for place, at in middle.items()}
    shapes = [_arrow(left[start] + _WIDTH, y[start], y[end], isinstance(end, _Box)) for start, end in links]
    shapes += [shape for box in column for shape in _drawn(snapshot, box, left[box], y[box])]
    legend = [("loaded", "Loaded data"), ("earlier", "Sealed by an earlier run"), ("own", "Sealed by this run")]
    size = max(left.values()) + _WIDTH + 2, max(y.values()) + _HEIGHT / 2 + 2
    return Picture("From inputs to results", *size, shapes, legend)


def _pinned(snapshot: Snapshot, run: Run, table: str) -> _Box:
    entries, is_result = run.pins[table].entries, table in snapshot.catalog.tables
    noun = "run" if is_result else "load"
    note = f"{noun} {entries[0]}" if len(entries) == 1 else counted(len(entries), noun) if entries else "none"
    href = f"run-{entries[-1]}-lineage.html" if is_result and entries else ""
    return _Box(table, "earlier" if is_result else "loaded", note, href)


def _columns(parents: Mapping[_Box, Sequence[_Box]]) -> dict[_Box, int]:
    """Each box stands just before the first that reads it."""
    order = list(TopologicalSorter(parents).static_order())
    column: dict[_Box, int] = {}
    for box in order:
        column[box] = max((column[parent] + 1 for parent in parents.get(box, ())), default=0)
    for box in reversed(order):
        column[box] = min((column[b] - 1 for b, read in parents.items() if box in read), default=column[box])
    return column


def _untangled(stacks: list[list[Place]], links: Sequence[tuple[Place, Place]]) -> dict[Place, float]:
    """The height of each place, once each column is sorted by the mean height of its neighbours."""
    middle: dict[Place, float] = {}
    neighbours: dict[Place, list[Place]] = defaultdict(list)
    for start, end in links:
        neighbours[start].append(end)
        neighbours[end].append(start)
    for sweep in range(_SWEEPS + 1):
        for stack in stacks if sweep % 2 else reversed(stacks):
            if sweep:
                stack.sort(key=lambda place: fmean(middle[other] for other in neighbours[place] or [place]))
            heights = [_HEIGHT + _DOWN if isinstance(place, _Box) else _LANE for place in stack]
            at = -sum(heights) / 2
            for place, height in zip(stack, heights, strict=True):
                middle[place], at = at + height / 2, at + height
    return middle


def _arrow(x: int, start: int, end: int, has_head: bool) -> Shape:
    curve = f"M{x} {start}C{x + _ACROSS / 2} {start} {x + _ACROSS / 2 - 6} {end} {x + _ACROSS - 6} {end}h6"
    return Shape("path", {"d": curve + ("m-6 -4l6 4l-6 4" if has_head else f"h{_WIDTH}"), "class": "arrow"})


def _drawn(snapshot: Snapshot, box: _Box, x: int, y: int) -> Iterator[Shape]:
    declared = snapshot.catalog.declared(box.table)
    outline = {"x": x, "y": y - _HEIGHT / 2, "width": _WIDTH, "height": _HEIGHT, "rx": 6, "class": box.style}
    yield Shape("rect", outline, tip=declared.about if declared else "", href=box.href)
    yield Shape("text", {"x": x + 10, "y": y - 3, "class": "ink"}, box.table)
    yield Shape("text", {"x": x + 10, "y": y + 13, "class": "linked" if box.href else None}, box.note)
