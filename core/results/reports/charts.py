"""Small charts as SVG text, for the results panel and for reports.

They are drawn here, since not every QGIS has matplotlib or Qt Charts.
"""

from __future__ import annotations

import math
import textwrap
from collections.abc import Mapping, Sequence
from html import escape

import numpy as np

from ...base.text import printable, tr

# Okabe and Ito's colours, which stay apart for colour-blind eyes.
PALETTE = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000", "#f0e442")
_VIRIDIS = ("#440154", "#3b528b", "#21918c", "#5ec962", "#fde725")
WIDTH, HEIGHT = 460, 200
_LEFT, _RIGHT, _TOP, _BOTTOM = 78, 20, 26, 40
_MOST_BARS, _MOST_DOTS = 7, 30
_DASHES = ("none", "7 3", "2 3", "9 3 2 3")


def ramp_colour(step: int, last: int) -> str:
    """Returns a colour from dark to light, so that the order survives grey print."""
    colours = np.array([list(bytes.fromhex(colour[1:])) for colour in _VIRIDIS])
    at = (len(colours) - 1) * step / max(last, 1)
    return "#" + bytes(round(np.interp(at, range(len(colours)), own)) for own in colours.T).hex()


def _ticks(low: float, high: float, least_step: float = 0.0) -> list[float]:
    span = (high - low) or abs(high) or 1.0
    unit = 10 ** math.floor(math.log10(span / 4))
    step = max(least_step, next(unit * k for k in (1, 2, 5, 10) if span / (unit * k) <= 6))
    first = math.floor(low / step)
    return [step * k for k in range(first, max(math.ceil(high / step), first + 1) + 1)]


def _tick_text(value: float) -> str:
    return f"{value:,.10g}".replace(",", " ")


class _Canvas:
    def __init__(self, xs: list[float], ys: list[float], x_label: str, y_label: str) -> None:
        self.xs, self.ys = xs, ys
        self.parts = [f'<rect width="{WIDTH}" height="{HEIGHT}" fill="#fff"/>']
        for y in ys:
            self.line([(xs[0], y), (xs[-1], y)], "#888888" if y == 0 else "#dddddd", 1)
            self.text(_LEFT - 6, self.y(y) + 4, _tick_text(y), "end")
        for x in xs:
            self.text(self.x(x), HEIGHT - _BOTTOM + 15, _tick_text(x), "middle")
        self.text((WIDTH + _LEFT) / 2, HEIGHT - 7, x_label, "middle")
        self.text(6, 14, y_label, "start")

    def x(self, value: float) -> float:
        return _LEFT + (WIDTH - _LEFT - _RIGHT) * (value - self.xs[0]) / (self.xs[-1] - self.xs[0])

    def y(self, value: float) -> float:
        return _TOP + (HEIGHT - _TOP - _BOTTOM) * (self.ys[-1] - value) / (self.ys[-1] - self.ys[0])

    def text(self, x: float, y: float, text: str, anchor: str, colour: str = "#222") -> None:
        self.parts.append(
            f'<text x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}" fill="{colour}" '
            f'font-family="sans-serif" font-size="11">{escape(printable(text))}</text>'
        )

    def line(
        self, points: Sequence[tuple[float, float]], colour: str, width: float, dash: str = "none"
    ) -> None:
        path = " ".join(f"{self.x(x):.1f},{self.y(y):.1f}" for x, y in points)
        self.parts.append(
            f'<polyline points="{path}" fill="none" stroke="{colour}" stroke-width="{width}" '
            f'stroke-dasharray="{dash}"/>'
        )

    def svg(self, height: float = HEIGHT) -> str:
        return (
            f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {height}" '
            f'width="{WIDTH}" height="{height}">{"".join(self.parts)}</svg>'
        )


def histogram(
    values: Sequence[float], limit: float, x_label: str, y_label: str, limit_label: str
) -> str:
    """Draws how the values spread below a limit."""
    xs = _ticks(0, max(limit, *values))
    counts, edges = np.histogram(values, 5 * (len(xs) - 1), (0, xs[-1]))
    canvas = _Canvas(xs, _ticks(0, counts.max(), 1), x_label, y_label)
    for count, left, right in zip(counts, edges, edges[1:]):
        canvas.parts.append(
            f'<rect x="{canvas.x(left):.1f}" y="{canvas.y(count):.1f}" fill="{PALETTE[0]}" '
            f'width="{canvas.x(right) - canvas.x(left) - 1:.1f}" '
            f'height="{canvas.y(0) - canvas.y(count):.1f}"/>'
        )
    canvas.line([(limit, 0), (limit, canvas.ys[-1])], PALETTE[1], 2, _DASHES[1])
    canvas.text(max(canvas.x(limit), WIDTH / 2), _TOP - 6, limit_label, "end", PALETTE[1])
    return canvas.svg()


