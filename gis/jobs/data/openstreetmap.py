"""From an OpenStreetMap file or a download to the layers that a design needs."""

from __future__ import annotations

import tempfile
from pathlib import Path

import numpy as np
from qgis.core import QgsGeometry, QgsProject, QgsRectangle

from ....core.base.control import Watch
from ....core.base.errors import InputError
from ....core.base.geometry.plane import length_of, middle
from ....core.base.text import listing, tr
from ....core.reading.openstreetmap.features import CREDIT_TEXT
from ....core.results.figures import CREDIT, DEMAND_POINTS, PROBLEM, ROAD_M, ResultKind
from ....core.results.result import Result
from ....core.results.run import Figures, Run
from ....core.settings.openstreetmap import EXTENT, OUTLINE, SERVER, SOURCE
from ....core.settings.values import Values
from ...base.crs import utm_at
from ...base.drafts import scratch_folder
from ...inputs.ground.outlines import read_outline
from ...inputs.openstreetmap.extract import Extract
from ...inputs.openstreetmap.overpass import download
from ..job import ResultJob


class ImportJob(ResultJob):
    def __init__(self, values: Values, project: QgsProject | None) -> None:
        super().__init__(values, project)
        source = values[SOURCE]
        if not (source or values[EXTENT] or values[OUTLINE]):
            raise InputError(
                tr("Choose an OpenStreetMap file, or an extent or an area to download.")
            )
        if source and not Path(source).is_file():
            raise InputError(tr("“{0}” does not exist. Check the path.").format(source))

    def _area(self) -> QgsGeometry | None:
        if self.values[OUTLINE]:
            return read_outline(self.values[OUTLINE])
        extent = self.values[EXTENT]
        return QgsGeometry.fromRect(QgsRectangle(*extent)) if extent else None

    def _extract(self, watch: Watch) -> Extract:
        area, source = self._area(), self.values[SOURCE]
        if source or area is None:
            return Extract(Path(source or ""), area, watch)
        with scratch_folder(Path(tempfile.gettempdir())) as folder:
            download(self.values[SERVER], area.boundingBox(), folder / "download.osm", watch)
            return Extract(folder / "download.osm", area, watch)

    def compute(self, watch: Watch) -> Result:
        extract = self._extract(watch)
        roads, demand = extract.roads, extract.demand.table()
        if not roads and extract.incomplete:
            message = tr(
                "The file has no road with its nodes: the nodes of {0} are missing. Download the "
                "area again with whole ways."
            )
            raise InputError(message.format(listing(extract.incomplete)))
        if not roads:
            raise InputError(tr("OpenStreetMap has no roads there. Choose another area or file."))
        self.crs = utm_at(*middle(np.vstack(roads.shapes())))
        warnings = extract.demand.warnings(demand) + extract.warnings()
        figures: Figures = {
            PROBLEM: ResultKind.OPENSTREETMAP,
            CREDIT: CREDIT_TEXT,
            DEMAND_POINTS: len(demand),
            ROAD_M: sum(map(length_of, roads.shapes())),
        }
        backdrop = extract.buildings, extract.barriers, extract.water
        return Result([roads, demand, *backdrop], Run(figures), warnings)
