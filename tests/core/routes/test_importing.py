"""Pipelines and grids that other software wrote."""

import pyproj
import pytest
from exchange_support import synthetic_fit
from fit_support import GEOD

from datum_workbench.core import (
    DatumError,
    open_transformation,
)

pytestmark = pytest.mark.filterwarnings("ignore:Outside the area")


@pytest.mark.parametrize(
    "text",
    [
        "+proj=pipeline +ellps=intl\n# official\n+step +proj=cart +step +proj=helmert +x=-278 +y=171 +z=-367 +step +proj=cart +inv +a=6378137 +rf=298.257223563",
        "proj=molodensky ellps=intl da=-251 df=-1.41927e-05 dx=-278 dy=171 dz=-367",
    ],
)
def test_a_pipeline_in_radians_is_imported_in_degrees(text, write):
    imported = open_transformation(write(text, "pipeline.txt"), 4248, 4326)
    expected = pyproj.Transformer.from_pipeline(
        "urn:ogc:def:coordinateOperation:EPSG::1206"
    ).transform(-1, -78)[::-1]
    in_utm = imported.for_crs(24877)
    for runner in (in_utm, pyproj.Transformer.from_pipeline(in_utm.to_proj())):
        assert (
            GEOD.inv(*runner.transform(*pyproj.Proj("EPSG:24877")(-78, -1))[:2], *expected)[2]
            < 0.03
        )


def test_damaged_imports_and_closed_folders_harm_nothing(cli, write, tmp_path):
    saved = tmp_path / "fit.json"
    synthetic_fit("Ecuador").save(saved)
    for kind, name in (("ntv2", "a.gsb"), ("geotiff", "a.tif")):
        cli("export", saved, "--format", kind, "-o", tmp_path / name)
        whole = (tmp_path / name).read_bytes()
        with pytest.raises(DatumError, match="damaged"):
            open_transformation(write(whole[: len(whole) // 2], f"cut-{name}"), 24877, 32717)
        assert "tolerance" in cli(
            "export", saved, "--format", kind, "-o", tmp_path / name, "--tolerance", 0, fails=True
        )
        assert (tmp_path / name).read_bytes() == whole
    for text, words in (
        ("+proj=pipeline +step +proj=nonsense", "PROJ cannot run"),
        ('{"file_type": "triangulation_file"}', "PROJ cannot run"),
        ("hello", "not a whole"),
    ):
        with pytest.raises(DatumError, match=words):
            open_transformation(write(text, "bad.txt"))
    assert "cannot be written" in cli(
        "export", saved, "--format", "proj", "-o", tmp_path / "no/out.txt", fails=True
    )
    assert "is an input" in cli("export", saved, "--format", "wkt", "-o", saved, fails=True)
    assert "outside the coverage" in cli(
        "apply",
        tmp_path / "a.gsb",
        write("x,y\n300000,9000000\n"),
        "--crs",
        24877,
        "--to-crs",
        32717,
        fails=True,
    )


@pytest.mark.parametrize(
    "content",
    [
        "+proj=affine +xoff=-1.5".encode("utf-16"),
        "+proj=affine\u00a0+xoff=\u22121.5",
        '+proj=pipeline  # on the 3" pipe\n+step +proj=affine +xoff=-1.5  # was +yoff=5\n',
        "+proj=pipeline \\\n  +step +proj=affine +xoff=-1.5 \\\n  +step +proj=noop\n",
        "+proj=pipeline +step +proj=axisswap +order=1,2 +step +proj=affine +xoff=-1.5",
    ],
)
def test_a_pipeline_is_read_as_it_was_meant(write, content):
    assert open_transformation(write(content, "pipeline.txt")).transform(10, 20) == (8.5, 20)


def test_a_pipeline_that_proj_would_misread_is_refused():
    with pytest.raises(DatumError, match="xoff=1,5 has a decimal comma"):
        open_transformation("+proj=affine +xoff=1,5")
    drift = "+proj=helmert +dx=0.01 +t_epoch=2010"
    with pytest.raises(DatumError, match="epoch"):
        open_transformation(drift).transform(1, 2, 3)
    assert open_transformation(drift).transform(1, 2, 3, epoch=2030) == pytest.approx((1.2, 2, 3))
    in_2020 = open_transformation(f"+proj=pipeline +step +proj=set +v_4=2020 +step {drift}")
    assert in_2020.transform(1, 2, 3) == pytest.approx((1.1, 2, 3))
    assert in_2020.transform(1.1, 2, 3, direction="inverse") == pytest.approx((1, 2, 3))
