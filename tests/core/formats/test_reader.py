"""Tables of points, as people write them."""

import numpy as np
import pytest
from support import rows_of

from datum_workbench.core import DatumError, TableOptions
from datum_workbench.core.formats.angles import parse_angle
from datum_workbench.core.formats.coordinate_sets import find_columns
from datum_workbench.core.formats.reader import read_table
from datum_workbench.core.formats.writing import csv_text

CLEAN = "id,x,y\n007,591294.43,9255778.25\n67.150,598602.5,9254944.61\n"
EXPECTED = [[591294.43, 598602.5], [9255778.25, 9254944.61]]
SPANISH = "Vértice;Norte (m);Este (m)\n007;9.255.778,25;591.294,43\n67.150;9.254.944,61;598.602,5\n"


def read(path, crs=None, **options):
    table = read_table(path, TableOptions(**options))
    return table.ids(), find_columns(table, crs).read(crs).tolist()


@pytest.mark.parametrize(
    "content",
    [
        *(
            CLEAN.encode(name)
            for name in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32")
        ),
        *(CLEAN.replace("\n", end) for end in ("\r\n", "\r", "\n\n", ",,\n")),
        *(CLEAN.replace(",", mark) for mark in (";", "\t", "|", "   ", ", ")),
        SPANISH,
        SPANISH.encode("cp1252"),
        "sep=;\n" + CLEAN.replace(",", ";"),
        "Survey of 2026, sheet 4\n\n# checked\n" + CLEAN + "# 9,1.0,2.0\n",
        "# " + CLEAN,
        CLEAN.replace("id,x,y\n", "ID,EASTING,NORTHING\n,m,m\n"),
        'id,x,y\n007,"591,294.43","9,255,778.25"\n67.150,"598,602.5","9,254,944.61"\n',
        "id x y\n007 591294,43 9255778,25\n67.150 598602,5 9254944,61\n",
        "id;x;y\n007;591\u00a0294,43;9 255 778,25\n67.150;598'602,5;9254944,61\n",
        "N,Punto,Este,Norte\n1,007,591294.43,9255778.25\n2,67.150,598602.5,9254944.61\n",
    ],
)
def test_a_file_reads_like_the_clean_one(write, content):
    assert read(write(content)) == (["007", "67.150"], EXPECTED)


def test_columns_can_be_named(write):
    headless = write('007,9255778.25,591294.43,1,3" pipe\n67.150,9254944.61,598602.5,2,nail\n')
    assert read(headless, columns="PNEZD") == (["007", "67.150"], [*EXPECTED, [1, 2]])
    odd = write(CLEAN.replace("id,x,y", "k,E56,N56"))
    assert read(odd, columns="id=k,x=e56,y=N56") == (["007", "67.150"], EXPECTED)


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("1,2.5,3.5\n", "no header"),
        ("id;x;y\nA;1.234;5.678\n", "row 2: in '1.234' .*--decimal"),
        ("id\tx\ty\nA\t1,234\t5,678\n", "--decimal"),
        ("id,x,y\nA,1,5,2,5\n", "row 2 has 5 values for 3 columns"),
        ('id,x,y\nA,1,2\n"B,1,2\nC,1,2\n', "row 3 cannot be read"),
        ("id,x,easting,y\nA,1,2,3\n", "--columns id=id,x=x,y=y  or  --columns id=id,x=easting,y=y"),
        ("id,x (ft),y (ft)\nA,1,2\n", "is in ft"),
        ("id,x,y\nA,,\nB,1,2\n", "row 2: column x is empty"),
        ("id,x,y\n", "no rows"),
        ("", "no rows"),
        (b"\x89PNG\r\n\x1a\n\0\0" + bytes(range(1, 200)), "not a text file"),
    ],
)
def test_what_is_ambiguous_or_broken_is_refused(write, content, words):
    with pytest.raises(DatumError, match=words):
        read(write(content))


def test_the_decimal_option_settles_it(write):
    path = write("id;x;y\nA;1.234;5.678\n")
    assert read(path, decimal="point")[1] == [[1.234], [5.678]]
    assert read(path, decimal="comma")[1] == [[1234], [5678]]


@pytest.mark.parametrize(
    "text",
    [
        "-2°22'48\"",
        "2° 22′ 48,0″ S",
        "S 2 22 48",
        "2:22:48s",
        "-2d22m48s",
        "2d22m48sS",
        "2º22.8'S",
        "-2.38s",
    ],
)
def test_angles(text):
    assert parse_angle(text, "latitude") == pytest.approx(-2.38)


@pytest.mark.parametrize("text", ["2°61'", "-2.38N", "2.38W", "2.5°30'", "N2S", "2 22 48 1"])
def test_wrong_angles(text):
    assert parse_angle(text, "latitude") is None


def test_written_text_cannot_run_in_a_spreadsheet():
    text = csv_text(["=name"], [["=1+1"], ["@SUM(A1)"], ["-2+3"], ["-2.5"], ["plain"]])
    assert text.split() == ["'=name", "'=1+1", "'@SUM(A1)", "'-2+3", "-2.5", "plain"]


