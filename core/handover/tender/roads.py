"""The schedule for the road authority: what is dug where, each crossing, and each chamber."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import TypeVar

import numpy as np
from scipy.sparse import coo_matrix
from scipy.sparse.csgraph import connected_components

from ...base.arrays import Array
from ...base.geometry.plane import Plane, middle
from ...base.text import listing, tr
from ...ground.works import Method, Obstacle
from ...plant.plant import grouped
from ...plant.trenches import SIDES, method_titles
from ...results.columns import Feature
from ...results.figures import CREDIT
from ...results.layers.boxes import Chamber, ChamberKind
from ...results.layers.lines import Crossing, Trench, TrenchKind
from ...results.reports.workbook import Cell, Formula, column_letter
from ...results.reports.worksheet import DARK, TENTHS, WHOLE, Heading, Worksheet
from ..fieldpack.packages import natural
from ..fieldpack.places import Landmarks, address_of
from .lots import Lot, Tender
from .title_block import add_title_block

P = TypeVar("P", bound=Feature)
Stretch = tuple[Trench, float]  # with the metres of it that the lot holds
_SAME_PLACE_DEGREES = 1e-7
_METRES_HIDING_0 = "#,##0.0;-#,##0.0;"


class RoadSchedule:
    def __init__(self, tender: Tender) -> None:
        self._tender, self._landmarks = tender, Landmarks(tender.plant)

    def sheets(self, lot: Lot) -> list[Worksheet]:
        chambers = [self._chambers(lot)] if _parts(lot, Chamber) else []
        sheets = [self._streets(lot), self._crossings(lot), *chambers]
        for sheet in sheets:
            sheet.add_note(tr("Places are given as latitude and longitude in WGS 84."))
            if credit := self._tender.plant.run.get(CREDIT):
                sheet.add_note(credit)
        return sheets

    def _sheet(self, name: str, lot: Lot, headings: Sequence[Heading]) -> Worksheet:
        sheet = Worksheet(name, headings)
        add_title_block(sheet, tr("Road schedule"), self._tender, lot, has_money=False)
        sheet.add_header()
        return sheet

    def _place(self, lonlat: Array) -> str:
        address = address_of("", *self._landmarks.nearest(lonlat[None])[0])
        return "\n".join(filter(None, (address, f"{lonlat[1]:.5f}, {lonlat[0]:.5f}")))

    def _streets(self, lot: Lot) -> Worksheet:
        titles = tr("Dug along, m"), tr("Dug across, m"), tr("In duct, m"), tr("On poles, m")
        headings = [
            *(Heading(tr("Street"), 34), Heading(tr("Side"), 12), Heading(tr("Surface"), 14)),
            *(Heading(tr("Road class"), 14), Heading(tr("From"), 34), Heading(tr("To"), 34)),
            *(Heading(title, 13, _METRES_HIDING_0) for title in titles),
        ]
        sheet, stretches = self._sheet(tr("Streets"), lot, headings), _parts(lot, Trench)
        first, sums = sheet.next_row, np.zeros(len(titles))
        for street, own in _by_street([s for s in stretches if s[0].kind is not TrenchKind.WAY_IN]):
            top, metres = sheet.next_row, _metres(own)
            rows = grouped(
                own, lambda s: (s[0].kind is TrenchKind.CROSSING, s[0].side, s[0].surface)
            )
            for (is_across, side, surface), alike in sorted(rows.items()):
                classes = listing(sorted({trench.road_class for trench, _ in alike} - {""}))
                lie = tr("across") if is_across else SIDES.get(side, side)
                ends = map(self._place, _furthest_apart([trench for trench, _ in alike]))
                cells = street, lie, surface or tr("not known"), classes
                sheet.add([*cells, *ends, *_metres(alike).tolist()])
            if len(rows) > 1:
                _add_sums(sheet, tr("Subtotal: {0}").format(street), top, metres.tolist())
            sums += metres
        _add_sums(sheet, tr("Total"), first, sums.tolist(), DARK)
        sheet.add_gap()
        if drops_m := sum(m for trench, m in stretches if trench.kind is TrenchKind.WAY_IN):
            message = tr("Not listed: {0:.1f} m of drop trench, from the streets to the buildings.")
            sheet.add_note(message.format(drops_m))
        return sheet

    def _crossings(self, lot: Lot) -> Worksheet:
        headings = [
            *(Heading(tr("Street"), 28), Heading(tr("Crossing"), 34), Heading(tr("Place"), 40)),
            *(Heading(tr("Surface"), 14), Heading(tr("Method"), 16), Heading(tr("Cabinet"), 12)),
            Heading(tr("Length, m"), 11, TENTHS),
        ]
        sheet, methods = self._sheet(tr("Crossings"), lot, headings), method_titles()
        methods[Method.TRENCH] = tr("Dug")
        rows: list[list[Cell]] = []
        for crossing, _ in _parts(lot, Crossing):
            what = _street(crossing), _crossed(crossing), self._place(crossing.place)
            rows.append([*what, None, None, crossing.cabinet, crossing.length_m or None])
        for trench, metres in _parts(lot, Trench):
            if trench.kind is TrenchKind.CROSSING:
                place = self._place(trench.shape[[0, -1]].mean(0))
                how = trench.surface or tr("not known"), methods[trench.method], trench.cabinet
                rows.append([_street(trench), tr("Road crossing"), place, *how, metres])
        for row in sorted(rows, key=lambda row: [natural(str(cell)) for cell in row[:3]]):
            sheet.add(row)
        sheet.add([tr("Crossings: {0}").format(len(rows))], is_bold=True, fill=DARK)
        sheet.add_gap()
        return sheet

    def _chambers(self, lot: Lot) -> Worksheet:
        headings = [
            *(Heading(tr("Street"), 34), Heading(tr("Name"), 16), Heading(tr("Kind"), 22)),
            *(Heading(tr("Place"), 44), Heading(tr("Quantity"), 11, WHOLE)),
        ]
        kinds = {ChamberKind.CLOSURE: tr("With a closure"), ChamberKind.PULL: tr("For pulling")}
        sheet = self._sheet(tr("Chambers"), lot, headings)
        first, chambers = sheet.next_row, [chamber for chamber, _ in _parts(lot, Chamber)]
        chambers.sort(key=lambda own: (not own.street, natural(own.street), natural(own.name)))
        for street, own in grouped(chambers, _street).items():
            top = sheet.next_row
            for chamber in own:
                kind = kinds.get(chamber.kind, chamber.kind.value)
                sheet.add([street, chamber.name, kind, self._place(chamber.place), 1])
            if len(own) > 1:
                _add_sums(sheet, tr("Subtotal: {0}").format(street), top, [len(own)])
        _add_sums(sheet, tr("Total"), first, [len(chambers)], DARK)
        sheet.add_gap()
        return sheet


def _parts(lot: Lot, kind: type[P]) -> list[tuple[P, float]]:
    return [(own.part, own.quantity) for own in lot.things if isinstance(own.part, kind)]


def _street(part: Feature) -> str:
    return part[Trench.street] or tr("Street with no name")


def _crossed(crossing: Crossing) -> str:
    titles = {
        Obstacle.BRIDGE: tr("Bridge"),
        Obstacle.TUNNEL: tr("Tunnel"),
        Obstacle.WATER: tr("Water"),
        Obstacle.RAILWAY: tr("Railway"),
        Obstacle.MOTORWAY: tr("Motorway"),
        Obstacle.OTHER: tr("Barrier"),
    }
    kinds = (titles[kind] for kind in (crossing.kind, crossing.crosses) if kind)
    return ", ".join(dict.fromkeys(filter(None, (*kinds, crossing.name))))


def _by_street(stretches: list[Stretch]) -> Iterator[tuple[str, list[Stretch]]]:
    """Streets with no name come last. They are told apart by where their trenches join."""
    streets = grouped(stretches, lambda stretch: stretch[0].street)
    nameless = streets.pop("", [])
    yield from sorted(streets.items(), key=lambda street: natural(street[0]))
    if not nameless:
        return
    ends = np.concatenate([trench.shape[[0, -1]] for trench, _ in nameless])
    joints = np.unique(np.round(ends / _SAME_PLACE_DEGREES), axis=0, return_inverse=True)[1]
    starts, stops = joints.reshape(-1, 2).T
    links = coo_matrix((np.ones(len(starts)), (starts, stops)), (len(ends), len(ends)))
    runs: dict[int, list[Stretch]] = defaultdict(list)
    for run, stretch in zip(connected_components(links, False)[1][starts].tolist(), nameless):
        runs[run].append(stretch)
    for number, own in enumerate(runs.values(), 1):
        yield f"{tr('Street with no name')} ({number})", own


def _metres(stretches: list[Stretch]) -> Array:
    """Adds up what is dug along and across, and what runs in ducts and on poles."""
    sums = np.zeros(4)
    for trench, metres in stretches:
        dug = int(trench.kind is TrenchKind.CROSSING)
        sums[{Method.DUCT: 2, Method.AERIAL: 3}.get(trench.method, dug)] += metres
    return sums


def _furthest_apart(trenches: list[Trench]) -> Array:
    """Returns the outer ends of some trenches, the western one first."""
    ends = np.concatenate([trench.shape[[0, -1]] for trench in trenches])
    xy = Plane(middle(ends)).project(ends)
    one = np.hypot(*(xy - xy.mean(0)).T).argmax()
    pair = ends[[one, np.hypot(*(xy - xy[one]).T).argmax()]]
    return pair[pair[:, 0].argsort()]


def _add_sums(
    sheet: Worksheet, title: str, first: int, values: Sequence[float], fill: str = ""
) -> None:
    """Adds up the last columns, from the `first` row on."""
    start, last = len(sheet.headings) - len(values), sheet.next_row - 1
    letters = map(column_letter, range(start, len(sheet.headings)))
    sums = map(Formula, (f"SUBTOTAL(9,{own}{first}:{own}{last})" for own in letters), values)
    cells: list[Cell] = [title, *[None] * (start - 1), *(sums if last >= first else ())]
    sheet.add(cells, is_bold=True, fill=fill)
