"""The datum of a network, and the S-transformation (Even-Tzur's equations 1 to 3)."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..base.errors import DatumError, listing, scipy_module
from ..base.i18n import tr
from .site import AXES, NEAR_GEOCENTRE, Site

_NEARLY_SINGULAR = 1e-4  # 10 cm off a line of a kilometre


def defect_labels(dimensions: int) -> dict[int, str]:
    """What each defect leaves free."""
    shift, rigid = tr("translation"), tr("translation and rotation")
    similar, affine = tr("translation, rotation and scale"), tr("translation, rotation and strain")
    labels = {
        1: {1: shift},
        2: {2: shift, 3: rigid, 4: similar, 6: affine},
        3: {
            3: shift,
            4: tr("translation and rotation about the vertical"),
            6: rigid,
            7: similar,
            12: affine,
        },
    }
    return {0: tr("nothing"), **labels[dimensions]}


def helmert_matrix(site: Site, dimensions: int, defect: int, local: bool = True) -> np.ndarray:
    """The Helmert matrix G as (n, k, defect): in east, north and up, or in the site's own axes."""
    if defect not in defect_labels(dimensions):
        raise DatumError(
            tr(
                "A network in {dimensions}D has no defect {defect}. Choose one of: {defects}."
            ).format(
                dimensions=dimensions,
                defect=defect,
                defects=", ".join(map(str, defect_labels(dimensions))),
            )
        )
    offsets, frame = site.centred()
    reach = np.abs(offsets[:, AXES[dimensions]]).max() or 1
    e, n, u = (offsets / reach).T
    o, i = np.zeros(len(site)), np.ones(len(site))
    shifts = [[(i, o, o), (o, i, o), (o, o, i)][axis] for axis in AXES[dimensions]]
    spin, tilts, scale = (-n, e, o), [(o, -u, n), (u, o, -e)], (e, n, u)
    strains = [(e, -n, o), (n, e, o), (o, o, u), (u, o, e), (o, u, n)]
    motions = [*shifts, spin, *(tilts if dimensions == 3 else []), scale, *strains]
    matrix = frame.T @ np.array(motions).T[:, :, :defect]
    if site.geocentric and dimensions == 2:
        matrix[:, :, :3] = (geocentric_turns(site) / [1, 1, reach])[:, :, :defect]
    return (site.directions @ matrix if local else matrix)[:, AXES[dimensions]]


def geocentric_turns(site: Site) -> np.ndarray:
    """The geocentric velocities (n, 3, 3) of three turns about the geocentre: those that move the
    points' centre east and north by one metre, and one radian about the line through it."""
    centre, frame = site.xyz.mean(axis=0), site.centred()[1]
    depth = np.linalg.norm(centre)
    outward = centre / depth if depth > NEAR_GEOCENTRE else frame[2]
    poles = [*np.cross(outward, frame[:2]) / np.linalg.norm(site.xyz, axis=1).mean(), outward]
    return np.cross(poles, site.xyz[:, None]).transpose(0, 2, 1)


def has_full_rank(motions: np.ndarray) -> bool:
    """Whether points with these rows (n, k, d) of G leave none of its motions open."""
    count, size, defect = motions.shape
    if not defect or count * size < defect:
        return not defect
    return bool(full_ranks(motions.reshape(1, -1, defect))[0])


def full_ranks(matrices: np.ndarray) -> np.ndarray:
    """Which of some tall matrices (m, rows, d) have independent columns."""
    spread = np.linalg.svd(matrices, compute_uv=False)
    return spread[:, -1] > _NEARLY_SINGULAR * spread[:, 0]


def defines_datum(site: Site, points: np.ndarray, dimensions: int, defect: int) -> bool:
    """Whether the points that this mask marks can serve as a datum."""
    return bool(points.any()) and has_full_rank(
        helmert_matrix(site.only(points), dimensions, defect)
    )


