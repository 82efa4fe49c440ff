"""A block's translation, rotation and strain rates (Even-Tzur's equations 6 to 10)."""

from __future__ import annotations

from dataclasses import asdict, dataclass
from functools import cached_property
from typing import Any

import numpy as np

from ..base.errors import DatumError, listing
from ..base.i18n import tr
from ..stats.least_squares import solve
from ..stats.significance import SIGNIFICANCE, Verdict
from .datum import STransformation, geocentric_turns, has_full_rank, pseudo_inverses, weight_matrix
from .field import VelocityField
from .site import Site, azimuth_of, sigmas_of

RATES = {
    1: ("vu",),
    2: ("ve", "vn", "rotation", "scale_e", "scale_n", "obliquity_en"),
    3: (
        "ve",
        "vn",
        "vu",
        "rotation_e",
        "rotation_n",
        "rotation",
        "scale_e",
        "scale_n",
        "scale_u",
        "obliquity_nu",
        "obliquity_eu",
        "obliquity_en",
    ),
}


def rate_design(site: Site, dimensions: int) -> np.ndarray:
    """Equation 7 as (n, k, rates): the velocities that a unit of each rate gives.

    On the Earth, the horizontal translation and rotation are turns about the geocentre, so that a
    rigid plate of any size shows no strain.
    """
    offsets, frame = site.centred()
    e, n, u = offsets.T
    o, i = np.zeros(len(site)), np.ones(len(site))
    motions = {
        "ve": (i, o, o),
        "vn": (o, i, o),
        "vu": (o, o, i),
        "rotation_e": (o, -u, n),
        "rotation_n": (u, o, -e),
        "rotation": (-n, e, o),
        "scale_e": (e, o, o),
        "scale_n": (o, n, o),
        "scale_u": (o, o, u),
        "obliquity_nu": (o, u, n),
        "obliquity_eu": (u, o, e),
        "obliquity_en": (n, e, o),
    }
    design = frame.T @ np.array([motions[name] for name in RATES[dimensions]]).T
    if site.geocentric and dimensions == 2:
        design[:, :, :3] = geocentric_turns(site)
    return (site.directions @ design)[:, slice(2, 3) if dimensions == 1 else slice(dimensions)]


@dataclass(frozen=True, eq=False)
class BlockRates:
    """How a block of points shifts, turns and deforms, at its centre.

    Extension and anticlockwise rotation are positive, and an obliquity is the tensor's shear.

    Attributes:
        name: The block's name, a triangle's three ids, or an empty text for a whole field.
        site: Its points, as a ``Site``.
        rates: By name: "ve" and "vn" in m/yr, "rotation" about the vertical in rad/yr, and
            "scale_e", "scale_n" and "obliquity_en" in 1/yr. In space there are also "vu",
            "rotation_e", "rotation_n", "scale_u", "obliquity_nu" and "obliquity_eu". Heights alone
            have only "vu".
        sigmas: Their standard errors, by the same names and in the same units. For velocities
            without sigmas they come from the misfit, and are NaN without redundancy.
        covariance: The covariance matrix of the rates, in their order and units.
        principal: The horizontal principal rates "e1" and "e2", the larger first, with "sigma_e1"
            and "sigma_e2", in 1/yr. The "azimuth" of e1 is in degrees, clockwise from north. It is
            empty for heights alone.
        test: The ``Verdict`` that the rates are all zero. This and the next two are None for
            velocities without sigmas.
        uniformity: The ``Verdict`` that the rates explain the velocities, or None without
            redundancy.
        sensitivity: The trace of the rates' weight matrix.

    Methods:
        to_dict

    Example:
        >>> from pathlib import Path
        >>> from datum_workbench.core import analyse_strain, read_velocities
        >>> _ = Path("velocities.csv").write_text('''id,x,y,ve,vn
        ... A,0,0,0.010,0.005
        ... B,10000,0,0.012,0.005
        ... C,0,10000,0.010,0.004''')  # synthetic
        >>> block = analyse_strain(read_velocities("velocities.csv")).whole
        >>> print(f"{block.principal['e1']:.1e} {block.principal['e2']:.1e}")
        2.0e-07 -1.0e-07
    """

    name: str
    site: Site
    rates: dict[str, float]
    covariance: np.ndarray
    test: Verdict | None
    uniformity: Verdict | None
    sensitivity: float | None

    @cached_property
    def sigmas(self) -> dict[str, float]:
        return dict(zip(self.rates, sigmas_of(self.covariance).tolist()))

    @cached_property
    def principal(self) -> dict[str, float]:
        """The horizontal principal rates, with extension positive, and the azimuth of e1."""
        if "rotation" not in self.rates:
            return {}
        names = ("scale_e", "scale_n", "obliquity_en")
        east, north, shear = (self.rates[name] for name in names)
        values, axes = np.linalg.eigh([[east, shear], [shear, north]])
        places = [list(self.rates).index(name) for name in names]
        slopes = np.array([axes[0] ** 2, axes[1] ** 2, 2 * axes[0] * axes[1]]).T
        sigmas = sigmas_of(slopes @ self.covariance[np.ix_(places, places)] @ slopes.T)
        found = {
            "e1": values[1],
            "e2": values[0],
            "sigma_e1": sigmas[1],
            "sigma_e2": sigmas[0],
            "azimuth": azimuth_of(*axes[:, 1]),
        }
        return {name: float(value) for name, value in found.items()}

    def to_dict(self) -> dict[str, Any]:
        """The rates as plain values, for JSON.

        Returns:
            A dictionary with each entry of ``rates`` and ``principal``, in their units, and "name",
            "ids", "sigma", "covariance", the tests and "sensitivity". What is unknown is None.

        Example:
            >>> from pathlib import Path
            >>> from datum_workbench.core import analyse_strain, read_velocities
            >>> _ = Path("velocities.csv").write_text('''id,x,y,ve,vn
            ... A,0,0,0.010,0.005
            ... B,10000,0,0.012,0.005
            ... C,0,10000,0.010,0.004''')  # synthetic
            >>> block = analyse_strain(read_velocities("velocities.csv")).whole
            >>> round(block.to_dict()["ve"], 4)
            0.0107
        """

        def known(values: dict[str, float]) -> dict[str, float | None]:
            return {name: None if np.isnan(value) else value for name, value in values.items()}

        return {
            "name": self.name,
            "ids": self.site.ids,
            **known(self.rates | self.principal),
            "sigma": known(self.sigmas),
            "covariance": self.covariance.tolist() if np.isfinite(self.covariance).all() else None,
            "test": self.test and asdict(self.test),
            "uniformity": self.uniformity and asdict(self.uniformity),
            "sensitivity": self.sensitivity,
        }