def test_random_bytes_and_cuts_give_a_table_or_a_message(write):
    random = np.random.default_rng(7)
    outcomes = set()
    for _ in range(400):
        content = bytearray((CLEAN, SPANISH)[random.integers(2)].encode())
        for place in random.integers(len(content), size=random.integers(4)):
            content[place] = random.choice(list(b',;.\n\t "#0e-\xff\0'))
        try:
            outcomes.add(
                np.isfinite(read(write(bytes(content[: random.integers(20, 99)])))[1]).all()
            )
        except DatumError:
            outcomes.add("refused")
    assert outcomes == {True, "refused"}


TEN_YEARS = ("--from", "ITRF2014", "--to", "ITRF2014", "--epoch", 2010, "--to-epoch", 2020)


@pytest.mark.parametrize(
    ("unit", "metres"), [("cm/yr", 0.03), ("mm/year", 0.003), ("mm a-1", 0.003), ("m/año", 3)]
)
def test_a_velocity_is_in_the_unit_that_its_header_states(cli, write, unit, metres):
    table = write(f"x,y,z,vx ({unit}),vy ({unit}),vz ({unit})\n6378137,0,0,0,0.3,0\n")
    assert float(rows_of(cli("transform", table, *TEN_YEARS))[0]["y"]) == metres


def test_an_unknown_unit_of_velocity_is_refused(cli, write):
    table = write("lon,lat,ve (mm/day),vn (mm/day)\n10,50,0.05,0.04\n")
    assert "ve (mm/day)" in cli("transform", table, *TEN_YEARS, fails=True)


@pytest.mark.parametrize(("zone", "warns"), [("18S", True), ("17", False), ("R2", False)])
def test_a_zone_column_that_contradicts_the_crs_gets_a_warning(cli, write, zone, warns):
    table = write(f"x,y,zone\n251599.9,9736596.5,{zone}\n")
    cli("transform", table, *TEN_YEARS[:6], "--crs", "EPSG:32717")
    assert ("taken to be in UTM zone 17" in cli.notes) == warns


@pytest.mark.parametrize("label", ["Total", "Media:", "PROMEDIO", "mean"])
def test_a_summary_row_is_not_a_point(write, label):
    path = write(f"{CLEAN}{label},594948.47,9255361.43\n")
    assert read(path) == (["007", "67.150"], EXPECTED)
    assert f"left out (1): 4 '{label}'" in read_table(path).notes[0]
    higher_up = read_table(write(CLEAN.replace("007", label)))
    assert f"row 2: '{label}' is read as a point" in higher_up.notes[0]


def test_a_last_row_with_no_id_gets_a_warning(write):
    assert "row 4 alone has no id" in read_table(write(f"{CLEAN},594948.47,9255361.43\n")).notes[0]


@pytest.mark.parametrize(
    "header",
    [
        "from,to,dx (mm),dy (mm),cxx (mm²)",
        "De,A,ΔX [mm],ΔY [mm],CXX [mm^2]",
        "origen,destino,dE_mm,dN_mm,cxx_mm2",
        "Line from pillar to pillar\nde,hasta,dE (mm),dN (milímetros),cxx (mm)",
    ],
)
def test_the_columns_of_observations(write, header):
    table = read_table(write(f"{header}\nA,B,1500,2500,4\n"))
    assert [table.find(name) for name in ("from", "to", "dx", "dy", "cxx")] == [0, 1, 2, 3, 4]
    assert (table.lengths(2)[0], table.lengths(3)[0], table.areas(4)[0]) == (1.5, 2.5, 4e-6)


@pytest.mark.parametrize("header", ["sigma (yd)", "sigma (95 %)", "dh (mm²)", "x (in)", "dx (µm)"])
def test_an_unknown_unit_of_length_is_refused(write, header):
    with pytest.raises(DatumError, match="The unit of column"):
        read_table(write(f"id,y,{header}\nA,1,2\n")).lengths(2)


def test_a_column_that_the_user_names_keeps_its_unit(write):
    table = read_table(write("id,x,y,prec (mm)\nA,1,2,5\n"), TableOptions("sigma=prec (mm)"))
    assert table.lengths(table.require("sigma")).tolist() == [0.005]


def test_a_title_with_little_words_is_no_header(write):
    title = "Puntos de control a revisar from May to June\n"
    assert read(write(title + CLEAN.replace(",", " "))) == (["007", "67.150"], EXPECTED)


def test_the_limits_on_lines_and_cells(write):
    assert read(write(f"#{'a' * 99_999}\n{CLEAN}"))[1] == EXPECTED
    with pytest.raises(DatumError, match="line 4 is longer than 100000 characters"):
        read(write(CLEAN + "1" * 100_001))
    with pytest.raises(DatumError, match="more than 50 million cells"):
        read(write("x,y" + ",a" * 10_000 + "\n" + "1,2\n" * 5_000))


VELOCITIES = "id,e,n,ve,vn,sve,svn\n" + "".join(
    f"{point},0.001,0.002,0.001,0.001\n" for point in ("A,0,0", "Media,90,0", "C,0,90", "D,90,90")
)


def test_strain_passes_on_the_doubts_of_the_reader(cli, write):
    cli("strain", write(VELOCITIES))
    assert "row 3: 'Media' is read as a point" in cli.notes


def test_sigmas_of_one_direction_are_not_dropped_in_silence(cli, write):
    assert "only one direction" in cli("strain", write(VELOCITIES.replace("svn", "q")), fails=True)
