"""Turns settings into Processing parameters, and parameter values into plain values."""

from __future__ import annotations

import re
from collections.abc import Iterable
from typing import Any

from qgis import core
from qgis.core import QgsProcessingAlgorithm, QgsProcessingContext

from ...core.base.errors import InputError
from ...core.base.text import tr
from ...core.settings.building import CURRENCY
from ...core.settings.setting import Kind, Setting
from ...core.settings.values import Parameters, Values
from ..base.compat import ADVANCED, ANY_FILE, DOUBLE, INTEGER, SOURCE_TYPES, plain
from ..base.crs import restored
from .loading import ResultDestination


def parameter_of(setting: Setting) -> Any:
    named, kind = (setting.name, setting.title), setting.kind
    usual = {"defaultValue": setting.default, "optional": not setting.required}
    if kind is Kind.SWITCH and setting.default is None:  # a check box cannot be left empty
        usual["defaultValue"] = setting.fallback
    if kind is Kind.LAYER:
        made = core.QgsProcessingParameterFeatureSource(
            *named, [SOURCE_TYPES[shape] for shape in setting.shapes], **usual
        )
    elif kind is Kind.FIELD:
        made = core.QgsProcessingParameterField(
            *named, parentLayerParameterName=setting.accepts, **usual
        )
    elif kind in (Kind.NUMBER, Kind.COUNT):
        number = DOUBLE if kind is Kind.NUMBER else INTEGER
        made = core.QgsProcessingParameterNumber(
            *named, number, minValue=setting.low, maxValue=setting.high, **usual
        )
    elif kind is Kind.CHOICE:
        made = core.QgsProcessingParameterEnum(
            *named,
            list(setting.options),
            defaultValue=None if setting.default is None else int(setting.default),
            optional=setting.default is None,
        )
    elif kind in (Kind.TABLE, Kind.NAMED_NUMBERS):
        made = core.QgsProcessingParameterMatrix(*named, headers=list(setting.options), **usual)
    elif kind in (Kind.FILE, Kind.PRICE_LIST):
        made = core.QgsProcessingParameterFile(*named, fileFilter=setting.accepts, **usual)
    elif kind is Kind.FILES:
        made = core.QgsProcessingParameterMultipleLayers(*named, ANY_FILE, **usual)
    elif kind is Kind.RESULT:
        made = ResultDestination(*named, **usual)
    elif kind is Kind.NEW_FILE:
        made = core.QgsProcessingParameterFileDestination(
            *named, setting.accepts, createByDefault=setting.required, **usual
        )
    else:
        made = {
            Kind.POINT: core.QgsProcessingParameterPoint,
            Kind.EXTENT: core.QgsProcessingParameterExtent,
            Kind.CRS: core.QgsProcessingParameterCrs,
            Kind.SWITCH: core.QgsProcessingParameterBoolean,
            Kind.TEXT: core.QgsProcessingParameterString,
            Kind.NEW_FOLDER: core.QgsProcessingParameterFolderDestination,
        }[kind](*named, **usual)
    made.setHelp(setting.help)
    if setting.group and not made.isDestination():
        made.setFlags(made.flags() | ADVANCED)
    return made


