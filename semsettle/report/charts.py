"""Charts as SVG shapes. Floats only place them: every figure that is printed is the exact one."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from itertools import accumulate, groupby

from semsettle.report.content import Picture, Shape, shown

WIDTH, HEIGHT = 1000, 290
_LEFT, _RIGHT, _TOP, _BOTTOM = 58, 990, 22, 248
COLOURS = 8
_MOST_LABELS = 12


@dataclass(frozen=True)
class Series:
    name: str
    values: Sequence[Decimal | None]
    mark: str = "bar"
    """bar, line, or limit: a dashed level across each period."""


@dataclass(frozen=True)
class Move:
    """A step of a bridge, or one of the levels between which it runs."""

    label: str
    amount: Decimal
    is_level: bool = False


@dataclass(frozen=True)
class _Plot:
    ticks: Sequence[float]
    slots: int

    @property
    def slot(self) -> float:
        return (_RIGHT - _LEFT) / self.slots

    def x(self, index: float) -> float:
        """The middle of a slot."""
        return round(_LEFT + (index + 0.5) * self.slot, 1)

    def y(self, value: Decimal | float) -> float:
        share = (float(value) - self.ticks[0]) / (self.ticks[-1] - self.ticks[0])
        return round(_BOTTOM - share * (_BOTTOM - _TOP), 1)

    def axis(self) -> Iterator[Shape]:
        for tick in self.ticks:
            y = self.y(tick)
            yield Shape("path", {"d": f"M{_LEFT} {y}H{_RIGHT}", "class": "rule" if tick else "zero"})
            yield Shape("text", {"x": _LEFT - 8, "y": y + 4, "class": "end"}, _short(tick))

    def bar(self, middle: float, width: float, ends: tuple[Decimal, Decimal], style: str, tip: str) -> Shape:
        top, bottom = sorted(map(self.y, ends))
        height = max(round(bottom - top, 1), 1) if ends[0] != ends[1] else 0
        box = {"x": round(middle - width / 2, 1), "y": top, "width": round(width, 1), "height": height}
        return Shape("rect", box | {"class": style}, tip=tip)


def _ticks(values: Sequence[Decimal]) -> list[float]:
    """A few round numbers that take in every value."""
    low, high = float(min(values)), float(max(values))
    if low == high:
        return [low, low + 1]
    power = 10.0 ** math.floor(math.log10((high - low) / 5))
    step = next(n * power for n in (1, 2, 5, 10, 20) if n * power * 6 >= high - low)
    return [n * step for n in range(math.floor(low / step), math.ceil(high / step) + 1)]


def chart(title: str, labels: Sequence[str], series: Sequence[Series]) -> Picture:
    """Bars side by side and lines over them, on one scale. A missing value leaves a gap."""
    plot = _Plot(_ticks([Decimal(0), *(v for one in series for v in one.values if v is not None)]), len(labels))
    shapes, legend = list(plot.axis()), []
    bars = [one for one in series if one.mark == "bar"]
    width = min(plot.slot * 0.76 / max(len(bars), 1), 64)
    for number, one in enumerate(series):
        colour = "limit" if one.mark == "limit" else f"c{number % COLOURS}"
        legend.append((colour, one.name))
        points = [(n, v, f"{one.name}, {labels[n]}: {shown(v)}") for n, v in enumerate(one.values) if v is not None]
        if one.mark == "bar":
            shift = (bars.index(one) - (len(bars) - 1) / 2) * width
            shapes += [plot.bar(plot.x(n) + shift, width * 0.92, (Decimal(0), v), colour, tip) for n, v, tip in points]
        elif one.mark == "limit":
            for n, value, tip in points:
                level = f"M{plot.x(n - 0.5)} {plot.y(value)}H{plot.x(n + 0.5)}"
                shapes.append(Shape("path", {"d": level, "class": "line limit"}, tip=tip))
        else:
            for _, unbroken in groupby(enumerate(points), lambda pair: pair[1][0] - pair[0]):
                path = "L".join(f"{plot.x(n)} {plot.y(value)}" for _, (n, value, _) in unbroken)
                shapes.append(Shape("path", {"d": f"M{path}", "class": f"line {colour}"}))
            for n, value, tip in points:
                shapes.append(Shape("circle", {"cx": plot.x(n), "cy": plot.y(value), "r": 3, "class": colour}, tip=tip))
    for n in range(0, len(labels), math.ceil(len(labels) / _MOST_LABELS)):
        shapes.append(Shape("text", {"x": plot.x(n), "y": _BOTTOM + 20, "class": "middle"}, labels[n]))
    return Picture(title, WIDTH, HEIGHT - 14, shapes, legend)


def bridge(title: str, moves: Sequence[Move]) -> Picture:
    """Each step floats from where the last one ended. The scale leaves out zero if that would hide the steps."""
    ends = list(accumulate(moves, lambda at, m: m.amount if m.is_level else at + m.amount, initial=Decimal(0)))
    reached = ends[1:] if moves[0].is_level else ends
    foot = min(reached) - (max(reached) - min(reached) or abs(reached[0])) / 2
    plot = _Plot(_ticks([max(foot, Decimal(0)), *reached]), len(moves))
    ground = Decimal(f"{max(plot.ticks[0], 0):.9f}")
    shapes, width = list(plot.axis()), min(plot.slot * 0.6, 90)
    for n, move in enumerate(moves):
        start, end = ground if move.is_level else ends[n], ends[n + 1]
        style = "c0" if move.is_level else "c1" if move.amount > 0 else "c2"
        figure = f"{'+' if style == 'c1' else ''}{shown(move.amount)}"
        if n + 1 < len(moves):
            gap = f"M{plot.x(n) + width / 2:.1f} {plot.y(end)}h{plot.slot - width:.1f}"
            shapes.append(Shape("path", {"d": gap, "class": "zero"}))
        shapes.append(plot.bar(plot.x(n), width, (start, end), style, f"{move.label}: {figure}"))
        shapes.append(Shape("text", {"x": plot.x(n), "y": plot.y(max(start, end)) - 7, "class": "middle ink"}, figure))
        for row, words in enumerate(move.label.split(", ", 1)):
            shapes.append(Shape("text", {"x": plot.x(n), "y": _BOTTOM + 20 + 15 * row, "class": "middle"}, words))
    title += f" (the scale starts at {_short(plot.ticks[0])})" if ground else ""
    return Picture(title, WIDTH, HEIGHT, shapes, [("c0", "Level"), ("c1", "Rise"), ("c2", "Fall")])


def _short(value: float) -> str:
    size, suffix = next(((n, s) for n, s in ((1e9, "bn"), (1e6, "m"), (1e3, "k")) if abs(value) >= n), (1, ""))
    return f"{value / size:g}{suffix}"
