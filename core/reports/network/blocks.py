"""A block's rates as a table, and as a strain cross."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import asdict

import numpy as np

from ...base.i18n import tr
from ...base.units import MM, PPB
from ...network.site import NEAR_GEOCENTRE
from ...network.strain import BlockRates
from ..sections import Section
from .picture import StrainCross


def block_section(block: BlockRates) -> Section:
    def row(label: str, value: float, sigma: float, unit: float) -> list[str]:
        texts = [
            f"{round(number / unit, 2) + 0.0:.2f}".replace("nan", "–") for number in (value, sigma)
        ]
        return [label, *texts, tr("mm/yr") if unit == MM else tr("10⁻⁹/yr")]

    rows = [
        row(_labels()[name], value, block.sigmas[name], MM if name[0] == "v" else PPB)
        for name, value in block.rates.items()
    ]
    notes = []
    if found := block.principal:
        rows += [
            row(
                tr("Principal {name}").format(name=name),
                found[name],
                found[f"sigma_{name}"],
                PPB,
            )
            for name in ("e1", "e2")
        ]
        if found["e1"] - found["e2"] > 0.005 * PPB:  # equal rates have no direction
            rows.append([tr("Azimuth of e1"), f"{found['azimuth']:.1f}", "", "°"])
    if block.test:
        text = (
            tr("No significant motion: {statistic:.2f} against {critical:.2f}.")
            if block.test.passed
            else tr("The block moves or deforms: {statistic:.2f} against {critical:.2f}.")
        )
        notes.append(text.format(**asdict(block.test)))
    if block.uniformity and not block.uniformity.passed:
        text = tr(
            "Uniform strain does not explain the velocities ({statistic:.1f} against "
            "{critical:.2f}), so these are mean rates and their sigmas are too small."
        )
        notes.append(text.format(**asdict(block.uniformity)))
    if block.sensitivity:
        notes.append(
            tr("Sensitivity, in metres and years: {trace:.4g}.").format(trace=block.sensitivity)
        )
    title = (
        tr("Block {name}, {count} points") if block.name else tr("All {count} points as one block")
    ).format(name=block.name, count=len(block.site))
    return Section(title, ["", tr("Rate"), "σ", ""], rows, notes)


def strain_crosses(blocks: Iterable[BlockRates]) -> list[StrainCross]:
    """One for each block that has horizontal rates."""
    return [cross for cross in map(strain_cross, blocks) if cross]


def strain_cross(block: BlockRates) -> StrainCross | None:
    if not (found := block.principal):
        return None
    centre = block.site.xyz.mean(axis=0)
    if block.site.geocentric:  # the centre of a wide block lies deep underground
        if np.linalg.norm(centre) <= NEAR_GEOCENTRE:
            centre = block.site.centred()[1][2].copy()
        centre *= np.linalg.norm(block.site.xyz, axis=1).mean() / np.linalg.norm(centre)
    radius = float(np.linalg.norm(block.site.centred()[0][:, :2], axis=1).mean())
    sigma = float(np.maximum(found["sigma_e1"], found["sigma_e2"]))
    return StrainCross(
        block.name,
        centre,
        found["e1"],
        found["e2"],
        found["azimuth"],
        block.rates["rotation"],
        sigma,
        radius,
    )


def _labels() -> dict[str, str]:
    return {
        "ve": tr("East"),
        "vn": tr("North"),
        "vu": tr("Up"),
        "rotation": tr("Rotation, anticlockwise"),
        "rotation_e": tr("Rotation about east"),
        "rotation_n": tr("Rotation about north"),
        "scale_e": tr("Scale east"),
        "scale_n": tr("Scale north"),
        "scale_u": tr("Scale up"),
        "obliquity_en": tr("Obliquity east–north"),
        "obliquity_eu": tr("Obliquity east–up"),
        "obliquity_nu": tr("Obliquity north–up"),
    }
