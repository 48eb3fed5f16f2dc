"""A small picture of an architecture: what stands where, and what runs between."""

from __future__ import annotations

from html import escape

from ...core.base.text import tr
from ...core.ftth.architectures import ARCHITECTURES
from ...core.ftth.architectures.architecture import Architecture
from ...core.ftth.settings import ARCHITECTURE
from ...core.results.reports.charts import PALETTE, WIDTH
from ..common.widgets import Chart

_HEIGHT, _MIDDLE = 78, 30
_CENTRAL, _CABINET, _TERMINAL, _HOMES = 34, 165, 305, 420
_BLUE, _VERMILION, _YELLOW = PALETTE[0], PALETTE[1], PALETTE[7]


def _line(x1: float, y1: float, x2: float, y2: float, colour: str, width: float = 1.2) -> str:
    return (
        f'<line x1="{x1}" y1="{y1}" x2="{x2}" y2="{y2}" stroke="{colour}" stroke-width="{width}"/>'
    )


def _fibers(start: float, end: float, many: bool, colour: str) -> str:
    offsets = (-6, -2, 2, 6) if many else (0,)
    return "".join(
        _line(start, _MIDDLE + y, end, _MIDDLE + y, colour, 1.2 if many else 2) for y in offsets
    )


def _box(x: float, fill: str, *, splits: bool) -> str:
    place = f'x="{x - 13}" y="{_MIDDLE - 13}" width="26" height="26"'
    box = f'<rect {place} fill="{fill}" stroke="#222"/>'
    corners = f"{x - 8},{_MIDDLE} {x + 8},{_MIDDLE - 8} {x + 8},{_MIDDLE + 8}"
    return box + (f'<polygon points="{corners}" fill="#fff" stroke="#222"/>' if splits else "")


def _caption(x: float, title: str, detail: str) -> str:
    return "".join(
        f'<text x="{x}" y="{y}" text-anchor="middle" font-family="sans-serif" font-size="{size}" '
        f'fill="{colour}">{escape(text)}</text>'
        for text, y, size, colour in ((title, 61, 11, "#222"), (detail, 73, 9.5, "#555"))
    )


def diagram(architecture: Architecture) -> str:
    in_cabinet, in_terminal = architecture.splits_in_cabinet, architecture.splits_in_terminal
    has_terminal = architecture.has_terminals
    splitter = {True: tr("splitters"), False: tr("no splitter")}
    parts = [f'<rect width="{WIDTH}" height="{_HEIGHT}" fill="#fff" rx="4"/>']
    parts.append(_fibers(_CENTRAL, _CABINET, not (in_cabinet or in_terminal), _VERMILION))
    parts.append(_fibers(_CABINET, _TERMINAL, not in_terminal, _BLUE))
    for step, y in zip((-6, -2, 2, 6), (9, 22, 35, 48)):
        parts.append(
            _line(_TERMINAL, _MIDDLE + step, _HOMES - 6, y - 2, "#222" if has_terminal else _BLUE)
        )
        house = f"M{_HOMES - 6},{y + 2} v-6 l6,-5 l6,5 v6 z"
        parts.append(f'<path d="{house}" fill="#fff" stroke="#222"/>')
    parts += [_box(_CENTRAL, "#222", splits=False), _box(_CABINET, _VERMILION, splits=in_cabinet)]
    parts += [_caption(_CENTRAL, tr("Central"), ""), _caption(_HOMES, tr("Homes"), "")]
    parts.append(_caption(_CABINET, tr("Cabinet"), splitter[in_cabinet]))
    if has_terminal:
        parts.append(_box(_TERMINAL, _YELLOW, splits=in_terminal))
        parts.append(_caption(_TERMINAL, tr("Terminal"), splitter[in_terminal]))
    else:
        parts.append(_caption(_TERMINAL, tr("Microduct bundle"), tr("a tube for each building")))
    size = f'viewBox="0 0 {WIDTH} {_HEIGHT}" width="{WIDTH}" height="{_HEIGHT}"'
    return f'<svg xmlns="http://www.w3.org/2000/svg" {size}>{"".join(parts)}</svg>'


class Diagram(Chart):
    def __init__(self) -> None:
        super().__init__(diagram(ARCHITECTURES[ARCHITECTURE.fallback]))

    def show_architecture(self, architecture: Architecture) -> None:
        self.setAccessibleName(architecture.title)
        self.load(diagram(architecture))
