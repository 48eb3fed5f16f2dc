"""The plugin's name, version and files."""

from __future__ import annotations

import configparser
from pathlib import Path

NAME = "FiberPlan"
ROOT = Path(__file__).resolve().parents[2]
RESOURCES = ROOT / "resources"
ICON = RESOURCES / "icon.svg"
SAMPLE = RESOURCES / "sample.gpkg"


def version() -> str:
    metadata = configparser.ConfigParser()
    metadata.read(ROOT / "metadata.txt", encoding="utf-8")
    return metadata["general"]["version"]


def manual_page(name: str) -> Path:
    return ROOT / "docs" / f"{name}.md"
