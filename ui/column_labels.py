"""What the preview calls each meaning that a column can be given."""

from __future__ import annotations

from ..core.base.i18n import tr


def control_labels() -> dict[str, str]:
    return {
        "": tr("Not used"),
        "id": tr("Id"),
        "src_x": tr("Source x (east)"),
        "src_y": tr("Source y (north)"),
        "src_z": tr("Source z"),
        "dst_x": tr("Target x (east)"),
        "dst_y": tr("Target y (north)"),
        "dst_z": tr("Target z"),
        "src_lon": tr("Source longitude"),
        "src_lat": tr("Source latitude"),
        "src_h": tr("Source height"),
        "dst_lon": tr("Target longitude"),
        "dst_lat": tr("Target latitude"),
        "dst_h": tr("Target height"),
        "sigma": tr("Sigma"),
        "src_sigma": tr("Source sigma"),
        "role": tr("Role"),
        "enable": tr("Enabled (1 or 0)"),
        "zone": tr("UTM zone"),
        "frame": tr("Frame"),
        "epoch": tr("Epoch"),
    }


def data_labels() -> dict[str, str]:
    motion = (q + axis for q in ("v", "s", "sv") for axis in "enuxyz")
    return {
        "": tr("Other"),
        "id": tr("Id"),
        "x": tr("x (east)"),
        "y": tr("y (north)"),
        "z": tr("Height or Z"),
        "lon": tr("Longitude"),
        "lat": tr("Latitude"),
        "h": tr("Ellipsoidal height"),
        "epoch": tr("Epoch"),
        "zone": tr("UTM zone"),
        "crs": tr("CRS"),
    } | {name: name for name in motion}
