"""Which route is taken, and that it is the one that it says."""

import json
import re
import shutil

import numpy as np
import pyproj
import pytest
from routes_support import (
    IGM,
    QUITO,
    WELL,
    ascii_ntv2,
    by_operations,
    in_space,
    projected,
    with_proj_data,
)
from support import DEGREE, MM

from datum_workbench.core import (
    DatumError,
    DatumWarning,
    Transformer,
    define_frame,
    export_transformation,
    find_routes,
    keep_transformation,
    open_transformation,
)
from datum_workbench.core.geodesy.epsg import database_path
from datum_workbench.core.routes.grids import grid_folder

pytestmark = pytest.mark.filterwarnings("error::datum_workbench.core.DatumWarning")


def near(expected, metres=0.1 * MM):
    return pytest.approx(expected, abs=metres, rel=0)


def said(transformer):
    return " ".join(transformer.describe())


@pytest.mark.parametrize(
    ("crs", "target_crs", "place", "codes"),
    [
        (24877, 32717, QUITO, [3990]),
        (24879, 32719, (-69.5, -23), [6971]),
        (32717, 24877, QUITO, [-3990]),
        (24877, 31992, QUITO, [3971]),
        (23029, 25829, (-8, 39), [1989, -1149]),
        pytest.param(31467, 25832, (9.2, 51.2), [15948], marks=with_proj_data),
        pytest.param(27200, 2193, (175, -40), [1568], marks=with_proj_data),
        (4326, 2100, (23.7, 38), [-1272]),
        (4326, 5340, (-58.4, -34.6), [-9264]),
        (4720, 4326, (179.9, -17), [15876]),
    ],
)
def test_the_best_operation_for_the_place_is_taken(crs, target_crs, place, codes):
    start = projected(crs, *place)
    route = Transformer.from_crs(crs, target_crs, at=place)
    assert route.transform(*start) == near(
        by_operations(codes, crs, target_crs, *start),
        0.1 * MM / (DEGREE if route.target_crs.is_geographic else 1),
    )
    assert f"--via EPSG:{abs(codes[0])}" in said(route)


@pytest.mark.parametrize(
    ("target_crs", "place", "codes"),
    [
        (3844, (24.5, 45.5), [-15994]),
        (28992, (5.4, 52.2), [-9281]),
        (2056, (7.44, 46.95), [-1647]),
        (2100, (23.7, 38), [1149, -1272]),
    ],
)
def test_a_frame_at_an_epoch_reaches_a_national_grid(target_crs, place, codes):
    route = Transformer.from_crs(9000, target_crs, at=place, epoch=2024.5, target="ETRF2000")
    lon, lat, _ = in_space(8405, *place, 0, 2024.5)
    assert route.transform(*place) == near(by_operations(codes, 4258, target_crs, lon, lat), MM)


def test_routes_that_cover_the_data_come_first_and_then_by_accuracy():
    routes = find_routes(24877, 32717, at=QUITO)
    keys = [(not route.covers, route.accuracy) for route in routes]
    assert keys == sorted(keys)
    assert {route.covers for route in routes} == {True, False}
    start = projected(24877, *QUITO)
    first, chile = (by_operations([code], 24877, 32717, *start) for code in (3990, 6971))
    (listed,) = (route for route in routes if route.codes == ("EPSG:6971",))
    assert listed.differs == pytest.approx(np.hypot(*np.subtract(first, chile)), rel=1e-3)


def test_every_listed_route_is_pinned_by_its_via():
    for crs, target_crs, place in ((24877, 8999, QUITO), (9000, 27700, (-1, 52))):
        routes = find_routes(crs, target_crs, at=place, epoch=2020)
        for route in (route for route in routes if route.covers and not route.missing):
            again = find_routes(crs, target_crs, at=place, epoch=2020, via=route.via)[0]
            assert (again.name, again.accuracy) == (route.name, route.accuracy)


