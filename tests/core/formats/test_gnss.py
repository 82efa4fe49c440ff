"""GNSS results as tables. All files are synthetic."""

import gzip

import gnss_support as files
import pytest
from gnss_support import PLACE, XYZ, rtklib, tenv3, without

from datum_workbench.core import DatumError, TableOptions
from datum_workbench.core.formats.reader import read_table
from datum_workbench.core.formats.writing import csv_text
from datum_workbench.core.frames.point_files import read_points

GEOCENTRIC, GEOGRAPHIC = "x y z epoch sx sy sz", "lon lat h epoch se sn su"
LOCAL = (0.02, 0.01, 0.03)
NGL_PLACE = (135.0234567891, 35.123456789, 80.1)
TEXTS = {
    "sum": (files.SUM, "IGS14", GEOCENTRIC, (*XYZ, 2022.5, 0.005, 0.0025, 0.01)),
    "sum without xyz": (
        without(files.SUM, "POS   "),
        "IGS14",
        GEOGRAPHIC,
        (*PLACE, 2022.5, *LOCAL),
    ),
    "moved sum": (
        files.MOVED_SUM,
        "NAD83(CSRS)",
        GEOCENTRIC,
        (1100000.1, -4340000.2, 4527000.3, 2002, 0.01, 0.02, 0.03),
    ),
    "old sum": (files.OLD_SUM, "IGb08", GEOCENTRIC, (*XYZ, 2015.5, 0.003, 0.002, 0.004)),
    "pos": (files.POS, "IGS20", GEOGRAPHIC, (*PLACE, 2022.5, *LOCAL)),
    "moved pos": (
        files.POS.replace("are at the epoch of data", "have been transformed to epoch 2010.000000"),
        "IGS20",
        GEOGRAPHIC,
        (*PLACE, 2010, *LOCAL),
    ),
    "old pos": (files.OLD_POS, "IGS05", GEOGRAPHIC, (*PLACE, 2010.5, *LOCAL)),
    "csv": (files.CSV, None, "lon lat h epoch", (*PLACE, 2022.5)),
    "csv with semicolons": (
        files.CSV.replace(",", ";").replace(".", ","),
        None,
        "lon lat h epoch",
        (*PLACE, 2022.5),
    ),
    "opus": (
        files.OPUS,
        "ITRF2014",
        GEOCENTRIC,
        (-860001.1, -4779999.2, 4121000.2, 2022.5, 0.011, 0.012, 0.013),
    ),
    **{
        f"opus without {side}": (
            without(files.OPUS, "X:", "Y:", "Z:", side),
            "ITRF2014",
            GEOGRAPHIC,
            (-100.25001, 40.50001, 799.1, 2022.5, 0.005, 0.004, 0.02),
        )
        for side in ("E LON", "W LON")
    },
    "opus xml": (files.OPUS_XML, "IGS08", GEOCENTRIC, (*XYZ, 2015.5, 0.003, 0.002, 0.004)),
    "rtklib": (rtklib(), None, GEOGRAPHIC, (*PLACE, 2022.5, *LOCAL)),
    "rtklib ecef": (rtklib("ecef", ";", "UTC"), None, GEOCENTRIC, (*XYZ, 2022.5, *LOCAL)),
    # GPS week 2216 began on Sunday, 26 June 2022.
    **{
        f"rtklib week {mark!r}": (
            rtklib("dms", mark, time=["2216", "561600.000"]),
            None,
            GEOGRAPHIC,
            (*PLACE, 2022.5, *LOCAL),
        )
        for mark in " ,\t|"
    },
    "rtklib jst": (
        rtklib(clock="JST", time=["2022/07/02 21:00:00"]),
        None,
        GEOGRAPHIC,
        (*PLACE, 2022.5, *LOCAL),
    ),
    "tenv3": (tenv3(), None, GEOGRAPHIC, (*NGL_PLACE, 2022.5, *LOCAL)),
    "tenv3 without header": (without(tenv3(), "site"), None, "lon lat h", NGL_PLACE),
    "txyz2": (files.TXYZ2, None, GEOCENTRIC, (*XYZ, 2015.5, 0.003, 0.002, 0.004)),
}
SAVED_AS = {
    "utf-8": str.encode,
    "windows": lambda text: text.replace("\n", "\r\n").encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "web page": lambda text: text.replace(" ", "\u00a0").encode(),
    "gzip": lambda text: gzip.compress(text.encode()),
}


def last_row(table, names):
    return [table.numbers(table.require(name))[-1] for name in names.split()]


@pytest.mark.parametrize("saved", SAVED_AS)
@pytest.mark.parametrize("kind", TEXTS)
def test_a_result_is_told_by_its_content(write, kind, saved):
    text, frame, names, values = TEXTS[kind]
    table, source = read_points(write(SAVED_AS[saved](text), "result.txt"))
    assert (source.frame, source.has_ellipsoidal_heights) == (frame, True)
    assert source.crs.is_geocentric == (names == GEOCENTRIC)
    assert last_row(table, names) == pytest.approx(values, abs=1e-10, rel=0)


@pytest.mark.parametrize("kind", TEXTS)
def test_its_table_is_read_back_as_a_plain_one(write, kind):
    text, _, names, values = TEXTS[kind]
    table, _ = read_points(write(text, "result.txt"))
    again, source = read_points(write(csv_text(table.header, table.rows)))
    assert source is None
    assert last_row(again, names) == pytest.approx(values, abs=1e-10, rel=0)


