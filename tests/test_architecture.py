"""Imports run one way, folders stay small, and mypy knows every setting, figure and field."""

import ast
import graphlib
import os
import subprocess
import sys
from collections import Counter

from checkout import ROOT

from fiberplan.core.results.layers import LAYERS

# Each folder may import only those before it.
ORDER = (
    "core/base core/ground core/reading core/settings core/results core/prices core/plant "
    "core/ftth core/paper core/studies core/handover gis ui"
).split()
SOURCE = [file for folder in ORDER for file in (ROOT / folder).rglob("*.py")]


def rank(path):
    folder = path.relative_to(ROOT).as_posix()
    return next(n for n, name in enumerate(ORDER) if f"{folder}/".startswith(f"{name}/"))


def test_imports_run_one_way():
    backwards = [
        f"{file.relative_to(ROOT)} imports {node.module}"
        for file in SOURCE
        for node in ast.walk(ast.parse(file.read_text("utf-8")))
        if isinstance(node, ast.ImportFrom) and node.level and node.module
        if rank(file.parents[node.level - 1].joinpath(*node.module.split("."))) > rank(file)
    ]
    assert backwards == []


def imports_of(file):
    """The plugin's own files that a file imports, also from within its functions."""
    for node in ast.walk(ast.parse(file.read_text("utf-8"))):
        if isinstance(node, ast.ImportFrom) and node.level:
            place = file.parents[node.level - 1].joinpath(*(node.module or "").split("."))
            named = (place, *(place / alias.name for alias in node.names))
            yield from (own.with_suffix(".py") for own in named if own.with_suffix(".py").exists())


def test_no_files_import_each_other_in_a_circle():
    graph = {file: set(imports_of(file)) for file in SOURCE}
    assert len(list(graphlib.TopologicalSorter(graph).static_order())) >= len(SOURCE)


def test_no_folder_has_more_than_14_files():
    files = Counter(file.parent for file in [*SOURCE, *(ROOT / "scripts").rglob("*.py")])
    assert {folder: count for folder, count in files.items() if count > 14} == {}


def test_only_the_readers_of_users_files_look_a_field_up_by_text():
    fields = {column.name for layer in LAYERS.values() for column in layer.kind.columns}
    readers = ("core/reading/", "core/base/points.py", "gis/inputs/")
    others = [f for f in SOURCE if not f.relative_to(ROOT).as_posix().startswith(readers)]
    lookups = [
        f"{file.relative_to(ROOT)}: {ast.unparse(node)}"
        for file in others
        for node in ast.walk(ast.parse(file.read_text("utf-8")))
        if isinstance(node, ast.Subscript) and getattr(node.slice, "value", None) in fields
        if not ast.unparse(node.value).endswith(".tools")  # the editor's buttons
    ]
    assert lookups == []


MISTAKES = """
from fiberplan.core.results import figures, run
from fiberplan.core.results.layers.lines import Cable
from fiberplan.core.settings import inputs, values
def mistaken(given: values.Values, found: run.Run, cable: Cable) -> None:
    given[inputs.MAX_DRAP]
    given["MAX_DROP"]
    given[inputs.MAX_DROP].upper()
    found[figures.COTS]
    found.get("cost")
    found[figures.COST] = "dear"
    cable.lenght_m
    cable["length_m"]
    Cable(size="large")
    Cable.sise.title
    found[figures.COST] = given[inputs.MAX_DROP] + cable.length_m + cable[Cable.size]
"""


def test_a_misspelt_setting_figure_or_field_is_a_type_error(tmp_path):
    (tmp_path / "fiberplan").symlink_to(ROOT)
    (tmp_path / "mistakes.py").write_text(MISTAKES)
    done = subprocess.run(
        [sys.executable, "-m", "mypy", f"--config-file={ROOT}/pyproject.toml", "mistakes.py"],
        cwd=tmp_path,
        env=os.environ | {"MYPYPATH": str(tmp_path)},
        capture_output=True,
        text=True,
    )
    errors = {int(line.split(":")[1]) for line in done.stdout.splitlines() if ": error" in line}
    assert errors == set(range(6, 16))
