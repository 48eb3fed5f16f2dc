"""Finds what works on Qt 5 alone: enum members without their scope, and `exec_`."""

from __future__ import annotations

import ast
import enum
import sys
from collections.abc import Iterator
from pathlib import Path

from qgis import core, gui
from qgis.PyQt import QtCore, QtGui, QtWidgets

ROOT = Path(__file__).resolve().parent.parent
CLASSES = {
    name: value
    for module in (QtCore, QtGui, QtWidgets, core, gui)
    for name, value in vars(module).items()
}


def faults(source: str) -> Iterator[tuple[int, str]]:
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Attribute):
            owner = CLASSES.get(getattr(node.value, "id", getattr(node.value, "attr", "")))
            value = getattr(owner, node.attr, None) if isinstance(owner, type) else None
            is_member = isinstance(value, enum.Enum) or type(type(value)).__name__ == "enumtype"
            if node.attr == "exec_" or (is_member and type(value) is not owner):
                yield node.lineno, ast.unparse(node)


if __name__ == "__main__":
    files = [ROOT / "plugin.py", *(ROOT / "gis").rglob("*.py"), *(ROOT / "ui").rglob("*.py")]
    found = [
        f"{file.relative_to(ROOT)}:{line}: {text} does not exist on Qt 6"
        for file in files
        if file.name != "compat.py"
        for line, text in faults(file.read_text("utf-8"))
    ]
    sys.exit("\n".join(found) or 0)