def test_a_neighbours_box_is_named_with_the_difference():
    start = projected(24877, *QUITO)
    ours, perus = (by_operations([code], 24877, 32717, *start) for code in (3990, 1208))
    apart = np.hypot(*np.subtract(ours, perus))
    text = said(Transformer.from_crs(24877, 32717, at=QUITO))
    assert f"(Peru - onshore). Its result differs by {apart:.3g} m" in text


def test_nothing_is_guessed_where_nothing_joins_two_datums():
    unknown = "+proj=utm +zone=17 +south +ellps=intl"
    assert find_routes(unknown, 32717, at=QUITO) == []
    with pytest.raises(DatumError, match="none is guessed"):
        Transformer.from_crs(unknown, 32717, at=QUITO)
    with pytest.raises(DatumError, match="No route covers the data"):
        Transformer.from_crs(4248, 4326, at=(20, 50))


def test_no_countrys_datum_is_borrowed_on_the_way_to_an_itrf():
    """Saudi Arabia's box holds Kuwait, and its frame has a better tie than WGS 84 has."""
    routes = find_routes(4318, 9000, at=(47.5, 29.3), epoch=2024)
    assert routes[0].codes == ("EPSG:1060",)


def test_an_epoch_is_asked_for_only_where_it_matters():
    with pytest.raises(DatumError, match=r"epoch is missing.*--via EPSG:1149"):
        Transformer.from_crs(4326, 25832, at=(9, 50))
    assert find_routes(4326, 25832, at=(9, 50))[0].missing == ("epoch",)
    plain = Transformer.from_crs(4326, 25832, at=(9, 50), via="EPSG:1149")
    assert (plain.transform(9, 50), plain.accuracy) == (near(projected(25832, 9, 50)), 1)
    assert Transformer.from_crs(24877, 8999, at=QUITO).accuracy == near(np.hypot(5, 2), 0.05)


@pytest.mark.parametrize(("epoch", "code"), [(2022.5, 8405), (2015.5, 7951), (2005.5, 7941)])
def test_wgs84_with_an_epoch_is_its_realization_at_that_date(epoch, code):
    route = Transformer.from_crs(4326, 25832, at=(9, 50), epoch=epoch)
    expected = projected(25832, *in_space(code, 9, 50, 0, epoch)[:2])
    assert route.transform(9, 50) == near(expected)
    assert "ETRS89 is taken as ETRF2000" in said(route)


@pytest.mark.parametrize(("code", "place"), [(25832, (9, 50)), (2154, (2, 47)), (3006, (15, 60))])
def test_a_crs_of_the_family_is_a_label_without_a_warning(code, place):
    route = Transformer.from_crs(9000, code, at=place, epoch=2026.5, target="ETRF2000")
    assert route.transform(*place) == near(projected(code, *in_space(8405, *place, 0, 2026.5)[:2]))


def test_with_no_frame_a_national_crs_means_the_current_realization():
    route = Transformer.from_crs(9000, 2154, at=(2, 47), epoch=2024.5)
    assert "is taken as ETRS89-FRA [RGF93 v2b]" in said(route)
    assert route.transform(2, 47) == near(projected(2154, *in_space(8405, 2, 47, 0, 2024.5)[:2]))


@pytest.mark.parametrize("name", ["SWEREF99", "EUREF89", "RGF93 v2b", "Mexico ITRF92"])
def test_the_names_that_people_use(name):
    routes = find_routes(None, None, source="ITRF2014", target=name, epoch=2020)
    assert name.split()[-1].replace("99", " 99") in routes[0].name


def test_a_name_with_several_realizations_is_asked_about():
    with pytest.raises(DatumError, match=r"RGF93 v1.*RGF93 v2.*RGF93 v2b"):
        Transformer.from_frames("ITRF2020", "RGF93", 2024)


