"""Small towns with real streets, and what the layers of a design on them must show."""

import numpy as np
import pytest
from qgis.core import NULL
from shapely.geometry import LineString, Point, Polygon, box
from shapely.ops import unary_union
from support import PLANE, layer, rows, wkt

SIDES = {"STREET_SIDES": 1, "STREET_WIDTH": 8, "USE_ROAD_CLASSES": False, "EFFORT": 3}


def roads(*lines, fields="name:string highway:string"):
    """Each is its corners in metres, and then any attributes."""
    return layer(
        "roads", "LineString", [(wkt("LineString", *xy), *more) for xy, *more in lines], fields
    )


def ring(shape):
    return wkt("", *shape.exterior.coords)


def polygons(name, shapes):
    return layer(name, "Polygon", [(f"Polygon({ring(shape)})",) for shape in shapes])


def house(x, y, width=10, depth=8):
    return box(x - width / 2, y - depth / 2, x + width / 2, y + depth / 2)


def given(road_layer, homes, central=(0, -12), **more):
    demand = [(wkt("Point", xy), f"p{n}") for n, xy in enumerate(homes, 1)]
    return (
        SIDES
        | more
        | {
            "DEMAND": layer("demand", "Point", demand, "id:string"),
            "ROADS": road_layer,
            "CENTRAL": layer("central", "Point", [(wkt("Point", central),)]),
        }
    )


def drawn(feature):
    """A point or a line of a result in EPSG:4326, in metres."""
    xy = PLANE.project(np.array([(v.x(), v.y()) for v in feature.geometry().vertices()]))
    return Point(xy[0]) if len(xy) == 1 else LineString(xy)


def trenches(outputs, kind):
    return [row for row in rows(outputs, "trenches") if row["kind"] == kind]


def metres(outputs, kind):
    return sum(row["length_m"] for row in trenches(outputs, kind))


def assert_out_of_the_carriageway(outputs, slack_m=0.2):
    """No trench along a street and no box lies in one, and cables pass only in crossings."""
    on_ground = [row for row in rows(outputs, "carriageways") if not row["level"]]
    paved = unary_union([drawn(row).buffer(row["width_m"] / 2 - slack_m) for row in on_ground])
    bridges = [
        drawn(row).buffer(0.1) for row in rows(outputs, "streets") if row["structure"] != NULL
    ]
    paved = paved.difference(unary_union([Polygon(), *bridges]))
    for row in trenches(outputs, "street"):
        assert drawn(row).intersection(paved).length < 0.01, row.id()
    for name in ("cabinets", "terminals", "closures"):
        assert not any(paved.contains(drawn(row)) for row in rows(outputs, name)), name
    across = trenches(outputs, "crossing")
    crossings = unary_union([Polygon(), *(drawn(row).buffer(0.05) for row in across)])
    for row in rows(outputs, "cables"):
        if not row.geometry().isNull():
            assert drawn(row).intersection(paved).difference(crossings).length < 0.01, row["name"]
    billed = [row for row in rows(outputs, "bill") if row["item"].startswith("Road crossing")]
    assert sum(row["total"] for row in billed) == pytest.approx(sum(row["cost"] for row in across))
