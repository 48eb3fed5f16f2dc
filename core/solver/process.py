"""Child processes: without a console window, and never waited on for long."""

from __future__ import annotations

import subprocess  # nosec B404: starts nothing itself
import sys

_NO_WINDOW = 0x08000000


def creation_flags(platform: str = sys.platform) -> int:
    """Keeps Windows from opening a console for a child process."""
    return _NO_WINDOW if platform == "win32" else 0


def ended(process: subprocess.Popen[bytes], timeout_s: float) -> bool:
    try:
        process.wait(timeout_s)
    except subprocess.TimeoutExpired:
        return False
    return True
