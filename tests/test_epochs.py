"""Moving data in time, and national frames."""

import numpy as np
import pyproj
import pytest
from osgeo import gdal, osr
from support import DEGREE, MM, TN1_STATION, epsg_operation, numbers, rows_of

from datum_workbench.core import (
    DatumError,
    Transformer,
    define_frame,
    estimate_plate_rotation,
    etrf_solution,
    read_stations,
    shift_by_method_a,
    shift_by_method_b,
    velocity_model,
)
from datum_workbench.core.frames.frame_crs import frame_of_crs
from datum_workbench.core.frames.named_frames import national_frames
from datum_workbench.core.geodesy.ellipsoid import to_local
from datum_workbench.core.routes.frame_route import frame_route
from datum_workbench.core.velocities.plates import plate_names
from datum_workbench.core.velocities.sources import station_velocities

CARTESIAN = pyproj.Transformer.from_pipeline("+proj=cart +ellps=GRS80")
GEOD = pyproj.Geod(ellps="GRS80")
MAS = np.pi / 648e6
BRASILIA = CARTESIAN.transform(-47.88, -15.95, 1100)
# EUREF Technical Note 1, Appendix B: the station's velocities, and where it is at 2020.0.
V_ITRF2020, V_ETRF2000 = (-0.01361, 0.01686, 0.01024), (-0.00020, -0.00050, -0.00036)
ETRF2000_AT_2020 = (4027894.0033, 307045.5889, 4919474.9047)


def moved(velocity, place, frame="ITRF2020", years=10):
    """How far east and north a model moves a longitude and latitude in a year."""
    transformer = frame_route(
        frame, frame, 2010, crs=4326, target_epoch=2010 + years, velocity=velocity
    )
    azimuth, _, distance = GEOD.inv(*place, *transformer.transform(*place))
    return distance / years * np.array([np.sin(np.radians(azimuth)), np.cos(np.radians(azimuth))])


def agrees_with_its_pipeline_and_its_saved_copy(transformer, place, tmp_path):
    result = transformer.transform(*place)
    assert transformer.inverse().transform(*result) == pytest.approx(place, abs=0.001 * MM, rel=0)
    pipeline = pyproj.Transformer.from_pipeline(transformer.to_proj())
    assert pipeline.transform(*place) == pytest.approx(result, abs=0.01 * MM, rel=0)
    transformer.save(tmp_path / "saved.json")
    assert Transformer.load(tmp_path / "saved.json").transform(*place) == result


def test_the_technical_notes_station_moves_with_its_velocity():
    transformer = frame_route("ITRF2020", "ETRF2000", 2010, target_epoch=2020, velocity="own")
    with pytest.warns(UserWarning, match="advises against"):
        Transformer.from_frames("ITRF2020", "ETRF2000", 2010, target_epoch=2020, velocity="own")
    position, velocity, _ = transformer.transform_stations([TN1_STATION["ITRF2020"]], [V_ITRF2020])
    assert np.abs(position - ETRF2000_AT_2020).max() < 0.11 * MM
    assert np.abs(velocity - V_ETRF2000).max() < 0.01 * MM


def test_all_96_pairs_of_the_technical_note(reference, cli, write):
    rows = rows_of(reference / "frames/euref_tn1_examples.csv")
    assert len(rows) == 96
    for row in rows:
        columns = ["x", "y", "z", *(["vx", "vy", "vz"] if row["vx"] else [])]
        table = write(",".join(columns) + "\n" + ",".join(row[c] for c in columns))
        request = (
            "--from",
            row["from_frame"],
            "--to",
            row["to_frame"],
            "--epoch",
            row["from_epoch"],
            "--to-epoch",
            row["to_epoch"],
        )
        result = rows_of(cli("transform", table, *request))
        assert (
            np.abs(numbers(result, *"xyz") - numbers([row], "exp_x", "exp_y", "exp_z")).max()
            <= 0.11 * MM + 1e-9
        )
        if row["exp_vx"]:
            assert (
                np.abs(
                    numbers(result, "vx", "vy", "vz") - numbers([row], "exp_vx", "exp_vy", "exp_vz")
                ).max()
                <= 0.01 * MM + 1e-12
            )


