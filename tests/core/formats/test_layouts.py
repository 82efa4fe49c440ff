"""Tables as they are really laid out give the same numbers, or a refusal that names the cause."""

import json
import re
import shlex

import numpy as np
import pyproj
import pytest
from layout_support import IN_DEGREES, ON_THE_MAP, random_table, shifted
from support import MM, rows_of

from datum_workbench.core import DatumError, TableOptions, read_control_points
from datum_workbench.core.formats.headers import read_header
from datum_workbench.core.formats.point_rows import rows_with
from datum_workbench.core.formats.reader import read_table
from datum_workbench.core.routes.table_reading import read_positions

DEGREES, UTM = pyproj.CRS(4248), pyproj.CRS(24877)
PLACE = [[-(78 + 59 / 60 + 24 / 3600)], [-(2 + 51 / 60 + 36 / 3600)]]  # -78.99, -2.86


def positions(path, crs, columns=None):
    table = read_table(path, TableOptions(columns))
    found = read_positions(table, lambda _: crs).columns
    return found.on(table.only(rows_with(found))).read(crs, optional_z=True)[:2]


def lines_in(message):
    return [shlex.split(line)[1] for line in re.findall(r'--columns (?:"[^"]*"|\S+)', message)]


@pytest.mark.parametrize("first", range(0, 120, 20))
def test_random_layouts_give_projs_numbers_and_read_back(cli, write, tmp_path, first):
    for seed in range(first, first + 20):
        content, on_map, expected = random_table(seed)
        notation, name = [("plain", "a.csv"), ("input", "a.csv"), ("input", "a.xlsx")][seed % 3]
        arguments = ("--notation", notation, "-o", tmp_path / name, *ON_THE_MAP * on_map)
        cli(*IN_DEGREES, write(content), *arguments)
        found = positions(tmp_path / name, pyproj.CRS(32717 if on_map else 4326))
        assert np.abs(found - expected).max() * (1 if on_map else 111_000) < 0.1 * MM, seed


@pytest.mark.parametrize(
    ("header", "meaning"),
    [
        *((name, "x") for name in ("POINT_X", "Coordenada X", "xcoord", "UTM_ESTE", "Y (Este)")),
        *((name, "y") for name in ("Hochwert", "Coord. Norte", "N (m)", "Y_UTM_17S", "utmN")),
        *((name, "lat") for name in ("decimalLatitude", "Szerokość", "Latitud Sur", "latWGS84")),
        *((name, "h") for name in ("Ell. Height", "Höhe", "WGS84 Ellip. Height [m]", "Quota")),
        *((name, "id") for name in ("N°", "Nº", "Puntos", "Site", "Nr punktu", "Point Id", "#")),
        ("E_old", "src_x"),
        ("Norte nuevo", "dst_y"),
        ("Easting RMS", "se"),
        *((name, None) for name in ("Antenna height", "Error X", "index", "Länge/Breite", "X_res")),
    ],
)
def test_what_a_header_means(header, meaning):
    assert read_header(header).meaning == meaning


@pytest.mark.parametrize(
    "text",
    [
        "id,Latitud Sur,Longitud Oeste\nA,2.86,78.99",
        "id,Lat (S),Lon (W)\nA,-2.86,-78.99",
        "id,lat,lon,N/S,E/W\nA,2.86,78.99,S,W",
        "id,Hem,lat,Hem,lon\nA,Sur,2.86,Oeste,78.99",
        "id,lon,lat,Activo\nA,-78.99,-2.86,N",
        "id,LATDD,LATMN,LATSS,LONDD,LONMN,LONSS\nA,-2,51,36,-78,59,24",
        "id,lat_deg,lat_min,lon_deg,lon_min\nA,-2,51.6,-78,59.4",
        ",Latitud,,,Longitud,,\nid,Grados,Minutos,Segundos,Grados,Minutos,Segundos\nA,-2,51,36,-78,59,24",
        "id,lat,lon\nA,025136S,0785924W",
        "id,lat,lon\nA,0251.6S,07859.4W",
        "id,lat,lon\nA,02-51-36S,078-59-24W",
        "id,lat,lon\nA,2°51'36\" Sur,78°59'24\" Oeste",
        "id,lat (dms),lon (dms)\nA,-25136,-785924",
        "id,lat (DDMM.mmm),lon (DDDMM.mmm)\nA,-251.6,-7859.4",
        f"id,lat (rad),lon (rad)\nA,{np.radians(-2.86):.17f},{np.radians(-78.99):.17f}",
        "id,Latitude (deg),Longitude (deg),Latitude,Longitude\nA,-2.86,-78.99,-28600000,-789900000",
        "Longitud,Tramo,Latitud,Longitud\n1520.5,A,-2.86,-78.99",
        "id,X,Y\nA,-78.99,-2.86",
        "id,lon,lat\nA,\u200e-78.99,\u200f-2.86",
    ],
)
def test_every_notation_of_one_place(write, text):
    assert positions(write(text), DEGREES) == pytest.approx(np.array(PLACE), abs=1e-12)


