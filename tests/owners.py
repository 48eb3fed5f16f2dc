"""Judges the use of an owner's ducts and poles, from the layers of a result alone."""

from collections import Counter

import pytest
from qgis.core import NULL
from shapely.geometry import MultiPoint, Point
from support import rows
from tendering import Drawing, present

_ON_M = 0.02


def _cables_at(cables, point):
    return sum(line.distance(point) < _ON_M for line in cables)


def assert_plant_is_used_within_its_rules(outputs):
    (run,), drawing = rows(outputs, "run"), Drawing(outputs)
    trenches = drawing.shapes("trenches")
    # A blown cable lies inside its bundle.
    is_blown = any(row["kind"] == "bundle" for row in rows(outputs, "cables"))
    cables = [
        at for row, at in drawing.shapes("cables") if not (is_blown and row["tier"] == "drop")
    ]
    _assert_ducts_hold(drawing, run, trenches, cables)
    room = {row["name"]: _room(row) for row in present(outputs, "owner_poles")}
    poles = drawing.shapes("poles")
    for pole, place in poles:
        hanging = (MultiPoint(list(line.coords)).distance(place) < _ON_M for line in cables)
        assert pole["cables"] == sum(hanging) > 0, pole["name"]
        assert pole["built"] or not pole["existing"] or pole["cables"] <= room[pole["name"]]
    for row, line in trenches:
        on_poles = sum(any(end.distance(at) < _ON_M for _, at in poles) for end in _ends(line))
        if row["role"] == "span":
            assert line.length <= run["max_span"] + 0.6 and on_poles == 2
        elif row["method"] == "aerial" and row["kind"] == "drop":
            assert line.length <= run["max_aerial_drop"] + 0.1 and on_poles == 1
    risers = sum(row["role"] == "riser" for row, _ in trenches)
    assert risers == sum(pole["risers"] for pole, _ in poles)


def _room(row):
    return 0 if row["blocked"] else float("inf") if row["capacity"] == NULL else row["capacity"]


def _ends(line):
    return Point(line.coords[0]), Point(line.coords[-1])


def _assert_ducts_hold(drawing, run, trenches, cables):
    owned, ducts = drawing.shapes("owner_ducts"), [t for t in trenches if t[0]["role"] == "duct"]
    room, metres = {row["name"]: _room(row) for row, _ in owned}, Counter()
    break_ins = [at for row, at in drawing.shapes("chambers") if row["kind"] == "break_in"]
    entries = [at for _, at in drawing.shapes("owner_chambers")]
    entries += [end for _, line in owned for end in _ends(line)]
    others = [line for row, line in trenches if row["role"] != "duct"]
    for row, line in ducts:
        places = (line.interpolate(share, normalized=True) for share in (0.31, 0.57, 0.83))
        assert row["cables"] == min(_cables_at(cables, place) for place in places), row["asset"]
        assert row["built"] or row["cables"] <= room[row["asset"]], row["asset"]
        metres[row["asset"]] += row["length_m"]
    for end in (end for line in others for end in _ends(line)):
        if any(end.distance(Point(at)) < _ON_M for _, line in ducts for at in line.coords):
            is_paid = any(end.distance(at) < _ON_M for at in break_ins)
            assert is_paid or min(map(end.distance, entries)) <= run["duct_tolerance"], end.wkt
    ordered = [row for row in present(drawing.outputs, "assets") if row["kind"] == "duct"]
    assert {row["name"]: row["length_m"] for row in ordered} == pytest.approx(dict(metres))
