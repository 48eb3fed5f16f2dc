"""Brings resources/i18n/*.ts up to date with the source, and compiles them with lrelease."""

from __future__ import annotations

import ast
import subprocess
from pathlib import Path
from xml.etree import ElementTree

ROOT = Path(__file__).resolve().parent.parent
FOLDER = ROOT / "resources" / "i18n"


def messages() -> list[str]:
    """Returns the argument of every `tr(...)`. Qt's own extractor misses a free function."""
    files = [
        ROOT / "plugin.py",
        *(f for part in ("core", "gis", "ui") for f in sorted((ROOT / part).rglob("*.py"))),
    ]
    calls = (
        node
        for file in files
        for node in ast.walk(ast.parse(file.read_text("utf-8")))
        if isinstance(node, ast.Call)
    )
    return list(
        dict.fromkeys(
            ast.literal_eval(call.args[0]) for call in calls if getattr(call.func, "id", "") == "tr"
        )
    )


def translations(path: Path) -> dict[str, str]:
    entries = ElementTree.parse(path).iter("message")  # noqa: S314  # the project's own file
    return {entry.findtext("source", ""): entry.findtext("translation", "") for entry in entries}


def write(path: Path, known: dict[str, str]) -> None:
    root = ElementTree.Element("TS", version="2.1", language=path.stem.split("_")[-1])
    root.append(ElementTree.Comment(" Model-translated: no native speaker has reviewed it. "))
    context = ElementTree.SubElement(root, "context")
    ElementTree.SubElement(context, "name").text = "FiberPlan"
    for source in messages():
        message = ElementTree.SubElement(context, "message")
        ElementTree.SubElement(message, "source").text = source
        ElementTree.SubElement(
            message, "translation", {} if known.get(source) else {"type": "unfinished"}
        ).text = known.get(source)
    ElementTree.indent(root)
    ElementTree.ElementTree(root).write(path, "utf-8", xml_declaration=True)
    subprocess.run(["lrelease", str(path)], check=True)


if __name__ == "__main__":
    for file in FOLDER.glob("*.ts"):
        write(file, translations(file))