def test_a_missing_grid_is_named_with_its_folder_and_found_there():
    best = find_routes(27700, 4258, at=(-1, 52))[0]
    assert best.missing == ("uk_os_OSTN15_NTv2_OSGBtoETRS.tif",)
    coarse = Transformer.from_crs(27700, 4258, at=(-1, 52))
    assert f"{best.missing[0]}, which is not installed" in said(coarse)
    assert str(grid_folder()) in said(coarse)


@with_proj_data
def test_a_folder_of_grids(tmp_path):
    """Germany's grid stands in for that of Baden-Württemberg, under its name."""
    place, name = (9, 48.6), "de_lgl_bw_BWTA2017.tif"
    (best,) = (route for route in find_routes(4314, 4258, at=place) if route.missing == (name,))
    shutil.copy(database_path().parent / "BETA2007.gsb", tmp_path / name)
    route = Transformer.from_crs(4314, 4258, at=place, grids=tmp_path, via=best.via)
    assert route.transform(*place) == near(by_operations([15948], 4314, 4258, *place), 1e-9)
    with pytest.raises(DatumError, match="does not exist"):
        find_routes(4314, 4258, at=place, grids=tmp_path / "none")


def test_a_fit_is_offered_and_never_taken_unasked():
    own = Transformer.from_parameters("tx=-249 ty=-366", crs=24877, target_crs=32717)
    keep_transformation("Our mine", own)
    (offered,) = (route for route in find_routes(24877, 32717, at=QUITO) if route.own)
    assert offered.via == ("Our mine",)
    official = Transformer.from_crs(24877, 32717, at=QUITO)
    assert official.transform(*WELL) == near(by_operations([3990], 24877, 32717, *WELL))
    assert '--via "Our mine"' in said(official)
    back = Transformer.from_crs(4326, 24877, at=QUITO, via="Our mine")
    there = projected(32717, WELL[0] - 249, WELL[1] - 366, inverse=True)
    assert back.transform(*there) == near(WELL)


def test_a_frame_change_joins_the_users_grid(write):
    grid = write(ascii_ntv2(north=1.8, west=-3.6), "own.gsa")
    route = Transformer.from_crs(
        9000, 4314, at=(9.5, 50.5), epoch=2020, target="ETRF2000", via=grid
    )
    lon, lat, _ = in_space(8405, 9.5, 50.5, 0, 2020)
    with pytest.warns(DatumWarning, match="Check the direction"):  # the grid is made up
        assert route.transform(9.5, 50.5) == near((lon - 0.001, lat - 0.0005), 1e-9)


def test_typed_parameters_and_an_own_frame_in_a_route():
    define_frame("Our network", "ITRF2008", 2016.4)
    settings = {"target": "Our network", "via": IGM, "convention": "coordinate_frame"}
    route = Transformer.from_crs(24877, None, at=QUITO, **settings)
    assert route.transform(*WELL) == near(by_operations([3990], 24877, 32717, *WELL), MM)
    with pytest.raises(DatumError, match=r"No route .* uses EPSG:1272"):
        Transformer.from_crs(24877, 32717, at=QUITO, via="EPSG:1272")


def test_with_no_place_each_point_takes_its_own_route():
    route = Transformer.from_crs(4248, 4326)
    chile = (-69.5, -25)
    for place, code in ((QUITO, 3990), (chile, 6971)):
        assert route.transform(*place) == near(by_operations([code], 4248, 4326, *place), 1e-9)
    with pytest.warns(DatumWarning, match="areas of 2 routes"):
        route.transform(*zip(QUITO, chile))
    with pytest.raises(DatumError, match="Give the place"):
        route.to_proj()