@pytest.mark.parametrize("kind", [kind for kind in TEXTS if kind.split()[0] not in ("opus", "sum")])
def test_a_file_that_is_cut_off_gives_no_other_position(write, kind):
    text, _, names, _ = TEXTS[kind]
    text += "" if "sum" in kind else text.splitlines(True)[-1]
    axes = " ".join(names.split()[:3])
    whole = last_row(read_points(write(text, "whole.txt"))[0], axes)
    for length in range(len(text) - len(text.splitlines(True)[-1]), len(text)):
        try:
            table, _ = read_points(write(text[:length], "cut.txt"))
        except DatumError:
            continue
        assert last_row(table, axes) == whole


def test_a_series_has_an_epoch_for_each_row_and_no_stale_columns(write):
    table, source = read_points(write(files.POS, "a.pos"))
    assert table.header == ["id", *GEOGRAPHIC.split(), "time", "direction"]
    assert (table.ids(), source.epoch) == (["SY 1", "SY 1"], None)
    assert table.epochs(table.require("epoch")).tolist() == [2022.0, 2022.5]


def test_the_total_sigmas_of_a_pos_file_come_first(write):
    text = files.POS.replace(
        "UTMZONE UTM_EASTING", "SIGLAT_TOT(95%) SIGLON_TOT(95%) SIGHGT_TOT(95%)"
    )
    table, _ = read_points(write(text.replace("30 714000.0000", "0.196 0.392 0.588"), "a.pos"))
    assert last_row(table, "se sn su") == [0.2, 0.1, 0.3]


@pytest.mark.parametrize("text", [files.SUM, files.OPUS])
def test_each_report_of_a_file_is_a_row(write, text):
    table, _ = read_points(write(text + text.replace("SYN 1", "B").replace("syn1183a.22o", "B")))
    assert table.ids()[1:] == ["B"]


def test_only_a_static_opus_report_is_said_to_be_peak_to_peak(write):
    rapid = files.OPUS.replace("peak-to-peak", "1-sigma RMS")
    notes = [" ".join(read_points(write(text))[0].notes) for text in (files.OPUS, rapid)]
    assert ["peak-to-peak" in text for text in notes] == [True, False]


def test_geodetic_heights_are_not_ellipsoidal(write):
    table, source = read_points(write(rtklib(legend="WGS84/geodetic")))
    assert (table.header[2], source.has_ellipsoidal_heights) == ("elevation", False)
    assert len(source.crs.axis_info) == 2


def test_rows_with_no_solution_are_left_out_and_counted(write):
    table, _ = read_points(write(rtklib() + "2022/07/02 12:00:01.000 0.0 0.0 0.0 0 0 0 0 0 0.0\n"))
    assert len(table) == 1
    assert "left out: 1" in table.notes[-1]


@pytest.mark.parametrize("decimals", [0, 4])
def test_east_and_north_stand_in_for_missing_or_rounded_angles(write, decimals):
    table, _ = read_points(write(tenv3(decimals), "SYN1.tenv3"))
    assert last_row(table, "lon lat h") == pytest.approx(NGL_PLACE, abs=1e-9, rel=0)
    with pytest.raises(DatumError, match="plate-fixed"):
        read_points(write(tenv3(decimals, drift=0.3), "SYN1.EU.tenv3"))


def test_a_plate_fixed_series_gives_its_angles_in_the_igs_frame(write):
    table, _ = read_points(write(tenv3(drift=0.3), "SYN1.EU.tenv3"))
    assert last_row(table, "lon lat h") == pytest.approx(NGL_PLACE, abs=1e-10, rel=0)
    assert "plate-fixed" in table.notes[-1]


def test_ngl_names_the_frame_in_the_files_name(write):
    assert read_points(write(tenv3(), "SYN1.IGS14.tenv3"))[1].frame == "IGS14"


def test_named_columns_read_it_as_a_plain_table(write):
    path, options = write(files.CSV), TableOptions("lat,lon,h,hour,day,year,clock")
    table, source = read_points(path, options)
    assert (table.rows, source) == (read_table(path, options).rows, None)
    assert "GNSS result" in table.notes[-1]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (rtklib("enu"), "baselines from the base station"),
        (rtklib() + rtklib(legend="WGS84/geodetic"), "different frames or layouts"),
        (rtklib().replace(" 80.1000", ""), "line 4 is cut off or is not RTKLIB"),
        (rtklib().replace("80.1000", "nan"), "line 4"),
        (without(rtklib(), "2022"), "no rows"),
        (files.CSV + "#N/A,1.0,80.1000,12.0,183,2022,123.456\n", "line 3"),
        (files.SUM.replace("ESTIMATED", ""), r"kinematic.*\.pos"),
        (without(files.SUM, "POS   Y"), "is not CSRS-PPP"),
        (files.SUM + files.MOVED_SUM, r"IGS14, NAD83\(CSRS\)"),
        (files.POS.replace("SCA IGS20", "SCA NAD83"), "IGS20, NAD83"),
        (files.OPUS.replace("-4779999.200(m)   0.012(m)", ""), "line 8"),
        (files.OPUS_XML.replace("<OPUS", "<!DOCTYPE a><OPUS"), "is not OPUS XML"),
    ],
    ids=lambda value: value[:30].strip(),
)
def test_what_is_refused(write, text, message):
    with pytest.raises(DatumError, match=message):
        read_points(write(text, "result.txt"))