def test_local_velocities_in_millimetres_and_their_sigmas(cli, write):
    table = write(
        "lon,lat,h,epoch,ve (mm/yr),vn (mm/yr),vu (mm/yr),se,sn,su,sve,svn,svu\n10,50,0,2010,20,-10,2,0.003,0.004,0.005,0.4,0.3,1.2\n"
    )
    (row,) = rows_of(
        cli("transform", table, "--from", "ITRF2014", "--to", "IGS14", "--to-epoch", 2020)
    )
    expected = GEOD.fwd(10, 50, np.degrees(np.arctan2(20, -10)), np.hypot(0.2, 0.1))
    assert numbers([row], "lon", "lat")[0] == pytest.approx(
        expected[:2], abs=0.001 * MM / DEGREE, rel=0
    )
    assert numbers([row], "h", "epoch", "ve (mm/yr)", "se", "sn", "su", "sve")[0] == pytest.approx(
        [0.02, 2020, 20, 0.005, 0.005, 0.013, 0.4]
    )


@pytest.mark.filterwarnings("ignore:Some of the data lies far")
@pytest.mark.parametrize("plate", [name for name in plate_names() if "2014" in name])
def test_itrf2014_plates_agree_with_projs(plate):
    by_proj = pyproj.Transformer.from_pipeline(f"+init=ITRF2014:{plate[-4:]} +t_epoch=2010")
    transformer = frame_route("ITRF2014", "ITRF2014", 2010, target_epoch=2030, velocity=plate)
    assert transformer.transform(*BRASILIA) == pytest.approx(
        by_proj.transform(*BRASILIA, 2030)[:3], abs=0.001 * MM, rel=0
    )


def test_the_origin_rate_bias_is_added_horizontally(tmp_path):
    transformer = frame_route(
        "ITRF2020", "ITRF2020", 2000, target_epoch=2020, velocity="itrf20-pmm:soam"
    )
    # Altamimi et al. (2023), Tables 1 and 2.
    rotation = "+proj=helmert +drx=-0.000261 +dry=-0.000282 +drz=-0.000157 +t_epoch=2000 +convention=position_vector"
    without, with_bias = (
        CARTESIAN.transform(
            *pyproj.Transformer.from_pipeline(rotation + bias).transform(*BRASILIA, 2020)[:3],
            direction="INVERSE",
        )
        for bias in ("", " +dx=0.00037 +dy=0.00035 +dz=0.00074")
    )
    assert transformer.transform(*BRASILIA) == pytest.approx(
        CARTESIAN.transform(*with_bias[:2], without[2]), abs=0.001 * MM, rel=0
    )
    assert "origin rate bias (0.37, 0.35, 0.74) mm/yr is added" in " ".join(transformer.describe())
    to_sirgas = frame_route("ITRF2020", "SIRGAS 2000", 2025, velocity="ITRF2020-PMM:SOAM")
    agrees_with_its_pipeline_and_its_saved_copy(to_sirgas, BRASILIA, tmp_path)


def test_velocities_are_brought_into_the_datas_frame():
    # ETRF2014 is ITRF2014 with this very rotation taken out.
    assert np.abs(moved("ITRF2014-PMM:EURA", (10, 50), "ETRF2014")).max() < 0.001 * MM
    assert np.hypot(*moved("ITRF2014-PMM:EURA", (10, 50), "ITRF2014")) > 24 * MM


def test_an_euler_pole_and_a_wrong_plate():
    one_degree_per_myr = np.radians(1) * 6378137 / 1e6
    assert moved(velocity_model("pole:90,0,1", "ITRF2020"), (30, 0)) == pytest.approx(
        [one_degree_per_myr, 0], abs=1e-8
    )
    with pytest.warns(UserWarning, match="far from the plate"):
        moved("ITRF2020-PMM:EURA", (-48, -16))


VEMOS = (
    "Column 1\tLatitude [dec degrees]\nColumn 2\tLongitude [dec degrees]\n"
    "Column 3\tVelocity in N-S direction [m/a]\nColumn 4\tVelocity in W-E direction [m/a]\n\n"
    "0.0\t-79.0\t0.010\t0.001\n0.0\t-78.0\t0.012\t0.001\n0.0\t-77.0\t0.020\t0.003\n"
    "1.0\t-79.0\t0.010\t0.005\n1.0\t-78.0\t0.020\t0.005\n"
)


