"""The plugin's name, version and files."""

from __future__ import annotations

import configparser
from pathlib import Path

NAME = "FiberPlan"
OWN_FOLDER = "fiberplan"  # beside a project, for its imports and runs
ROOT = Path(__file__).resolve().parents[2]
RESOURCES = ROOT / "resources"
ICON = RESOURCES / "icon.svg"
SAMPLE = RESOURCES / "sample.gpkg"  # 40 scattered buildings, for the paper's problems
SAMPLE_TOWN = RESOURCES / "sample_town.gpkg"  # every building of one district, for FTTH


def version() -> str:
    metadata = configparser.ConfigParser()
    metadata.read(ROOT / "metadata.txt", encoding="utf-8")
    return metadata["general"]["version"]


def manual_page(name: str) -> Path:
    return ROOT / "docs" / f"{name}.md"
