"""The style of each result layer."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import numpy as np
from qgis.core import QgsEditorWidgetSetup, QgsVectorLayer
from qgis.PyQt.QtGui import QColor
from qgis.PyQt.QtXml import QDomDocument

from ...core.base.text import tr
from ...core.results.figures import (
    ATTENUATOR_COUNT,
    COPPER_SOURCE,
    COVERAGE_PERCENT,
    CREDIT,
    EXTRA_COST,
    SCENARIO_COUNT,
)
from ...core.results.reports.summary import amount
from ...core.results.result import CROWDED_POINTS, Result, Table
from . import built, business, crew, ftth, ground
from .symbols import (
    BLACK,
    BLUE,
    GREEN,
    ORANGE,
    PURPLE,
    SKY,
    VERMILION,
    WHITE,
    YELLOW,
    add_rule,
    draw,
    equals,
    label,
    label_streets,
    line,
    map_tip,
    marker,
    title_fields,
)

RESULT_KEY, SHOWN_KEY, CREDIT_KEY = "fiberplan/result", "fiberplan/shown", "fiberplan/credit"
_SPLITTER_LOOKS = {
    2: ("triangle", 3.2, YELLOW),
    4: ("diamond", 3.6, ORANGE),
    8: ("square", 3.0, SKY),
    16: ("pentagon", 4.0, GREEN),
    32: ("hexagon", 4.2, PURPLE),
}
_LEVEL_LOOKS = (
    (BLUE, 1.3, "solid"),
    (VERMILION, 0.8, "solid"),
    (BLACK, 0.45, "solid"),
    (GREEN, 0.45, "dash"),
)


def _detail_scale(result: Result, scale: float) -> float:
    """0, for "always", unless the result is a whole town."""
    return (
        scale
        if len(result.tables["demand"].rows)
        > CROWDED_POINTS * (result.run.get(SCENARIO_COUNT) or 1)
        else 0
    )


def _central(layer: QgsVectorLayer, _table: Table, _result: Result) -> None:
    draw(layer, [(tr("Central"), "", marker("star", 7, BLACK, WHITE))])
    label(layer, '"id"', 0, 10, priority=10)


def _splitters(layer: QgsVectorLayer, table: Table, result: Result) -> None:
    rules = [
        (
            tr("Splitter 1:{0}").format(ports),
            equals("ports", ports),
            marker(*_SPLITTER_LOOKS.get(ports, ("octagon", 4.4, BLUE))),
        )
        for ports in sorted(set(table.column("ports")))
    ]
    # A splitter at every other house would hide the links of a whole district.
    dense = 4 * len(table.rows) > len(result.tables["demand"].rows)
    draw(
        layer,
        [*rules, (tr("Other"), "ELSE", marker("octagon", 4.4, WHITE))][: len(rules) or 1],
        up_to_scale=_detail_scale(result, 4000 if dense else 12000),
    )
    label(
        layer,
        "\"name\" || ' (1:' || \"ports\" || ')'",
        _detail_scale(result, 2500) or 25000,
        priority=8,
    )


def _demand(layer: QgsVectorLayer, table: Table, result: Result) -> None:
    rules = [(tr("Demand point"), "", marker("circle", 1.8, WHITE))]
    if "cabinets" in result.tables:
        rules = [
            (tr("At a cabinet"), equals("service", "cabinet"), marker("square", 1.8, BLACK)),
            (tr("On copper"), equals("service", "copper"), marker("circle", 2.0, ORANGE)),
            (tr("On a direct fiber"), equals("service", "fiber"), marker("diamond", 2.4, SKY)),
            (tr("Premise node"), equals("premise", 1), marker("triangle", 3.0, PURPLE)),
        ]
    elif result.run.get(ATTENUATOR_COUNT):
        rules.append(
            (tr("Needs an attenuator"), equals("attenuator", 1), marker("half_square", 2.6, BLACK))
        )
    draw(layer, rules, up_to_scale=_detail_scale(result, 8000))
    name = 'coalesce("address", "id")' if "address" in table.fields else '"id"'
    label(layer, name, _detail_scale(result, 2100) or 5000, 7, priority=3)


def _ring_colour(ring: int) -> str:
    colours = (BLUE, GREEN, PURPLE, SKY, "#332288", "#882255", "#999933")
    return (
        colours[ring - 1]
        if ring <= len(colours)
        else QColor.fromHsv(ring * 137 % 360, 200, 170).name()
    )


def _cabinets(layer: QgsVectorLayer, table: Table, _result: Result) -> None:
    rules = [
        (
            tr("Cabinet on ring {0}").format(ring),
            equals("fiber_ring", ring),
            marker("square", 3.6, _ring_colour(ring)),
        )
        for ring in sorted(set(table.column("fiber_ring")))
    ]
    draw(layer, rules)
    label(layer, "\"name\" || ' (R' || \"fiber_ring\" || ')'", 100000, 9, priority=8)


def _ring_links(layer: QgsVectorLayer, table: Table) -> None:
    rules = [(tr("Direct fiber"), equals("kind", "direct"), line(BLACK, 0.35))]
    for ring in sorted(set(table.column("fiber_ring")) - {None}):
        condition = f"{equals('kind', 'ring')} AND {equals('fiber_ring', ring)}"
        rules.append((tr("Ring {0}").format(ring), condition, line(_ring_colour(ring), 1.2)))
    if "premise" in table.column("kind"):
        rules.append((tr("Premise link"), equals("kind", "premise"), line(PURPLE, 0.6, "dash dot")))
    draw(layer, rules)
    label(layer, "if(\"kind\" = 'ring', 'R' || \"fiber_ring\", NULL)", 50000, priority=4)


def _copper(layer: QgsVectorLayer, _table: Table, result: Result) -> None:
    generated = result.run[COPPER_SOURCE] == "generated"
    text = tr("Copper in use (generated)") if generated else tr("Copper in use")
    draw(
        layer,
        [(text, "", line(ORANGE, 0.7, "dot", casing=0.3))],
        up_to_scale=_detail_scale(result, 12000),
    )


def _fiber_links(layer: QgsVectorLayer, table: Table, result: Result) -> None:
    if "cabinets" in result.tables:
        _ring_links(layer, table)
        return
    deepest = min(max(table.column("level"), default=1), len(_LEVEL_LOOKS))
    texts = [tr("Level 1: from the central"), tr("Level 2"), tr("Level 3"), tr("Level 4 and on")]
    rules = [
        (texts[n - 1], f'"level" {"=" if n < deepest else ">="} {n}', line(*_LEVEL_LOOKS[n - 1]))
        for n in range(1, deepest + 1)
    ]
    draw(layer, rules)


def _closures(layer: QgsVectorLayer, _table: Table, _result: Result) -> None:
    rules = [
        (tr("Branch closure"), equals("kind", "branch"), marker("circle", 1.8, BLACK)),
        (tr("Drop tap"), equals("kind", "tap"), marker("circle", 0.9, BLACK)),
    ]
    draw(layer, rules, up_to_scale=5000)
    label(layer, 'if("kind" = \'branch\', "name", NULL)', 2100, 7)


def _cables(layer: QgsVectorLayer, _table: Table, _result: Result) -> None:
    street = equals("kind", "street")
    rules = [
        (tr("Cable, 48 fibers or more"), f'{street} AND "size" >= 48', line(BLUE, 1.1)),
        (
            tr("Cable, 12 to 47 fibers"),
            f'{street} AND "size" >= 12 AND "size" < 48',
            line(VERMILION, 0.65),
        ),
        (tr("Cable, under 12 fibers"), f'{street} AND "size" < 12', line(BLACK, 0.3)),
        (tr("Drop cable"), equals("kind", "drop"), line(BLACK, 0.2, "dot", casing=0.3)),
    ]
    draw(layer, rules)
    label(layer, f"if({street}, \"name\" || ' ' || \"size\" || 'F', NULL)", 3000, 7, priority=4)


def _trenches(layer: QgsVectorLayer, table: Table, result: Result) -> None:
    rules = [
        (tr("Street trench"), equals("kind", "street"), line("#d9c9a3", 2.6, casing=0)),
        (tr("Drop trench"), equals("kind", "drop"), line("#d9c9a3", 1.2, casing=0)),
    ]
    draw(layer, rules, up_to_scale=_detail_scale(result, 8000))
    ground.add_methods(layer, table, 0)
    if "off_road" in table.fields and any(table.column("off_road")):
        add_rule(layer, (tr("Off the roads"), equals("off_road", 1), line(VERMILION, 3.4, "dash")))
    label(layer, "if(\"kind\" = 'street', \"fibers\" || ' F', NULL)", 1000, 7, priority=2)


def _scenarios(layer: QgsVectorLayer, table: Table, _result: Result) -> None:
    """Places for the central: the cheaper, the larger and darker."""
    costs = [cost for cost in table.column("cost") if cost is not None] or [0]
    edges = np.linspace(min(costs), max(costs), 5).tolist()
    looks = ((7, "#08306b"), (5.5, "#2171b5"), (4.2, "#6baed6"), (3, "#deebf7"))
    rules = [
        (
            f"{amount(low)} – {amount(high)}",
            f'"cost" >= {low!r} AND "cost" <= {high!r}',
            marker("circle", *look),
        )
        for low, high, look in zip(edges, edges[1:], looks)
    ]
    draw(layer, [*rules, (tr("No design"), '"cost" IS NULL', marker("cross_fill", 3, VERMILION))])
    label(layer, "\"central\" || coalesce(': ' || round(\"cost\"), '')", 0, priority=9)


def _link_changes(layer: QgsVectorLayer, _table: Table, _result: Result) -> None:
    rules = [
        (tr("Kept"), equals("change", "kept"), line("#8c8c8c", 0.5)),
        (tr("Added"), equals("change", "added"), line(BLUE, 1.1)),
        (tr("Removed"), equals("change", "removed"), line(VERMILION, 0.7, "dash")),
    ]
    draw(layer, rules)


def _box_changes(layer: QgsVectorLayer, _table: Table, _result: Result) -> None:
    rules = [
        (tr("Added"), equals("change", "added"), marker("circle", 3.0, BLUE)),
        (tr("Removed"), equals("change", "removed"), marker("circle", 3.0, WHITE, VERMILION)),
        (tr("Resized"), equals("change", "resized"), marker("diamond", 4.0, ORANGE)),
    ]
    draw(layer, rules)
    sizes = "': ' || \"ports_before\" || ' → ' || \"ports_after\""
    label(layer, f'concat("name", {sizes})', 50000)


def _streets(layer: QgsVectorLayer, table: Table, _result: Result) -> None:
    draw(layer, [(tr("Street"), "", line("#b8b8b8", 0.5, casing=0))])
    if any(row.get("barred") for row in table.rows):
        add_rule(layer, (tr("Barred street"), equals("barred", 1), line(BLACK, 1.6, "dot")))
    label_streets(layer)


def _plain(text: str, symbol: Callable[[], Any], labelled: str = "") -> Callable[..., None]:
    def style(layer: QgsVectorLayer, _table: Table, _result: Result) -> None:
        draw(layer, [(text, "", symbol())])
        if labelled:
            label(layer, labelled, 5000)

    return style


_METRES = "round(\"length_m\", 1) || ' m'"

# From the top of the map to the bottom.
STYLES: dict[str, Callable[[QgsVectorLayer, Table, Result], None]] = {
    "violations": _plain(
        tr("Broken rule"), lambda: marker("cross_fill", 5, VERMILION), 'wordwrap("message", 28)'
    ),
    "loss_flags": _plain(
        tr("Reading far off"), lambda: marker("cross_fill", 4.4, VERMILION), '"message"'
    ),
    "home_status": crew.home_status,
    "trench_status": crew.trench_status,
    "scenarios": _scenarios,
    "box_changes": _box_changes,
    "link_changes": _link_changes,
    "central": _central,
    "central_sites": _plain(tr("Not opened"), lambda: marker("star", 5, WHITE), '"id"'),
    "unserved": _plain(tr("Unserved"), lambda: marker("cross_fill", 3.6, VERMILION), '"id"'),
    "closed_gaps": _plain(tr("Closed gap"), lambda: marker("circle", 3, GREEN), _METRES),
    "long_drops": _plain(tr("Long drop"), lambda: line(BLUE, 0.7, "dash"), _METRES),
    "islands": _plain(tr("Not joined to the network"), lambda: line(VERMILION, 1.0)),
    "crossings": ground.crossings,
    "splitters": _splitters,
    "cabinets": _cabinets,
    "terminals": ftth.STYLES["terminals"],
    "demand": _demand,
    "closures": _closures,
    "cables": _cables,
    "fiber_links": _fiber_links,
    "risks": _plain(tr("One dig cuts a cabinet off"), lambda: line(VERMILION, 3.4, casing=0)),
    "copper": _copper,
    "copper_plant": _plain(tr("All copper"), lambda: line(ORANGE, 0.3, "dot", casing=0)),
    "cost_to_add": business.cost_to_add,
    "trenches": _trenches,
    "phases": business.phases,
    "serving_areas": ftth.STYLES["serving_areas"],
    "cabinet_sites": _plain(tr("Cabinet site"), lambda: marker("square", 2, WHITE)),
    "barred_sites": _plain(tr("Barred"), ground.hatched),
    "streets": _streets,
    **ground.BACKDROP,
}


def memory_layer(name: str, table: Table) -> QgsVectorLayer:
    """An empty layer with the table's fields."""
    kinds = {str: "string(0)", int: "long", float: "double"}
    fields = "".join(f"&field={field}:{kinds[kind]}" for field, kind in table.fields.items())
    return QgsVectorLayer(f"{table.geometry}?crs=EPSG:4326{fields}&index=yes", name, "memory")


