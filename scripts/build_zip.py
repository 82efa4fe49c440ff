"""Builds the ZIP that QGIS installs, from the working tree, and prints its path.

Usage: build_zip.py FOLDER
"""

from __future__ import annotations

import configparser
import sys
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
SHIPPED = (
    *("__init__.py", "__main__.py", "plugin.py", "metadata.txt", "LICENSE", "README.md"),
    *("algorithms", "cli", "core", "docs", "i18n", "layers", "resources", "ui"),
)


def shipped_files() -> list[Path]:
    found = [path for name in SHIPPED for path in (ROOT / name, *(ROOT / name).rglob("*"))]
    return sorted(
        path
        for path in found
        if path.is_file() and path.parent.name != "__pycache__" and not path.name.startswith(".")
    )


def build(folder: Path) -> Path:
    metadata = configparser.ConfigParser(interpolation=None)
    metadata.read(ROOT / "metadata.txt", encoding="utf-8")
    folder.mkdir(parents=True, exist_ok=True)
    target = folder / f"datum_workbench-{metadata['general']['version']}.zip"
    with zipfile.ZipFile(target, "w", zipfile.ZIP_DEFLATED) as archive:
        for path in shipped_files():
            archive.write(path, Path("datum_workbench") / path.relative_to(ROOT))
    return target


if __name__ == "__main__":
    print(build(Path(sys.argv[1])))
