"""A layer as it stands now, in a form that a background thread may read."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransformContext,
    QgsFeature,
    QgsFeatureRequest,
    QgsGeometry,
    QgsProviderRegistry,
    QgsVectorLayer,
    QgsVectorLayerFeatureSource,
)

from ....core.base.errors import InputError
from ....core.base.text import listing, tr
from ....core.reading import limits
from ....core.reading.cells import key
from ...base.crs import restored
from ...storage.misplaced import is_misplaced, misplaced_note
from . import workbooks


def file_of(layer: QgsVectorLayer) -> str | None:
    """Returns the file behind a layer, if it has one."""
    parts = QgsProviderRegistry.instance().decodeUri(layer.providerType(), layer.source())
    path = parts.get("path")
    return path if path and os.path.isfile(path) else None


def same_file(first: str | None, second: str | None) -> bool:
    try:
        return bool(first and second and os.path.samefile(first, second))
    except OSError:
        return False


_TABLES = (".csv", ".tsv", ".txt", *workbooks.SUFFIXES)


@dataclass(frozen=True)
class TableFile:
    """A file that FiberPlan reads itself, since QGIS would guess at its types and encoding."""

    path: str
    sheet: str | None = None

    @staticmethod
    def at(uri: object) -> TableFile | None:
        path, _, sheet = str(uri).partition("|layername=")
        is_table = path.lower().endswith(_TABLES) and os.path.isfile(path)
        return TableFile(path, sheet.split("|")[0] or None) if is_table else None


@dataclass(frozen=True)
class Source:
    name: str
    path: str | None
    crs: QgsCoordinateReferenceSystem
    transforms: QgsCoordinateTransformContext
    fields: tuple[str, ...]
    spatial: bool
    count: int  # negative if unknown
    features: Callable[[], Iterable[QgsFeature]]
    table: TableFile | None = None
    notes: tuple[str, ...] = ()  # what was assumed in opening it
    credit: str = ""  # what its licence asks to be shown

    @staticmethod
    def of_file(table: TableFile, transforms: QgsCoordinateTransformContext) -> Source:
        name, crs = os.path.basename(table.path), QgsCoordinateReferenceSystem()
        return Source(name, table.path, crs, transforms, (), False, -1, list, table)

    @staticmethod
    def of(
        layer: QgsVectorLayer,
        transforms: QgsCoordinateTransformContext,
        request: QgsFeatureRequest | None = None,
        *,
        selected_only: bool = False,
    ) -> Source:
        """Takes a snapshot of a layer, with its filter and unsaved edits.

        Call it on the layer's thread.
        """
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
        whole = not (
            selected_only or layer.subsetString() or layer.isModified() or layer.isSpatial()
        )
        whole = whole and request.filterExpression() is None and request.limit() < 0
        table = TableFile.at(layer.source()) or TableFile.at(file_of(layer))
        crs, notes = restored(layer.crs()), []
        if not crs.isGeographic() and is_misplaced(file_of(layer)):
            crs = restored(QgsCoordinateReferenceSystem("EPSG:4326"))
            notes.append(misplaced_note(str(file_of(layer))))
        snapshot = QgsVectorLayerFeatureSource(layer)
        return Source(
            layer.name(),
            file_of(layer),
            crs,
            transforms,
            tuple(layer.fields().names()),
            layer.isSpatial(),
            count,
            lambda: snapshot.getFeatures(QgsFeatureRequest(request)),
            table if whole and not layer.vectorJoins() else None,
            tuple(notes),
            credit=layer.customProperty("fiberplan/credit") or "; ".join(layer.metadata().rights()),
        )

    def holding(
        self,
        fields: Sequence[str],
        rows: Iterable[tuple[list[Any], QgsGeometry]],
        crs: QgsCoordinateReferenceSystem,
    ) -> Source:
        """Returns a source of the same name, with these features in place of its own."""
        made = []
        for number, (values, geometry) in enumerate(rows, 1):
            made.append(QgsFeature(number))
            made[-1].setAttributes(values)
            made[-1].setGeometry(geometry)
        return replace(
            self, crs=crs, fields=tuple(fields), spatial=True, count=len(made), features=made.copy
        )

    def find_field(self, name: str) -> int | None:
        """Returns the field's position. Case, spaces and punctuation do not matter."""
        if name in self.fields:
            return self.fields.index(name)
        keys = [key(field) for field in self.fields]
        return keys.index(key(name)) if key(name) in keys else None

    def title_of(self, name: str) -> str | None:
        """Returns the field's name as the layer spells it."""
        position = self.find_field(name)
        return None if position is None else self.fields[position]

    def field(self, name: str) -> int:
        position = self.find_field(name)
        if position is None:
            raise self.error(
                tr("It has no field “{field}”. Choose one of: {fields}.").format(
                    field=name, fields=listing(self.fields, 20)
                )
            )
        if self.fields.count(self.fields[position]) > 1:
            raise self.error(tr("It has two columns called “{0}”. Rename one.").format(name))
        return position

    def check_size(self, count: int, most: int, things: str) -> None:
        try:
            limits.check(count, most, things)
        except InputError as error:
            raise self.error(str(error)) from None

    def says(self, message: str) -> str:
        return tr("Layer “{layer}”: {message}").format(layer=self.name, message=message)

    def error(self, message: str) -> InputError:
        return InputError(self.says(message))
