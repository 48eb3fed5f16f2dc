"""Reads a built network from ordinary layers of boxes and cables. It infers nothing."""

from __future__ import annotations

import re
from collections.abc import Iterator

import numpy as np
from qgis.core import QgsFeature

from ....core.base.points import places
from ....core.base.text import listing, tr
from ....core.ftth.importing.records import Box, DrawnCable, Findings, Network, Patch
from ....core.reading.cells import as_text, key
from ....core.reading.numerals import as_count
from ....core.results.layers.findings import Finding, Subject
from ....core.results.layers.lines import Tier
from ....core.settings.ftth import HOMES
from ....core.settings.inputs import DEMAND
from ....core.settings.plant import built_network as built
from ....core.settings.setting import Setting
from ....core.settings.values import Values
from ...base.compat import plain
from ..places.homes import HOMES_FIELDS
from ..places.site import Site
from ..sources.geometry import Locator
from ..sources.placement import Placed, check_together
from ..sources.source import Source

OF_BUILDINGS = (built.DEMAND_TERMINAL, built.DEMAND_PORT, built.DEMAND_CABINET)
_SHAPEFILE_LETTERS = 10
_FIBER_TYPE = r"\b(?:o[sm]\d|g\.? ?65\d\.?(?:[a-e]\d?)?|e?9/125|50/125)\b"
_LARGEST_SIZE = 20_000
_TIER_WORDS = {
    Tier.DROP: "drop lead service raccord hausanschl acometida abone",
    Tier.DISTRIBUTION: "distrib secondary verteil verzweig dagitim",
    Tier.FEEDER: "feeder trunk backbone primary transport haupt aliment besleme",
}
Field = Setting["str | None"]


def _usual(source: Source, names: tuple[str, ...]) -> str | None:
    spellings = (own for name in names for own in (name, name[:_SHAPEFILE_LETTERS]))
    return next(filter(None, map(source.title_of, spellings)), None)


def with_guessed_fields(values: Values) -> tuple[Values, list[str]]:
    """Fills in the fields that were left empty, and says which it took."""
    guessed = []
    for setting in (HOMES, *built.FIELDS):
        source = values.by_name.get(setting.accepts)
        names = tuple(HOMES_FIELDS) if setting is HOMES else setting.hints
        if source and not values[setting] and (field := _usual(source, names)):
            values = values.having(setting, field)
            guessed.append(f"{setting.name} = {field}")
    message = tr("These fields were taken by their names: {0}.")
    return values, [message.format(listing(guessed, len(guessed)))] if guessed else []


def size_in(cell: object) -> int | None:
    """Reads a size such as 48, “48F”, “OS2 48”, “4x12”, “12T4F”, “2x24+1x12” or the 8 of “1:8”.

    A text with several numbers, of which none is marked as the size, has none.
    """
    if (size := as_count(cell)) is None:
        text = re.sub(_FIBER_TYPE, " ", as_text(cell).lower())
        products = re.findall(r"(\d+)\s*[x×*t]\s*(\d+)(?![\d/.,]|\s*mm)", text)
        marked = re.search(r"(\d+)\s*-?(?:f|core|port|tube)", text) or re.match(
            r"1\s*:\s*(\d+)", text
        )
        bare = re.findall(r"(?<![\d.,-])(\d+)(?![.,]?\d|\s*mm)", text)
        if products:
            size = sum(int(tubes) * int(fibers) for tubes, fibers in products)
        elif marked or len(bare) == 1:
            size = int(marked[1] if marked else bare[0])
    return size if size and 0 < size <= _LARGEST_SIZE else None


def tier_in(cell: object) -> Tier | None:
    word = key(as_text(cell))
    tiers = (tier for tier, stems in _TIER_WORDS.items() if any(s in word for s in stems.split()))
    return next(tiers, None)