@pytest.mark.parametrize(
    ("crs", "target_crs", "place", "settings"),
    [
        (24877, 32717, QUITO, {}),
        (9000, 2100, (23.7, 38), {"epoch": 2024}),
        (27572, 2154, (2, 47), {}),
        (4326, 31467, (9, 50), {"epoch": 2025.5}),
        (9990, 26913, (-105, 40), {"epoch": 2020}),
        (9990, 31983, (-45, -20), {"epoch": 2025, "velocity": "ITRF2020-PMM:SOAM"}),
    ],
)
def test_a_route_saves_exports_and_inverts(tmp_path, crs, target_crs, place, settings):
    route = Transformer.from_crs(crs, target_crs, at=place, **settings)
    start = pyproj.Transformer.from_crs(4326, crs, always_xy=True).transform(*place)
    result, unit = route.transform(*start), DEGREE if route.source_crs.is_geographic else 1
    route.save(tmp_path / "route.json")
    assert json.loads((tmp_path / "route.json").read_text())["version"] == 1
    loaded = open_transformation(tmp_path / "route.json")
    assert (loaded.transform(*start), loaded.describe()) == (near(result, 1e-8), route.describe())
    assert loaded.inverse().transform(*result) == near(start, 10 * MM / unit)
    pipeline = export_transformation(loaded, "proj").text
    assert pyproj.Transformer.from_pipeline(pipeline).transform(*start) == near(result)
    extent = (place[0] - 0.1, place[1] - 0.1, place[0] + 0.1, place[1] + 0.1)
    export_transformation(loaded, "geotiff", tmp_path / "route.tif", extent=extent)
    grid = open_transformation(tmp_path / "route.tif", crs, target_crs)
    assert grid.transform(*start) == near(result, 5 * MM)


@with_proj_data
def test_an_ntv2_grid_is_turned_and_joined_by_its_own_datums(tmp_path):
    swiss = str(database_path().parent / "CHENYX06a.gsb")
    grid = pyproj.Transformer.from_pipeline(f"+inv +proj=hgridshift +grids={swiss}")
    back = Transformer.from_crs(4150, 4149, at=(9, 46), via=swiss)
    assert back.transform(9, 46) == near(grid.transform(9, 46), 1e-9)
    with pytest.raises(DatumError, match="leads the other way"):
        open_transformation(swiss, 4150, 4149)

    own, sydney = tmp_path / "own.gsb", (151.1, -33.9)
    export_transformation(
        open_transformation("EPSG:8048", 4283, 7844), "ntv2", own, extent=(151, -34, 151.2, -33.8)
    )
    expected = by_operations([-8048], 7844, 4283, *sydney)
    assert Transformer.from_crs(7844, 4283, at=sydney, via=own).transform(*sydney) == near(
        expected, 1e-8
    )

    german = database_path().parent / "BETA2007.gsb"
    expected = by_operations([-15948], 4258, 31467, *in_space(8405, 9, 50, 0, 2024)[:2])
    route = Transformer.from_crs(9000, 31467, at=(9, 50), epoch=2024, via=[german, "ETRF2000"])
    assert route.transform(9, 50) == near(expected)


def test_typed_parameters_follow_a_frame_that_is_asked_for():
    via = ["ETRF2000", "tx=87 ty=98 tz=121"]  # EPSG:1133, backwards
    route = Transformer.from_crs(9000, 23030, at=(-3.7, 40.4), epoch=2024, via=via)
    expected = by_operations([-1133], 4326, 23030, *in_space(8405, -3.7, 40.4, 0, 2024)[:2])
    assert route.transform(-3.7, 40.4) == near(expected, MM)


@pytest.mark.parametrize(
    ("crs", "place"),
    [
        ("+proj=utm +zone=30 +ellps=intl +towgs84=-87,-98,-121", (-3.7, 40.4)),
        pytest.param(
            "+proj=tmerc +lon_0=9 +x_0=3500000 +ellps=bessel +nadgrids=BETA2007.gsb",
            (9, 50),
            marks=with_proj_data,
        ),
    ],
)
def test_a_crs_that_carries_its_way_to_wgs84(crs, place):
    expected = pyproj.Transformer.from_crs(4326, crs, always_xy=True).transform(*place)
    assert Transformer.from_crs(4326, crs, at=place).transform(*place) == near(expected, MM)


