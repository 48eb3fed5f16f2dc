"""Builds the plugin's zip: python3 scripts/build_zip.py dist/fiberplan.zip"""

from __future__ import annotations

import sys
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
PARTS = ("__init__.py", "plugin.py", "metadata.txt", "LICENSE", "README.md")
FOLDERS = ("core", "gis", "ui", "resources", "docs")


def build(target: Path) -> None:
    files = [ROOT / name for name in PARTS]
    files += [path for folder in FOLDERS for path in sorted((ROOT / folder).rglob("*"))]
    target.parent.mkdir(parents=True, exist_ok=True)
    with zipfile.ZipFile(target, "w", zipfile.ZIP_DEFLATED) as archive:
        for path in files:
            litter = path.name.startswith(".") or path.name.endswith((".pyc", "-wal", "-shm"))
            if path.is_file() and not litter:
                archive.write(path, Path("fiberplan") / path.relative_to(ROOT))


if __name__ == "__main__":
    build(Path(sys.argv[1]))
    print(f"Wrote {sys.argv[1]}")
