"""The grid of atlas sheets: only where there is work."""

from __future__ import annotations

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem, QgsCoordinateTransformContext, QgsPointXY

from ...core.base.errors import InputError
from ...core.base.text import tr
from ...core.results.result import POLYGON, Result, Table
from ..base.crs import to_lonlat, utm_at
from .maps import along

NEIGHBOURS = {"north": (0, -1), "east": (1, 0), "south": (0, 1), "west": (-1, 0)}
_MOST_SHEETS = 3000


def utm_of(result: Result) -> QgsCoordinateReferenceSystem:
    """The UTM zone of the central: metres, with north up."""
    shape = result.tables["central"].shapes[0]
    return utm_at(*((0, 0) if shape is None else shape[0]))


def sheet_table(
    result: Result, crs: QgsCoordinateReferenceSystem, size_m: tuple[float, float]
) -> Table:
    """Numbered row by row from the north-west."""
    back = to_lonlat(crs, QgsCoordinateTransformContext())
    shapes = [shape for name in ("central", "trenches") for _, shape in result.tables[name].drawn()]
    xy = along(shapes, crs, size_m[1] / 30)
    step = np.array([size_m[0], -size_m[1]])
    counts = np.floor(np.ptp(xy, axis=0) / size_m + 1.05)
    origin = (xy.min(0) + xy.max(0)) / 2 - counts * step / 2
    cells = sorted(
        set(map(tuple, np.floor((xy - origin) / step).astype(int).tolist())), key=lambda c: c[::-1]
    )
    if len(cells) > _MOST_SHEETS:
        raise InputError(
            tr("The atlas would have {0} sheets. Choose a smaller scale, such as 1:5000.").format(
                len(cells)
            )
        )
    number = {cell: sheet for sheet, cell in enumerate(cells, 1)}
    table = Table(POLYGON, dict.fromkeys(("sheet", *NEIGHBOURS), int))
    for (column, row), sheet in number.items():
        corners = origin + step * (
            np.array([(0, 0), (1, 0), (1, 1), (0, 1), (0, 0)]) + np.array([column, row])
        )
        outline = [back.transform(QgsPointXY(*corner)) for corner in corners.tolist()]
        around = {
            side: number.get((column + dx, row + dy)) for side, (dx, dy) in NEIGHBOURS.items()
        }
        table.add([(point.x(), point.y()) for point in outline], sheet=sheet, **around)
    return table
