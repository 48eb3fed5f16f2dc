"""Imports run one way, and mypy knows the names of settings and figures."""

import ast
import os
import subprocess
import sys

from checkout import ROOT

# Each folder may import only those before it.
ORDER = (
    "core/base core/ground core/reading core/settings core/results core/plant core/ftth "
    "core/paper core/studies core/handover gis ui"
).split()


def rank(path):
    folder = path.relative_to(ROOT).as_posix()
    return next(n for n, name in enumerate(ORDER) if f"{folder}/".startswith(f"{name}/"))


def test_imports_run_one_way():
    files = [file for folder in ORDER for file in (ROOT / folder).rglob("*.py")]
    backwards = [
        f"{file.relative_to(ROOT)} imports {node.module}"
        for file in files
        for node in ast.walk(ast.parse(file.read_text("utf-8")))
        if isinstance(node, ast.ImportFrom) and node.level and node.module
        if rank(file.parents[node.level - 1].joinpath(*node.module.split("."))) > rank(file)
    ]
    assert backwards == []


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
