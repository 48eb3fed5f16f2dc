"""Judges a result by the operator's rules and its price list, from its layers alone."""

import csv
import json
import operator
import re
from collections import Counter

import numpy as np
import pytest
from osgeo import ogr
from qgis.core import NULL
from shapely import wkb
from shapely.geometry import LineString, Point
from support import rows

from fiberplan.core.base.geometry.plane import Plane
from fiberplan.gis.inputs.prices import EXAMPLE_LIST

HEADER = "code description group unit per where factor material labour eligible".split()
RELATIONS = {"<=": operator.le, ">=": operator.ge, "<": operator.lt, ">": operator.gt}
# For each `per`: its layer, and how much of it one feature has.
COUNTED = {
    "trench": ("trenches", lambda row: row["length_m"]),
    "cable": ("cables", lambda row: row["length_m"] + row["loops_m"]),
    "splice": ("cables", lambda row: row["splices"]),
    "olt_port": ("cabinets", lambda row: row["olt_ports"]),
    "central": ("central", lambda row: row["homes"] > 0),
    "building": ("demand", lambda _: 1),
    "home": ("demand", lambda row: row["homes"]),
    "chamber": ("chambers", lambda row: not row["existing"] and row["kind"] != "break_in"),
    "break_in": ("chambers", lambda row: row["kind"] == "break_in"),
    "pole": ("poles", lambda row: row["existing"]),
    "new_pole": ("poles", lambda row: not row["existing"]),
    "riser": ("poles", lambda row: row["risers"]),
    **{
        per: (f"{per}s", lambda _: 1)
        for per in ("crossing", "cabinet", "terminal", "closure", "splitter")
    },
}
EVERY_RULE = {
    "CHAMBER_SPACING": 300,
    "CLOSURE_TYPES": [48, 250, 144, 390, 288, 580],
    "TERMINAL_SPLICES": 12,
    "EXPRESS_FEEDERS": True,
    "SLACK_LOOP": 10,
    "DROP_CABLE_TYPES": [2, 0.8, 4, 0.95, 12, 1.3, 24, 2],
    "INDOOR_TERMINAL_TYPES": [16, 200, 32, 400],
    "MIN_CABINET_FILL": 60,
}


def example_rows():
    with EXAMPLE_LIST.open(encoding="utf-8") as file:
        return list(csv.reader(file))[2:]


def write_list(path, lines):
    with path.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows([HEADER, *lines])
    return str(path)


def present(outputs, name):
    file = ogr.Open(str(outputs["OUTPUT"]))
    return rows(outputs, name) if file.GetLayerByName(name) is not None else []


def meets(row, condition):
    field, relation, wanted = re.fullmatch(r"\s*(\w+)(<=|>=|!=|[=<>])(.*)", condition).groups()
    value = "" if row[field] == NULL else row[field]
    if relation in RELATIONS:
        return RELATIONS[relation](value or 0, float(wanted))
    words = [{"yes": "1", "no": "0"}.get(word, word) for word in wanted.split("|")]
    return (str(value) in words) == (relation == "=")


def assert_bill_is_counted_from_the_layers(outputs):
    (run,), billed = rows(outputs, "run"), {line["code"]: line for line in rows(outputs, "bill")}
    layers = {name: present(outputs, name) for name, _ in COUNTED.values()}
    cost = sum(central["price"] for central in layers["central"])
    cost += run["rent_years"] * sum(asset["rent"] for asset in present(outputs, "assets"))
    for code, title, group, unit, per, where, factor, *prices, _ in json.loads(run["price_list"]):
        name, amount = COUNTED[per]
        conditions = list(filter(None, where.split(";")))
        own = (row for row in layers[name] if all(meets(row, own) for own in conditions))
        quantity = factor * sum(map(amount, own))
        cost += quantity * sum(prices)
        if quantity or code in billed:
            line = billed[code]
            assert line["quantity"] == pytest.approx(quantity, abs=1e-3), code
            assert [line[own] for own in ("item", "group", "unit")] == [title, group, unit]
            assert [line["material"], line["labour"]] == prices
    assert cost == pytest.approx(outputs["COST"], abs=0.1)


class Drawing:
    """The layers of a result that is in degrees, as shapes in metres."""

    def __init__(self, outputs):
        self.outputs, centre = outputs, rows(outputs, "central")[0].geometry().asPoint()
        self.plane = Plane(np.array([centre.x(), centre.y()]))

    def shapes(self, name):
        found = []
        for row in (row for row in present(self.outputs, name) if row.hasGeometry()):
            xy = self.plane.project(np.array(wkb.loads(bytes(row.geometry().asWkb())).coords))
            found.append((row, Point(*xy[0]) if len(xy) == 1 else LineString(xy.tolist())))
        return found

    def pulls_m(self, spacing_m):
        """{chamber or None: the longest pull of any new cable, were that chamber left out}."""
        boxes = [(None, at) for _, at in self.shapes("cabinets")]
        boxes += [(row["name"], at) for row, at in self.shapes("chambers")]
        longest = Counter()
        ducts = [at for row, at in self.shapes("trenches") if row["method"] != "trench"]
        for cable, line in self.shapes("cables"):
            is_ducted = any(line.intersection(at.buffer(0.02)).length > 0.1 for at in ducts)
            if line.length > spacing_m and not cable["built"] and not is_ducted:
                on = [(line.project(at), name) for name, at in boxes if line.distance(at) < 0.02]
                stops = sorted([(0, None), *on, (line.length, None)], key=lambda stop: stop[0])
                longest[None] = max(longest[None], *np.diff([metres for metres, _ in stops]))
                for before, (_, name), after in zip(stops, stops[1:], stops[2:]):
                    if name:
                        longest[name] = max(longest[name], after[0] - before[0])
        return longest


def assert_boxes_keep_their_limits(outputs):
    (run,), closures = rows(outputs, "run"), rows(outputs, "closures")
    terminals = {row["name"]: row for row in rows(outputs, "terminals")}
    held = Counter()
    for cable in rows(outputs, "cables"):
        held[cable["from_name"] or ""] += cable["splices"]
        if run["express_feeders"] and cable["tier"] == "feeder" and not cable["built"]:
            assert cable["from_name"] not in terminals
    assert all(own["splices"] == held[own["name"]] <= (own["size"] or 1e9) for own in closures)
    if run["terminal_splices"] != NULL:
        assert all(held[name] <= run["terminal_splices"] for name in terminals)
    assert all(splitter["used_ports"] for splitter in rows(outputs, "splitters"))
