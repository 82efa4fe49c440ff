"""What every job on a network shows in the fronts: tables and a picture."""

from __future__ import annotations

from typing import Protocol

from ...network.adjustment import Adjustment
from ...network.comparison import CampaignComparison
from ...network.design import NetworkDesign
from ...network.outcome import Outcome
from ..sections import Section
from .adjustment import AdjustmentView
from .comparison import ComparisonView
from .design import DesignView
from .picture import NetworkPicture
from .strain import StrainView


class NetworkView(Protocol):
    @property
    def title(self) -> str: ...

    def summary(self) -> list[Section]: ...

    def points_section(self) -> Section: ...

    def details(self) -> list[Section]:
        """Long tables, for the report."""

    def picture(self) -> NetworkPicture: ...


def view_of(outcome: Outcome) -> NetworkView:
    if isinstance(outcome, Adjustment):
        return AdjustmentView(outcome)
    if isinstance(outcome, CampaignComparison):
        return ComparisonView(outcome)
    return DesignView(outcome) if isinstance(outcome, NetworkDesign) else StrainView(outcome)
