"""Works an FTTH result out again from its layers alone."""

import json
import math
from collections import Counter

import pytest
from qgis.core import QgsDistanceArea, QgsGeometry
from support import drawn_lengths, result_layer, rows, scattered, town

HOMES = [(1,)] * 110 + [(3,)] * 8 + [(20,), (9,)]


def village(size=7):
    given = town(scattered(len(HOMES), size), size, "homes:integer", HOMES)
    return given | {"HOMES_FIELD": "homes", "CABINET_TYPES": [48, 1500, 96, 2000]}


def by_name(outputs, name):
    return {row["name"]: row for row in rows(outputs, name)}


def recount(outputs):
    """The cost, the ports and every loss, from the layers and the recorded settings alone."""
    (given,) = rows(outputs, "run")
    architecture, demand = given["architecture"], rows(outputs, "demand")
    cabinets, terminals, cables = (by_name(outputs, n) for n in ("cabinets", "terminals", "cables"))
    length = dict(zip(cables, drawn_lengths(result_layer(outputs, "cables"))))
    price = {
        n: dict(json.loads(given[f"{n}_types"])) for n in ("cabinet", "terminal", "cable", "bundle")
    }
    splitters = {ports: (loss, cost) for ports, loss, cost in json.loads(given["splitters"])}
    splits = [given["cabinet_split"]] * (architecture != 2) + [given["terminal_split"]] * (
        architecture == 0
    )

    cost = given["connection_cost"] * sum(point["homes"] for point in demand)
    for trench, metres in zip(
        rows(outputs, "trenches"), drawn_lengths(result_layer(outputs, "trenches"))
    ):
        cost += metres * given["drop_trench_cost" if trench["kind"] == "drop" else "trench_cost"]
    cost += given["closure_cost"] * len(rows(outputs, "closures"))
    cost += sum(splitters[splitter["ports"]][1] for splitter in rows(outputs, "splitters"))
    cost += sum(price["terminal"][terminal["ports"]] for terminal in terminals.values())
    boxes = [b.geometry() for n in ("cabinets", "terminals", "closures") for b in rows(outputs, n)]
    fed_by, carried = {}, Counter()
    for tap in rows(outputs, "cable_taps"):
        fed_by[tap["target"]] = name = tap["cable"]
        while name:
            carried[name] += tap["fibers"]
            name = cables[name]["parent"]
    for name, cable in cables.items():
        if cable["tier"] == "drop":
            cost += length[name] * given["drop_cable_cost"]
            assert architecture == 3 or length[name] <= given["max_drop_cable"] + 0.01
            continue
        cost += length[name] * price[cable["kind"]][cable["size"]]
        assert (
            cable["used_fibers"]
            == carried[name]
            <= cable["size"] / (1 + given["spare_fibers"] / 100 * (not cable["built"]))
        )
        if cable["parent"] and cable["kind"] == "cable":
            cost += given["splice_cost"] * carried[name]
            start = QgsGeometry(cable.geometry().vertexAt(0))
            assert min(box.distance(start) for box in boxes) < 1e-8

    def usable(box):
        return box["ports"] * (1 - given["spare_ports"] / 100 * (not box["built"]))

    for name, cabinet in cabinets.items():
        own = [terminal for terminal in terminals.values() if terminal["cabinet"] == name]
        homes = sum(point["homes"] for point in demand if point["cabinet"] == name)
        taken = sum(terminal["ports"] for terminal in own) if architecture == 0 else homes
        assert homes == cabinet["homes"] <= taken == cabinet["used_ports"] <= usable(cabinet)
        fibers = sum(terminal["splitters"] for terminal in own) if architecture == 0 else homes
        olt_ports = math.ceil(fibers / (splits[0] if splits else 1))
        cost += price["cabinet"][cabinet["ports"]] + given["olt_port_cost"] * olt_ports
    for name, terminal in terminals.items():
        homes = sum(point["homes"] for point in demand if point["terminal"] == name)
        assert terminal["indoors"] or homes == terminal["used_ports"]
        assert terminal["used_ports"] <= usable(terminal)

    def way_m(box):
        """Back along the cables, from a cabinet or a terminal to where its light starts."""
        metres, place, name = 0, box.geometry(), fed_by.get(box["name"])
        while name:
            line = cables[name].geometry()
            metres += measure(line.constGet().curveSubstring(0, line.lineLocatePoint(place)))
            place, name = QgsGeometry(line.vertexAt(0)), cables[name]["parent"]
        return metres

    drop_m = {cable["to_name"]: length[name] for name, cable in cables.items() if cable["to_name"]}
    joints = given["connectors"] * given["connector_loss"] + given["splices"] * given["splice_loss"]
    for point in demand:
        path_m = way_m(cabinets[point["cabinet"]]) + drop_m.get(point["id"], 0)
        path_m += way_m(terminals[point["terminal"]]) if terminals else 0
        loss = (
            joints
            + sum(splitters[ratio][0] for ratio in splits)
            + given["fiber_loss"] * path_m / 1000
        )
        assert point["loss_db"] == pytest.approx(loss, abs=1e-3)
        assert loss <= given["loss_budget"] - given["loss_margin"]
    return cost


def measure(curve):
    ruler = QgsDistanceArea()
    ruler.setEllipsoid("WGS84")
    return ruler.measureLength(QgsGeometry(curve))
