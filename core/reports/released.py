"""Keeps scripts working that call ``summary()`` or ``section()`` on a result.

Results hold numbers and cannot import this package, so the methods are added from here. Nothing
in the product calls them.
"""

from __future__ import annotations

from typing import Any

from ..fitting.check import Ranking
from ..fitting.comparison import ModelComparison
from ..network.adjustment import Adjustment
from ..network.comparison import CampaignComparison
from ..network.design import NetworkDesign
from ..network.strain import BlockRates
from ..network.strain_analysis import StrainAnalysis
from ..velocities.plate_fit import PlateRotation
from .network.blocks import block_section, strain_cross
from .network.views import view_of
from .plates import plate_section
from .rankings import comparison_section, ranking_section


def restore_released_methods() -> None:
    """Give the result types the methods with which they once presented themselves."""
    methods: dict[type, dict[str, Any]] = {
        BlockRates: {"section": block_section, "cross": property(strain_cross)},
        ModelComparison: {"section": comparison_section},
        PlateRotation: {"section": plate_section},
        Ranking: {"section": ranking_section},
    }
    for kind in (Adjustment, CampaignComparison, NetworkDesign, StrainAnalysis):
        names = ("title", "summary", "points_section", "details", "picture")
        methods[kind] = {name: _from_view(name) for name in names}
    for result_type, by_name in methods.items():
        for name, method in by_name.items():
            setattr(result_type, name, method)


def _from_view(name: str) -> property:
    return property(lambda outcome: getattr(view_of(outcome), name))
