"""What travels with a raster's pixels: empty ones, masks, the style and the layout."""

import numpy as np
import pytest
from osgeo import gdal, gdal_array, osr
from qgis.core import QgsMapRendererSequentialJob, QgsMapSettings, QgsRasterLayer
from qgis.PyQt.QtCore import QSize
from qgis.PyQt.QtGui import QColor

SIZE = 200


def source(
    path, values, options=(), mask=None, no_data=None, crs="EPSG:9000", driver="GTiff", overviews=()
):
    """Far from its UTM zone's meridian, so that the warp turns it."""
    kind = gdal_array.NumericTypeCodeToGDALTypeCode(values.dtype)
    raster = gdal.GetDriverByName("MEM").Create("", SIZE, SIZE, len(values), kind)
    raster.SetGeoTransform([11.9, 1e-4, 0, 50, 0, -1e-4])
    raster.SetProjection(osr.GetUserInputAsWKT(crs))
    for number, layer in enumerate(values, 1):
        raster.GetRasterBand(number).WriteArray(layer)
        if no_data is not None:
            raster.GetRasterBand(number).SetNoDataValue(no_data)
    if mask is not None:
        raster.CreateMaskBand(gdal.GMF_PER_DATASET)
        raster.GetRasterBand(1).GetMaskBand().WriteArray(mask)
    written = gdal.GetDriverByName(driver).CreateCopy(str(path), raster, 0, list(options))
    if overviews:
        written.BuildOverviews("AVERAGE", list(overviews))
    return str(path)


@pytest.fixture
def warp(run, tmp_path):
    def warp(path, **more):
        settings = {"SOURCE_FRAME": "ITRF2014", "EPOCH": 2026.5, "TARGET_CRS": "EPSG:25832"}
        out = str(tmp_path / "out.tif")
        run(
            "transformraster",
            INPUT=path,
            OUTPUT=out,
            **settings | {"TARGET_FRAME": "ETRF2000"} | more,
        )
        return gdal.Open(out)

    return warp


def filled(kind, *values):
    return np.array([np.full((SIZE, SIZE), value, kind) for value in values])


def valid(raster):
    return raster.GetRasterBand(1).GetMaskBand().ReadAsArray() > 0


def drawn(raster, *shares):
    """The colours on a magenta map, at shares of its width and height."""
    layer, settings = QgsRasterLayer(raster.GetDescription()), QgsMapSettings()
    settings.setLayers([layer])
    settings.setDestinationCrs(layer.crs())
    settings.setOutputSize(
        QSize(300, round(300 * layer.extent().height() / layer.extent().width()))
    )
    settings.setExtent(layer.extent())
    settings.setBackgroundColor(QColor("magenta"))
    job = QgsMapRendererSequentialJob(settings)
    job.start()
    job.waitForFinished()
    image = job.renderedImage()
    return [
        image.pixelColor(int(x * image.width()), int(y * image.height())).name() for x, y in shares
    ]


@pytest.mark.parametrize("resampling", ["nearest", "cubic"])
@pytest.mark.parametrize("kind", [np.float32, np.int16, np.uint16, np.uint8])
def test_new_pixels_of_an_elevation_model_are_no_data(run, warp, tmp_path, kind, resampling):
    values = filled(kind, 120)
    values[0, 50:150, 50:150] = 0  # the sea, which is no gap
    result = warp(source(tmp_path / "in.tif", values), RESAMPLING=resampling)
    heights, known = result.ReadAsArray(), valid(result)
    assert result.RasterCount == 1
    assert result.GetRasterBand(1).GetMaskFlags() == gdal.GMF_NODATA
    assert (heights[known] < 60).mean() == pytest.approx(0.25, abs=0.005)
    assert f"its {(~known).sum()} empty pixels" in run.log
    assert (known[0, 0], drawn(result, (0.005, 0.005))) == (False, ["#ff00ff"])


def test_a_raster_that_uses_every_value_gets_a_mask(warp, tmp_path):
    values = filled(np.uint8, 0)
    values[0, :, 100:] = 255
    result = warp(source(tmp_path / "in.tif", values))
    assert (result.GetRasterBand(1).GetNoDataValue(), valid(result)[0, 0]) == (None, False)
    assert drawn(result, (0.005, 0.005), (0.25, 0.5), (0.75, 0.5)) == [
        "#ff00ff",
        "#000000",
        "#ffffff",
    ]


def test_a_mere_shift_adds_nothing(run, warp, tmp_path):
    result = warp(source(tmp_path / "in.tif", filled(np.float32, 7)), TARGET_CRS=None)
    assert result.GetRasterBand(1).GetMaskFlags() == gdal.GMF_ALL_VALID
    assert (result.ReadAsArray() == 7).all()
    assert "empty pixels" not in run.log


