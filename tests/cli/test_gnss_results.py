"""GNSS results and station files through the commands. The files are synthetic."""

import csv
import json

import gnss_support as files
import pyproj
import pytest
from epoch_support import SSC
from gnss_support import CARTESIAN, PLACE, XYZ, rtklib


def by_proj(code, xyz, epoch):
    operation = pyproj.Transformer.from_pipeline(f"urn:ogc:def:coordinateOperation:EPSG::{code}")
    return operation.transform(*xyz, epoch)[:3]


def positions(output):
    """Geocentric, whichever kind the table holds."""
    rows = csv.DictReader(output.splitlines())
    return [
        [float(row[axis]) for axis in "xyz"]
        if "x" in row
        else CARTESIAN.transform(*(float(row[axis]) for axis in ("lon", "lat", "h")))
        for row in rows
    ]


def near(xyz):
    return pytest.approx(xyz, abs=2e-5, rel=0)


def in_etrf2000(epoch, xyz=None):
    return near(by_proj(8405, xyz or CARTESIAN.transform(*PLACE), epoch))


@pytest.mark.parametrize(
    "given", [(), ("--from", "ITRF2014"), ("--crs", "EPSG:4326"), ("--epoch", "22:183:43200")]
)
def test_frame_and_epoch_come_from_the_file(cli, write, given):
    output = cli("transform", write(files.SUM, "a.sum"), "--to", "ETRF2000", *given)
    assert positions(output) == [in_etrf2000(2022.5, XYZ)]
    assert "a.sum is read as CSRS-PPP .sum, in IGS14 at epoch 2022.5" in cli.notes
    assert "Warning" not in cli.notes


def test_each_row_goes_at_its_own_epoch_with_its_height(cli, write):
    output = cli("transform", write(files.POS.replace("IGS20", "IGb14")), "--to", "ETRF2000")
    assert positions(output) == [in_etrf2000(2022.0), in_etrf2000(2022.5)]
    assert "IGb14" not in output