@dataclass(frozen=True, eq=False)
class STransformation:
    """J = I − G·E, with E = (GᵀPG)⁻¹GᵀP. ``motions`` is G (nk, d) and ``estimator`` E (d, nk)."""

    motions: np.ndarray
    estimator: np.ndarray

    @classmethod
    def onto(
        cls, site: Site, datum: np.ndarray, dimensions: int, defect: int, local: bool = True
    ) -> STransformation:
        motions = helmert_matrix(site, dimensions, defect, local)
        if defect and not defines_datum(site, datum, dimensions, defect):
            raise DatumError(
                tr(
                    "The datum points ({ids}) cannot hold {motions} (defect {defect}): they are "
                    "too few, or lie on one line or plane. Add points, or choose a smaller "
                    "defect."
                ).format(
                    ids=listing(site.names(datum)),
                    motions=defect_labels(dimensions)[defect],
                    defect=defect,
                )
            )
        shape = (len(site) * dimensions, defect)
        return cls(
            motions.reshape(shape), np.linalg.pinv((motions * datum[:, None, None]).reshape(shape))
        )

    @classmethod
    def about_geocentre(cls, site: Site, datum: np.ndarray, dimensions: int) -> STransformation:
        """A turn about an Euler pole, fitted to the datum points' horizontal velocities."""
        cls.onto(site, datum, 2, 3)  # refuses points that cannot hold it
        turns = (site.directions @ geocentric_turns(site))[:, :dimensions]
        fitted = turns * datum[:, None, None]
        fitted[:, 2:] = 0
        estimator = np.linalg.pinv(fitted.reshape(-1, 3))
        return cls(turns.reshape(-1, 3), estimator)

    def values(self, vector: np.ndarray) -> np.ndarray:
        """J·x, for a long vector or the columns of a matrix."""
        return vector - self.motions @ (self.estimator @ vector)

    def cofactors(self, matrix: np.ndarray) -> np.ndarray:
        """J·Q·Jᵀ."""
        return self.values(self.values(matrix).T)


def weight_matrix(cofactors: np.ndarray, motions: np.ndarray) -> np.ndarray:
    """The pseudo-inverse of the cofactors, with the columns of ``motions`` left free.

    It is the same in every datum. The rank is known, so no threshold has to guess it.
    """
    basis = np.linalg.qr(motions.reshape(len(cofactors), motions.shape[-1]))[0]
    inner = STransformation(basis, basis.T).cofactors(cofactors)
    size, free = np.trace(cofactors) / len(cofactors) or 1.0, basis @ basis.T
    return positive_inverse(inner + size * free) - free / size


def positive_root(matrix: np.ndarray) -> np.ndarray:
    """The Cholesky factor of a covariance or weight matrix."""
    try:
        return np.linalg.cholesky(matrix)
    except np.linalg.LinAlgError:
        raise DatumError(
            tr(
                "A covariance matrix is not positive definite. Check the sigmas, or choose a "
                "larger defect."
            )
        ) from None


def positive_inverse(matrix: np.ndarray) -> np.ndarray:
    """The inverse of a covariance or weight matrix, at a quarter of a general inverse's cost."""
    if not matrix.size:
        return matrix
    half = scipy_module("linalg.lapack").dpotri(positive_root(matrix).T, overwrite_c=True)[0]
    inverse = half + half.T
    np.fill_diagonal(inverse, half.diagonal())
    return inverse


def pseudo_inverses(blocks: np.ndarray, size: float) -> tuple[np.ndarray, np.ndarray]:
    """Inverses and ranks of blocks (n, k, k) that a datum may have flattened. ``size`` is that of
    an ordinary element."""
    values, directions = np.linalg.eigh(blocks)
    kept = values > 1e-10 * size
    scaled = directions / np.where(kept, values, np.inf)[:, None]
    return scaled @ directions.transpose(0, 2, 1), kept.sum(axis=1)
