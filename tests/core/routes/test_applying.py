"""A transformation that is named: its direction, its epoch and its heights."""

import json

import numpy as np
import pyproj
import pytest
from routes_support import IGM, WELL, ascii_ntv2, by_operations, cells, in_space, with_proj_data
from support import DEGREE, MM, TN1_STATION, epsg_operation

from datum_workbench.core import Transformer, open_transformation

CRSS = ("--crs", "EPSG:24877", "--to-crs", "EPSG:32717")
TOWGS84 = "+towgs84=-60.31,245.935,31.008,12.324,3.755,-7.37,0.447"


def near(expected, metres=0.1 * MM):
    return pytest.approx(expected, abs=metres, rel=0)


@pytest.mark.parametrize(
    ("code", "crss", "place"), [(9264, (5340, 4326), (-64, -31)), (9751, (5365, 8907), (-84, 10))]
)
def test_an_operation_between_two_global_datums_runs_the_right_way(code, crss, place):
    for way in (1, -1):
        result = open_transformation(f"EPSG:{code}", *crss[::way]).transform(*place)
        assert result == near(by_operations([way * code], *crss[::way], *place), 0.1 * MM / DEGREE)


def test_published_parameters_wherever_a_transformation_is_named(cli, write):
    table, expected = (
        write("id,x,y\nW,780000,9950000\n"),
        by_operations([3990], 24877, 32717, *WELL),
    )
    convention = ("--convention", "coordinate_frame")
    cli("library", "--add", "IGM", IGM, *convention, "--src-crs", CRSS[1], "--dst-crs", CRSS[3])
    for command in (
        ("apply", IGM, *convention),
        ("apply", write(IGM.replace(" ", "\r\n").encode("utf-16"), "igm.txt"), *convention),
        ("apply", TOWGS84),
        ("apply", f"+proj=utm +zone=17 +south +ellps=intl {TOWGS84} +units=m"),
        ("apply", "IGM"),
        ("transform", "--via", IGM, *convention),
    ):
        assert cells(cli(*command, table, *CRSS))[0] == near(expected), command
        assert "Warning" not in cli.notes
    assert "convention" in cli("apply", IGM, table, *CRSS, fails=True)
    assert "always position vector" in cli("apply", TOWGS84, table, *CRSS, *convention, fails=True)


def test_a_plane_set_with_a_and_b():
    expected = complex(10, 20) + complex(0.8, 0.6001) * complex(300, 400)
    typed = Transformer.from_parameters("tx=10 ty=20 a=0.8 b=0.6001", "position_vector")
    assert typed.transform(300, 400) == near((expected.real, expected.imag), 1e-9)


@pytest.mark.parametrize("convention", ["position_vector", "coordinate_frame"])
def test_the_exact_rotation_matrix(convention):
    typed = Transformer.from_parameters(
        "tx=1 ty=2 tz=3 rx=16 ry=-19 rz=3 s=-48 matrix=exact", convention
    )
    by_proj = pyproj.Transformer.from_pipeline(
        f"+proj=helmert +x=1 +y=2 +z=3 +rx=16 +ry=-19 +rz=3 +s=-48 +exact +convention={convention}"
    )
    station = TN1_STATION["ITRF2020"]
    assert typed.transform(*station) == near(by_proj.transform(*station), 0.001 * MM)


def test_a_height_beside_map_coordinates_can_be_transformed(cli, write):
    table = write("id,x,y,h\nA,400000,6500000,60\n")
    options = ("apply", "EPSG:8048", table, "--crs", "EPSG:28350", "--to-crs", "EPSG:7850")
    by_proj = pyproj.Transformer.from_pipeline(
        "+proj=pipeline +step +inv +proj=utm +zone=50 +south +ellps=GRS80 +step +proj=cart "
        "+ellps=GRS80 +step +proj=helmert +x=0.06155 +y=-0.01087 +z=-0.04019 +rx=-0.0394924 "
        "+ry=-0.0327221 +rz=-0.0328979 +s=-0.009994 +convention=coordinate_frame +step +inv "
        "+proj=cart +ellps=GRS80 +step +proj=utm +zone=50 +south +ellps=GRS80"
    )
    assert cells(cli(*options))[0, 2] == 60
    assert cells(cli(*options, "--z-mode", "transform"))[0] == near(
        by_proj.transform(4e5, 65e5, 60)
    )


