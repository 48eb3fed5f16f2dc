"""A street whose bill can be worked out by hand, and ways to read its tender papers."""

import csv
from pathlib import Path

from checkout import run
from packs import calculated, filled_in, lines_of
from support import layer, town, wkt

GROUP = 'Digging "*?" & <co>'
# 1,100 m of street, six drops of 10 m, one cabinet and six homes.
ROWS = [
    ["007", "=1+1", GROUP, "m", "trench", "kind=street", 1, 10, 30, "yes"],
    ["008", "Asphalt", GROUP, "m²", "trench", "kind=street", 0.5, 4, 6.125, "yes"],
    ["009", "Drop", "digging", "m", "trench", "kind=drop", 1, 0, 20, "no"],
    ["A01", "Cabinet", "Boxes", "pc", "cabinet", "", 1, 2000, 500, "yes"],
    ["A02", "Outlet", "Boxes", "pc", "home", "", 1, 25, 75, "no"],
    *(
        [per, "Included", "Boxes", "pc", per, "", 1, 0, 0, "yes"]
        for per in ("cable", "terminal", "splitter", "closure", "splice", "olt_port", "chamber")
    ),
]
MATERIAL, LABOUR, ELIGIBLE = 15350, 38518.75, 52068.75


def write_rows(
    path, rows, header="code,description,group,unit,per,where,factor,material,labour,eligible"
):
    with path.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows([header.split(","), *rows])
    return str(path)


def street(tmp_path, rows=ROWS, name="street", count=6, **more):
    road = layer(
        "street", "LineString", [(wkt("LineString", (0, 0), (1100, 0)), "=Mill")], "name:string"
    )
    houses = [(1100 - 20 * number, 10) for number in range(count)]
    addresses = [(f"Mill {number + 1}",) for number in range(count)]
    given = town(houses, fields="address:string", values=addresses) | {
        "ROADS": road,
        "ADDRESS_FIELD": "address",
        "CURRENCY": "EUR",
        "TIME_LIMIT": 2,
        "PRICE_LIST": rows and write_rows(tmp_path / "ours.csv", rows),
    }
    return run("ftth", **given | more, OUTPUT=tmp_path / f"{name}.gpkg")


def papers(design, folder, *feedback, **more):
    given = {"DESIGN": design["OUTPUT"], "TENDER_ONLY": True, "OUTPUT": folder} | more
    return Path(run("fieldpack", *feedback, **given)["OUTPUT"])


def items_of(book):
    return {
        line["A"]: line
        for line in lines_of(book, "Bill")
        if "A" in line and "K" in line and line["A"] != "Code"
    }


def total_of(book):
    return next(line for line in lines_of(book, "Bill") if line.get("B") == "Total")


def our_prices(folder, start="", times=1):
    """The cells of a bid form, filled with the prices of the bill beside it."""
    ours = items_of(calculated(folder / f"{start}bill.xlsx"))
    return {
        ("Bill", f"{column}{line['row']}"): times * ours[code][column]
        for code, line in items_of(
            calculated(folder / "for-bidders" / f"{start}bid-form.xlsx")
        ).items()
        for column in "EF"
    }


def returned(folder, path, start="", times=1, changes=()):
    """A bid form as a bidder sends it back. `changes` are by code and column; None leaves out."""
    form = folder / "for-bidders" / f"{start}bid-form.xlsx"
    items, entered = items_of(calculated(form)), our_prices(folder, start, times)
    entered |= {
        ("Bill", f"{at}{items[code]['row']}"): own for (code, at), own in dict(changes).items()
    }
    return str(filled_in(form, path, {at: own for at, own in entered.items() if own is not None}))
