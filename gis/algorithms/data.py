"""The algorithms that fetch, check and prepare data."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING

from ...core.base.text import tr
from ...core.ftth.settings import FTTH_PRESET
from ...core.settings.ground import BARRIERS
from ...core.settings.inputs import (
    CENTRAL,
    CENTRAL_POINT,
    DEMAND,
    DEMAND_ID,
    LONG_DROP,
    READING,
    ROADS,
    SITES,
)
from ...core.settings.openstreetmap import OPENSTREETMAP
from ...core.settings.paper.copper import RING_LENGTH
from ...core.settings.plant.existing import TO_CHECK
from ...core.settings.plant.prices import EXAMPLE, LIST_FILE
from ...core.settings.running import OUTPUT
from ...core.settings.streets import BUILDINGS
from .base import Algorithm
from .sinks import SinkAlgorithm

if TYPE_CHECKING:
    from ..jobs.job import Job

_DATA = ("data", tr("Data"))


class GenerateCopper(SinkAlgorithm):
    identifier = "generatecopper"
    title = tr("Generate copper rings")
    summary = tr(
        "Makes up a copper plant for an area with no records: nearest-neighbour rings along the "
        "roads, each within a length limit. Every span is labelled “generated”."
    )
    section = _DATA
    settings = (
        DEMAND,
        DEMAND_ID,
        replace(ROADS, required=True),
        CENTRAL,
        CENTRAL_POINT,
        replace(RING_LENGTH, group="", help=tr("The longest that a closed ring may be.")),
        *READING,
    )
    layout = (
        "LineString?field=ring:integer&field=ring_pos:integer&field=from_id:string(0)"
        "&field=to_id:string(0)&field=length_m:double&field=source:string(0)"
    )
    output_title = tr("Generated copper")

    def job_class(self) -> type[Job]:
        from ..jobs.paper.copperfield import GeneratorJob

        return GeneratorJob


class OpenStreetMap(Algorithm):
    identifier = "openstreetmap"
    title = tr("Get an area from OpenStreetMap")
    summary = tr(
        "Reads an .osm.pbf or .osm file, or downloads an extent or a polygon, and writes the "
        "roads, the demand with its homes, the buildings and the barriers."
    )
    section = _DATA
    settings = OPENSTREETMAP
    layers = ("roads", "demand", "buildings", "barriers")

    def job_class(self) -> type[Job]:
        from ..jobs.data.openstreetmap import ImportJob

        return ImportJob


class WritePriceList(Algorithm):
    identifier = "pricelist"
    title = tr("Write a price list")
    summary = tr(
        "Writes the prices of the FTTH settings as a price list, by which a design costs the "
        "same. Put your own codes, words and prices into it, and give it to “FTTH network”."
    )
    section = _DATA
    settings = (EXAMPLE, *FTTH_PRESET, BARRIERS, LIST_FILE)

    def job_class(self) -> type[Job]:
        from ..jobs.data.prices import PriceListJob

        return PriceListJob


class CheckData(Algorithm):
    identifier = "checkdata"
    title = tr("Check data")
    summary = tr(
        "Maps what a solve would meet: roads that are not joined to the central's network, gaps "
        "that are closed, long drops, points out of reach and features that are skipped. Of an "
        "owner's plant it maps the ducts' loose ends, and the poles that no span reaches."
    )
    section = _DATA
    settings = (*SITES, LONG_DROP, *READING, *TO_CHECK, BUILDINGS, OUTPUT)
    layers = (
        "islands",
        "closed_gaps",
        "long_drops",
        "unserved",
        "skipped",
        "loose_ends",
        "lone_poles",
    )

    def job_class(self) -> type[Job]:
        from ..jobs.data.check import CheckJob

        return CheckJob


class DistanceMatrix(SinkAlgorithm):
    identifier = "distancematrix"
    title = tr("Road distance matrix")
    summary = tr(
        "Writes the cable length between every two points, in true metres along the roads, drops "
        "included. Give the central too, and the table can stand in for roads in a design."
    )
    section = _DATA
    settings = (
        DEMAND,
        DEMAND_ID,
        replace(ROADS, required=True),
        CENTRAL,
        CENTRAL_POINT,
        *READING,
    )
    layout = "None?field=from_id:string(0)&field=to_id:string(0)&field=length_m:double"
    output_title = tr("Distances")

    def job_class(self) -> type[Job]:
        from ..jobs.data.matrix import MatrixJob

        return MatrixJob
