"""The decision whether Z is transformed or kept."""

from __future__ import annotations

from pyproj import CRS
from pyproj.crs import CompoundCRS

from ..base.errors import DatumError
from ..base.i18n import tr
from .crs import crs_label, has_ellipsoidal_height, height_unit
from .epsg import name_key

Z_MODES = ("auto", "transform", "keep")


def z_mode_labels() -> dict[str, str]:
    return {
        "auto": tr("As the CRS says"),
        "transform": tr("Transform: Z is an ellipsoidal height"),
        "keep": tr("Keep: Z is a levelled height"),
    }


def keeps_z(source: CRS, target: CRS, z_mode: str) -> bool:
    """Whether Z passes unchanged. Refuses a choice that would put Z under the wrong label."""
    if z_mode not in Z_MODES:
        raise DatumError(
            tr("'{mode}' is no way to treat Z. Use auto, transform or keep.").format(mode=z_mode)
        )
    keep = z_mode == "keep" or (z_mode == "auto" and not has_ellipsoidal_height(source))
    if keep and (source.is_geocentric or target.is_geocentric):
        raise DatumError(
            tr(
                "Geocentric coordinates need Z to be transformed. If Z is a height above the "
                "ellipsoid, choose to transform it, or use a 3D CRS."
            )
        )
    if z_mode == "auto":
        refuse_relabelled_heights(source, target, keep)
    return keep


def with_heights_of(source: CRS | None, target: CRS) -> CRS:
    """A flat target with the source's vertical part, for heights that are kept."""
    if source is None or not source.is_compound or len(target.axis_info) != 2:
        return target
    vertical = source.sub_crs_list[1]
    both = CRS(CompoundCRS(f"{target.name} + {vertical.name}", [target, vertical]).to_wkt())
    code = both.to_epsg(100)
    return CRS.from_epsg(code) if code else both


def kept_z_factor(source: CRS | None, target: CRS | None) -> float:
    """What a Z that is kept is multiplied by, where both CRSs state its unit."""
    if source and target and min(len(source.axis_info), len(target.axis_info)) == 3:
        return height_unit(source) / height_unit(target)
    return 1.0


def refuse_relabelled_heights(source: CRS, target: CRS, keep: bool) -> None:
    if _kinds_of_height_differ(source, target, keep):
        raise DatumError(
            tr(
                "{source} and {target} do not have the same kind of height, and no geoid is "
                "applied here. Choose a target CRS with the source's heights or with none, or "
                "say whether Z is to be transformed or kept."
            ).format(source=crs_label(source), target=crs_label(target))
        )


def _kinds_of_height_differ(source: CRS, target: CRS, keep: bool) -> bool:
    if not target.is_compound:
        return keep and has_ellipsoidal_height(target)
    if source.is_compound:
        first, second = (crs.sub_crs_list[1].datum for crs in (source, target))
        return name_key(first.name) != name_key(second.name)
    return not keep
