"""Algorithms whose output is one ordinary Processing layer, in any format."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, Any, ClassVar

from qgis.core import (
    QgsFeature,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsProcessingParameterFeatureSink,
    QgsVectorLayer,
)

from ...core.base.errors import InputError
from ...core.base.text import listing, tr
from ...core.reading.cells import inert
from ...core.reading.numerals import as_number
from ...core.settings.values import Parameters
from ..base.compat import SOURCE_TYPES
from .base import Algorithm

if TYPE_CHECKING:
    from ..jobs.job import Job, Outcome


class SinkAlgorithm(Algorithm):
    layout: ClassVar[str]  # the output's geometry and fields, as a memory layer's URI
    output_title: ClassVar[str]

    def initAlgorithm(self, _configuration: Any = None) -> None:
        super().initAlgorithm()
        kind = SOURCE_TYPES["any" if self.layout.startswith("None") else "line"]
        self.addParameter(QgsProcessingParameterFeatureSink("OUTPUT", self.output_title, kind))

    def make_job(self, parameters: Parameters, context: QgsProcessingContext) -> Job:
        from ..inputs.sources.containers import layers_in
        from ..inputs.sources.workbooks import SUFFIXES

        job = super().make_job(parameters, context)
        target = self.parameterAsOutputLayer(parameters, "OUTPUT", context)
        # "ogr:dbname='file' table=…" adds a layer to a file; anything else replaces the file.
        job.refuse_inputs_as_output(target.split("|")[0])
        if target.startswith("ogr:") and any(f"'{path}'" in target for path in job.input_files()):
            raise InputError(
                tr("“{0}” is an input, and cannot be the output. Choose a new file.").format(target)
            )
        if target.lower().endswith(".gpkg"):
            from ..storage.occupancy import refuse_other_data

            refuse_other_data(Path(target), [Path(target).stem])  # the layer of an earlier run
        if target.lower().endswith(SUFFIXES) and len(sheets := layers_in(target)) > 1:
            message = tr("“{0}” holds other data, which would be lost: {1}. Choose a new file.")
            raise InputError(message.format(target, listing(sheets)))
        self._parameters = parameters
        return job

    def deliver(
        self, outcome: Outcome, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> Parameters:
        template = QgsVectorLayer(self.layout, "", "memory")
        fields = template.fields()
        sink, destination = self.parameterAsSink(
            self._parameters, "OUTPUT", context, fields, template.wkbType(), outcome.crs
        )
        failure = tr("The output could not be written. Choose another file.")
        if sink is None:
            raise QgsProcessingException(failure)
        feature, is_text = QgsFeature(fields), destination.lower().endswith((".csv", ".tsv"))
        for values, geometry in outcome.features:
            if feedback.isCanceled():
                break
            feature.setAttributes(list(map(_csv_cell, values)) if is_text else values)
            if geometry is not None:
                feature.setGeometry(geometry)
            if not sink.addFeature(feature):
                raise QgsProcessingException(failure)
        return {"OUTPUT": destination}


def _csv_cell(value: object) -> object:
    """Makes a value safe for a CSV file.

    An id such as -5 is no formula, and programs expect it as it is.
    """
    return inert(value) if isinstance(value, str) and as_number(value) is None else value