def test_the_sign_of_zero_degrees_may_stand_on_the_minutes(write):
    path = write("id,lat,,,lon,,\nA,0,-30,0,-78,0,0\nB,-0,15,0,-78,0,0\n")
    assert positions(path, DEGREES)[1].tolist() == [-0.5, -0.25]


@pytest.mark.parametrize(
    ("text", "east", "words"),
    [
        ("Punkt;Breite;Länge\nA;50°N;8° O", True, "read as Ost"),
        ("id;lat;lon\nA;50°N;8° O\nB;50°N;1° W", True, "read as Ost"),
        ("id;lat;lon (Ost)\nA;50°N;8° O", True, "read as Ost"),
        ("id;lat;lon\nA;50°N;8° O", False, "If it is the German Ost"),
        ("Punto;Latitud;Longitud\nA;50°N;8° O", False, ""),
    ],
)
def test_o_is_east_or_west_by_the_language(cli, write, text, east, words):
    row = json.loads(cli("apply", "EPSG:1133", write(text), "--json"))
    assert (float(row["rows"][0][2]) > 0) == east
    assert [words in warning for warning in row["warnings"] if " O " in f" {warning}"] == [
        True
    ] * bool(words)


@pytest.mark.parametrize(
    ("text", "crs", "words"),
    [
        (
            "id,Lat (S),lon\nA,2.8,-78\nB,-0.2,-78",
            DEGREES,
            "row 2: .* sign and hemisphere disagree",
        ),
        ("id,lat (DD.MMSS),lon (DD.MMSS)\nA,-2.7512,-78.5", DEGREES, "pass 60"),
        ("id,lon,lat,min\nA,-78,-2,14", DEGREES, "only lat seems to go on"),
        (
            "id,Este,Norte\nA,779751.4,9949634.1\n\nid,Norte,Este\nB,9949634.1,779751.4",
            UTM,
            "row 4: another table",
        ),
        ("id\tEste\tNorte\nA\t779.751\t9949634", UTM, "--decimal comma"),
        ("id,x,y\nA,9949634.1,779751.4", UTM, "swapped.* --columns id=id,x=y,y=x"),
        ("id,Este,Norte\nA,779751.4,\nB,779751.4,9949634.1", UTM, "row 2: column Norte is empty"),
        ('id,Este,Norte,Cota\nA,779751.4,9949634.1,"812,450"', UTM, "is no height"),
    ],
)
def test_what_cannot_be_told_is_refused(cli, write, text, crs, words):
    assert re.search(words, cli(*IN_DEGREES, write(text), "--crs", crs.srs, fails=True))


@pytest.mark.parametrize(
    "text",
    [
        "id,X1,Y1,X2,Y2\nA,779751.4,9949634.1,779700.0,9949600.0",
        "id,Este,Norte,Este,Norte\nA,779751.4,9949634.1,779700.0,9949600.0",
        "id,first,second\nA,779751.4,9949634.1",
        'id,"X $(a)","Y $(a)",X b,Y b\nA,779751.4,9949634.1,779700.0,9949600.0',
    ],
)
def test_a_refusal_gives_whole_lines_that_work(cli, write, text):
    message = cli(*IN_DEGREES, write(text), *ON_THE_MAP, fails=True)
    assert "$(" not in message[message.index("--columns") :]
    found = [positions(write(text), UTM, line)[:, 0].tolist() for line in lines_in(message)]
    assert found == [[779751.4, 9949634.1], [779700, 9949600]][: 1 + ("779700" in text)]


def test_packed_angles_without_a_header_are_asked_about(cli, write):
    path = write("id,lat,lon\nA,-25136,-785924")
    (line,) = lines_in(cli(*IN_DEGREES, path, fails=True))
    assert positions(path, DEGREES, line) == pytest.approx(np.array(PLACE))
    rows = "".join(f"-2.{m:02}{m + 7:02},-78.{59 - m:02}11\n" for m in range(0, 45, 5))
    cli(*IN_DEGREES, write(f"lat,lon\n{rows}"))
    assert "each could be DD.MMSS" in cli.notes


def test_the_gate_tells_which_of_x_and_y_is_the_northing(cli, write):
    (row,) = rows_of(cli(*IN_DEGREES, write("ID,X,Y\nA,9949634.1,779751.4"), *ON_THE_MAP))
    expected = shifted(779751.4, 9949634.1, on_map=True)
    assert [float(row["Y"]), float(row["X"])] == pytest.approx(expected, abs=0.1 * MM, rel=0)
    assert "Warning: X is taken as the northing" in cli.notes
    poland = ("--crs", "EPSG:2180", "--to-crs", "EPSG:4258")
    cli("transform", write("Nr,X,Y\n1,486000.1,637000.2"), *poland)
    assert "also lie in" in cli.notes


def test_the_line_says_what_was_taken_and_left(cli, write):
    text = "N°,X_WGS84,Y_WGS84,X_PSAD56,Y_PSAD56,Cota\n1,779500.1,9949270.1,779751.4,9949634.1,5"
    cli(*IN_DEGREES, write(text), *ON_THE_MAP)
    assert cli.notes.splitlines()[0] == (
        "Columns of table.csv: id = N°, x = X_PSAD56, y = Y_PSAD56, z = Cota. "
        "Left as they are: X_WGS84, Y_WGS84."
    )
    assert "X_WGS84 and Y_WGS84 are not transformed" in cli.notes