def test_a_saved_transformation_runs_at_the_epochs_of_the_table(cli, write, tmp_path):
    Transformer.from_frames("ITRF2014", "ETRF2000", 2026.5, crs=7912).save(tmp_path / "t.json")
    table = write("id,lon,lat,h,epoch\nA,9,50,100,2010\nB,9,50,100,2020\n")
    expected = np.array([in_space(8405, 9, 50, 100, epoch) for epoch in (2010, 2020)])
    assert cells(cli("apply", tmp_path / "t.json", table))[:, :2] == near(expected[:, :2], 1e-10)
    assert "made for epoch 2026.5" in cli.notes
    assert "epoch" in cli("apply", tmp_path / "t.json", table, "--epoch", 2026.5, fails=True)


def test_operations_and_pipelines_with_rates(cli, write):
    station = TN1_STATION["ITRF2014"]
    table = write("id,x,y,z,epoch\nA,{},{},{},2025\n".format(*station))
    expected = epsg_operation(8405).transform(*station, 2025)
    assert cells(cli("apply", "EPSG:8405", table))[0] == near(expected)
    pipeline = "+proj=pipeline +step +init=ITRF2014:ITRF93"
    by_proj = pyproj.Transformer.from_pipeline(pipeline).transform(*station, 2025)
    assert cells(cli("apply", pipeline, table))[0] == near(by_proj)
    angles = write("id,lon,lat,h\nA,9,50,100\n", "angles.csv")
    result = cells(cli("apply", "EPSG:8405", angles, "--epoch", 2025))[0]
    assert result[:2] == near(in_space(8405, 9, 50, 100, 2025)[:2], 1e-10)
    assert "epoch" in cli("apply", "EPSG:8405", angles, fails=True)


def test_a_pipeline_that_is_inverted_as_a_whole():
    pipeline = "+proj=pipeline +inv +step +proj=affine +xoff=3 +step +proj=affine +s11=4"
    assert open_transformation(pipeline).transform(20, 1) == near((20 / 4 - 3, 1))


@pytest.mark.filterwarnings("ignore:The result lies")  # the grid is made up
def test_an_ascii_ntv2_grid(write):
    for text in (ascii_ntv2(), "\ufeff" + ascii_ntv2().replace("\n", "\r\n")):
        grid = open_transformation(write(text, "grid.gsa"), 4314, 4258)
        assert grid.transform(9.5, 50.5) == near((9.501, 50.5005), 1e-9)


@with_proj_data
def test_a_grid_for_a_crs_on_the_paris_meridian(reference):
    grid = open_transformation(reference / "world/grids/fr_ign_ntf_r93.tif", 27572, 2154)
    by_proj = pyproj.Transformer.from_pipeline(
        "+proj=pipeline +step +inv +proj=lcc +lat_1=46.8 +lat_0=46.8 +lon_0=0 +k_0=0.99987742 "
        "+x_0=600000 +y_0=2200000 +ellps=clrk80ign +pm=paris +step +proj=hgridshift "
        "+grids=ntf_r93.gsb +step +proj=lcc +lat_0=46.5 +lon_0=3 +lat_1=49 +lat_2=44 +x_0=700000 "
        "+y_0=6600000 +ellps=GRS80"
    )
    assert grid.transform(650000, 2250000) == near(by_proj.transform(650000, 2250000), MM)


