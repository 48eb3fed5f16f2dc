"""A small town with an owner's ducts and poles, all of which a design has reason to use."""

from checkout import run
from support import layer, town, wkt

DUCT, FAR_POLE = "=1+1", "P/4"


def owners_plant():
    """Ducts run east from the central, and poles north. One chamber is named like a building."""
    ducts = [((0, 2), (100, 2), DUCT, 4), ((100, 2), (290, 2), "D2", 4)]
    ducts += [((100, 102), (160, 102), "D3", 0)]
    chambers = [((0, 2), "MH1"), ((100, 2), "p1"), ((290, 2), "MH3"), ((100, 102), "MH4")]
    poles = [((-4, 10 + 45 * n), f"P/{n}") for n in range(6)] + [((204, 250), "lone")]
    lines = [(wkt("LineString", a, b), *fields, 1.5) for a, b, *fields in ducts]
    return {
        "DUCTS": layer("ducts", "LineString", lines, "ref:string free:integer rent:double"),
        "CHAMBERS": _points("chambers", chambers),
        "POLES": _points("poles", poles),
        "DUCT_ID": "ref",
        "DUCT_CAPACITY": "free",
        "DUCT_PRICE": "rent",
    }


def _points(name, places):
    return layer(name, "Point", [(wkt("Point", xy), own) for xy, own in places], "name:string")


def homes():
    return town(((190, -12), (200, -14), (288, -12), (-20, 190), (-22, 240), (-18, 100)))


def leased_design(path, **more):
    prices = {"BREAK_IN_COST": 100, "POLE_COST": 20, "POLE_RENT": 12, "EFFORT": 1}
    return run("ftth", **homes(), **owners_plant(), **prices | more, OUTPUT=path)
