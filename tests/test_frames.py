import datetime
import itertools
import json
import pickle

import numpy as np
import pyproj
import pytest
from support import (
    DEGREE,
    MM,
    TN1_STATION,
    epsg_operation,
    numbers,
    proj_itrf2014_to_etrf2000,
    rows_of,
)

from datum_workbench.core import DatumError, DatumWarning, Transformer, decimal_year, frame_names
from datum_workbench.core.frames.catalogue import find_frame, frames
from datum_workbench.core.frames.frame_change import FrameChange
from datum_workbench.core.frames.frame_crs import frame_of_crs, parse_crs
from datum_workbench.core.frames.named_frames import resolve_frame
from datum_workbench.core.geodesy.ellipsoid import GRS80
from datum_workbench.core.routes.frame_route import frame_route

STATION = TN1_STATION["ITRF2020"]

# Boucher and Altamimi's memo, version 8, Table 5: to ETRF2000, at 2000.0 and per year.
_OLD_RATES = (0.0, 0.6, 1.4, -0.01, 0.081, 0.490, -0.812)
_OLD_TURN, _NEW_TURN, _NEW_SPIN = (
    (0.891, 5.390, -8.772),
    (0.891, 5.390, -8.712),
    (0.081, 0.490, -0.792),
)
TABLE_5 = {
    "ITRF2008": ((52.1, 49.3, -58.5, 1.34, *_NEW_TURN), (0.1, 0.1, -1.8, 0.08, *_NEW_SPIN)),
    "ITRF2005": ((54.1, 50.2, -53.8, 0.40, *_NEW_TURN), (-0.2, 0.1, -1.8, 0.08, *_NEW_SPIN)),
    "ITRF2000": ((54.0, 51.0, -48.0, 0.00, *_NEW_TURN), (0.0, 0.0, 0.0, 0.00, *_NEW_SPIN)),
    "ITRF97": ((47.3, 46.7, -25.3, -1.58, *_OLD_TURN), _OLD_RATES),
    "ITRF96": ((47.3, 46.7, -25.3, -1.58, *_OLD_TURN), _OLD_RATES),
    "ITRF94": ((47.3, 46.7, -25.3, -1.58, *_OLD_TURN), _OLD_RATES),
    "ITRF93": (
        (76.1, 46.9, -19.9, -2.07, 2.601, 6.870, -8.412),
        (2.9, 0.2, 0.6, -0.01, 0.191, 0.680, -0.862),
    ),
    "ITRF92": ((39.3, 44.7, -17.3, -0.87, *_OLD_TURN), _OLD_RATES),
    "ITRF91": ((27.3, 30.7, -11.3, -2.27, *_OLD_TURN), _OLD_RATES),
    "ITRF90": ((29.3, 34.7, 4.7, -2.57, *_OLD_TURN), _OLD_RATES),
    "ITRF89": ((24.3, 10.7, 42.7, -5.97, *_OLD_TURN), _OLD_RATES),
}


def seven(source, target, epoch):
    return FrameChange.between(find_frame(source), find_frame(target), epoch).seven_parameters(
        epoch
    )


@pytest.mark.parametrize("source", TABLE_5)
def test_the_two_step_route_gives_the_memos_table_5(source):
    values, rates = TABLE_5[source]
    for epoch in (2000.0, 2010.0):
        expected = np.add(values, np.multiply(rates, epoch - 2000))
        two_steps = seven(source, "ITRF2000", epoch) + seven("ITRF2000", "ETRF2000", epoch)
        assert two_steps == pytest.approx(expected, abs=1e-6)
        assert seven(source, "ETRF2000", epoch) == pytest.approx(expected, abs=1e-6)
        assert seven("ETRF2000", source, epoch) == pytest.approx(-expected, abs=1e-6)


@pytest.mark.parametrize(("source", "target"), list(itertools.permutations(TN1_STATION, 2)))
def test_the_technical_notes_station(source, target):
    result = Transformer.from_frames(source, target, 2010.0).transform(*TN1_STATION[source])
    assert result == pytest.approx(TN1_STATION[target], abs=0.11 * MM, rel=0)


def test_all_same_epoch_pairs_of_the_technical_note(reference):
    rows = rows_of(reference / "frames/euref_tn1_examples.csv")
    rows = [row for row in rows if row["from_epoch"] == row["to_epoch"]]
    assert len(rows) == 60
    for row in rows:
        transformer = Transformer.from_frames(row["from_frame"], row["to_frame"], row["to_epoch"])
        result = transformer.transform(*numbers([row], "x", "y", "z")[0])
        assert np.abs(result - numbers([row], "exp_x", "exp_y", "exp_z")).max() < 0.11 * MM