def test_footers_remarks_and_empty_rows_are_counted(cli, write):
    text = "id,lon,lat\nA,-78.5,-1.5,nuevo\nB,,\nLote 2: norte\nC,-78.6,-1.6\nMedia,-78.55,-1.55\n"
    assert [row["id"] for row in rows_of(cli(*IN_DEGREES, write(text)))] == ["A", "B", "C"]
    for words in ("not read (1)", "passed through (1): 3", "(1): 4 'Lote 2", "(1): 6 'Media'"):
        assert words in cli.notes


def test_names_with_spaces_in_a_table_of_spaces(write):
    table = read_table(write("Name Lon Lat Note\nSan Juan Alto -78.5 -1.5 on the roof\n"))
    assert table.rows == [["San Juan Alto", "-78.5", "-1.5", "on the roof"]]


@pytest.mark.parametrize(("told", "day"), [("15/03/2019", 32), ("03/15/2019", 2)])
def test_one_date_settles_its_column(write, told, day):
    table = read_table(write(f"x,y,epoch\n1,2,01/02/2019\n1,2,{told}\n"))
    assert table.epochs(2)[0] == pytest.approx(2019 + (day - 1) / 365)
    with pytest.raises(DatumError, match="either way round"):
        read_table(write("x,y,epoch\n1,2,01/02/2019\n1,2,15/03/2019\n1,2,03/15/2019")).epochs(2)


OLD, NEW = "779751.4,9949634.1", "779501.9,9949268.3"


@pytest.mark.parametrize(
    "text",
    [
        f"id,X1,Y1,X2,Y2\nA,{OLD},{NEW}",
        f"id,E_new,N_new,E_old,N_old\nA,{NEW},{OLD}",
        f"id,x,y,x_new,y_new\nA,{OLD},{NEW}",
        f"id,Este (ITRF08),Norte (ITRF08),Este (PSAD56),Norte (PSAD56)\nA,{NEW},{OLD}",
        f"id,X_ITRF2008,Y_ITRF2008,X_ITRF94,Y_ITRF94\nA,{NEW},{OLD}",
        f"Red de 2019\n,PSAD56,,ITRF08,\nid,Este,Norte,Este,Norte\nA,{OLD},{NEW}",
        f"Hito,,PSAD56,,,ITRF08,\n,Este,Norte,Cota,Este,Norte,Cota\nA,{OLD},1,{NEW},2",
        f"Obra,Origen,,Destino,\n,X,Y,X,Y\n,m,m,m,m\nA,{OLD},{NEW}\nB,{OLD},,\nCentroide,1,2,3,4",
    ],
)
def test_the_sides_of_control_points(write, text):
    points = read_control_points(write(text))
    assert points.ids == ("A",)
    assert [*points.source[:2, 0], *points.target[:2, 0]] == json.loads(f"[{OLD},{NEW}]")


def test_the_crss_outrank_the_age_of_the_datums_which_otherwise_suggest_them(write):
    path = write(f"id,E PSAD56 UTM 17S,N PSAD56 UTM 17S,E ITRF08 17S,N ITRF08 17S\nA,{OLD},{NEW}")
    back = read_control_points(path, source_crs="ITRF2008 / UTM 17S", target_crs=UTM)
    assert back.source[0, 0] == 779501.9
    first, second = read_control_points(path).warnings
    assert ("EPSG:24877" in first, "ITRF2008 / UTM 17S" in second) == (True, True)


def test_sides_that_nothing_tells_apart_and_a_column_used_twice(write):
    path = write(f"id,Este,Norte,Este,Norte\nA,{OLD},{NEW}")
    with pytest.raises(DatumError, match="more than one way") as refusal:
        read_control_points(path)
    lines = lines_in(str(refusal.value))
    firsts = [read_control_points(path, options=TableOptions(line)).source[0, 0] for line in lines]
    assert firsts == [779751.4, 779501.9]
    with pytest.raises(DatumError, match="more than one meaning"):
        read_control_points(path, options=TableOptions("src_x=Este,dst_x=Este"))
    with pytest.raises(DatumError, match="Several columns"):
        read_control_points(path, options=TableOptions("src_x=Este,src_y=Norte"))


@pytest.mark.parametrize(
    ("zone", "codes", "place"),
    [
        ("30S", (23030, 25830), "385618.2,4181627.3"),
        ("17M", (24877, 32717), OLD),
        ("19S", (24879, 32719), "385618.2,4181627.3"),
    ],
)
def test_a_band_letter_is_no_hemisphere(write, zone, codes, place):
    path = write(f"id,src_x,src_y,dst_x,dst_y,zone\nA,{place},{place},{zone}")
    points = read_control_points(path, source_crs=codes[0], target_crs=codes[1])
    assert points.source[:2, 0].tolist() == json.loads(f"[{place}]")