def test_what_a_known_datums_crs_carries_is_offered():
    towgs84, place = "+towgs84=-87,-98,-121,0,0,0,0", (-3.7, 40.4)
    wkt = pyproj.CRS(23030).to_wkt("WKT1_GDAL")
    wkt = wkt.replace(
        'AUTHORITY["EPSG","6230"]', 'TOWGS84[-87,-98,-121,0,0,0,0],AUTHORITY["EPSG","6230"]'
    )
    assert towgs84 in said(Transformer.from_crs(4326, wkt, at=place))
    for crs in (wkt, 23030):
        route = Transformer.from_crs(4326, crs, at=place, via=towgs84)
        assert route.transform(*place) == near(by_operations([-1133], 4326, 23030, *place), MM)


@pytest.mark.parametrize(
    ("crs", "target_crs", "place", "foreign"),
    [
        (4326, 28992, (5, 52), "ED87"),
        (25833, 3857, (5.3, 60.4), "ED87"),
        (4326, 6350, (-100, 40), "CSRS"),
        (26915, 6344, (-93.3, 45), "CSRS.*NAD83.2011.$"),
    ],
)
def test_no_route_goes_by_way_of_a_foreign_datum(crs, target_crs, place, foreign):
    names = [route.name for route in find_routes(crs, target_crs, at=place) if not route.missing]
    assert names
    assert [name for name in names if re.search(foreign, name)] == []


def test_a_national_grid_goes_to_plain_wgs84_without_an_epoch():
    route = Transformer.from_crs(28992, 4326, at=(5, 52))
    expected = by_operations([4833], 28992, 4326, 128410, 445806)
    assert route.transform(128410, 445806) == near(expected, 0.1 * MM / DEGREE)
    assert "A better route cannot run yet" in said(route)


def test_ch1903_plus_is_another_datum_than_ch1903():
    with pytest.raises(DatumError, match="does not fit the end"):
        open_transformation("EPSG:1647", 2056, 4258).for_crs(21781)


def test_a_crs_on_grs80_that_carries_a_shift_is_no_label():
    greek = "+proj=tmerc +lon_0=24 +k=0.9996 +x_0=500000 +ellps=GRS80 +towgs84=-199.87,74.79,246.62"
    route = Transformer.from_crs(9000, greek, at=(23.7, 38), epoch=2024.5, target="ETRF2000")
    expected = by_operations([-1272], 4326, 2100, *in_space(8405, 23.7, 38, 0, 2024.5)[:2])
    assert route.transform(23.7, 38) == near(expected, MM)


@pytest.mark.parametrize(
    ("code", "target", "place"), [(27572, 2154, (2, 48)), (3067, 9990, (23, 63))]
)
def test_a_prj_file_takes_the_route_of_its_code(code, target, place):
    prj = pyproj.CRS(code).to_wkt("WKT1_ESRI")
    by_code, by_text = (find_routes(crs, target, at=place, epoch=2024)[0] for crs in (code, prj))
    assert by_text.name == by_code.name


def test_the_old_web_mercator():
    old = "+proj=merc +a=6378137 +b=6378137 +nadgrids=@null +wktext"
    assert Transformer.from_crs(4326, old, at=(9, 50)).transform(9, 50) == near(
        projected(3857, 9, 50)
    )


def test_a_crs_whose_frame_has_its_own_tie_keeps_that_frame():
    assert "LKS-92" in find_routes(9990, 3059, at=(25, 57), epoch=2024)[0].name


def test_where_no_route_covers_all_the_data_the_widest_is_taken():
    places = [(-3.7, 40.4), (2.3, 48.8), (12.5, 41.9), (10, 53.5), (5, 58), (32.8, 39.9)]
    with pytest.warns(DatumWarning):
        route = Transformer.from_crs(4230, 4326, at=places)
    assert "--via EPSG:1133" in route.notes[0]


def test_a_route_that_undoes_itself_says_so():
    with pytest.warns(DatumWarning, match="goes there and comes back"):
        Transformer.from_frames("ETRF2000", "ITRF2014", 2020, crs=9067, target_crs=25832)
