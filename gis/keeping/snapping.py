"""Makes it safe to add and remove layers while QGIS is still reading a project."""

from __future__ import annotations

import contextlib
from collections.abc import Iterator

from qgis.core import QgsMapLayer, QgsProject


@contextlib.contextmanager
def snapping_in_step(project: QgsProject) -> Iterator[None]:
    """Lets the snapping settings follow the layers, which QGIS does not until the read is over.

    They hold each layer by its address, so one that has gone would crash the next save.
    """

    def add(layers: list[QgsMapLayer]) -> None:
        config = project.snappingConfig()
        config.addLayers(layers)
        project.setSnappingConfig(config)

    def remove(ids: list[str]) -> None:
        config = project.snappingConfig()
        config.removeLayers([project.mapLayer(own) for own in ids])
        project.setSnappingConfig(config)

    project.layersAdded.connect(add)
    project.layersWillBeRemoved.connect(remove)
    try:
        yield
    finally:
        project.layersAdded.disconnect(add)
        project.layersWillBeRemoved.disconnect(remove)
