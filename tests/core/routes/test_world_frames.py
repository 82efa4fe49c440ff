"""The frames of North America, Australia and the Nordic countries, against published points."""

import numpy as np
import pyproj
import pytest
from routes_support import in_space
from support import MM, TN1_STATION, epsg_operation, numbers, rows_of

from datum_workbench.core import DatumWarning, Transformer, find_routes

CARTESIAN = pyproj.Transformer.from_pipeline("+proj=cart +ellps=GRS80")
NORDIC = {
    "DK": "ETRS89-DNK",
    "EE": "EST97",
    "FI": "EUREF-FIN",
    "LT": "LKS94",
    "LV": "LKS-92",
    "NO": "EUREF89",
    "SE": "SWEREF99",
    "NKG_ETRF14": "NKG_ETRF14",
}


@pytest.fixture
def published(reference):
    return lambda name: rows_of(reference / "world/frames" / f"{name}.csv")


def triple(row, *columns):
    return numbers([row], *columns)[0]


@pytest.mark.parametrize(
    ("source", "target", "code", "place"),
    [
        ("ITRF2014", "NAD83(2011)", 8970, (-105, 40)),
        ("ITRF2008", "NAD83(PA11)", 7808, (-157, 21)),
        ("ITRF2008", "NAD83(MA11)", 7809, (144.8, 13.5)),
        ("ITRF2014", "NAD83(CSRS)", 8265, (-75, 45)),
        ("ITRF2014", "GDA2020", 8049, (134, -24)),
        ("ATRF2014", "GDA2020", 9459, (134, -24)),
    ],
)
def test_plate_fixed_frames_stay_at_the_epoch_of_observation(source, target, code, place):
    start = CARTESIAN.transform(*place, 100)
    result = Transformer.from_frames(source, target, 2024.5).transform(*start)
    expected = epsg_operation(code).transform(*start, 2024.5)[:3]
    # Older releases of EPSG round the rates of two sets to 0.1 mm/yr, which adds up in 15 years.
    assert result == pytest.approx(
        expected, abs=(0.75 if code in (8970, 8265) else 0.1) * MM, rel=0
    )


def test_beta_values_and_equal_names():
    assert "beta values" in " ".join(Transformer.from_frames("IGc20", "NATRF2022", 2025).notes)
    station = TN1_STATION["ITRF2020"]
    for name in ("IGc20", "ITRF2020-u2023", "ITRF2020-u2024"):
        result = Transformer.from_frames(name, "ETRF2000", 2010).transform(*station)
        assert result == pytest.approx(TN1_STATION["ETRF2000"], abs=0.11 * MM, rel=0)


def test_without_nkgs_grid_a_nordic_frame_is_etrf2000_and_says_by_how_much():
    with pytest.warns(DatumWarning, match=r"ETRF2000 stands in .* up to [\d.]+ cm"):
        route = Transformer.from_crs(7912, None, target="ETRS89-DNK", epoch=2025, at=(12, 56))
    assert route.transform(12, 56, 0) == pytest.approx(in_space(8405, 12, 56, 0, 2025), abs=1e-7)
    best = find_routes(7912, None, target="ETRS89-DNK", epoch=2025, at=(12, 56))[0]
    assert best.missing == ("eur_nkg_nkgrf17vel.tif",)


@pytest.mark.filterwarnings("ignore:Some of the data lies outside")  # NGS prints every frame
def test_the_examples_of_ngs_and_icsm(published):
    for row in published("examples_xyz"):
        route = Transformer.from_frames(row["source"], row["target"], row["epoch"] or None)
        miss = route.transform(*triple(row, "x", "y", "z")) - triple(row, "exp_x", "exp_y", "exp_z")
        digits = 3 if "TRX" in row["publisher"] else len(row["exp_x"].partition(".")[2])
        assert np.abs(miss).max() <= 1.01 * 10.0**-digits, row


def test_the_examples_of_htdp(published):
    for row in published("htdp_positions"):
        if not (row["ve"] or row["id"] in ("Guam", "Saipan")):  # the others need HTDP's own model
            continue
        start = CARTESIAN.transform(*triple(row, "lon", "lat", "h"))
        local = [float(row[key] or 0) for key in ("ve", "vn", "vu")]
        route = Transformer.from_frames(
            row["source"], "ITRF2020", target_epoch=2020, velocity="own"
        )
        result = route.transform_stations([start], [geocentric(row, local)])[0][0]
        expected = triple(row, *(f"exp_itrf2020_{axis}" for axis in ("lon", "lat", "h")))
        assert np.abs(result - CARTESIAN.transform(*expected)).max() < 0.5 * MM, row


