"""A layer as it stands now, in a form that a background thread may read."""

from __future__ import annotations

import os
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransformContext,
    QgsFeature,
    QgsFeatureRequest,
    QgsProviderRegistry,
    QgsVectorLayer,
    QgsVectorLayerFeatureSource,
)

from ...core.errors import InputError
from ...core.text import listing, tr


def file_of(layer: QgsVectorLayer) -> str | None:
    """The file behind a layer, if it has one."""
    parts = QgsProviderRegistry.instance().decodeUri(layer.providerType(), layer.source())
    path = parts.get("path")
    return path if path and os.path.isfile(path) else None


def same_file(first: str | None, second: str | None) -> bool:
    try:
        return bool(first and second and os.path.samefile(first, second))
    except OSError:
        return False


@dataclass(frozen=True)
class Source:
    name: str
    path: str | None
    crs: QgsCoordinateReferenceSystem
    transforms: QgsCoordinateTransformContext
    fields: tuple[str, ...]
    spatial: bool
    count: int  # negative if unknown
    _features: Any
    _request: QgsFeatureRequest

    @staticmethod
    def of(
        layer: QgsVectorLayer,
        transforms: QgsCoordinateTransformContext,
        request: QgsFeatureRequest | None = None,
        *,
        selected_only: bool = False,
    ) -> Source:
        """Call it on the layer's thread. Filters and unsaved edits are respected."""
        request, count = request or QgsFeatureRequest(), layer.featureCount()
        if not layer.isValid():
            raise InputError(
                tr("Layer “{0}” cannot be read. Repair its data source.").format(layer.name())
            )
        if selected_only:
            count = layer.selectedFeatureCount()
            if not count:
                raise InputError(
                    tr(
                        "Layer “{0}” has no selected features. Select some, or untick “Selected "
                        "only”."
                    ).format(layer.name())
                )
            request.setFilterFids(layer.selectedFeatureIds())
        return Source(
            layer.name(),
            file_of(layer),
            layer.crs(),
            transforms,
            tuple(layer.fields().names()),
            layer.isSpatial(),
            count,
            QgsVectorLayerFeatureSource(layer),
            request,
        )

    def features(self) -> Iterator[QgsFeature]:
        yield from self._features.getFeatures(QgsFeatureRequest(self._request))

    def find_field(self, name: str) -> int | None:
        """The field's position. Case and outer spaces do not matter."""
        if name in self.fields:
            return self.fields.index(name)
        folded = [field.strip().casefold() for field in self.fields]
        return folded.index(name.strip().casefold()) if name.strip().casefold() in folded else None

    def field(self, name: str) -> int:
        position = self.find_field(name)
        if position is None:
            raise self.error(
                tr("It has no field “{field}”. Choose one of: {fields}.").format(
                    field=name, fields=listing(self.fields, 20)
                )
            )
        return position

    def says(self, message: str) -> str:
        return tr("Layer “{layer}”: {message}").format(layer=self.name, message=message)

    def error(self, message: str) -> InputError:
        return InputError(self.says(message))