def test_the_technical_notes_one_step_tables(reference):
    columns = ["tx_mm", "ty_mm", "tz_mm", "d_ppb", "rx_mas", "ry_mas", "rz_mas"]
    for row in rows_of(reference / "frames/euref_tn1_parameters.csv"):
        values, rates = (numbers([row], *(c + end for c in columns))[0] for end in ("", "_yr"))
        expected = values + rates * (2030 - float(row["ref_epoch"]))
        assert seven(row["source"], row["target"], 2030) == pytest.approx(expected, abs=1e-6)


@pytest.mark.parametrize("code", [*range(7932, 7952), 5900, 8366, 8405, 9991, 9992, 9998, 10105])
def test_agrees_with_epsg_operations_in_proj(code):
    operation = epsg_operation(code)
    source, target = operation.description.split(" (")[0].split(" to ")
    expected = operation.transform(*STATION, 2026.5)[:3]
    result = frame_route(source, target, 2026.5).transform(*STATION)
    assert result == pytest.approx(expected, abs=0.01 * MM, rel=0)


def test_every_pair_of_frames_returns_to_a_micrometre():
    assert [sum(f.name[0] == letter for f in frames()) for letter in "IE"] == [14, 12]
    for source, target in itertools.combinations([f.name for f in frames()], 2):
        there = frame_route(source, target, 2099).transform(*STATION)
        back = frame_route(target, source, 2099).transform(*there)
        assert back == pytest.approx(STATION, abs=0.001 * MM, rel=0)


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


def test_the_ellipsoid_agrees_with_proj_from_pole_to_pole_and_into_orbit():
    random = np.random.default_rng(1)
    geodetic = random.uniform([-np.pi, -np.pi / 2, -1e4], [np.pi, np.pi / 2, 2e7], (500, 3)).T
    geodetic[1, :2] = np.pi / 2, -np.pi / 2
    cartesian = pyproj.Transformer.from_pipeline("+proj=cart +ellps=GRS80")
    xyz = np.array(cartesian.transform(*np.degrees(geodetic[:2]), geodetic[2]))
    assert np.abs(GRS80.to_geocentric(*geodetic) - xyz).max() < 1e-7
    assert np.abs(GRS80.to_geocentric(*GRS80.to_geodetic(xyz)) - xyz).max() < 1e-7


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


def test_each_point_can_have_its_own_epoch():
    transformer = Transformer.from_frames("ITRF2014", "ETRF2000", crs="EPSG:7912")
    result = transformer.transform([10, 11], 50, 300, epoch=["1999-01-01", 2026.5])
    expected = proj_itrf2014_to_etrf2000([10, 11], 50, 300, np.array([1999, 2026.5]))
    assert np.abs((result - expected).T * [DEGREE, DEGREE, 1]).max() < 0.01 * MM
    by_pipeline = pyproj.Transformer.from_pipeline(transformer.to_proj()).transform(
        10, 50, 300, 1999
    )
    assert by_pipeline[:3] == pytest.approx(expected[:, 0], abs=1e-8)
    with pytest.raises(DatumError, match="epoch is missing"):
        transformer.transform(10, 50)
    with pytest.raises(DatumError, match="one or the other"):
        frame_route("ITRF2014", "ETRF2000", 2020).transform(*STATION, epoch=2026)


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


@pytest.mark.parametrize(
    ("name", "frame"),
    [
        ("ITRF08", "ITRF2008"),
        ("itrf 2008", "ITRF2008"),
        ("IGb08", "ITRF2008"),
        ("ITRF-1997", "ITRF97"),
        ("etrf00", "ETRF2000"),
        ("ITRF20", "ITRF2020"),
        ("igs2020", "ITRF2020"),
        ("WGS84(G1762)", "ITRF2008"),
        ("G2139", "ITRF2014"),
    ],
)
def test_names_are_taken_as_people_write_them(name, frame):
    assert find_frame(name).name == frame


