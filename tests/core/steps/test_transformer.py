"""A transformer's units, axes, heights and longitudes, and the transformer as a value."""

import json
import pickle

import numpy as np
import pyproj
import pytest
from support import (
    DEGREE,
    MM,
    epsg_operation,
    proj_itrf2014_to_etrf2000,
)

from datum_workbench.core import DatumError, Transformer
from datum_workbench.core.frames.frame_crs import frame_of_crs
from datum_workbench.core.routes.planner import frame_route


@pytest.mark.parametrize(
    ("crs", "projection", "place"),
    [
        ("EPSG:9000", "+proj=longlat", (10, 50)),
        ("EPSG:4326", "+proj=longlat", (10, 45)),
        ("EPSG:25832", "+proj=utm +zone=32", (571_000, 5_540_000)),
        ("EPSG:2180", "+proj=tmerc +lon_0=19 +k=0.9993 +x_0=500000 +y_0=-5300000", (640e3, 486e3)),
        (
            "+proj=utm +zone=32 +ellps=GRS80 +units=us-ft",
            "+proj=utm +zone=32 +units=us-ft",
            (2e6, 18e6),
        ),
        ("+proj=utm +zone=32 +ellps=GRS80 +towgs84=90,90,90", "+proj=utm +zone=32", (5e5, 55e5)),
    ],
)
def test_any_unit_and_axis_order_agrees_with_proj(crs, projection, place):
    transformer = frame_route("ITRF2014", "ETRF2000", 2026.5, crs=crs)
    unit = DEGREE if "longlat" in projection else 1
    result = transformer.transform(*place)
    assert result == pytest.approx(
        proj_itrf2014_to_etrf2000(*place, 0, 2026.5, projection)[:2], abs=0.01 * MM / unit, rel=0
    )
    assert transformer.transform(*result, direction="inverse") == pytest.approx(
        place, abs=0.001 * MM / unit, rel=0
    )
    pipeline = pyproj.Transformer.from_pipeline(transformer.to_proj())
    assert pipeline.transform(*place, 700) == pytest.approx(
        (*result, 700), abs=0.01 * MM / unit, rel=0
    )
    assert frame_of_crs(transformer.target_crs).name == "ETRF2000"


def test_an_equal_area_map_is_exact_though_projs_inverse_is_not():
    laea = pyproj.Proj("EPSG:3035")
    moved = proj_itrf2014_to_etrf2000(9, 47, 0, 2026.5)
    transformer = frame_route("ITRF2014", "ETRF2000", 2026.5, crs="EPSG:3035")
    result = transformer.transform(*laea(9, 47))
    assert result == pytest.approx(laea(*moved[:2]), abs=0.001 * MM, rel=0)
    assert transformer.inverse().transform(*result) == pytest.approx(
        laea(9, 47), abs=0.001 * MM, rel=0
    )


@pytest.mark.parametrize("epoch", [1950, 2026.5, 2100])
def test_long_arrays_agree_with_proj_from_pole_to_pole(epoch, recwarn):
    random = np.random.default_rng(1)
    lon, lat, height = random.uniform([-180, -90, -500], [180, 90, 9000], (30_000, 3)).T
    lat[:6000] = np.sign(lat[:6000]) * (90 - 10 ** random.uniform(-9, 1, 6000))
    lat[:2], lon[2:4], height[-1] = (90, -90), (180, -180), 2e7
    transformer = Transformer.from_frames("ITRF2014", "ETRF2000", epoch, crs="EPSG:7912")
    cartesian = pyproj.Transformer.from_pipeline("+proj=cart +ellps=GRS80").transform
    expected = epsg_operation(8405).transform(*cartesian(lon, lat, height), epoch + 0 * lon)[:3]
    result = transformer.transform(lon, lat, height)
    assert np.abs(np.subtract(cartesian(*result), expected)).max() < 0.001 * MM
    back = transformer.transform(*result, direction="inverse")
    assert np.abs(np.subtract(cartesian(*back), cartesian(lon, lat, height))).max() < 0.001 * MM
    lat[[9000, 29_000]] = 91
    with pytest.raises(DatumError, match="Point 9001, the first of 2"):
        transformer.transform(lon, lat, height)


@pytest.mark.parametrize(
    ("crs", "z_mode", "moves"),
    [
        ("EPSG:9000", "auto", False),
        ("EPSG:7912", "auto", True),
        ("EPSG:9000", "transform", True),
        ("EPSG:7912", "keep", False),
        ("EPSG:25832+7837", "auto", False),
    ],
)
def test_z_is_transformed_only_where_it_is_geometric(crs, z_mode, moves):
    transformer = frame_route("ITRF2014", "ETRF2000", 2026.5, crs=crs, z_mode=z_mode)
    place = (571_000, 5_540_000) if "+" in crs else (10, 50)
    expected = proj_itrf2014_to_etrf2000(10, 50, 300, 2026.5)[2] if moves else 300
    assert transformer.transform(*place, 300)[2] == pytest.approx(expected, abs=0.001 * MM)
    assert ("Z is transformed" if moves else "Z is kept") in transformer.describe()[-1]
    assert transformer.target_crs.is_compound == ("+" in crs)


def test_longitudes_stay_on_their_side_of_the_antimeridian():
    lon, _ = frame_route("ITRF2014", "ITRF88", 2026, crs="EPSG:9000").transform([180, -180, 359], 0)
    assert lon == pytest.approx([180, -180, 359], abs=1e-5)


def test_a_transformer_is_a_value_that_saves_and_pickles(tmp_path):
    transformer = frame_route("ETRF2000", "IGb14", 2026.5, crs="EPSG:25832")
    transformer.transform(5e5, 55e5)  # what it caches must not be saved
    transformer.save(path := tmp_path / "saved.json")
    for copy in (Transformer.load(path), pickle.loads(pickle.dumps(transformer))):
        assert copy.transform(5e5, 55e5) == transformer.transform(5e5, 55e5)
        assert copy.describe() == transformer.describe()

    saved = json.loads(path.read_text())
    for change, words in (
        ({"version": 99}, "version 99"),
        ({"transformation": {}}, "damaged"),
        ({"format": "x"}, "not a whole"),
    ):
        path.write_text(json.dumps(saved | change))
        with pytest.raises(DatumError, match=words):
            Transformer.load(path)
