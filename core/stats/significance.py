"""Critical values and levels of the statistical tests."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from ..base.errors import DatumError, scipy_module
from ..base.i18n import tr

SIGNIFICANCE = 0.05
POWER = 0.8


@dataclass(frozen=True)
class Verdict:
    """The outcome of a statistical test.

    Attributes:
        statistic: The test's statistic, a plain number.
        critical: Its critical value at the significance level.
        passed: Whether the statistic is at most the critical value, so that nothing significant was
            found.

    Example:
        >>> from pathlib import Path
        >>> from datum_workbench.core import adjust_network, read_network
        >>> _ = Path("loop.csv").write_text('''from,to,dh,sigma
        ... A,B,1.200,0.002
        ... B,C,0.800,0.002
        ... C,A,-2.003,0.002''')  # synthetic
        >>> test = adjust_network(read_network(None, levelling="loop.csv")).global_test
        >>> print(f"{test.statistic:.2f} {test.critical:.2f}", test.passed)
        0.75 3.84 True
    """

    statistic: float
    critical: float

    @property
    def passed(self) -> bool:
        return self.statistic <= self.critical


def checked_level(level: float) -> float:
    if not 0 < level <= 0.5:
        raise DatumError(tr("The significance level must lie above 0 and up to 0.5, such as 0.05."))
    return level


def sidak_level(count: int, level: float) -> float:
    """The level of each of several tests, for ``level`` over all of them (Šidák)."""
    return float(1 - (1 - level) ** (1 / max(count, 1)))


def chi_square_critical(dof: Any, level: Any) -> Any:
    return scipy_module("special").chdtri(dof, level)


def f_critical(dof: Any, other_dof: Any, level: float) -> Any:
    return scipy_module("special").fdtri(dof, other_dof, 1 - level)


def noncentrality(dof: int, level: float, power: float = POWER) -> float:
    """The λ at which a χ² test finds a deviation with this power."""
    return float(scipy_module("special").chndtrinc(chi_square_critical(dof, level), dof, 1 - power))


def f_noncentrality(dof: int, other_dof: float, level: float, power: float = POWER) -> float:
    """The λ at which an F test finds a deviation with this power."""
    critical = f_critical(dof, other_dof, level)
    if critical > 500:  # beyond scipy's search, where only the denominator's scatter matters
        return float(dof * critical * chi_square_critical(other_dof, 1 - power) / other_dof)
    return float(scipy_module("special").ncfdtrinc(dof, other_dof, 1 - power, critical))


def global_test(vtpv: float, dof: int, level: float) -> Verdict | None:
    """Whether the residuals are no larger than the stated sigmas allow."""
    return Verdict(vtpv, float(chi_square_critical(dof, level))) if dof else None