def test_the_velocities_of_htdp(published):
    for row in published("htdp_velocities"):
        start = CARTESIAN.transform(*triple(row, "lon", "lat"), 0)
        route = Transformer.from_frames(row["source"], row["target"], 2010)
        result = route.transform_stations([start], [geocentric(row, triple(row, "ve", "vn", "vu"))])
        expected = geocentric(row, triple(row, "exp_ve", "exp_vn", "exp_vu"))
        assert np.abs(result[1][0] - expected).max() < 0.01 * MM


def geocentric(row, local):
    lon, lat = triple(row, "lon", "lat")
    topocentric = f"+proj=topocentric +ellps=GRS80 +lon_0={lon} +lat_0={lat} +h_0=0"
    back = pyproj.Transformer.from_pipeline(topocentric)
    return np.subtract(*(back.transform(*one, direction="INVERSE") for one in (local, (0, 0, 0))))


def test_the_examples_of_trx(published, reference):
    pytest.importorskip("osgeo.gdal")  # it reads the CRS of a GeoTIFF
    forms = {"lon": 4979, "UTM": pyproj.CRS(32610).to_3d(), "X Y": 4978}
    grid = str(reference / "world/frames/ca_nrc_NAD83v70VG.tif")
    for row in published("trx_nad83_csrs"):
        moves = row["epoch"] != row["target_epoch"]
        route = Transformer.from_frames(
            row["source"],
            "NAD83(CSRS)",
            row["epoch"],
            crs=forms[row["form"][:3]],
            target_crs=4954,
            **({"target_epoch": row["target_epoch"], "velocity": grid} if moves else {}),
        )
        to_xyz = pyproj.Transformer.from_crs(forms[row["exp_form"][:3]], 4978, always_xy=True)
        expected = to_xyz.transform(*triple(row, "exp_c1", "exp_c2", "exp_c3"))
        miss = np.subtract(route.transform(*triple(row, "c1", "c2", "c3")), expected)
        assert np.abs(miss).max() < MM, row


@pytest.mark.filterwarnings("ignore:Some of the data lies outside")  # one is Sweden's, in Norway
def test_the_points_of_nkg2020(published, reference):
    pytest.importorskip("osgeo.gdal")  # it reads the CRS of a GeoTIFF
    grids = [reference / "velocities", reference / "world/frames"]
    for row in published("nkg2020_examples"):
        start = triple(row, *(f"itrf2014_{axis}" for axis in "xyz"))
        expected, place = triple(row, "exp_x", "exp_y", "exp_z"), _place_of(start)
        settings = {"target": NORDIC[row["target"]], "epoch": row["epoch"], "at": place}
        if row["target"] == "NKG_ETRF14":
            settings["velocity"] = str(grids[0] / "eur_nkg_nkgrf17vel.tif")
        route = Transformer.from_crs(7789, None, grids=grids, **settings)
        assert np.abs(route.transform(*start) - expected).max() < 0.06 * MM, row
        assert np.abs(route.inverse().transform(*expected) - start).max() < 0.06 * MM, row


def _place_of(xyz):
    return CARTESIAN.transform(*xyz, direction="INVERSE")[:2]


@pytest.mark.filterwarnings("ignore:Some of the data lies outside")  # one box is all of Europe
def test_epsgs_sets_for_the_national_frames_of_etrs89(published):
    rows = [
        row
        for row in published("epsg_helmert")
        if row["source"] == "ITRF2020" and row["target"].startswith("ETRS89-") and row["tx_mm_yr"]
    ]
    assert len(rows) > 20
    for row in rows:
        place = [
            (float(row[a]) + float(row[b])) / 2 for a, b in (("west", "east"), ("south", "north"))
        ]
        start, years = np.array(CARTESIAN.transform(*place, 0)), 2024.5 - float(row["epoch"])
        keys = ("tx_mm", "ty_mm", "tz_mm", "d_ppb", "rx_mas", "ry_mas", "rz_mas")
        values = triple(row, *keys) + years * triple(row, *(f"{key}_yr" for key in keys))
        turn = np.cross(np.radians(values[4:] / 3.6e6), start)
        expected = start + values[:3] * MM + values[3] * 1e-9 * start + turn
        routes = find_routes(9988, None, target=row["target"], epoch=2024.5, at=place)
        route = next(route for route in routes if not route.missing)
        assert np.abs(route.transformer.transform(*start) - expected).max() < 0.1 * MM, row[
            "target"
        ]