def apply_style(layer: QgsVectorLayer, name: str, result: Result) -> None:
    """A style carries its custom properties into any project."""
    table, is_ftth, is_input = (
        result.tables[name],
        "terminals" in result.tables,
        "roads" in result.tables,
    )
    (STYLES | (ground.STYLES if is_input else ftth.STYLES if is_ftth else {}))[name](
        layer, table, result
    )
    if is_ftth:
        has_bars = name == "streets" and any(table.column("barred"))
        is_shown = has_bars or name not in ("splitters", "streets", "barriers")
        if name == "unserved" and COVERAGE_PERCENT in result.run:
            is_shown = False  # what was left out shows with its cost to add
        layer.setCustomProperty(SHOWN_KEY, int(is_shown))
        if EXTRA_COST in result.run:
            built.tell_built(layer, name)
        if any(row.get("built_ports") for row in table.rows):
            built.mark_replaced(layer)
    if not is_input:
        layer.setCustomProperty(RESULT_KEY, name)
        title_fields(layer)
    if credit := result.run.get(CREDIT):
        layer.setCustomProperty(CREDIT_KEY, credit)
    map_tip(layer, table.fields)
    for field in {"locked", "frozen", "barred"} & table.fields.keys():
        states = {"CheckedState": "1", "UncheckedState": "0"}
        layer.setEditorWidgetSetup(
            layer.fields().indexOf(field), QgsEditorWidgetSetup("CheckBox", states)
        )


def style_documents(result: Result) -> dict[str, str]:
    """A QML document for each layer that has a style."""
    documents = {}
    for name, table in result.tables.items():
        if name in STYLES and table.geometry:
            layer, document = memory_layer(name, table), QDomDocument()
            apply_style(layer, name, result)
            layer.exportNamedStyle(document)
            documents[name] = document.toString()
    return documents
