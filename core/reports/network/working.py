"""The formulas of a job on a network, with its numbers in them."""

from __future__ import annotations

from ...base.i18n import tr
from ...base.units import PPB
from ...network.adjustment import Adjustment
from ...network.comparison import CampaignComparison
from ...network.design import NetworkDesign
from ...network.outcome import Outcome
from ...network.strain import BlockRates
from ...network.strain_analysis import StrainAnalysis
from ..sections import Section
from ..working import factor
from .blocks import block_section
from .views import view_of

_DATUM = "J = I − G (GᵀPG)⁻¹ GᵀP,  v′ = J v,  Q′ = J Q Jᵀ"


def network_working(outcome: Outcome) -> list[Section]:
    if isinstance(outcome, Adjustment):
        return [Section(view_of(outcome).title, notes=_adjustment(outcome))]
    if isinstance(outcome, CampaignComparison):
        return [
            Section(view_of(outcome).title, notes=_comparison(outcome)),
            *map(_block, outcome.blocks),
        ]
    if isinstance(outcome, NetworkDesign):
        return [
            Section(view_of(outcome).title, notes=_design(outcome)),
            *map(_block, outcome.trials[0].blocks),
        ]
    return (
        list(map(_block, (*outcome.blocks, outcome.whole)))
        if isinstance(outcome, StrainAnalysis)
        else []
    )


def _adjustment(result: Adjustment) -> list[str]:
    count = sum(group.values.size for group in result.network.observations)
    defect = result.solution.defect
    lines = [
        "x = (AᵀPA)⁺ AᵀP l,  v = A x − l",
        f"f = n − u + d = {count} − {count + defect - result.dof} + {defect} = {result.dof}",
    ]
    if result.sigma0 is not None:
        lines.append(
            f"σ₀ = √(vᵀPv / f) = √({result.vtpv:.5f} / {result.dof}) = {result.sigma0:.4f}"
        )
    return lines


def _rank(size: int, count: int, defect: int) -> str:
    return f"r = k · u − d = {size} × {count} − {defect} = {size * count - defect}"


def _comparison(result: CampaignComparison) -> list[str]:
    field, motion = result.field, result.motion
    lines = [
        f"v = (x₂ − x₁) / Δt,  Q = (Q₁ + Q₂) / Δt²,  Δt = {motion.years:.4f}"
        if len(motion.epochs) == 2
        else "x(t) = x₀ + (t − t₀) · v + G a(t)",
        _DATUM,
        _rank(field.dimensions, len(field.site), motion.defect),
    ]
    if test := result.global_test:
        rank, variance = field.velocities.size - motion.defect, (motion.sigma0 or 1) ** 2
        lines += [
            f"t = vᵀQ⁺v / (r · σ₀²) = {test.statistic * rank * variance:.4f} / ({rank} × "
            f"{variance:.5f}) = {test.statistic:.3f}",
            f"F({rank}, {field.dof or '∞'}; {result.significance:g}) = {test.critical:.3f}",
        ]
    return lines


def _design(result: NetworkDesign) -> list[str]:
    form, rank = result.trials[0].form, result.rank
    return [
        f"Q = (Q₁ + Q₂) / Δt²,  Δt = {result.years:g}",
        _DATUM,
        _rank(result.field.dimensions, len(result.field.site), result.defect),
        f"λ = vᵀQ⁺v = {form:.3f}",
        f"E(t) = 1 + λ / r = 1 + {form:.3f} / {rank} = {result.expected_statistic:.3f}",
        f"{tr('Power')} = P(χ²({rank}, λ) > {result.critical * rank:.3f}) = {result.power:.3f}",
    ]


def _block(block: BlockRates) -> Section:
    lines = ["g = (B Q⁻¹ Bᵀ)⁻¹ B Q⁻¹ v"]
    if found := block.principal:
        east, north, shear = (
            factor(round(block.rates[name] / PPB, 2), ".2f")
            for name in ("scale_e", "scale_n", "obliquity_en")
        )
        first, second = (round(found[name] / PPB, 2) + 0.0 for name in ("e1", "e2"))
        lines += [
            "e1, e2 = (εee + εnn) / 2 ± √((εee − εnn)² / 4 + εen²)",
            f"e1, e2 = ({east} + {north}) / 2 ± √(({east} − {north})² / 4 + {shear}²) = "
            f"{first:.2f}, {second:.2f}  ({tr('10⁻⁹/yr')})",
        ]
    return Section(block_section(block).title, notes=lines)
