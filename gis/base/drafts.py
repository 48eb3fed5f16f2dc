"""Files are finished as drafts beside their place, and then moved there: whole or not at all."""

from __future__ import annotations

import contextlib
import os
import re
import shutil
import time
import uuid
from collections.abc import Iterable, Iterator
from pathlib import Path

from qgis.PyQt.QtCore import QLockFile

from ...core.base.errors import FiberPlanError
from ...core.base.text import tr

_PREFIX, _LOCK = ".fiberplan-", ".in-use"
_DRAFT = re.compile(r"\.fiberplan-[0-9a-f]{12}[/\\](draft-[0-9a-f]{12}[/\\])?")
_UNLOCKED_FOR_S = 3600  # release 1.1.0 locked no draft, and may still be writing one
_OTHER_MACHINES_MS = 24 * 3600 * 1000  # whether their processes still run cannot be seen


class WriteError(FiberPlanError):
    """A file could not be written. Nothing that was there before has changed."""


def new_folder(parent: Path, prefix: str) -> Path:
    """Makes a folder of a new name.

    `tempfile.mkdtemp` will not do: on Windows it retries a refusal for hours, and gives the folder
    to its owner alone, so that colleagues cannot open what is moved out of it.
    """
    folder = parent / f"{prefix}{uuid.uuid4().hex[:12]}"
    os.mkdir(folder)
    return folder


@contextlib.contextmanager
def scratch_folder(parent: Path) -> Iterator[Path]:
    """Yields a hidden folder that is locked while in use.

    Those that killed runs left are removed.
    """
    parent.mkdir(parents=True, exist_ok=True)
    _remove_abandoned(parent)
    folder = new_folder(parent, _PREFIX)
    lock = QLockFile(str(folder / _LOCK))
    lock.tryLock()  # where it fails, the folder's age protects it
    try:
        yield folder
    finally:
        lock.unlock()
        shutil.rmtree(folder, ignore_errors=True)


def _remove_abandoned(parent: Path) -> None:
    for folder in parent.glob(f"{_PREFIX}*"):
        with contextlib.suppress(OSError):  # another run may be removing it too
            if re.fullmatch("[0-9a-f]{12}", folder.name[len(_PREFIX) :]) and _is_abandoned(folder):
                shutil.rmtree(folder, ignore_errors=True)


def _is_abandoned(folder: Path) -> bool:
    """Tells whether no process uses a scratch folder.

    Qt gives a lock to a newcomer only if the process that held it has ended.
    """
    if folder.is_symlink():
        return False
    if not (folder / _LOCK).exists():
        return time.time() - folder.stat().st_mtime > _UNLOCKED_FOR_S
    lock = QLockFile(str(folder / _LOCK))
    lock.setStaleLockTime(_OTHER_MACHINES_MS)
    is_free = lock.tryLock()
    lock.unlock()
    return bool(is_free)


@contextlib.contextmanager
def draft_of(path: Path) -> Iterator[Path]:
    """Yields a scratch path beside `path`, from which a finished file can be moved in one step."""
    with _explained(path), scratch_folder(path.parent) as folder:
        yield folder / path.name


@contextlib.contextmanager
def draft_inside(folder: Path) -> Iterator[Path]:
    """Yields an empty scratch folder, whose files `move_all` can put into `folder`."""
    with _explained(folder), scratch_folder(folder) as scratch:
        yield new_folder(scratch, "draft-")


@contextlib.contextmanager
def _explained(path: Path) -> Iterator[None]:
    """Turns a failure into an error that names the user's `path`.

    The draft that GDAL or Qt speaks of is gone by then.
    """
    try:
        yield
    except OSError as error:
        reason = _DRAFT.sub("", error.strerror or str(error)).rstrip(". ")
        message = tr(
            "“{path}” could not be written: {reason}. Close it in other programs, or choose a "
            "folder that can be written to and has free space."
        )
        raise WriteError(message.format(path=path, reason=reason)) from error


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
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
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