def test_a_vemos_grid_is_bilinear_and_ends_at_its_edge(write, tmp_path):
    model = velocity_model(write(VEMOS, "synthetic_VEMOS2022.txt"))
    assert moved(model, (-78.5, 0.25)) == pytest.approx([0.002, 0.012], abs=1e-7)
    assert moved(model, (-77.75, 0.25)) == pytest.approx([0.0025, 0.016], abs=1e-7)
    for outside in ((-77.25, 0.75), (-79.1, 0.5), (-78.5, 1.01)):
        with pytest.raises(DatumError, match="outside the coverage"):
            moved(model, outside)
    frame_route("ITRF2020", "ITRF2020", 2010, crs=4326, target_epoch=2020, velocity=model).save(
        tmp_path / "t.json"
    )
    assert Transformer.load(tmp_path / "t.json").transform(-78.5, 0.25)[1] == pytest.approx(
        0.25 + 0.12 / 110574.3, abs=1e-9
    )
    with pytest.raises(DatumError, match="does not say which frame"):
        velocity_model(write(VEMOS, "model.txt"))


def test_stations_are_interpolated_across_the_antimeridian(write):
    table = "lon,lat,ve,vn\n179.8,-17,0.01,0.03\n-179.7,-17.1,0.02,0.03\n179.93,-16.5,0.03,0.03\n179.93,-16.5,0.05,0.03\n"
    model = velocity_model(write(table), "ITRF2020")
    assert moved(model, (180.01, -50.6 / 3)) == pytest.approx([0.07 / 3, 0.03], abs=0.1 * MM)
    with pytest.raises(DatumError, match="outside the coverage"):
        moved(model, (179, -17))


def test_a_velocity_geotiff(tmp_path):
    path = str(tmp_path / "my velocities.tif")
    grid = gdal.GetDriverByName("GTiff").Create(path, 3, 3, 3, gdal.GDT_Float32)
    grid.SetGeoTransform((8.5, 1, 0, 51.5, 0, -1))
    grid.SetProjection(osr.GetUserInputAsWKT("EPSG:9069"))
    grid.FlushCache()
    with pytest.raises(DatumError, match="not a PROJ velocity grid"):
        velocity_model(path)
    grid.SetMetadata({"TYPE": "VELOCITY"})
    for number, name in enumerate(("east", "north", "up"), start=1):
        band = grid.GetRasterBand(number)
        band.WriteArray(number * np.tile([1, 2, 3], (3, 1)))
        band.SetDescription(f"{name}_velocity")
        band.SetUnitType("millimetres per year")
    band = grid = None
    assert moved(path, (10.5, 50), "ETRF2014") == pytest.approx([0.0025, 0.005], abs=1e-8)
    transformer = frame_route("ITRF2020", "ITRF2014", 2000, target_epoch=2025, velocity=path)
    agrees_with_its_pipeline_and_its_saved_copy(
        transformer, CARTESIAN.transform(10.5, 50, 0), tmp_path
    )
    with pytest.raises(DatumError, match="Point 1, the first of 2: outside the coverage"):
        transformer.transform(*CARTESIAN.transform([0, 10, 20], [50] * 3, [0] * 3))


def test_the_nkg_grid_agrees_with_proj_and_with_its_own_pixels(reference):
    path = str(reference / "velocities/eur_nkg_nkgrf17vel.tif")
    xyz = CARTESIAN.transform(
        *np.random.default_rng(1).uniform([5, 55, 0], [30, 70, 500], (200, 3)).T
    )
    by_proj = pyproj.Transformer.from_pipeline(
        f"+proj=deformation +dt=-26.5 +grids={path} +ellps=GRS80"
    )
    result = frame_route("ETRF2014", "NKG_ETRF14", 2026.5, velocity=path).transform(*xyz)
    assert np.abs(np.subtract(result, by_proj.transform(*xyz))).max() < 0.001 * MM
    pixel = gdal.Open(path).ReadAsArray()[:2, 120, 120]
    assert moved(path, (20, 65), "ETRF2014") == pytest.approx(pixel * MM, abs=1e-8)


@pytest.mark.parametrize(
    "source", ["ITRF2020-PMM:SOAM", "velocities/vemos2022.csv", "velocities/vemos2017.csv"]
)
def test_brazils_stations_land_on_their_sirgas_2000_positions(reference, cli, source):
    path = reference / "stations/sirgas2000_vs_2025.csv"
    rows = rows_of(path)[:3]
    assert [row["station"] for row in rows] == ["BRAZ", "CRAT", "CUIB"]
    velocity = source if ":" in source else reference / source
    transformer = frame_route("IGb20", "SIRGAS2000", 2025.5, velocity=velocity)
    result = np.array(
        transformer.transform(*numbers(rows, *(f"{a}_igb20_2025_5" for a in "xyz")).T)
    )
    misses = to_local(result, result - numbers(rows, *(f"{a}_sirgas2000" for a in "xyz")).T)
    assert np.hypot(*misses[:2]).max() < 0.05