class _Layer:
    def __init__(self, source: Source, kind: Subject, site: Site, findings: Findings) -> None:
        self.source, self.kind, self._site, self._findings = source, kind, site, findings
        self.locator = Locator(source)
        fields = {own.name: site.values[own] for own in built.FIELDS}
        self._fields, self._positions = fields, dict[str, int]()

    def features(self) -> Iterator[QgsFeature]:
        for feature in sorted(self.locator.features(), key=QgsFeature.id):
            self._site.watch.check_cancel()
            yield feature

    def cell(self, feature: QgsFeature, setting: Field | None) -> object:
        if setting is None or not (field := self._fields[setting.name]):
            return None
        if field not in self._positions:
            self._positions[field] = self.source.field(field)
        return plain(feature.attribute(self._positions[field]))

    def text(self, feature: QgsFeature, setting: Field | None) -> str:
        return as_text(self.cell(feature, setting))

    def note_unplaced(self, feature: QgsFeature, label: str) -> None:
        finding = Finding(subject=self.kind, id=label, source_fid=feature.id())
        finding.message = tr("It has no geometry, and is left out.")
        finding.remedy = tr("Draw it, or delete it.")
        self._findings.append(finding)


def _boxes(layer: _Layer, name: Field, size: Field, fed_by: Field | None = None) -> Iterator[Box]:
    for feature in layer.features():
        label, place = (
            layer.text(feature, name),
            layer.locator.point(feature.geometry(), feature.id()),
        )
        if place is None:
            layer.note_unplaced(feature, label)
            continue
        ports = size_in(layer.cell(feature, size))
        box = Box(
            layer.kind, feature.id(), np.array(place), label, ports, layer.text(feature, fed_by)
        )
        if layer.kind is Subject.TERMINAL:
            box.building = layer.text(feature, built.TERMINAL_BUILDING)
            box.used = as_count(layer.cell(feature, built.TERMINAL_USED))
        yield box


def _cables(layer: _Layer) -> Iterator[DrawnCable]:
    for feature in layer.features():
        label, tier = (
            layer.text(feature, built.CABLE_NAME),
            tier_in(layer.cell(feature, built.CABLE_TIER)),
        )
        parts = layer.locator.lines(feature.geometry(), feature.id())
        parts = [part for part in parts if (part != part[0]).any()]
        if not parts and tier is not Tier.DROP:  # a drop needs no length to a box on its own wall
            layer.note_unplaced(feature, label)
        ends = (layer.text(feature, end) for end in (built.CABLE_FROM, built.CABLE_TO))
        joined = tuple(filter(None, ends))
        for part in parts:
            yield DrawnCable(
                feature.id(),
                part,
                label,
                size_in(layer.cell(feature, built.CABLE_SIZE)),
                tier,
                joined,
                layer.text(feature, built.CABLE_PARENT),
                layer.text(feature, built.CABLE_CABINET),
                as_count(layer.cell(feature, built.CABLE_USED)),
            )


def read_network(site: Site) -> Network:
    """The `site` has read the centrals and the demand, with the fields `OF_BUILDINGS`."""
    values, network = site.values, Network(site.centrals, site.points, [], [])
    demand = Placed(values[DEMAND].name, places(site.points), site.demand.source)
    for setting, kind, fields in (
        (
            built.CABINETS,
            Subject.CABINET,
            (built.CABINET_NAME, built.CABINET_PORTS, built.CABINET_CENTRAL),
        ),
        (
            built.TERMINALS,
            Subject.TERMINAL,
            (built.TERMINAL_NAME, built.TERMINAL_PORTS, built.TERMINAL_CABINET),
        ),
        (built.CLOSURES, Subject.CLOSURE, (built.CLOSURE_NAME, built.CLOSURE_SIZE)),
    ):
        if source := values[setting]:
            network.boxes += _boxes(
                _Layer(site.spatial(source), kind, site, network.findings), *fields
            )
    source = values[built.CABLES]
    network.cables += _cables(_Layer(source, Subject.CABLE, site, network.findings))
    if not network.cables:
        raise source.error(tr("It is empty. Choose another layer, or clear its filter."))
    check_together(
        demand, Placed(source.name, np.vstack([c.lonlat for c in network.cables]), source)
    )
    for point in site.points:
        terminal, port, cabinet = (point.values.get(own.name) for own in OF_BUILDINGS)
        network.patches[point.id] = Patch(as_text(terminal), as_count(port), as_text(cabinet))
    return network
