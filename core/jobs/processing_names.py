"""The name in Processing of each job's settings.

QGIS ignores a parameter that it does not know, so a copied run must never derive one.
"""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

_NETWORK = {
    "points": "POINTS",
    "crs": "CRS",
    "baselines": "BASELINES",
    "distances": "DISTANCES",
    "levelling": "LEVELLING",
    "baselines_sigma": "BASELINES_SIGMA",
    "distances_sigma": "DISTANCES_SIGMA",
    "levelling_sigma": "LEVELLING_SIGMA",
    "correlation": "CORRELATION",
    "dimensions": "DIMENSIONS",
    "significance": "SIGNIFICANCE",
}
PROCESSING_NAMES = {
    "fittransformation": {
        "model": "MODEL",
        "distortion": "DISTORTION",
        "robust": "ROBUST",
        "horizontal": "HORIZONTAL",
        "significance": "SIGNIFICANCE",
    },
    "adjustnetwork": _NETWORK | {"epoch": "EPOCH", "free": "FREE", "datum": "DATUM"},
    "designnetwork": _NETWORK
    | {"movement": "MOVEMENT", "years": "YEARS", "defect": "DEFECT", "datum": "DATUMS"},
    "comparecampaigns": {
        "campaigns": "CAMPAIGNS",
        "epochs": "EPOCHS",
        "only": "ONLY",
        "crs": "CRS",
        "defect": "DEFECT",
        "each_point": "EACH_POINT",
        "a_priori": "A_PRIORI",
        "datum": "DATUM",
        "significance": "SIGNIFICANCE",
    },
    "strainrates": {
        "layer": "INPUT",
        "fields": "VELOCITY_FIELDS",
        "unit": "VELOCITY_UNIT",
        "grid_north": "GRID_NORTH",
        "block": "BLOCK",
        "triangles": "TRIANGLES",
        "in_space": "IN_SPACE",
        "datum": "DATUM",
        "significance": "SIGNIFICANCE",
    },
}


def processing_parameters(algorithm: str, settings: Mapping[str, Any]) -> dict[str, Any]:
    """The settings under the algorithm's names. One that it lacks is a KeyError."""
    return {PROCESSING_NAMES[algorithm][name]: value for name, value in settings.items()}


def observation_names(kind: str) -> tuple[str, str]:
    """The parameters for the table, and for the precision, of a kind of observation."""
    return _NETWORK[kind], _NETWORK[f"{kind}_sigma"]