class Reader:
    """Reads one run's parameters. Use it on the main thread.

    `notes` say what was assumed in reading a file.
    """

    def __init__(
        self,
        algorithm: QgsProcessingAlgorithm,
        parameters: Parameters,
        context: QgsProcessingContext,
    ) -> None:
        self.algorithm, self.parameters, self.context = algorithm, parameters, context
        self.notes: list[str] = []
        self._currency = ""  # that of a price list's file

    def values(self, settings: Iterable[Setting]) -> Values:
        values = Values({setting.name: self._value(setting) for setting in settings})
        if self._currency and CURRENCY.name in values.by_name and not values[CURRENCY]:
            return values.having(CURRENCY, self._currency)
        return values

    def _value(self, setting: Setting) -> Any:
        given = plain(self.parameters.get(setting.name))
        if isinstance(given, core.QgsProcessingOutputLayerDefinition):
            given = given.sink  # read here, or QGIS would load the file's first layer by itself
        if isinstance(given, core.QgsProperty):
            given = plain(given.value(self.context.expressionContext())[0])
        if setting.kind is Kind.PRICE_LIST and isinstance(given, list):
            return setting.checked(given)
        if given is None or (isinstance(given, (str, list)) and not given):
            return setting.checked(None)
        if setting.kind is Kind.LAYER:
            return self._layer(setting)
        if setting.kind is Kind.POINT:
            return self._point(setting, given)
        if setting.kind is Kind.CRS:
            return self._crs(setting, given)
        if setting.kind is Kind.EXTENT:
            return self._extent(setting, given)
        if setting.kind in (Kind.TABLE, Kind.NAMED_NUMBERS):
            return _table(setting, given)
        if setting.kind is Kind.PRICE_LIST:
            from ..inputs.prices import read_price_file

            price_list, notes = read_price_file(str(given))
            self.notes += notes
            self._currency = price_list.currency
            return price_list.cells()
        if setting.kind is Kind.FILES:
            return [str(path) for path in (given if isinstance(given, (list, tuple)) else [given])]
        if setting.kind is Kind.RESULT:
            definition = self.algorithm.parameterDefinition(setting.name)
            return core.QgsProcessingParameters.parameterAsOutputLayer(
                definition, {setting.name: str(given)}, self.context
            )
        paths = {Kind.FILE: "File", Kind.NEW_FILE: "FileOutput", Kind.NEW_FOLDER: "FileOutput"}
        if setting.kind in paths:
            return self._as(paths[setting.kind], setting)
        if setting.kind is Kind.FIELD:
            return self._as("String", setting)
        # QGIS would read any other text as 0, as true, or as the default.
        return setting.checked(given)

    def _as(self, method: str, setting: Setting, *more: Any) -> Any:
        read = getattr(self.algorithm, f"parameterAs{method}")
        return read(self.parameters, setting.name, self.context, *more)

    def _layer(self, setting: Setting) -> Any:
        from ..inputs.sources.containers import open_container
        from ..inputs.sources.source import Source, TableFile

        given, request, selected = self.parameters[setting.name], core.QgsFeatureRequest(), False
        if isinstance(given, core.QgsProcessingFeatureSourceDefinition):
            selected = given.selectedFeaturesOnly
            request.setLimit(given.featureLimit)
            if getattr(given, "filterExpression", ""):
                request.setFilterExpression(given.filterExpression)
            given = given.source.value(self.context.expressionContext())[0]
        table = TableFile.at(given) if isinstance(given, str) else None
        if table and setting.accepts != "line":
            return Source.of_file(table, self.context.transformContext())
        is_path = isinstance(given, str) and not selected
        if is_path and (source := open_container(given, setting, self.context.transformContext())):
            return source
        layer = self.algorithm.parameterAsVectorLayer(
            {setting.name: given}, setting.name, self.context
        )
        if layer is None:
            raise InputError(
                tr("“{label}”: {value} cannot be opened as a layer. Check the path.").format(
                    label=setting.label, value=given
                )
            )
        return Source.of(layer, self.context.transformContext(), request, selected_only=selected)

    def _crs(self, setting: Setting, given: Any) -> Any:
        crs = restored(self._as("Crs", setting))
        if isinstance(given, (str, int)) and not crs.isValid():
            raise _unknown_crs(setting, given)
        return crs if crs.isValid() else None

    def _point(self, setting: Setting, given: Any) -> tuple[float, float]:
        from ..inputs.sources.geometry import locate_point

        point, crs = self._as("Point", setting), self._as("PointCrs", setting)
        if point.isEmpty():
            message = tr(
                "“{label}” is “{value}”. Write it as “x,y [EPSG:code]”, with decimal points."
            )
            raise InputError(message.format(label=setting.label, value=given))
        named = re.search(r"\[(.+)\]", given) if isinstance(given, str) else None
        if named and not core.QgsCoordinateReferenceSystem(named[1]).isValid():
            raise _unknown_crs(setting, named[1])
        crs = crs if crs.isValid() else self._layer_crs()
        return locate_point(point, crs, self.context.transformContext())

    def _extent(self, setting: Setting, given: Any) -> tuple[float, float, float, float]:
        """Returns west, south, east and north, in degrees."""
        from ..base.crs import wgs84

        crs = restored(self._as("ExtentCrs", setting))  # before QGIS transforms with it
        is_referenced = isinstance(given, core.QgsReferencedRectangle)
        named = {setting.name: core.QgsReferencedRectangle(given, crs) if is_referenced else given}
        box = self.algorithm.parameterAsExtent(named, setting.name, self.context, wgs84())
        sides = box.xMinimum(), box.yMinimum(), box.xMaximum(), box.yMaximum()
        if box.isEmpty() or max(map(abs, sides[::2])) > 180 or max(map(abs, sides[1::2])) > 90:
            message = tr("“{label}” is “{value}”. Write it as “west,east,south,north [EPSG:code]”.")
            raise InputError(message.format(label=setting.label, value=given))
        return sides

    def _layer_crs(self) -> Any:
        """Returns the demand's CRS, which bare coordinates have where no project gives them one."""
        source = self.algorithm.parameterAsSource(self.parameters, "DEMAND", self.context)
        return source.sourceCrs() if source else core.QgsCoordinateReferenceSystem()


def _table(setting: Setting, given: Any) -> list[list[float]] | None:
    """Reads a table's numbers itself, since QGIS would take “3.500” for 3.5."""
    cells: list[Any] = []
    for cell in given if isinstance(given, (list, tuple)) else str(given).split(","):
        cells += map(plain, cell) if isinstance(cell, (list, tuple)) else [plain(cell)]
    if all(cell in (None, "") for cell in cells):
        return None
    width = len(setting.options)
    return setting.checked([cells[n : n + width] for n in range(0, len(cells), width)])


def _unknown_crs(setting: Setting, name: object) -> InputError:
    message = tr("“{label}”: {name} is no CRS that QGIS knows. Write it like EPSG:25832.")
    return InputError(message.format(label=setting.label, name=name))
