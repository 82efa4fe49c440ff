"""Control points that are too few, swapped, or in several zones, frames and epochs."""

import numpy as np
import pyproj
import pytest
from fit_support import FAR, noise, scattered
from support import ECUADOR, MM

from datum_workbench.core import (
    ControlPoints,
    DatumError,
    Preparation,
    fit_transformation,
    read_control_points,
)


def test_too_few_points_and_mirrors_are_named():
    source = scattered(9)
    with pytest.raises(DatumError, match="at least 10 fitted points, and has 9"):
        fit_transformation(ControlPoints.create(source, source), "polynomial3")
    with pytest.raises(DatumError, match="do not determine 2D affine"):
        fit_transformation(ControlPoints.create(source[:, [0, 0]], source[:, [0, 0]]), "affine2d")
    mirrored = ControlPoints.create(source, source[:, ::-1] + noise(source.shape, 0.1))
    with pytest.raises(DatumError, match="mirror image"):
        fit_transformation(mirrored)
    assert "mirror image" in fit_transformation(mirrored, "affine2d").warnings[0]


def test_swapped_crss_are_named():
    swapped = read_control_points(ECUADOR, source_crs="ITRF08 / UTM 17S", target_crs="EPSG:24877")
    assert "seem to be swapped" in fit_transformation(swapped).warnings[0]
    old = scattered(5) - FAR + [6e5, 2e5]
    with pytest.raises(DatumError, match="CRSs are swapped"):
        fit_transformation(
            ControlPoints.create(old, old + np.array([2e6, 1e6]), source_crs=2056, target_crs=21781)
        )


def test_zones_frames_and_epochs_are_brought_into_one(write):
    lon, lat = np.array([-79, -76.5, -77]), np.array([-2, -1, 0.5])
    zones = ["17S", "18", "18 N"]
    projections = ["+zone=17 +south", "+zone=18 +south", "+zone=18"]
    lines = ["id,src_x,src_y,dst_x,dst_y,zona,marco,epoca"]
    for i, (frame, epoch) in enumerate((("IGb08", 2013), ("ITRF94", 1995.4), ("ITRF94", 1995.4))):
        places = [
            pyproj.Proj(f"+proj=utm {projections[i]} +ellps={name}")(lon[i], lat[i])
            for name in ("intl", "GRS80")
        ]
        lines.append(",".join(map(str, [i, *places[0], *places[1], zones[i], frame, epoch])))
    path, crss = write("\n".join(lines)), {"source_crs": 24877, "target_crs": "ITRF08 / UTM 17S"}
    points = read_control_points(path, **crss)
    assert np.abs(points.source[:2] - pyproj.Proj("EPSG:24877")(lon, lat)).max() < 0.001 * MM
    figure_1 = "+proj=helmert +x=0.0048 +y=0.0026 +z=-0.0332 +s=0.00292 +rz=0.00006 +dx=0.0001 +dy=-0.0005 +dz=-0.0032 +ds=0.00009 +drz=0.00002 +t_epoch=2000 +convention=position_vector"
    to_2008 = pyproj.Transformer.from_pipeline(
        f"+proj=pipeline +step +proj=cart +ellps=GRS80 +step +inv {figure_1} +step +inv +proj=cart +ellps=GRS80 +step +proj=utm +zone=17 +south +ellps=GRS80"
    )
    assert points.target[:2, 1] == pytest.approx(
        to_2008.transform(lon[1], lat[1], 0, 1995.4)[:2], abs=0.01 * MM, rel=0
    )
    assert any("stay at their own epochs" in warning for warning in points.warnings)

    joined = read_control_points(path, **crss, preparation=Preparation(2013, "ITRF2008-PMM:SOAM"))
    assert np.hypot(*(joined.target - points.target)[:2]) == pytest.approx([0, 0.2, 0.2], abs=0.03)
    with pytest.raises(DatumError, match="several zones"):
        read_control_points(path)