@pytest.mark.parametrize("way", ["none", "mask", "alpha", "mask and no-data"])
@pytest.mark.parametrize("resampling", ["nearest", "bilinear"])
def test_a_pictures_gaps_stay_gaps_and_its_style_draws(warp, tmp_path, way, resampling):
    mask = np.full((SIZE, SIZE), 255, np.uint8)
    mask[50:150, 20:80] = 0
    values, options = filled(np.uint8, 200, 100, 0), ["PHOTOMETRIC=RGB"]
    if way == "alpha":
        values, options = np.array([*values, mask]), [*options, "ALPHA=YES"]
    no_data = 9 if "no-data" in way else None
    result = warp(
        source(tmp_path / "in.tif", values, options, mask if "mask" in way else None, no_data),
        RESAMPLING=resampling,
    )
    assert result.RasterCount == len(values)
    assert (result.ReadAsArray()[:3, valid(result)].T == [200, 100, 0]).all()
    gap = "#c86400" if way == "none" else "#ff00ff"
    assert drawn(result, (0.005, 0.005), (0.25, 0.5), (0.75, 0.5)) == ["#ff00ff", gap, "#c86400"]


@pytest.mark.parametrize(
    ("kind", "driver", "options", "overviews"),
    [
        (np.float32, "GTiff", [], []),
        (
            np.float32,
            "GTiff",
            ["COMPRESS=LZW", "PREDICTOR=3", "TILED=YES", "BLOCKXSIZE=64", "BLOCKYSIZE=32"],
            [2, 4],
        ),
        (
            np.uint8,
            "GTiff",
            ["COMPRESS=JPEG", "PHOTOMETRIC=YCBCR", "JPEG_QUALITY=90", "TILED=YES"],
            [3],
        ),
        (np.int16, "COG", ["COMPRESS=ZSTD", "BLOCKSIZE=128", "PREDICTOR=YES"], []),
    ],
)
def test_the_layout_follows_the_source(run, warp, tmp_path, kind, driver, options, overviews):
    path = source(
        tmp_path / "in.tif", filled(kind, 200, 100, 50), options, driver=driver, overviews=overviews
    )
    (tmp_path / "out.tif.ovr").write_text("an older file's")
    given, result = gdal.Open(path), warp(path)

    def layout(raster):
        band = raster.GetRasterBand(1)
        levels = [
            round(band.XSize / band.GetOverview(n).XSize) for n in range(band.GetOverviewCount())
        ]
        block = band.GetBlockSize()
        return raster.GetMetadata("IMAGE_STRUCTURE"), block[0] == band.XSize or block, levels

    assert layout(result) == layout(given)
    assert ("JPEG again" in run.log) == ("COMPRESS=JPEG" in options)
    assert not (tmp_path / "out.tif.ovr").exists()


def test_what_the_values_mean_is_kept(warp, tmp_path):
    flat, path = source(tmp_path / "flat.tif", filled(np.int16, 5)), str(tmp_path / "in.tif")
    options = "-a_srs EPSG:9000+5783 -a_scale 0.1 -a_offset -50 -mo SURVEY=2019"
    gdal.Translate(path, flat, options=options)
    result = warp(path)
    band = result.GetRasterBand(1)
    assert (band.GetScale(), band.GetOffset()) == (0.1, -50)
    assert result.GetMetadataItem("SURVEY") == "2019"
    assert result.GetSpatialRef().GetAuthorityCode("VERT_CS") == "5783"


def test_signed_bytes_lose_no_pixel(run, warp, tmp_path):
    values = filled(np.uint8, 255)  # which is -1
    result = warp(source(tmp_path / "in.tif", values, ["PIXELTYPE=SIGNEDBYTE"]))
    assert f"its {(~valid(result)).sum()} empty pixels" in run.log
    assert valid(result).mean() > 0.8


def test_jpeg_does_not_blur_the_empty_pixels_into_the_picture(warp, tmp_path):
    options = ["COMPRESS=JPEG", "PHOTOMETRIC=YCBCR"]
    lossy = valid(
        warp(source(tmp_path / "lossy.tif", filled(np.uint8, 200, 100, 50), options, no_data=0))
    )
    assert (
        lossy == valid(warp(source(tmp_path / "plain.tif", filled(np.uint8, 200), no_data=0)))
    ).all()


def test_an_open_raster_that_is_replaced_is_named(run, warp, project, tmp_path):
    path = source(tmp_path / "in.tif", filled(np.uint8, 120))
    warp(path)
    assert "replaced" not in run.log
    project.addMapLayer(QgsRasterLayer(str(tmp_path / "out.tif"), "Earlier"))
    warp(path, TARGET_CRS="EPSG:25833")
    assert "layer Earlier was opened from what has now been replaced" in run.log
