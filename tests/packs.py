"""Reads the files of a field pack."""

import csv
import functools
import itertools
import re
import subprocess
import zipfile
from collections import Counter
from xml.etree import ElementTree

from checkout import run
from osgeo import ogr

REFERENCE = r"(?:(?:\w+|'[^']+')!)?[A-Z]\$?\d+(?::\w+)?"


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


def _parts(path):
    """The XML of each sheet, under its name."""
    with zipfile.ZipFile(path) as book:
        sheets = ElementTree.fromstring(book.read("xl/workbook.xml")).iterfind(".//{*}sheet")
        return {
            sheet.get("name"): ElementTree.fromstring(book.read(f"xl/worksheets/sheet{n}.xml"))
            for n, sheet in enumerate(sheets, 1)
        }


def cells_in(path):
    """The cells that hold something, by sheet and place."""
    return {
        (name, cell.get("r")): cell
        for name, sheet in _parts(path).items()
        for cell in sheet.iterfind(".//{*}c")
        if len(cell)
    }


def calculated(path, entered=()):
    """Every sheet's cells, with each formula worked out from the cells that it names."""
    cells, entered = cells_in(path), dict(entered)

    def formula_in(key):
        return cells[key].findtext("{*}f") if key in cells else None

    def span(sheet, text):
        sheet, text = text.replace("'", "").split("!") if "!" in text else (sheet, text)
        (a, low), *_, (b, high) = re.findall(r"([A-Z])\$?(\d+)", text) * 2
        places = itertools.product(range(ord(a), ord(b) + 1), range(int(low), int(high) + 1))
        return [(sheet, f"{chr(column)}{line}") for column, line in places]

    def added(keys):
        return sum(own for own in map(value, keys) if not isinstance(own, str))

    @functools.cache
    def value(key):
        if key in entered or key not in cells:
            return entered.get(key, 0)
        if (formula := formula_in(key)) is None:
            text = cells[key].findtext(".//{*}t")
            return float(cells[key].findtext("{*}v")) if text is None else text
        spans = [span(key[0], text) for text in re.findall(REFERENCE, formula)]
        if formula.startswith("SUMPRODUCT(--EXACT"):
            return added(b for a, b in zip(spans[0], spans[2]) if value(a) == value(spans[1][0]))
        if formula.startswith("SUMPRODUCT"):
            rows = zip(*spans)
            return sum(a in cells and not {e, f} & {*cells, *entered} for a, e, f in rows)
        if formula.startswith("SUBTOTAL"):
            return added(own for own in spans[0] if "SUBTOTAL" not in (formula_in(own) or ""))
        if formula.startswith("SUM"):
            return added(spans[0])
        if formula.startswith("IF"):
            return value(spans[1][0]) * (value(spans[0][0]) == formula.split('"')[1])
        return eval(re.sub(REFERENCE, lambda at: repr(value(span(key[0], at[0])[0])), formula))

    return {key: value(key) for key in (*cells, *entered)}


def lines_of(book, sheet):
    """The rows of a calculated sheet, each by the letters of its columns."""
    lines = {}
    for (name, place), value in book.items():
        if name == sheet:
            lines.setdefault(int(place[1:]), {"row": int(place[1:])})[place[0]] = value
    return [lines[row] for row in sorted(lines)]


def filled_in(form, path, entered):
    """Saves a copy of a bid form with other values in some cells of its first sheet."""
    with zipfile.ZipFile(form) as book, zipfile.ZipFile(path, "w") as copy:
        for name in book.namelist():
            text = book.read(name).decode()
            for (_, place), own in entered.items() if name.endswith("/sheet1.xml") else ():
                cell = f"><v>{own}</v>"
                cell = f' t="inlineStr"><is><t>{own}</t></is>' if isinstance(own, str) else cell
                pattern = rf'(<c r="{place}" s="\d+")(/>|.*?</c>)'
                text = re.sub(pattern, rf"\1{cell}</c>", text, count=1)
            copy.writestr(name, text)
    return path
