"""Control points in the space where a model works: a plane, or geocentric."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from pyproj import CRS

from ..base.errors import DatumError, listing
from ..base.i18n import tr
from ..geodesy.crs import crs_label, ellipsoid_of, map_crs, projected_on
from ..geodesy.ellipsoid import local_axes
from ..steps.chains import apply_steps, in_space, inverse_steps, to_plane
from ..steps.conversions import ToGeocentric, ToGeographic
from ..steps.transformation import Points, Transformation
from ..steps.transformer import Transformer
from .area import ControlArea
from .control_points import CHECK, FIT, ControlPoints
from .estimation import PairedPositions
from .models.base import FitGeometry, Model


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
        planes = _planes(points)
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
        observations = PairedPositions(source, target, *points.variances(), axes)
        return cls(points, observations, planes, (first, second), horizontal, tuple(notes))

    def setting(self, chosen: np.ndarray) -> FitGeometry:
        source, target = self.points.source_crs, self.points.target_crs
        ellipsoids = (ellipsoid_of(source), ellipsoid_of(target)) if source and target else None
        some = self.observations[chosen]
        return FitGeometry(some.source, some.target, ellipsoids, self.horizontal)

    def transformer(self, step: Transformation, *on_target_plane: Transformation) -> Transformer:
        """From the source CRS to the target CRS, with a distortion if one is given."""
        points = self.points
        area = ControlArea.around(self.flat[1][:, points.having(FIT)])
        to_target = to_plane(points.target_crs, self.planes[1])
        if len(self.observations.source) == 2:
            steps = [*to_plane(points.source_crs, self.planes[0]), step]
        else:
            steps = in_space(step, points.source_crs, points.target_crs, self.horizontal)
            if not on_target_plane:
                return self._chain([*steps, self._area_in_target_crs()])
            steps += to_target
        return self._chain([*steps, *on_target_plane, area, *inverse_steps(to_target)])

    def on_target_plane(self, transformer: Transformer) -> np.ndarray:
        """Where a transformer puts the source positions, in metres on the target's plane."""
        moved = transformer.apply(Points(np.nan_to_num(self.points.source))).xyz
        return apply_steps(to_plane(self.points.target_crs, self.planes[1]), moved)[:2]

    def _chain(self, steps: Sequence[Transformation]) -> Transformer:
        points = self.points
        return Transformer(
            tuple(steps), points.source_crs, points.target_crs, self.horizontal, self.notes
        )

    def _area_in_target_crs(self) -> ControlArea:
        """Without the plane, which a model in space must not need for data far from it."""
        xyz = np.nan_to_num(self.points.target[:, self.points.having(FIT)])
        centre = xyz.mean(axis=1, keepdims=True)
        crs = self.points.target_crs
        geocentric = crs.is_geocentric if crs else np.linalg.norm(centre) > 6e6
        return ControlArea.around(xyz, local_axes(centre)[0, :2] if geocentric else None)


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


def _planes(points: ControlPoints) -> tuple[CRS | None, CRS | None]:
    """A CRS that is not projected borrows the other's projection, or else its own UTM zone."""
    crss = (points.source_crs, points.target_crs)
    projected = [crs for crs in crss if crs and crs.is_projected]
    planes = []
    for crs, xyz in zip(crss, (points.source, points.target)):
        if crs is None or crs.is_projected:
            planes.append(crs)
            continue
        if not projected:
            projected = [_utm_zone(crs, xyz[:, points.having(FIT, CHECK)])]
        planes.append(projected_on(projected[0], map_crs(crs)))
    return planes[0], planes[1]


def _utm_zone(crs: CRS, xyz: np.ndarray) -> CRS:
    if crs.is_geocentric:
        longitude, latitude, _ = ellipsoid_of(crs).to_geodetic(
            apply_steps([ToGeocentric(crs)], xyz)
        )
    else:
        longitude, latitude, _ = apply_steps([ToGeographic(crs)], xyz)
    middle = np.degrees(np.angle(np.exp(1j * longitude).sum()))
    return CRS.from_epsg((32601 if latitude.mean() >= 0 else 32701) + int((middle + 180) // 6) % 60)