@pytest.mark.parametrize(
    ("text", "given", "message"),
    [
        (files.SUM, ("--from", "ITRF2020"), "is in IGS14, not in ITRF2020"),
        (files.SUM, ("--from", "ITRF2014@2010"), "is in IGS14@2022.5"),
        (files.SUM, ("--crs", "EPSG:4258"), "not in ETRS89"),
        (files.SUM, ("--crs", "EPSG:32631"), "holds no map coordinates"),
        (files.SUM, ("--epoch", "2020"), "is at epoch 2022.5, not at 2020.0"),
        (files.SUM.replace("IGS14", "IGS49"), (), "'IGS49', which is no known frame"),
        (files.MOVED_SUM, ("--from", "NAD83(CSRS)v7"), "NAD83(CSRS)@2002.0"),
        (files.OPUS, ("--from", "ITRF2014", "--epoch", "2010"), "is at epoch 2022.5"),
        (files.CSV, (), "names no frame"),
        (files.tenv3(), (), "names no frame"),
        (files.tenv3(), ("--from", "IGS20", "--epoch", "2020"), "is at epoch 2022.5"),
        (rtklib(), (), "RTKLIB writes WGS84 whatever the frame"),
        (rtklib(legend="Tokyo/ellipsoidal"), (), "Tokyo datum"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_what_is_missing_or_contradicts_the_file_is_refused(cli, write, text, given, message):
    assert message in cli("transform", write(text), "--to", "ETRF2000", *given, fails=True)


@pytest.mark.parametrize(("epoch", "warns"), [(2022.55, False), (2015, True)])
def test_a_rover_may_be_at_the_epoch_of_its_base(cli, write, epoch, warns):
    options = ("--from", "ITRF2014", "--to", "ETRF2000", "--epoch", epoch)
    assert positions(cli("transform", write(rtklib()), *options)) == [in_etrf2000(epoch)]
    assert ("Warning: table.csv was observed at epoch 2022.5" in cli.notes) == warns


def test_a_rover_in_a_held_frame_is_at_its_epoch(cli, write):
    output = cli("transform", write(rtklib()), "--from", "ITRF2014@2010", "--to", "ETRF2000")
    assert positions(output) == [in_etrf2000(2010)]


@pytest.mark.parametrize("crs", ["EPSG:9000", "EPSG:7789"])
def test_a_crs_names_the_frame_and_the_file_the_kind_of_height(cli, write, crs):
    output = cli("transform", write(rtklib()), "--crs", crs, "--to", "ETRF2000")
    assert positions(output) == [in_etrf2000(2022.5)]


def test_a_height_above_the_geoid_is_kept(cli, write):
    path = write(rtklib(legend="WGS84/geodetic"))
    assert ",80.1000," in cli("transform", path, "--from", "ITRF2014", "--to", "ETRF2000")


def test_the_label_tokyo_is_warned_of_under_another_frame(cli, write):
    path = write(rtklib(legend="Tokyo/ellipsoidal"))
    cli("transform", path, "--from", "ITRF2014", "--to", "ETRF2000")
    assert "Warning: table.csv is labelled Tokyo" in cli.notes


def test_either_column_of_an_opus_report(cli, write):
    path, nad83 = write(files.OPUS), (-860000.1, -4780000.2, 4121000.3)
    assert positions(cli("transform", path, "--to", "NAD83(2011)")) == [near(nad83)]
    assert "not moved" not in cli.notes
    rows = {"NAD83(2011)": (*nad83, 2010), "ITRF2014": (-860001.1, -4779999.2, 4121000.2, 2022.5)}
    for frame, target, given in (
        ("ITRF2014", "ITRF2020", ()),
        ("ITRF2014", "NAD83(2011)", ("--from", "ITRF2014")),
        ("NAD83(2011)", "ITRF2014", ("--from", "NAD83(2011)")),
        ("NAD83(2011)", "ITRF2014", ("--epoch", "2010")),
    ):
        typed = write("x,y,z,epoch\n" + ",".join(map(str, rows[frame])), "typed.csv")
        expected = positions(cli("transform", typed, "--from", frame, "--to", target))
        assert positions(cli("transform", path, "--to", target, *given)) == expected


def test_routes_and_apply_read_them_too(cli, write):
    path = write(files.SUM, "a.sum")
    first = json.loads(cli("routes", path, "--to", "ETRF2000", "--json"))["routes"][0]
    assert (first["codes"], first["missing"]) == (["EPSG:8405"], [])
    assert positions(cli("apply", "EPSG:8405", path)) == [in_etrf2000(2022.5, XYZ)]
    assert positions(cli("apply", "EPSG:8405", write(rtklib()))) == [in_etrf2000(2022.5)]
    assert "names no frame, and is taken as ITRF2014" in cli.notes
    assert "starts in ITRF2014" in cli("apply", "EPSG:8405", write(files.POS), fails=True)
    assert "plain metres" in cli("apply", "tx=1 ty=2", write(files.POS), fails=True)


def test_apply_takes_geocentric_points_into_a_transformation_of_degrees(cli, write):
    output = cli("apply", "EPSG:1133", write(files.SUM), "--inverse")
    (row,) = csv.DictReader(output.splitlines())
    ed50 = pyproj.Transformer.from_pipeline("+proj=cart +ellps=intl")
    found = ed50.transform(*(float(row[axis]) for axis in ("lon", "lat", "h")))
    assert found == near((XYZ[0] + 87, XYZ[1] + 98, XYZ[2] + 121))


def test_the_epoch_picks_a_stations_solution(cli, write):
    """The second solution starts in 2012, after the epoch of the file."""
    path = write(SSC.replace("05:001:00000", "12:001:00000"), "a.ssc")
    first, latest = (
        positions(cli("transform", path, "--to", "ITRF2014", *given))[0][0]
        for given in (("--epoch", "2010"), ())
    )
    assert (first, latest) == (4200000.1, 4200000.15)
