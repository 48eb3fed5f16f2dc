"""Runs CBC as a child process that can be stopped at any moment.

PuLP's own call cannot be cancelled, fails on a temporary path with a space, and reports
"Optimal" at a time limit. So PuLP writes the model, and this module does the rest.
"""

from __future__ import annotations

import math
import os
import re
import signal
import subprocess  # nosec B404: only ever starts the CBC program, without a shell
import tempfile
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from ..arrays import Array
from ..control import Watch
from ..errors import SolverError
from ..text import tr
from .locate import cbc_path
from .model import LpAnswer, MipAnswer, Program
from .process import creation_flags, ended

_POLL_S = 0.02
_GRACE_S = 0.8
_STEP_GAIN = 1e-7  # the least share by which a solution counts as better


@dataclass(frozen=True)
class _Output:
    status: str  # empty if CBC was stopped before it wrote anything
    values: dict[str, tuple[float, float]]
    log: str
    basis: str

    def column(self, names: Sequence[str], which: int) -> Array:
        return np.array([self.values.get(name, (0.0, 0.0))[which] for name in names])

    @property
    def infeasible(self) -> bool:
        return "infeasible" in self.status.lower()


def _run(
    program: Program,
    names: tuple[list[str], list[str]],
    options: list[str],
    files: dict[str, str],
    watch: Watch,
) -> _Output:
    with tempfile.TemporaryDirectory(prefix="fiberplan-") as name:
        folder = Path(name)
        program.model(*names).finished().writeMPS(str(folder / "model.mps"))
        for file_name, text in files.items():
            (folder / file_name).write_text(text)
        command = [cbc_path() or "cbc", "model.mps", *options]
        command += ["-printingOptions", "all", "-solution", "answer.txt"]
        interrupted, exit_code = _supervise(command, folder, watch)
        answer, log, basis = (
            path.read_text(errors="replace") if path.exists() else ""
            for path in (folder / "answer.txt", folder / "log.txt", folder / "out.bas")
        )
    if exit_code != 0 or not answer:
        if not interrupted:
            message = tr(
                "CBC ended without an answer (exit code {code}), so the search stopped early. "
                "Solve again, or use HiGHS."
            )
            watch.give_up(message.format(code=exit_code))
        return _Output("", {}, log, "")
    status, *lines = answer.splitlines()
    fields = (line.replace("**", " ").split() for line in lines)
    return _Output(status, {f[1]: (float(f[2]), float(f[3])) for f in fields if f}, log, basis)


def _supervise(command: list[str], folder: Path, watch: Watch) -> tuple[bool, int]:
    """Waits for CBC. Its own time limit overruns by far on a busy machine."""
    with (folder / "log.txt").open("w") as log:
        try:
            process = subprocess.Popen(  # noqa: S603  # nosec B603: no user text
                command,
                cwd=folder,
                stdin=subprocess.DEVNULL,
                stdout=log,
                stderr=subprocess.STDOUT,
                creationflags=creation_flags(),
            )
        except OSError as error:
            raise SolverError(tr("CBC could not be started: {0}").format(error)) from error
        try:
            while not watch.expired():
                if ended(process, _POLL_S):
                    return False, process.returncode
            if os.name == "posix":
                process.send_signal(signal.SIGINT)  # CBC writes its best solution and ends
            return True, process.returncode if ended(process, _GRACE_S) else -1
        finally:
            process.kill()
            process.wait()


