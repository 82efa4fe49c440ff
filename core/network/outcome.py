"""The result of any job on a network. Each has ``warnings``, ``with_datum`` and ``to_dict``."""

from __future__ import annotations

from typing import Union

from .adjustment import Adjustment
from .comparison import CampaignComparison
from .design import NetworkDesign
from .strain_analysis import StrainAnalysis

Outcome = Union[Adjustment, CampaignComparison, NetworkDesign, StrainAnalysis]
