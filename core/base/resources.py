"""Finds the files that ship in resources/."""

from __future__ import annotations

import configparser
import json
from functools import cache
from pathlib import Path
from typing import Any

ROOT = Path(__file__).parents[2]
RESOURCES = ROOT / "resources"
SAMPLES = RESOURCES / "samples"
ICON = RESOURCES / "icons" / "datum_workbench.svg"

# Where a QGIS project keeps what the plugin saves in it.
OPERATIONS_ENTRY = "operations"
PROJECT_SCOPE, PANELS_ENTRY = "datum_workbench", "panels"


@cache
def published_data(name: str) -> Any:
    """The content of a JSON file of published constants."""
    return json.loads((RESOURCES / name).read_text(encoding="utf-8"))


def version() -> str:
    """The version in metadata.txt, the only place that holds it."""
    metadata = configparser.ConfigParser(interpolation=None)
    metadata.read(ROOT / "metadata.txt", encoding="utf-8")
    return metadata["general"]["version"]
