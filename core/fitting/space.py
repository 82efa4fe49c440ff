"""Control points in the space where a model works: a plane, or geocentric."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from pyproj import CRS

from ..base.errors import DatumError, listing
from ..base.i18n import tr
from ..geodesy.crs import crs_label, ellipsoid_of
from ..geodesy.ellipsoid import local_axes
from ..steps.chains import apply_steps, in_space, inverse_steps, to_plane
from ..steps.conversions import ToGeocentric
from ..steps.transformation import Transformation
from ..steps.transformer import Transformer
from .area import ControlArea
from .assessment import differences_from_targets
from .control_points import CHECK, FIT, ControlPoints
from .estimation import RESOLUTION, PairedPositions
from .models.base import FitGeometry, Model
from .planes import planes_of


@dataclass(frozen=True, eq=False)
class ModelSpace:
    """``planes`` are the projections, of the source's and the target's datum, on which plane
    models and distortions work. ``flat`` holds the two sets of positions (2, n) on them."""

    points: ControlPoints
    observations: PairedPositions
    planes: tuple[CRS | None, CRS | None]
    flat: tuple[np.ndarray, np.ndarray]
    horizontal: bool
    notes: tuple[str, ...]

    @classmethod
    def of(cls, points: ControlPoints, model: Model, horizontal: bool = False) -> ModelSpace:
        in_plane = model.dimension == 2
        horizontal = in_plane or horizontal or not _has_heights(points, model)
        if horizontal:
            if not in_plane and not (points.source_crs and points.target_crs):
                raise DatumError(
                    tr(
                        "{model} can be fitted to horizontal positions only with both CRSs. Give "
                        "them."
                    ).format(model=model.label)
                )
            points = points.on_maps()
        sides = ((points.source, points.source_crs), (points.target, points.target_crs))
        planes = planes_of(points)
        first, second = (
            apply_steps(to_plane(crs, plane), xyz)[:2] for (xyz, crs), plane in zip(sides, planes)
        )
        notes = [
            tr("The fit works on the map projection {crs}.").format(crs=crs_label(plane))
            for (_, crs), plane in zip(sides, planes)
            if in_plane and plane and plane is not crs
        ]
        source, target, axes = first, second, None
        if not in_plane:
            source, target = (
                apply_steps([ToGeocentric(crs)] if crs else [], xyz * [[1], [1], [not horizontal]])
                for xyz, crs in sides
            )
            if points.target_crs:
                axes = local_axes(target, ellipsoid_of(points.target_crs))[:, : 3 - horizontal]
            if horizontal:
                notes.append(
                    tr(
                        "It is fitted to horizontal positions alone, at height 0. Its parameters "
                        "hold only together, and say nothing about heights or scale."
                    )
                )
            elif not all(crs is None or crs.is_geocentric for _, crs in sides):
                notes.append(tr("The heights of the control points are taken as ellipsoidal."))
        observations = PairedPositions(
            source, target, *points.variances(), axes, _resolution(points)
        )
        return cls(points, observations, planes, (first, second), horizontal, tuple(notes))

    @property
    def places(self) -> np.ndarray:
        """Metres (n, 2) that tell which points are neighbours."""
        if self.points.target_crs or len(self.observations.target) == 2:
            return self.flat[1].T
        target = self.observations.target.T  # with no CRS, the ground may lie in any plane
        reduced = target - np.median(target, axis=0)
        ways = reduced / (np.linalg.norm(reduced, axis=1, keepdims=True) + 1e-9)
        return reduced @ np.linalg.eigh(ways.T @ ways)[1][:, 1:]

    def setting(self, chosen: np.ndarray) -> FitGeometry:
        source, target = self.points.source_crs, self.points.target_crs
        ellipsoids = (ellipsoid_of(source), ellipsoid_of(target)) if source and target else None
        some = self.observations[chosen]
        return FitGeometry(some.source, some.target, ellipsoids, self.horizontal)

    def transformer(
        self, used: np.ndarray, step: Transformation, *on_target_plane: Transformation
    ) -> Transformer:
        """From the source CRS to the target CRS, with a distortion if one is given. Its area is
        that of the ``used`` points."""
        points = self.points
        area = ControlArea.around(self.flat[1][:, used])
        to_target = to_plane(points.target_crs, self.planes[1])
        if len(self.observations.source) == 2:
            steps = [*to_plane(points.source_crs, self.planes[0]), step]
        else:
            steps = in_space(step, points.source_crs, points.target_crs, self.horizontal)
            if not on_target_plane:
                return self._chain([*steps, self._area_in_target_crs(used)])
            steps += to_target
        return self._chain([*steps, *on_target_plane, area, *inverse_steps(to_target)])

    def on_target_plane(self, step: Transformation) -> np.ndarray:
        """Where a model's step puts the source positions, in metres on the target's plane."""
        if len(self.observations.source) == 2:
            return apply_steps([step], np.vstack([self.flat[0], 0 * self.flat[0][0]]))[:2]
        source, target = self.points.source_crs, self.points.target_crs
        steps = [
            *in_space(step, source, target, self.horizontal),
            *to_plane(target, self.planes[1]),
        ]
        xyz = np.nan_to_num(self.points.source)
        if source and not self.horizontal:  # a point that is switched off may lack its height
            xyz = np.where(np.isnan(self.points.source), np.nanmedian(self.points.source[2]), xyz)
        return apply_steps(steps, xyz)[:2]

    def off_the_plane(self, offsets: np.ndarray) -> np.ndarray:
        """Offsets (n, 2) from the targets on their plane, as true east and north on the ground."""
        steps = to_plane(self.points.target_crs, self.planes[1])
        xyz = apply_steps(steps, self.points.target)
        # By one metre each way, since the offset of a blunder may lead off the map.
        east, north = (
            differences_from_targets(
                apply_steps(inverse_steps(steps), xyz + way[:, None]),
                self.points,
                True,
                self.horizontal,
            )[:, :2]
            for way in np.eye(3)[:2]
        )
        return offsets[:, :1] * east + offsets[:, 1:] * north

    def _chain(self, steps: Sequence[Transformation]) -> Transformer:
        points = self.points
        return Transformer(
            tuple(steps), points.source_crs, points.target_crs, self.horizontal, self.notes
        )

    def _area_in_target_crs(self, used: np.ndarray) -> ControlArea:
        """Without the plane, which a model in space must not need for data far from it."""
        xyz = np.nan_to_num(self.points.target[:, used])
        centre = xyz.mean(axis=1, keepdims=True)
        crs = self.points.target_crs
        geocentric = crs.is_geocentric if crs else np.linalg.norm(centre) > 6e6
        return ControlArea.around(xyz, local_axes(centre)[0, :2] if geocentric else None)


def _resolution(points: ControlPoints) -> float:
    """The last digit of the coordinates, where both sides are rounded to centimetres or
    millimetres."""
    values = np.array([points.source[:2], points.target[:2]])
    steps = (s for s in (0.01, 0.001) if np.abs(values - s * np.round(values / s)).max() < 1e-8)
    return 1.01 * next(steps, 0) or RESOLUTION


def _has_heights(points: ControlPoints, model: Model) -> bool:
    """Whether all the points have both heights. Some, but not all, is a mistake."""
    active = points.having(FIT, CHECK)
    known = np.isfinite(points.source[2]) & np.isfinite(points.target[2])
    if known[active].all():
        return True
    if known[active].any() or not (points.source_crs and points.target_crs):
        raise DatumError(
            tr(
                "{model} needs a source and a target Z, which these points lack: {ids}. Add "
                "them, or give both CRSs and fit to the horizontal positions alone."
            ).format(
                model=model.label,
                ids=listing([points.ids[i] for i in np.flatnonzero(active & ~known)], 5),
            )
        )
    return False