def block_rates(
    field: VelocityField, name: str = "", significance: float = SIGNIFICANCE
) -> BlockRates:
    """The rates of all the field's points as one block: 6 in the plane, 12 in space."""
    design = rate_design(field.site, field.dimensions)
    reach = np.abs(field.site.centred()[0]).max() or 1.0
    units = np.array([1 if rate[0] == "v" else 1 / reach for rate in RATES[field.dimensions]])
    design = design * units
    if not has_full_rank(design):
        raise DatumError(
            tr(
                "Block {name} ({ids}) has no strain: that needs three points off one line or, in "
                "space, four off one plane. Add points to it."
            ).format(name=name or "–", ids=listing(field.site.ids))
        )
    rates, covariance, misfit = _estimate_rates(field, design)
    dof = field.velocities.size - len(rates)
    test = uniformity = sensitivity = None
    if field.covariance is None:
        covariance = covariance * (misfit / dof if dof else np.nan)
    else:
        (weights,), (rank,) = pseudo_inverses(covariance[None], field.blocks.max())
        test, uniformity = (
            field.verdict(rates @ weights @ rates, rank, significance),
            field.verdict(misfit, dof, significance),
        )
        sensitivity = float(np.sum(weights.diagonal() / units**2))
    named = dict(zip(RATES[field.dimensions], (rates * units).tolist()))
    return BlockRates(
        name, field.site, named, covariance * np.outer(units, units), test, uniformity, sensitivity
    )


def _estimate_rates(
    field: VelocityField, design: np.ndarray
) -> tuple[np.ndarray, np.ndarray, float]:
    """Equation 9: the rates, their covariance, and the misfit."""
    if field.covariance is None or field.covariance.ndim == 3:
        solution = solve(design, field.velocities, np.linalg.inv(field.blocks))
        return solution.estimates, solution.cofactor, solution.vtpv
    # The datum block's covariance has no inverse. Taking off the residuals first needs none.
    flat, matrix = field.velocities.ravel(), field.covariance
    weights, unweighted = (
        weight_matrix(matrix, design),
        np.linalg.pinv(design.reshape(len(flat), -1)),
    )
    estimator = unweighted - unweighted @ matrix @ weights
    return estimator @ flat, estimator @ matrix @ estimator.T, max(float(flat @ weights @ flat), 0)


def _levelled(block: VelocityField) -> VelocityField:
    """A geocentric block in space, without its rise and its tilts. On the curved Earth, those of a
    rigid body have horizontal parts that would pass for strain."""
    site = block.site
    in_space = rate_design(site, 3) / np.array([1] * 3 + [np.ptp(site.xyz, axis=0).max() or 1] * 9)
    columns = [RATES[3].index(name) for name in ("vu", "rotation_e", "rotation_n", *RATES[2][3:])]
    turns = site.directions @ geocentric_turns(site)
    design = np.concatenate([in_space[:, :, columns], turns], axis=2).reshape(-1, 9)
    return block.transformed(STransformation(design[:, :3], np.linalg.pinv(design)[:3]))


def named_blocks(
    field: VelocityField, significance: float, in_space: bool = False, free_origin: bool = False
) -> tuple[list[BlockRates], list[str]]:
    """The rates of each block that the points name, and why some have none.

    With a ``free_origin``, the field's datum has shifted it in space, not only turned it.
    """
    blocks, problems = [], []
    size = field.dimensions if in_space else min(field.dimensions, 2)
    for name in filter(None, dict.fromkeys(field.site.blocks)):
        block = field.only(np.array(field.site.blocks) == name)
        if free_origin and field.site.geocentric and size < field.dimensions:
            block = _levelled(block)
        try:
            everyone = np.ones(len(block.site), bool)
            blocks.append(block_rates(block.only(everyone, size), name, significance))
        except DatumError as error:
            problems.append(str(error))
    return blocks, problems