class CbcLp:
    """Solves one LP after another, each from the basis of the last."""

    def __init__(self) -> None:
        self._basis = ""

    def solve(self, program: Program, columns: Array, rows: Array, watch: Watch) -> LpAnswer:
        """Solves the linear program.

        `columns` and `rows` are numbers that name the same things from call to call.
        """
        names = [f"c{column}" for column in columns], [f"r{row}" for row in rows]
        known = {*names[0], *names[1]}
        basis = [
            line
            for line in self._basis.splitlines()
            if not line.startswith(" ") or known.issuperset(re.findall(r"\b[cr]\d+\b", line))
        ]
        options = ["-presolve", "off", "-basisIn", "in.bas"] if basis else []
        output = _run(
            replace(program, integer=np.zeros(len(columns), bool)),
            names,
            [*options, "-dualSimplex", "-basisOut", "out.bas"],
            {"in.bas": "\n".join(basis) + "\n"},
            watch,
        )
        solved = output.status.startswith("Optimal")
        self._basis = output.basis if solved else ""
        x = output.column(names[0], 0) if solved else None
        return LpAnswer(x, output.column(names[1], 1), output.infeasible)


def solve_mip(
    program: Program,
    watch: Watch,
    cutoff: float,
    node_limit: int | None,
    first: Array | None = None,
    start: Array | None = None,
    *,
    stop_at_first: bool = False,
) -> MipAnswer:
    """Looks for solutions below `cutoff`, branching on the `first` columns before the rest."""
    columns = [f"c{column}" for column in range(len(program.cost))]
    rows = [f"r{row}" for row in range(len(program.rows))]
    options = ["-ratioGap", "1e-7", "-increment", "1e-5", "-timeMode", "elapsed"]
    options += ["-seconds", f"{min(watch.remaining_s(), 1e7):.2f}"]
    files = {}
    if math.isfinite(cutoff):
        options += ["-cutoff", repr(float(cutoff))]
    if stop_at_first:
        options += ["-maxSolutions", "1"]
    if node_limit is not None:
        options += ["-maxNodes", str(node_limit)]
    if first is not None and len(first):
        files["first.csv"] = "name,priority\n" + "".join(f"c{column},1\n" for column in first)
        options += ["-preprocess", "off", "-priorityIn", "first.csv"]
    if start is not None:
        lines = (f"{column} c{column} {value:g}\n" for column, value in enumerate(start))
        files["start.txt"] = "Stopped - objective value 0\n" + "".join(lines)
        options += ["-mipStart", "start.txt"]
    output = _run(program, (columns, rows), [*options, "-solve"], files, watch)

    x = None
    if output.status and not output.infeasible and "no integer solution" not in output.status:
        x = output.column(columns, 0)
        x = x if program.admits(x) else None
    cost = cutoff if x is None else min(cutoff, float(program.cost @ x))
    # An interrupt during preprocessing also reads as "infeasible", and proves nothing.
    finished = output.status.startswith("Optimal") or (output.infeasible and not watch.expired())
    if finished:
        return MipAnswer(x, cost, True)
    if output.status.startswith("Stopped on time"):
        watch.note_cut_short()
    bounds = re.findall(r"best possible (-?[\d.]+(?:e[+-]?\d+)?)", output.log)
    bound = float(bounds[-1]) if bounds and float(bounds[-1]) < cost else -math.inf
    return MipAnswer(x, bound, False)


def solve_mip_in_steps(
    program: Program, watch: Watch, cutoff: float, node_limit: int | None, first: Array | None
) -> MipAnswer:
    """Solves like `solve_mip`, but CBC hands over each better solution and starts again below it.

    It writes a solution only when it ends. So one would be lost with a CBC that is killed, and on
    Windows, where there is no other way to stop it.
    """
    best, bound = None, -math.inf
    while True:
        answer = solve_mip(program, watch, cutoff, node_limit, first, stop_at_first=True)
        bound = max(bound, answer.bound)
        cost = math.inf if answer.x is None else float(program.cost @ answer.x)
        gain = _STEP_GAIN * max(1.0, abs(cost))
        # Some versions stop at a solution that only equals the cutoff. That proves nothing yet.
        goes_on = answer.x is not None and cost < cutoff + gain / 2
        if cost < cutoff:
            best = answer.x
        if goes_on:
            cutoff = cost - gain
        if answer.finished or not goes_on or watch.expired():
            return MipAnswer(best, bound, answer.finished)
