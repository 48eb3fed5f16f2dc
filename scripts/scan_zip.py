"""Scans the zip with Bandit and detect-secrets, whose findings block it on plugins.qgis.org.

Every rule of both counts here, since the site's choice among them may change.
"""

from __future__ import annotations

import json
import subprocess
import sys
import tempfile
import zipfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

import build_zip


def report(folder: Path, *command: str) -> dict[str, Any]:
    done = subprocess.run(
        [sys.executable, "-m", *command], cwd=folder, capture_output=True, text=True
    )
    if not done.stdout:
        sys.exit(done.stderr)
    return json.loads(done.stdout)


def unsafe_code(folder: Path) -> list[str]:
    found = report(folder, "bandit", "--recursive", "--quiet", "--format=json", ".")
    return ["{filename}: {reason}".format(**error) for error in found["errors"]] + [
        "{filename}:{line_number}: {test_id} {issue_text}".format(**finding)
        for finding in found["results"]
    ]


def secrets(folder: Path) -> list[str]:
    found = report(folder, "detect_secrets", "scan", "--all-files", "--no-verify")
    return [
        "{filename}:{line_number}: {type}".format(**finding)
        for findings in found["results"].values()
        for finding in findings
    ]


def findings() -> list[str]:
    with tempfile.TemporaryDirectory() as scratch, ThreadPoolExecutor() as pool:
        archive, folder = Path(scratch, "fiberplan.zip"), Path(scratch, "unpacked")
        build_zip.build(archive)
        with zipfile.ZipFile(archive) as files:
            files.extractall(folder)
        scans = [pool.submit(scan, folder) for scan in (unsafe_code, secrets)]
        return [finding for scan in scans for finding in scan.result()]


if __name__ == "__main__":
    sys.exit("\n".join(findings()) or 0)
