"""Changes of frame, against the memo, the Technical Note and PROJ."""

import itertools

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

from datum_workbench.core import DatumError, Transformer, frame_names
from datum_workbench.core.frames.catalogue import find_frame, frames
from datum_workbench.core.frames.frame_change import FrameChange
from datum_workbench.core.frames.frame_crs import frame_of_crs, parse_crs
from datum_workbench.core.frames.named_frames import resolve_frame
from datum_workbench.core.routes.planner import frame_route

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


@pytest.mark.filterwarnings("ignore:Some of the data lies outside")
def test_every_pair_of_frames_returns_to_a_micrometre():
    assert [sum(f.name[:4] == kind for f in frames()) for kind in ("ITRF", "ETRF")] == [14, 12]
    for source, target in itertools.combinations([f.name for f in frames()], 2):
        there = frame_route(source, target, 2099).transform(*STATION)
        back = frame_route(target, source, 2099).transform(*there)
        assert back == pytest.approx(STATION, abs=0.001 * MM, rel=0)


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
    known = set(map(int, pyproj.get_codes("EPSG", "CRS")))  # some frames are newer than PROJ
    assert sum(code in known for frame in frames() for code in frame.epsg) > 90
    for frame in frames():
        for code in frame.epsg:
            if code in known:
                assert frame_of_crs(pyproj.CRS(code)).name == frame.name
    assert frame_of_crs(frame_route("ITRF2020", "ETRF2020", 2020).target_crs).name == "ETRF2020"
    assert frame_of_crs(pyproj.CRS(pyproj.CRS(8999).to_wkt("WKT1_ESRI"))).name == "ITRF2008"
    assert frame_of_crs(pyproj.CRS(9057)).name == "ITRF2008"
    assert [frame_of_crs(pyproj.CRS(code)) for code in (4326, 4258, 25832, 4269)] == [None] * 4
    assert parse_crs("itrf08 / utm 17s").name == "ITRF2008 / UTM zone 17S"
    assert all(resolve_frame(name) for name in frame_names())