def test_national_frames():
    in_sirgas = frame_route(
        "ITRF2020", "sirgas 2000", 2025, crs="EPSG:32723", velocity="ITRF2020-PMM:SOAM"
    )
    assert (in_sirgas.new_epoch, in_sirgas.target_crs.to_epsg(100)) == (2000.4, 31983)
    assert all(
        words in " ".join(in_sirgas.describe()) for words in ("no country's legal", "earthquakes")
    )
    back = frame_route("SIRGAS 2000", "ITRF2020", crs="EPSG:31983")
    assert "ITRF2020 at epoch 2000.4" in back.warnings[0]

    unmoved = frame_route("ITRF2020", "RDN2008", 2010)
    assert unmoved.transform(*TN1_STATION["ITRF2020"]) == pytest.approx(
        TN1_STATION["ETRF2000"], abs=0.11 * MM, rel=0
    )
    assert "stays at the epoch of observation" in unmoved.warnings[0]
    assert frame_route("ITRF2020", "RDN2008", 2010, velocity="own").new_epoch == 2008


def test_every_national_frame_has_a_crs_that_names_it():
    for frame in national_frames():
        transformer = frame_route("ITRF2020", frame.name, frame.epoch, crs="EPSG:9990")
        assert (frame_of_crs(transformer.target_crs).definition, transformer.warnings) == (
            frame.definition,
            (),
        )


def test_the_users_own_frames(cli):
    define_frame("My network", "IGb08", "2016-01-01")
    assert "My network,ITRF2008@2016.0" in cli("frames")
    by_name, format_numbers = (
        frame_route("ITRF2020", name, 2025, velocity="ITRF2020-PMM:SOAM")
        for name in ("my NETWORK", "ITRF08@2016")
    )
    assert (by_name.new_epoch, by_name.transform(*BRASILIA)) == (
        2016,
        format_numbers.transform(*BRASILIA),
    )
    assert "cannot name" in cli("frames", "--define", "SIRGAS 2000", "ITRF2008", 2016, fails=True)
    cli("frames", "--remove", "My network")
    assert "My network" not in cli("frames")


def test_the_seven_parameter_variant_is_the_papers_figure_1():
    figure_1 = pyproj.Transformer.from_pipeline(
        "+proj=helmert +x=0.0048 +y=0.0026 +z=-0.0332 +s=0.00292 +rz=0.00006 +convention=position_vector"
    )
    transformer = frame_route("ITRF94", "ITRF2008", 1995.4, ignore_rates=True)
    assert transformer.transform(*BRASILIA) == pytest.approx(
        figure_1.transform(*BRASILIA, direction="INVERSE"), abs=0.001 * MM, rel=0
    )
    assert "rates are ignored" in transformer.warnings[0]
    assert frame_route("ITRF94", "ITRF2008", 1995.4).warnings == ()


@pytest.mark.parametrize(
    ("table", "options", "words"),
    [
        ("lon,lat\n-48,-16\n", ("--to-epoch", 2000), "needs velocities"),
        ("lon,lat\n-48,-16\n", ("--to", "SIRGAS 2000"), "needs velocities"),
        ("lon,lat,ve,vn\n-48,-16,0,0.25\n-48,-16,1,15\n", (), "row 3: a velocity of 15.03 m/yr"),
        (
            "lon,lat,ve,vn\n-48,-16,0,0.015\n",
            ("--velocity-unit", "mm/yr"),
            "row 2: a velocity of 0.015 mm/yr",
        ),
        ("lon,lat,ve,vn\n-48,-16,,\n", ("--to-epoch", 2000), "row 2: it has no velocity"),
        (
            "lon,lat,ve,vn\n-48,-16,0,0\n",
            ("--to", "SIRGAS 2000", "--to-epoch", 2010),
            "and at no other",
        ),
        ("lon,lat\n-48,-16\n", ("--from", "SIRGAS 2000"), "and at no other"),
        ("lon,lat\n-48,-16\n", ("--to-epoch", 2000, "--velocity", "ITRF2020-PMM:MOON"), "SOAM"),
        (
            "lon,lat\n-48,-16\n",
            ("--to-epoch", 2000, "--velocity", "pole:1,2,0.1"),
            "--velocity-frame",
        ),
        (
            "lon,lat\n-48,-16\n",
            ("--to-epoch", 2000, "--velocity", "nowhere.tif"),
            "no source of velocities",
        ),
    ],
)
def test_bad_requests(cli, write, table, options, words):
    request = ("--from", "ITRF2020", "--to", "ITRF2014", "--epoch", 2025, *options)
    assert words in cli("transform", write(table), *request, fails=True)


