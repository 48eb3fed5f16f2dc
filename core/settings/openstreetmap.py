"""The settings of an import from OpenStreetMap."""

from ..base.text import tr
from .running import OUTPUT
from .setting import Kind, Layer, Setting

SOURCE: Setting[str | None] = Setting(
    "SOURCE",
    Kind.FILE,
    tr("OpenStreetMap file"),
    tr("An .osm.pbf, .osm, .osm.gz or .osm.bz2 file. Empty: the area is downloaded."),
    accepts="OpenStreetMap (*.pbf *.osm *.gz *.bz2 *.xml)",
)
EXTENT: Setting[tuple[float, float, float, float] | None] = Setting(
    "EXTENT", Kind.EXTENT, tr("Extent"), tr("The rectangle to download, or to take from the file.")
)
OUTLINE: Setting[Layer] = Setting(
    "AREA",
    Kind.LAYER,
    tr("Area"),
    tr("Polygons, in place of the extent. Only buildings inside them become demand."),
    accepts="polygon",
    stored_as="OSM_AREA",
)
SERVER: Setting[str] = Setting(
    "SERVER",
    Kind.TEXT,
    tr("Overpass server"),
    tr("The address from which areas are downloaded."),
    "https://overpass-api.de/api/interpreter",
)
OPENSTREETMAP = (SOURCE, EXTENT, OUTLINE, SERVER, OUTPUT)
