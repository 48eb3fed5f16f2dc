"""Reads a layer of barriers: lines, or areas by their outlines."""

from __future__ import annotations

from qgis.core import QgsGeometry

from ....core.base.control import Watch
from ....core.base.text import listing, tr
from ....core.ground.roads.barriers import Barrier
from ....core.reading import limits, road_tags
from ....core.reading.obstacles import obstacle_of
from ...base.compat import POLYGON_GEOMETRY, plain
from ..sources.geometry import Locator
from ..sources.source import Source


def read_barriers(source: Source, watch: Watch, warnings: list[str]) -> list[Barrier]:
    """Reads the barriers.

    A stream in a culvert, or a railway in a tunnel or on a bridge, is in no one's way.
    """
    locator, columns = Locator(source), road_tags.columns_of(source.fields)
    barriers, elsewhere, gone = [], 0, []
    source.check_size(2 * source.count, limits.MOST_LINE_VERTICES, tr("vertices"))
    for feature in locator.features():
        watch.check_cancel()
        geometry, row = feature.geometry(), feature.attributes()
        if geometry.type() == POLYGON_GEOMETRY and not geometry.isEmpty():
            geometry = QgsGeometry(geometry.constGet().boundary())
        tags = road_tags.tags_of({name: plain(row[column]) for name, column in columns.items()})
        if road_tags.structure_of(tags):
            elsewhere += 1
            continue
        if (kind := obstacle_of(tags)) is None:
            gone.append(feature.id())
            continue
        parts = locator.lines(geometry, feature.id())
        barriers += [
            Barrier(part, kind, tags.get("name", "")) for part in parts if (part != part[0]).any()
        ]
    if elsewhere:
        message = tr("Barriers on bridges or in tunnels were left out ({0}).")
        warnings.append(source.says(message.format(elsewhere)))
    if gone:
        message = tr(
            "Features that are abandoned, only planned, or a tram or a platform were left out: "
            "{0}. To keep one as a barrier, change its kind."
        )
        warnings.append(source.says(message.format(listing(gone))))
    return barriers
