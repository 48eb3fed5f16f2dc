"""The styles of a work package's maps, made for grey print.

The package's own work is black, and that of others pale. `@package` is its cabinet, or '' for the
feeder network.
"""

from __future__ import annotations

from collections.abc import Mapping

from qgis.core import QgsFillSymbol, QgsVectorLayer

from ....core.basics.text import tr
from ....core.roads.works import Method
from .ftth import side_by_side
from .symbols import BLACK, DARK, GREY, WHITE, Rule, add_rule, draw, equals, label, line, marker

OWN = "coalesce(\"cabinet\", '') = @package"
_OTHER, _PALE = f"NOT ({OWN})", "#b0b0b0"
_LOCATOR_SCALE = 12000  # from here on, other cabinets would crowd the map
_ROOMY_SCALE = 1600  # up to here, a building's label names its terminal and port too
_IS_FEEDER = equals("tier", "feeder")


def _own(text: str) -> str:
    return f"if({OWN}, {text}, NULL)"


def _cable_rules(*, is_sheet: bool) -> list[Rule]:
    middle = equals("tier", "distribution")
    rules = [
        (tr("Of another package"), f"{middle} AND {_OTHER}", line(GREY, 0.35, "dot", casing=0)),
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


def _trench_rules() -> list[Rule]:
    street = f"{equals('kind', 'street')} AND {OWN}"
    looks = (
        (Method.TRENCH, tr("Street trench"), 2.0, "solid"),
        (Method.DUCT, tr("In existing duct"), 2.0, "dash"),
        (Method.AERIAL, tr("On poles"), 1.6, "dot"),
    )
    return [
        (
            text,
            f"{street} AND {equals('method', method.value)}",
            line("#c4c4c4", width, dash, casing=0),
        )
        for method, text, width, dash in looks
    ]


def style_for_sheets(layers: Mapping[str, QgsVectorLayer]) -> None:
    draw(layers["trenches"], _trench_rules())
    layers["trenches"].setLabelsEnabled(False)
    draw(layers["cables"], _cable_rules(is_sheet=True))
    name = "\"name\" || ' ' || \"size\" || if(\"kind\" = 'bundle', '×', 'F')"
    wanted = f"{_IS_FEEDER} OR (\"tier\" != 'drop' AND {OWN})"
    label(layers["cables"], f"if({wanted}, {name}, NULL)", 0, 7, priority=5)
    draw(layers["demand"], [(tr("Building"), OWN, marker("circle", 1.4, WHITE))])
    box = "regexp_substr(\"terminal\", '([^-]*)$') || '·' || \"port\""
    text = f"concat(\"label\", if(@map_scale < {_ROOMY_SCALE}, '\\n' || {box}, ''))"
    label(layers["demand"], _own(text), 0, 6.5, priority=4, distance_mm=0.9)
    boxes = [(tr("Terminal"), OWN, side_by_side(marker("triangle", 3.2, WHITE), 3.8))]
    draw(layers["terminals"], [("", _OTHER, marker("triangle", 1.8, _PALE, _PALE)), *boxes])
    label(layers["terminals"], _own('"name"'), 0, 7.5, priority=9, bold=True)
    draw(layers["closures"], [(tr("Closure"), OWN, marker("circle", 2.2, BLACK))])
    label(layers["closures"], _own('"name"'), 0, 7.5, priority=8, bold=True)
    draw(layers["crossings"], [(tr("Crossing"), OWN, marker("cross_fill", 3.4, GREY))])
    label(layers["crossings"], _own('"kind"'), 0, 7, priority=7)
    _cabinets(layers["cabinets"])


def _cabinets(layer: QgsVectorLayer) -> None:
    own = "@package IN ('', \"name\")"
    rules = [
        (tr("Cabinet"), own, marker("square", 3.8, BLACK)),
    ]
    draw(layer, rules)
    add_rule(layer, ("", f"NOT ({own})", marker("square", 2.4, _PALE)), _LOCATOR_SCALE)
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
