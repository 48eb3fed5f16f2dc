"""Files are finished as drafts beside their place, and then moved there: whole or not at all."""

from __future__ import annotations

import contextlib
import os
import shutil
import uuid
from collections.abc import Iterable, Iterator
from pathlib import Path

from ...core.basics.errors import FiberPlanError
from ...core.basics.text import tr


class WriteError(FiberPlanError):
    """A file could not be written. Nothing that was there before has changed."""


def new_folder(parent: Path, prefix: str) -> Path:
    """Not `tempfile.mkdtemp`: on Windows that retries a refusal for hours, and gives the folder
    to its owner alone, so that colleagues cannot open what is moved out of it."""
    folder = parent / f"{prefix}{uuid.uuid4().hex[:12]}"
    os.mkdir(folder)
    return folder


@contextlib.contextmanager
def scratch_folder(parent: Path) -> Iterator[Path]:
    parent.mkdir(parents=True, exist_ok=True)
    folder = new_folder(parent, ".fiberplan-")
    try:
        yield folder
    finally:
        shutil.rmtree(folder, ignore_errors=True)


@contextlib.contextmanager
def draft_of(path: Path) -> Iterator[Path]:
    """A scratch path beside `path`, from which a finished file can be moved in one step."""
    try:
        with scratch_folder(path.parent) as folder:
            yield folder / path.name
    except OSError as error:
        message = tr(
            "“{path}” could not be written: {reason}. Close it in other programs, or choose a "
            "folder that can be written to and has free space."
        )
        raise WriteError(message.format(path=path, reason=error.strerror or error)) from error


def free_path(path: Path) -> Path:
    number = 2
    while (candidate := path.with_name(f"{path.stem}_{number}{path.suffix}")).exists():
        number += 1
    return candidate


def refuse_held(paths: Iterable[Path]) -> None:
    """Tells before any long work that a file cannot be replaced."""
    for path in paths:
        try:
            if path.exists():
                path.open("r+b").close()
        except OSError as error:
            raise _held(path, error) from error


def move_all(draft: Path, folder: Path) -> None:
    """Moves every file of `draft` into `folder`. If one fails, the others are put back."""
    names = sorted(
        file.relative_to(draft)
        for file in draft.rglob("*")
        if file.is_file() and not file.name.endswith(("-wal", "-shm"))
    )
    earlier, moved = new_folder(draft.parent, "earlier-"), list[Path]()
    try:
        for number, name in enumerate(names):
            (folder / name).parent.mkdir(exist_ok=True)
            if (folder / name).exists():
                shutil.copy2(folder / name, earlier / str(number))
            os.replace(draft / name, folder / name)
            moved.append(folder / name)
    except OSError as error:
        for number, path in enumerate(moved):
            if (earlier / str(number)).exists():
                os.replace(earlier / str(number), path)
            else:
                path.unlink()
        raise _held(folder / names[len(moved)], error) from error


def _held(path: Path, error: OSError) -> WriteError:
    message = tr(
        "“{path}” cannot be replaced ({reason}), so nothing was changed. Close it in other "
        "programs, or choose another folder."
    )
    return WriteError(message.format(path=path, reason=error.strerror or error))