def line_chart(
    series: Mapping[str, Sequence[tuple[float, float]]],
    x_label: str,
    y_label: str,
    *,
    joined: bool = True,
    ring: tuple[float, float] | None = None,
) -> str:
    """Draws one line for each named series, with a legend below."""
    xs, ys = zip(*(point for points in series.values() for point in points))
    canvas = _Canvas(_ticks(min(xs), max(xs)), _ticks(min(ys), max(ys)), x_label, y_label)
    named = [name for name in series if name]
    height = HEIGHT + 16 * math.ceil(len(named) / 2)
    canvas.parts.append(
        f'<rect y="{HEIGHT}" width="{WIDTH}" height="{height - HEIGHT}" fill="#fff"/>'
    )
    for number, (name, points) in enumerate(series.items()):
        colour, dash = PALETTE[number % (len(PALETTE) - 1)], _DASHES[number % len(_DASHES)]
        if joined:
            canvas.line(sorted(points), colour, 2, dash)
        canvas.parts += [
            f'<circle cx="{canvas.x(x):.1f}" cy="{canvas.y(y):.1f}" r="3" fill="{colour}"/>'
            for x, y in (points if len(points) <= _MOST_DOTS or not joined else ())
        ]
        if name:
            x, y = 20 + number % 2 * WIDTH / 2, HEIGHT + 6 + 16 * (number // 2)
            canvas.parts.append(
                f'<line x1="{x}" x2="{x + 24}" y1="{y}" y2="{y}" stroke="{colour}" '
                f'stroke-width="2" stroke-dasharray="{dash}"/>'
            )
            canvas.text(x + 30, y + 4, name, "start")
    if ring:
        place = f'cx="{canvas.x(ring[0]):.1f}" cy="{canvas.y(ring[1]):.1f}" r="7"'
        canvas.parts.append(f'<circle {place} fill="none" stroke="#222" stroke-width="2"/>')
    return canvas.svg(height)


def value_at(share: float, low: float, high: float) -> float:
    """Returns the x at a share of the width of a line chart that runs from `low` to `high`."""
    xs = _ticks(low, high)
    return xs[0] + (xs[-1] - xs[0]) * (share * WIDTH - _LEFT) / (WIDTH - _LEFT - _RIGHT)


def bar_chart(names: Sequence[str], parts: Mapping[str, Sequence[float]]) -> str:
    """Draws a bar of parts for each name, with the total at its end and a legend below."""
    totals = np.sum(list(parts.values()), axis=0)
    left, step = 12 + 6.2 * max(map(len, names)), 26
    scale = (WIDTH - left - 76) / (totals.max() or 1)
    legend_y = 16 + step * len(names)
    height = legend_y + 16 * math.ceil(len(parts) / 2) * (len(parts) > 1)
    canvas = _Canvas([], [], "", "")
    canvas.parts = [f'<rect width="{WIDTH}" height="{height}" fill="#fff"/>']

    def box(x: float, y: float, width: float, tall: float, number: int) -> None:
        place = f'x="{x:.1f}" y="{y}" width="{width:.1f}" height="{tall}"'
        canvas.parts.append(f'<rect {place} fill="{PALETTE[number]}" stroke="#fff"/>')

    for row, name in enumerate(names):
        x, y = left, 8 + step * row
        canvas.text(left - 6, y + 14, name, "end")
        for number, values in enumerate(parts.values()):
            box(x, y, scale * values[row], 20, number)
            x += scale * values[row]
        canvas.text(x + 5, y + 14, f"{totals[row]:,.0f}".replace(",", " "), "start")
    for number, part in enumerate(parts if len(parts) > 1 else ()):
        x, y = 20 + number % 2 * WIDTH / 2, legend_y - 4 + 16 * (number // 2)
        box(x, y, 12, 12, number)
        canvas.text(x + 18, y + 10, part, "start")
    return canvas.svg(height)


def money_chart(totals: Mapping[str, float]) -> str:
    """Draws where the money goes: the largest items, and the rest as one."""
    items = sorted(totals.items(), key=lambda item: -item[1])
    if len(items) > _MOST_BARS:
        rest = tr("All else"), sum(total for _, total in items[_MOST_BARS - 1 :])
        items = [*items[: _MOST_BARS - 1], rest]
    names = [textwrap.shorten(name, 32, placeholder="…") for name, _ in items] or [""]
    return bar_chart(names, {"": [total for _, total in items] or [0.0]})
