"""Velocities of points, with their covariance."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace

import numpy as np

from ..base.errors import DatumError
from ..base.i18n import tr
from ..stats.significance import Verdict, chi_square_critical, f_critical
from .datum import STransformation, helmert_matrix, weight_matrix
from .site import Site, block_diagonal, coordinates_of, diagonal_blocks, sigmas_of

MOST_COORDINATES = 3000  # of points whose full covariance matrix is needed


def refuse_too_many(coordinates: int) -> None:
    if coordinates > MOST_COORDINATES:
        raise DatumError(
            tr(
                "More than {limit} coordinates cannot be compared at once. Compare the network in "
                "parts."
            ).format(limit=MOST_COORDINATES)
        )


@dataclass(frozen=True, eq=False)
class VelocityField:
    """The velocities of n points in k dimensions, with their covariance.

    Attributes:
        site: The points, as a ``Site``.
        velocities: East, north and up, (n, k) in m/yr. With k = 1 they are up alone.
        dimensions: k, which is 1, 2 or 3.
        covariance: In (m/yr)²: the full matrix (nk, nk), or each point's own (n, k, k), or None
            where it is unknown.
        blocks: Each point's own covariance (n, k, k) in either case. Where it is unknown, these are
            unit matrices.
        dof: The degrees of freedom with which the covariance was estimated, or None where it is
            taken as known.

    Methods:
        in_datum

    Example:
        >>> from pathlib import Path
        >>> from datum_workbench.core import read_velocities
        >>> _ = Path("velocities.csv").write_text('''id,x,y,ve,vn
        ... A,0,0,0.010,0.005
        ... B,10000,0,0.012,0.005
        ... C,0,10000,0.010,0.004''')  # synthetic
        >>> field = read_velocities("velocities.csv")
        >>> field.velocities.shape, field.covariance is None
        ((3, 2), True)
    """

    site: Site
    velocities: np.ndarray
    covariance: np.ndarray | None
    dof: int | None = None

    @property
    def dimensions(self) -> int:
        return int(self.velocities.shape[1])

    @property
    def blocks(self) -> np.ndarray:
        """Each point's covariance (n, k, k): of unit weight, where it is unknown."""
        if self.covariance is None:
            return np.tile(np.eye(self.dimensions), (len(self.site), 1, 1))
        return (
            self.covariance
            if self.covariance.ndim == 3
            else diagonal_blocks(self.covariance, len(self.site))
        )

    @property
    def sigmas(self) -> np.ndarray:
        return sigmas_of(self.blocks)

    @property
    def matrix(self) -> np.ndarray:
        if self.covariance is not None and self.covariance.ndim == 2:
            return self.covariance
        refuse_too_many(self.velocities.size)
        return block_diagonal(self.blocks)

    def only(self, points: np.ndarray, dimensions: int | None = None) -> VelocityField:
        """Some of the points, and perhaps only their horizontal components."""
        size, covariance = dimensions or self.dimensions, self.covariance
        if covariance is not None and covariance.ndim == 3:
            covariance = covariance[points, :size, :size]
        elif covariance is not None:
            rows = (
                coordinates_of(points, self.dimensions)
                .reshape(-1, self.dimensions)[:, :size]
                .ravel()
            )
            covariance = covariance[np.ix_(rows, rows)]
        return VelocityField(
            self.site.only(points), self.velocities[points, :size], covariance, self.dof
        )

    def in_datum(self, datum: str | Iterable[str], defect: int) -> VelocityField:
        """S-transform the field, so that some points move as little as possible.

        Args:
            datum: Their ids or blocks, as a list or as a text with commas.
            defect: The number of motions to take off, as in ``compare_campaigns``. For horizontal
                velocities on the ellipsoid, translation and rotation are turns about the geocentre.

        Returns:
            A new field, with its covariance transformed too.

        Example:
            >>> from pathlib import Path
            >>> from datum_workbench.core import read_velocities
            >>> _ = Path("velocities.csv").write_text('''id,x,y,ve,vn
            ... A,0,0,0.010,0.005
            ... B,10000,0,0.012,0.005
            ... C,0,10000,0.010,0.004''')  # synthetic
            >>> field = read_velocities("velocities.csv").in_datum("A", defect=2)
            >>> field.velocities[1:].sum(axis=0).round(4).tolist()
            [0.002, -0.001]
        """
        members = self.site.members(datum)
        return self.transformed(STransformation.onto(self.site, members, self.dimensions, defect))

    def transformed(self, change: STransformation) -> VelocityField:
        return replace(
            self,
            velocities=change.values(self.velocities.ravel()).reshape(self.velocities.shape),
            covariance=None if self.covariance is None else change.cofactors(self.matrix),
        )

    def quadratic_form(self, defect: int) -> float:
        """vᵀQ⁺v, which is the same in every datum."""
        return self.form_without(helmert_matrix(self.site, self.dimensions, defect))

    def form_without(self, motions: np.ndarray) -> float:
        """vᵀQ⁺v with these motions (n, k, d) left free."""
        flat = self.velocities.ravel()
        return max(float(flat @ weight_matrix(self.matrix, motions) @ flat), 0.0)

    def critical_form(self, rank: int, level: float) -> float:
        """The largest quadratic form of this rank that passes."""
        if self.dof:
            return float(rank * f_critical(rank, self.dof, level))
        return float(chi_square_critical(rank, level))

    def verdict(self, form: float, rank: int, level: float) -> Verdict | None:
        """Even-Tzur's equation 5, for a quadratic form of these velocities."""
        if rank < 1:
            return None
        return Verdict(float(form / rank), float(self.critical_form(rank, level) / rank))

    def verdicts(self, forms: np.ndarray, ranks: np.ndarray, level: float) -> list[Verdict | None]:
        """The same for many forms, of which most share a rank."""
        limits = {rank: self.critical_form(rank, level) for rank in set(ranks.tolist()) - {0}}
        return [
            Verdict(form / rank, limits[rank] / rank) if rank else None
            for form, rank in zip(forms.tolist(), ranks.tolist())
        ]

    def test(self, defect: int, level: float) -> Verdict | None:
        """Whether the points keep their places among each other."""
        rank = self.velocities.size - defect
        return self.verdict(self.quadratic_form(defect), rank, level) if rank > 0 else None