def test_a_grid_that_is_newer_than_proj(reference):
    pytest.importorskip("osgeo.gdal")  # it reads the CRS of a GeoTIFF
    path = reference / "world/grids/lv_lgia_lks92to2020.tif"
    by_proj = pyproj.Transformer.from_pipeline(f"+proj=hgridshift +grids={path}")
    assert open_transformation(path).transform(24, 57) == near(by_proj.transform(24, 57), 1e-10)


def test_typed_rates_run_at_the_epoch_of_the_data(cli, write):
    rates = "tx=0 ty=0 tz=0 drx=1.50379mas dry=1.18346mas drz=1.20716mas t0=2020"  # EPSG:8049
    options = ("--convention", "coordinate_frame", "--crs", "EPSG:7912", "--to-crs", "EPSG:7843")
    expected = np.array([in_space(8049, 134, -24, 600, epoch)[:2] for epoch in (2025, 2012)])
    plain = write("id,lon,lat,h\nA,134,-24,600\n", "plain.csv")
    dated = write("id,lon,lat,h,epoch\nA,134,-24,600,2025\nB,134,-24,600,2012\n")
    for text in (rates, f"{rates} epoch=2020"):
        for command in (("apply", text), ("transform", "--via", text)):
            assert cells(cli(*command, dated, *options))[:, :2] == near(expected, 1e-10)
            result = cells(cli(*command, plain, *options, "--epoch", 2025))
            assert result[0, :2] == near(expected[0], 1e-10)
    assert "epoch" in cli("apply", rates, plain, *options, fails=True)


def test_velocities_follow_an_operation_with_rates(cli, write):
    station, speed = np.array(TN1_STATION["ITRF2014"]), np.array([-0.0136, 0.0168, 0.0104])
    table = write("id,x,y,z,vx,vy,vz\nA," + ",".join(map(str, [*station, *speed])))
    now, later = (epsg_operation(8405).transform(*(station + t * speed), 2020 + t) for t in (0, 1))
    result = cells(cli("apply", "EPSG:8405", table, "--epoch", 2020))[0]
    assert result[3:] == near(np.subtract(later, now)[:3], 0.002 * MM)


def test_a_pin_does_not_change_how_the_data_moves_in_time(cli, write):
    table = write("id,lon,lat,h,ve,vn,vu\nA,134,-24,600,0.032,0.059,-0.001\n")
    for target, pin in (("GDA94", "EPSG:8049"), ("GDA2020", "EPSG:8049")):
        command = ("transform", table, "--from", "ITRF2014", "--epoch", 2024, "--to", target)
        assert cli(*command, "--via", pin) == cli(*command)


def test_a_saved_route_from_a_frame_that_is_held_at_an_epoch(cli, write, tmp_path):
    settings = {"target": "ITRF2020", "velocity": "ITRF2020-PMM:SOAM", "target_epoch": 2024.5}
    Transformer.from_crs(4674, None, at=(-48, -16), **settings).save(tmp_path / "t.json")
    plain = write("id,lon,lat\nA,-48,-16\n", "plain.csv")
    dated = write("id,lon,lat,epoch\nA,-48,-16,2012\n")
    results = [cells(cli("apply", tmp_path / "t.json", table))[0, :2] for table in (plain, dated)]
    assert results[0] == near(results[1], 0)
    assert "held at epoch 2000.4" in cli(
        "apply", tmp_path / "t.json", plain, "--epoch", 2012, fails=True
    )


def test_check_takes_a_towgs84(cli, write):
    row = ",".join(map(str, (*WELL, *by_operations([3990], 24877, 32717, *WELL))))
    table = write(f"src_x,src_y,dst_x,dst_y\n{row}\n")
    result = cli(
        "check", table, "--src-crs", CRSS[1], "--dst-crs", CRSS[3], "--with", TOWGS84, "--json"
    )
    assert json.loads(result)["check"]["max"] < 0.1 * MM