def test_the_memos_etrf_solution_agrees_with_epsg():
    position, velocity = TN1_STATION["ITRF2000"], (-0.01307, 0.01690, 0.00908)
    at_1989, in_etrf = etrf_solution("ITRF2000", [position], [velocity], 2010)
    expected = epsg_operation(7940).transform(
        *np.subtract(position, np.multiply(velocity, 21)), 1989
    )[:3]
    assert np.abs(at_1989 - expected).max() < 0.001 * MM
    assert np.abs(in_etrf - V_ETRF2000).max() < 0.01 * MM
    with pytest.raises(DatumError, match="No ETRF"):
        etrf_solution("ITRF2008", [position], [velocity], 2010)


def test_methods_a_and_b_give_the_memos_table_3():
    # The memo does not print its barycentre. This one follows from ITRF94's row of Table 3.
    barycentre = np.array([4.1 - 2.3, 4.1 - 3.6, -4.9 + 6.8]) / 100 / 0.43e-8
    for table_1, table_3 in (
        ((0.6, 2.0, -5.4, 0.37), (2.1, 2.5, -3.7)),
        ((1.7, 3.4, -6.0, 0.51), (3.8, 4.0, -3.7)),
    ):
        values = [*np.divide(table_1[:3], 100), table_1[3] * 1e-8, 0, 0, 0]
        assert shift_by_method_a(values, np.zeros(7), 1988, barycentre) * 100 == pytest.approx(
            table_3, abs=0.1
        )
    assert shift_by_method_a(
        np.zeros(7), [0.003, 0, 0, 0, 0, 0, 1e-9], 1988, [1e6, 0, 0]
    ) == pytest.approx([0.003, 0.001, 0])

    random = np.random.default_rng(1)
    stations, shifts = (
        barycentre + random.normal(0, 5e5, (20, 3)),
        random.normal([0.04, 0.04, -0.05], 0.01, (20, 3)),
    )
    shift, sigma = shift_by_method_b(stations, stations + shifts)
    assert shift == pytest.approx(shifts.mean(axis=0), abs=1e-8)
    assert sigma == pytest.approx([np.sqrt(shifts.var(axis=0, ddof=1).mean() / 20)] * 3)


def test_a_plates_rotation_and_its_stated_errors_hold_in_simulation():
    random = np.random.default_rng(2)
    lon, lat = random.uniform([-5, 42], [30, 58], (30, 2)).T
    by_proj = pyproj.Transformer.from_pipeline("+init=ITRF2014:EURA +t_epoch=2000")
    later = by_proj.transform(*CARTESIAN.transform(lon, lat, 0 * lon), 0 * lon + 2001)[:3]
    azimuth, _, speed = GEOD.inv(lon, lat, *CARTESIAN.transform(*later, direction="INVERSE")[:2])
    true = speed * np.array([np.sin(np.radians(azimuth)), np.cos(np.radians(azimuth))])
    assert estimate_plate_rotation(lon, lat, *true).rotation / MAS == pytest.approx(
        [-0.085, -0.531, 0.770], abs=1e-5
    )
    trials = [
        estimate_plate_rotation(lon, lat, *(true + random.normal(0, 0.3 * MM, true.shape)))
        for _ in range(400)
    ]
    assert np.std([t.pole for t in trials], axis=0) == pytest.approx(
        np.mean([t.pole_sigmas for t in trials], axis=0), rel=0.12
    )


@pytest.mark.parametrize(
    ("name", "fixed", "header"),
    [
        ("hamiel_2021", "sina", (0.2425, -0.04797, 0.34939)),
        ("reilinger_2006", "anat", (1.008722, 0.543127, 1.020384)),
    ],
)
def test_the_rotations_in_globk_headers_are_recovered(reference, name, fixed, header):
    both = [read_stations(reference / f"velocities/{name}_{end}.vel") for end in ("igb14", fixed)]
    (xyz, before, _), (_, after, _) = (station_velocities(s.table(), s.crs) for s in both)
    lon, lat, _ = CARTESIAN.transform(*xyz, direction="INVERSE")
    plate = estimate_plate_rotation(lon, lat, *(before - after)[:2])
    assert np.degrees(plate.rotation) * 1e6 == pytest.approx(header, abs=1e-4)
    assert np.abs(plate.residuals).max() < 0.011 * MM
