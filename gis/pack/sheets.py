"""The grid of atlas sheets: only where there is work."""

from __future__ import annotations

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem, QgsCoordinateTransformContext, QgsPointXY

from ...core.base.errors import InputError
from ...core.base.text import tr
from ...core.plant.plant import Plant
from ...core.results.layers.crew import SHEETS, Sheet
from ...core.results.table import Table
from ..base.crs import to_lonlat, utm_at
from .maps import along

_MOST_SHEETS = 3000


def utm_of(plant: Plant) -> QgsCoordinateReferenceSystem:
    """Returns the UTM zone of the central: metres, with north up."""
    shape = plant.centrals[0].shape
    return utm_at(*((0, 0) if shape is None else shape[0]))


def sheet_table(
    plant: Plant, crs: QgsCoordinateReferenceSystem, size_m: tuple[float, float]
) -> Table[Sheet]:
    """Lays the sheets of an atlas out. The sheets are numbered row by row from the north-west."""
    back = to_lonlat(crs, QgsCoordinateTransformContext())
    xy = along(plant.outline(), crs, size_m[1] / 30)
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
    table = SHEETS.table()
    for (column, row), sheet in number.items():
        corners = origin + step * (
            np.array([(0, 0), (1, 0), (1, 1), (0, 1), (0, 0)]) + np.array([column, row])
        )
        outline = [back.transform(QgsPointXY(*corner)) for corner in corners.tolist()]
        own = Sheet([(point.x(), point.y()) for point in outline], sheet=sheet)
        own.north, own.south = number.get((column, row - 1)), number.get((column, row + 1))
        own.west, own.east = number.get((column - 1, row)), number.get((column + 1, row))
        table.append(own)
    return table
