"""Reads the files of a field pack."""

import csv
import subprocess
from collections import Counter

from checkout import run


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
