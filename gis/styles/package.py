"""The styles of a work package's maps, made for grey print.

The package's own work is black, and that of others grey. `@package` is its cabinet, or '' for the
feeder network, and `@enclosures` names the boxes in which it has joints.
"""

from __future__ import annotations

from collections.abc import Mapping

from qgis.core import QgsFillSymbol, QgsVectorLayer

from ...core.base.text import tr
from ...core.ground.works import Method
from ...core.plant.work import route_title, route_titles
from ...core.results.result import Table
from .built import mark_replaced, tell_built
from .ftth import side_by_side
from .ground import route_line
from .symbols import BLACK, DARK, GREY, WHITE, Rule, add_rule, draw, equals, label, line, marker

OWN = "coalesce(\"cabinet\", '') = @package"
_OPENED = f'({OWN} OR array_contains(@enclosures, "name"))'
_OTHER, _FAINT, _BAND = f"NOT ({OWN})", "#787878", "#b4b4b4"
_LOCATOR_SCALE = 12000  # from here on, other cabinets would crowd the map
_ROOMY_SCALE = 1600  # up to here, a building's label names its terminal and port too
_OWN_CABINET = "@package IN ('', \"name\")"
_IS_FEEDER = equals("tier", "feeder")


def _own(text: str, condition: str = OWN) -> str:
    return f"if({condition}, {text}, NULL)"


def _cable_rules(*, is_sheet: bool) -> list[Rule]:
    middle = equals("tier", "distribution")
    rules = [
        (
            tr("Cable of another package"),
            f"{middle} AND {_OTHER}",
            line(GREY, 0.35, "dot", casing=0),
        ),
        (tr("Distribution cable"), f"{middle} AND {OWN}", line(BLACK, 0.55, casing=0)),
        (tr("Feeder cable"), _IS_FEEDER, line(BLACK, 0.7 if is_sheet else 0.4, "dash", casing=0)),
    ]
    if not is_sheet:
        del rules[0]
    else:
        rules[-1][2].symbolLayer(0).setOffset(1.1)  # it shares its trench
        drop = f"{equals('tier', 'drop')} AND {OWN}"
        rules.append((tr("Drop cable"), drop, line(DARK, 0.18, casing=0)))
    return rules


def _trench_rules(trenches: Table) -> list[Rule]:
    street, used = equals("kind", "street"), set(map(route_title, trenches.rows))
    rules = [
        (tr("Route of another package"), f"{street} AND {_OTHER}", line("#e8e8e8", 1.4, casing=0))
    ]
    for method in Method:
        condition = f"{street} AND {OWN} AND {equals('method', method.value)}"
        if (title := route_titles()["street", method.value]) in used:
            rules.append((title, condition, route_line(method, _BAND, 2.2)))
    drop = f"{equals('kind', 'drop')} AND {OWN}"
    rules.append((tr("Drop trench"), drop, line(_BAND, 1.1, casing=0)))
    return rules


def style_for_sheets(layers: Mapping[str, QgsVectorLayer], trenches: Table) -> None:
    draw(layers["trenches"], _trench_rules(trenches))
    layers["trenches"].setLabelsEnabled(False)
    draw(layers["cables"], _cable_rules(is_sheet=True))
    name = "\"name\" || ' ' || \"size\" || if(\"kind\" = 'bundle', '×', 'F')"
    wanted = f"{_IS_FEEDER} OR (\"tier\" != 'drop' AND {OWN})"
    label(layers["cables"], f"if({wanted}, {name}, NULL)", 0, 7, priority=5)
    draw(layers["demand"], [(tr("Building"), OWN, marker("circle", 1.4, WHITE))])
    box = "regexp_substr(\"terminal\", '([^-]*)$') || '·' || \"port\""
    text = f"concat(\"label\", if(@map_scale < {_ROOMY_SCALE}, '\\n' || {box}, ''))"
    label(layers["demand"], _own(text), 0, 6.5, priority=4, distance_mm=0.9)
    boxes = [(tr("Terminal"), _OPENED, side_by_side(marker("triangle", 3.2, WHITE), 3.8))]
    draw(
        layers["terminals"],
        [(tr("Other terminal"), f"NOT {_OPENED}", marker("triangle", 1.8, _FAINT, _FAINT)), *boxes],
    )
    label(layers["terminals"], _own('"name"', _OPENED), 0, 7.5, priority=9, bold=True)
    draw(layers["closures"], [(tr("Closure"), _OPENED, marker("circle", 2.2, BLACK))])
    label(layers["closures"], _own('"name"', _OPENED), 0, 7.5, priority=8, bold=True)
    draw(layers["crossings"], [(tr("Crossing"), OWN, marker("cross_fill", 3.4, GREY))])
    label(layers["crossings"], _own('"kind"'), 0, 7, priority=7)
    _cabinets(layers["cabinets"])


def _cabinets(layer: QgsVectorLayer) -> None:
    own = _OWN_CABINET
    rules = [
        (tr("Cabinet"), own, side_by_side(marker("square", 3.8, BLACK), 4)),
    ]
    draw(layer, rules)
    add_rule(
        layer,
        (tr("Other cabinet"), f"NOT ({own})", side_by_side(marker("square", 2.4, _FAINT), 4)),
        _LOCATOR_SCALE,
    )
    name = f'if({own} OR @map_scale < {_LOCATOR_SCALE}, "name", NULL)'
    label(layer, name, 0, 9, priority=10, bold=True)


def style_for_overviews(layers: Mapping[str, QgsVectorLayer]) -> None:
    def fill(colour: str) -> QgsFillSymbol:
        return QgsFillSymbol.createSimple({"color": colour, "outline_color": GREY})

    area = equals("tier", "cabinet")
    rules = [("", area, fill("0,0,0,8")), ("", f'{area} AND "name" = @package', fill("0,0,0,36"))]
    draw(layers["serving_areas"], rules)
    draw(layers["cables"], _cable_rules(is_sheet=False))
    layers["cables"].setLabelsEnabled(False)
    _cabinets(layers["cabinets"])


def style_as_extension(layers: Mapping[str, QgsVectorLayer], cabinets: Table) -> None:
    """On top of either style. Every built route is drawn, since new cable may go into any."""
    shown = {"trenches": "TRUE", "terminals": "TRUE", "closures": _OPENED}
    shown["cabinets"] = f"({_OWN_CABINET} OR @map_scale < {_LOCATOR_SCALE})"
    shown["cables"] = f"({OWN} OR {_IS_FEEDER})"
    for name, layer in layers.items():
        tell_built(layer, name, shown.get(name, OWN))
    if any(row.get("built_ports") for row in cabinets.rows):
        mark_replaced(layers["cabinets"])
