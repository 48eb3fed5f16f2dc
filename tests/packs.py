"""Reads the files of a field pack."""

import csv
import itertools
import re
import subprocess
import zipfile
from collections import Counter
from xml.etree import ElementTree

import numpy as np
from checkout import run
from osgeo import ogr


def table(path):
    return list(csv.DictReader(path.read_text("utf-8-sig").splitlines()))


def pack(design, folder, **more):
    run("fieldpack", DESIGN=design["OUTPUT"], OUTPUT=folder, **more)
    return folder


def trace(splices):
    """For each home, the OLT port that its light comes from."""

    def end(row, side):
        return row[f"{side}_device"] or row[f"{side}_cable"], row[f"{side}_port"] or row[
            f"{side}_fiber"
        ]

    for side in ("from", "to"):
        assert max(Counter(end(row, side) for row in splices).values()) == 1
    source, devices = (
        {end(row, "to"): end(row, "from") for row in splices},
        {r["from_device"] for r in splices},
    )
    found = {}
    for home in (target for target in source if target[1].startswith("home")):
        at = source[home]
        while not at[0].startswith("OLT"):
            at = source[(at[0], "in") if at[0] in devices else at]
        found[home] = at
    return found


def pdf_text(path, *options):
    return subprocess.run(
        ["pdftotext", *options, str(path), "-"], capture_output=True, text=True, check=True
    ).stdout


def edit(path, *statements):
    package = ogr.Open(str(path), 1)
    for statement in statements:
        package.ExecuteSQL(statement)


def calculated(path, entered=()):
    """Every sheet's cells, with each formula worked out from the cells that it names."""
    with zipfile.ZipFile(path) as book:
        parsed = {n: ElementTree.fromstring(book.read(n)) for n in book.namelist()}
    names = [sheet.get("name") for sheet in parsed["xl/workbook.xml"].iterfind(".//{*}sheet")]
    cells = {
        (name, cell.get("r")): cell
        for number, name in enumerate(names, 1)
        for cell in parsed[f"xl/worksheets/sheet{number}.xml"].iterfind(".//{*}c")
    }

    def span(sheet, text):
        sheet, text = text.split("!") if "!" in text else (sheet, text)
        (a, low), *_, (b, high) = re.findall(r"([A-Z])\$?(\d+)", text) * 2
        places = itertools.product(range(ord(a), ord(b) + 1), range(int(low), int(high) + 1))
        return [value(sheet, f"{chr(column)}{line}") for column, line in places]

    def value(sheet, place):
        cell = cells.get((sheet, place))
        if (sheet, place) in entered or cell is None:
            return dict(entered).get((sheet, place), 0)
        if (formula := cell.findtext("{*}f")) is None:
            return cell.findtext(".//{*}t") or float(cell.findtext("{*}v"))
        parts = [
            span(sheet, text) for text in re.findall(r"(?:\w+!)?[A-Z]\$?\d+(?::\w+)?", formula)
        ]
        if formula.startswith("SUMIF"):
            return sum(amount for key, amount in zip(parts[0], parts[2]) if key == parts[1][0])
        return sum(parts[0]) if formula.startswith("SUM") else np.prod(parts)

    return {key: value(*key) for key in cells}
