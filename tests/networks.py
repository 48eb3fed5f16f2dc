"""Networks to import: designs of ours as plain shapefiles, and small ones drawn by hand."""

from osgeo import gdal, ogr
from support import layer, rows, wkt

LAYERS = ("central", "cabinets", "terminals", "closures", "cables", "demand")
BARE = ("id", "homes", "name", "size", "ports")


def shapefiles(outputs, folder, fields=None, crs="EPSG:32635"):
    """The parameters for a design that was exported, with all its fields or only some."""
    folder.mkdir()
    given, file = {}, ogr.Open(outputs["OUTPUT"])
    for name in LAYERS:
        stored = file.GetLayerByName(name)
        if stored is not None and len(stored):
            kept = [own.GetName() for own in stored.schema if not fields or own.GetName() in fields]
            given[name.upper()] = path = str(folder / f"{name}.shp")
            gdal.PushErrorHandler("CPLQuietErrorHandler")  # it warns of each name that it cuts
            gdal.VectorTranslate(
                path, outputs["OUTPUT"], layers=[name], selectFields=kept, dstSRS=crs
            )
            gdal.PopErrorHandler()
    return given


def connections(outputs):
    return {
        "demand": {
            r["id"]: (r["homes"], r["terminal"], r["cabinet"], r["central"])
            for r in rows(outputs, "demand")
        },
        "terminals": {
            r["name"]: (r["cabinet"], r["ports"], r["used_ports"])
            for r in rows(outputs, "terminals")
        },
        "cabinets": {r["name"]: (r["central"], r["ports"]) for r in rows(outputs, "cabinets")},
        "cables": {
            r["name"]: (r["tier"], r["size"])
            for r in rows(outputs, "cables")
            if r["tier"] != "drop"
        },
    }


def drawn(cabinets, terminals, cables, buildings, closures=(), centrals=(((0, 0), "CO"),)):
    """Each row is a place or a line in metres, a name, and a size or the homes."""

    def points(title, found, fields):
        return layer(title, "Point", [(wkt("Point", xy), *rest) for xy, *rest in found], fields)

    lines = [(wkt("LineString", *line), *rest) for line, *rest in cables]
    return {
        "CENTRAL": points("office", centrals, "name:string"),
        "CABINETS": points("cabs", cabinets, "label:string capacity:string"),
        "TERMINALS": points("boxes", terminals, "label:string capacity:string"),
        "CLOSURES": points("joints", closures, "label:string"),
        "CABLES": layer("lines", "LineString", lines, "label:string fibres:string"),
        "DEMAND": points("addresses", buildings, "id:string homes:integer"),
    }
