"""One way to learn of GDAL's failures."""

from __future__ import annotations

import contextlib
from collections.abc import Iterator

from osgeo import gdal


@contextlib.contextmanager
def gdal_errors() -> Iterator[None]:
    """Raises `OSError` for any GDAL failure on this thread, whatever other plugins have set."""
    failures: list[str] = []

    def note(level: int, _number: int, message: str) -> None:
        if level >= gdal.CE_Failure:
            failures.append(message)

    gdal.PushErrorHandler(note)
    try:
        yield
    except (RuntimeError, AttributeError) as error:  # GDAL returns None, or raises, by setting
        raise OSError(failures[0] if failures else str(error)) from error
    finally:
        gdal.PopErrorHandler()
    if failures:
        raise OSError(failures[0])