def test_the_codes_of_every_frame_name_it_in_projs_database():
    for frame in frames():
        for code in frame.epsg:
            if frame.name != "ETRF2020":  # newer than some databases
                assert frame_of_crs(pyproj.CRS(code)).name == frame.name
    assert frame_of_crs(frame_route("ITRF2020", "ETRF2020", 2020).target_crs).name == "ETRF2020"
    assert frame_of_crs(pyproj.CRS(pyproj.CRS(8999).to_wkt("WKT1_ESRI"))).name == "ITRF2008"
    assert frame_of_crs(pyproj.CRS(9057)).name == "ITRF2008"
    assert [frame_of_crs(pyproj.CRS(code)) for code in (4326, 4258, 25832, 4269)] == [None] * 4
    assert parse_crs("itrf08 / utm 17s").name == "ITRF2008 / UTM zone 17S"
    assert all(resolve_frame(name) for name in frame_names())


@pytest.mark.parametrize(
    ("value", "year"),
    [
        ("2026,5", 2026.5),
        ("2026-07-02T12:00", 2026.5),
        ("2026-07-02 14:00+02:00", 2026.5),
        (datetime.date(2024, 7, 2), 2024.5),
        ("31/12/2025", 2025 + 364 / 365),
        ("12/31/2025", 2025 + 364 / 365),
    ],
)
def test_epochs(value, year):
    assert decimal_year(value) == pytest.approx(year, abs=1e-9)


@pytest.mark.parametrize(
    ("value", "words"),
    [
        (20265, "20265 is not between"),
        ("nan", "not between"),
        (26.5, "not between"),
        (None, "missing"),
        ("01/02/2024", "either way round"),
        ("2026-02-30", "neither"),
        ("soon", "neither"),
    ],
)
def test_bad_epochs(value, words):
    with pytest.raises(DatumError, match=words):
        decimal_year(value)


@pytest.mark.parametrize(
    ("choices", "words"),
    [
        ({"target": "ETRF2005"}, "not to use ETRF2005"),
        ({"crs": "EPSG:8999"}, "data's CRS is ITRF2008"),
        ({"crs": "EPSG:4258"}, "data's CRS is ETRS89"),
        ({"crs": "EPSG:9000", "target_crs": "EPSG:4326"}, "labelled WGS 84"),
    ],
)
def test_doubtful_choices_warn(choices, words):
    with pytest.warns(DatumWarning, match=words):
        Transformer.from_frames(
            **{"source": "ITRF2014", "target": "ETRF2000", "epoch": 2026} | choices
        )


def test_sound_choices_do_not_warn_until_the_data_leaves_europe(recwarn):
    transformer = Transformer.from_frames("IGS14", "ETRF2000", 2026, crs=4326, target_crs=4258)
    transformer.transform([10, -9, 58], [50, 38, 56])
    assert not recwarn.list
    with pytest.warns(DatumWarning, match="outside Europe"):
        transformer.transform([10, -78.5], [50, 0])


@pytest.mark.parametrize(
    ("choices", "place", "words"),
    [
        ({"source": "WGS 84"}, STATION, "Name the realization"),
        ({"target": "ETRS89"}, STATION, "recommends ETRF2000"),
        ({"source": "ITRF2009"}, STATION, "not known"),
        ({"crs": "EPSG:0"}, STATION, "not a CRS"),
        ({"crs": "EPSG:24877"}, (5e5, 99e5), "classical datum"),
        ({"crs": "EPSG:32632"}, ([5e5, 10], [55e5, 50]), "Point 2: .* looks like degrees"),
        ({"crs": "EPSG:32632"}, (5e9, 55e5), "outside the projection"),
        ({"crs": "EPSG:9000"}, (5e5, 55e5), "no longitude and latitude"),
        ({"crs": "EPSG:9000"}, ([1, np.inf], 50), "Point 2: .* not a finite"),
        ({"crs": "EPSG:9000"}, ([1, 2], [1, 2, 3]), "one shape"),
        ({}, (10, 50, 300), "far from the Earth's surface"),
        ({}, STATION[:2], "need a Z"),
        ({"z_mode": "keep"}, STATION, "need Z to be transformed"),
        ({"crs": "EPSG:7912", "target_crs": "EPSG:25832+7837"}, (10, 50, 0), "no geoid"),
    ],
)
def test_bad_input_names_its_cause(choices, place, words):
    request = {"source": "ITRF2014", "target": "ETRF2000", "epoch": 2026} | choices
    with pytest.raises(DatumError, match=words):
        frame_route(**request).transform(*place)


def test_a_unit_of_no_size_is_no_crs():
    wkt = pyproj.CRS(9000).to_wkt().replace("0.0174532925199433", "0")
    with pytest.raises(DatumError, match="not a CRS"):
        Transformer.from_frames("ITRF2014", "ETRF2000", 2020, crs=wkt)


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
