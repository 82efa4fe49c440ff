"""An angle's hemisphere, parts and packing, wherever a table states them. All are synthetic."""

import re
import shlex

import pytest
from support import rows_of

SAME = ("--crs", "EPSG:4326", "--to-crs", "EPSG:4326")
SOUTH_WEST = [-(3 + 12 / 60 + 36 / 3600), -(71 + 45 / 60 + 18 / 3600)]  # -3.21, -71.755


@pytest.fixture
def first_row(cli, write):
    """The cells of the first point after its id, as numbers where they are such."""

    def first_row(text, *options):
        row = rows_of(cli("transform", write(text), *SAME, *options))[0]
        return [float(c) if re.fullmatch(r"-?[\d.]+", c) else c for c in list(row.values())[1:]]

    return first_row


@pytest.mark.parametrize(
    "header",
    [
        "Latitud Austral;Longitud Occidental",
        "Latitud meridional;Longitud al Oeste de Greenwich",
        "Latitude austral;Longitude ocidental",
        "Latitude méridionale;Longitude occidentale",
        "Latitudine sud;Longitudine Ovest",
        "südl. Breite;westl. Länge",
        "Suedliche Breite;Länge (westlich)",
        "szer. geogr. płd.;Długość zachodnia",
        "Southern latitude;Western longitude",
        "Latitude (+ve south);Longitude (+W/-E)",
        "Latitude (north negative);Longitude (E negative, W positive)",
        "Latitude (S);Longitude (W Gr.)",
        "LatS;LonW",
        "LATS;LONW",
    ],
)
def test_a_hemisphere_in_the_header(cli, write, header):
    written = cli("transform", write(f"id;{header}\nA;3,21;71,755\n"), *SAME)
    names, row = written.splitlines()
    assert list(map(float, row.split(",")[1:])) == pytest.approx(SOUTH_WEST)
    assert re.fullmatch(r"id,[\w. ]+\w,[\w. ]*\w", names)
    assert not re.search(r"(?i)\b(ve|gr|al|de|positive|negative)\b|lats|lonw", names)


@pytest.mark.parametrize(
    ("header", "cells", "expected"),
    [
        ("Latitude (S/N);Longitude (W/E)", "3,21;71,755", [3.21, 71.755]),
        ("Latitud (sur negativo);Longitude (-W)", "3,21;71,755", [3.21, 71.755]),
        ("Latitude (positive south);Longitude (positive west)", "-3,21;-71,755", [3.21, 71.755]),
        ("lats;lons", "3,21;71,755", [3.21, 71.755]),
        ("Latitud - Sur;Longitud-W", "3,21;71,755", SOUTH_WEST),
    ],
)
def test_a_header_may_state_the_sign_instead(first_row, header, cells, expected):
    assert first_row(f"id;{header}\nA;{cells}\n") == pytest.approx(expected)


@pytest.mark.parametrize(
    ("text", "columns"),
    [
        ("id;südl. Breite;westl. Länge\nA;3,21;71,755", "lon=westl. Länge,lat=südl. Breite"),
        ("id;Grados Sur;Grados Oeste\nA;3,21;71,755", "lon=Grados Oeste,lat=Grados Sur"),
        ("id;Sur;Oeste\nA;3,21;71,755", "x=Oeste,y=Sur"),
        ("id;a (S);b (W)\nA;3,21;71,755", "lon=b (W),lat=a (S)"),
        ("id;a (DD.MMSS);b (DD.MMSS)\nA;-3,1236;-71,4518", "lon=b (DD.MMSS),lat=a (DD.MMSS)"),
        ("id;Latitud (S);Longitud (W)\nA;3,21;71,755", "id,lat,lon"),
        ("id;Latitud (S);Longitud (W)\nA;3,21;71,755", "id,y,x"),
        ("id;Lat S;;;Lon W;;\nA;3;12;36;71;45;18", "id,lat,lat,lat,lon,lon,lon"),
        ("id;Lat (DD.MMSS);Lon (W)\nA;-3,21;-71,755", "id,lat (deg),lon (deg)"),
    ],
)
def test_a_chosen_column_keeps_what_its_header_says(first_row, text, columns):
    assert first_row(text, "--columns", columns) == pytest.approx(SOUTH_WEST)


@pytest.mark.parametrize(
    "text",
    [
        "id,lat,dir,lon,dir\nA,3.21,S,71.755,W",
        "id,Latitud,Sentido,Longitud,Sentido\nA,3.21,S,71.755,O",
        "id,lat,lon,Dir1,Dir2\nA,3.21,71.755,S,W",
        "id,lat,lon,lat_ref,lon_ref\nA,3.21,71.755,S,W",
        "id,lat,lon,Hemisferio\nA,3.21,-71.755,S",
        "id,lat (DDMM.mm),N/S,lon (DDDMM.mm),E/W\nA,0312.6,S,07145.3,W",
        "id,lat (DDMM.mm),lon (GGMM.mm)\nA,-312.6,-7145.3",
        "id,lat (DD.MMSS),lon (DD.MMSS)\nA,3.1236S,W 71.4518",
        "id,Lat Deg,Lon Deg,Lat Min,Lon Min,Lat Sec,Lon Sec\nA,-3,-71,12,45,36,18",
        "id,Breite Grad,Länge Grad,Breite Minuten,Länge Minuten\nA,-3,-71,12.6,45.3",
        "id,LAT_G,LON_G,LAT_M,LON_M,LAT_S,LON_S,NS,EW\nA,3,71,12,45,36,18,S,W",
        "id,latd,latm,lats,lond,lonm,lons\nA,-3,12,36,-71,45,18",
        "id,LATG,LATM,LATS,LONG,LONM,LONS\nA,-3,12,36,-71,45,18",
        "# Coordinates in DD.MMSS\nid,lat,lon\nA,-3.1236,-71.4518",
        "Coordenadas en formato GGMMSS\n\nid,lat,lon\nA,-31236,-714518",
        "id,lat,lon\nA,-3.1236,-71.4518\nNota: ángulos en GG.MMSS",
        "# Coordinates in DD.MMSS\nid,lat (deg),lon (deg)\nA,-3.21,-71.755",
    ],
)
def test_parts_letters_and_packings_of_one_place(first_row, text):
    assert first_row(text) == pytest.approx(SOUTH_WEST)


def test_the_line_names_the_column_of_the_hemisphere(cli, first_row):
    first_row("id,lat,N/S,lon\nA,3.21,S,-71.755")
    assert "lat [with its hemisphere in N/S]" in cli.notes


def test_a_remark_that_only_mentions_a_packing_is_noted(cli, first_row):
    text = "# Converted from DD.MMSS to decimal degrees\nid,lat,lon\nA,-3.21,-71.755"
    assert first_row(text) == pytest.approx(SOUTH_WEST)
    assert "row 1 mentions DD.MMSS" in cli.notes


@pytest.mark.parametrize(
    ("name", "letters", "is_doubted"),
    [
        ("direction", "SNS", True),
        ("Dirección", "SSS", True),
        ("Richtung", "WWE", True),
        ("S/N", "SNS", True),
        ("lon válida", "WEW", True),
        ("wind dir", "SWSE", False),
        ("Activo", "SNS", False),
    ],
)
def test_letters_that_may_mean_something_else_are_kept(cli, first_row, name, letters, is_doubted):
    rows = "".join(f"P{n},40.4,3.7,{letter}\n" for n, letter in enumerate(letters))
    assert first_row(f"id,lat,lon,{name}\n{rows}") == [40.4, 3.7, letters[0]]
    assert (f"Column {name} is not taken as the hemisphere" in cli.notes) == is_doubted


@pytest.mark.parametrize(
    "rows", ["A,-3.2,S,5\nB,3.3,S,5", "A,-3.2,N,5", "A,3,S,5\nB,3,S,5\nC,3,X,5"]
)
def test_a_hemisphere_against_its_number_is_refused(cli, write, rows):
    message = cli("transform", write(f"id,lat,N/S,lon\n{rows}"), *SAME, fails=True)
    assert "sign and hemisphere disagree" in message


@pytest.mark.parametrize(
    ("header", "options"),
    [
        ("min,max", ()),
        ("lat_min,lat_max", ()),
        ("min,total", ("--columns", "lon=lon,lat=lat")),
        ("a,b", ("--columns", "id,lat,lon,,")),
    ],
)
def test_whole_degrees_before_other_small_numbers(first_row, header, options):
    assert first_row(f"id,lat,lon,{header}\nA,47,8,11,24\n", *options) == [47, 8, 11, 24]


def test_degrees_without_their_signs_give_way_to_the_signed_ones(first_row):
    text = "id,LAT_G,LAT_M,LON_G,LON_M,LAT_DEC,LON_DEC\nA,3,12.6,71,45.3,-3.21,-71.755"
    assert first_row(text) == pytest.approx([3, 12.6, 71, 45.3, *SOUTH_WEST])


@pytest.mark.parametrize(
    "text",
    [
        "id,bg,bm,bs,lg,lm,ls\nA,-3,12,36,-71,45,18",
        "id,latit,Grados Oeste\nA,-3.21,71.755",
        "id,Grados Sur,Grados Oeste\nA,3.21,71.755",
        "id,Y (S),X (Oeste)\nA,3.21,71.755",
        "id,Lat (S),Lon (W)\nA,31236,714518",
        "id,lat,N/S,lon,E/W\nA,31236,S,714518,W",
    ],
)
def test_no_suggested_line_gives_another_number(cli, write, first_row, text):
    message = cli("transform", write(text), *SAME, fails=True)
    lines = re.findall(r'--columns (?:"[^"]*"|\S+)', message)
    assert bool(lines) == ("'lat deg', 'lat min'" not in message)
    for line in lines:
        assert first_row(text, *shlex.split(line)) == pytest.approx(SOUTH_WEST)


@pytest.mark.parametrize(
    "text",
    [
        'id,Geo Point,name\n1,"47.37, 8.54",Zürich',
        "id;geo_point_2d;name\n1;47.37, 8.54;Zürich",
        "id;posición;pob;área\n1;47,37 8,54;42;88",
        "name,WKT\nZürich,POINT (8.54 47.37)",
        "id,place\n1,47°22'N 8°32'E",
    ],
)
def test_both_coordinates_in_one_cell_are_named_as_the_cause(cli, write, text):
    message = cli("transform", write(text), *SAME, fails=True)
    assert re.search("both coordinates in one cell.* column 2. Split it", message)


@pytest.mark.parametrize("cells", ["3.21-,71.755-", "3-12-36-,71-45-18-"])
def test_a_minus_at_the_end_is_not_passed_over(cli, write, cells):
    text = f"id,lat,lon\nA,1.5,2.5\nB,{cells}"
    assert "row 3" in cli("transform", write(text), *SAME, fails=True)


def test_the_fence_of_pasted_markdown_is_no_point(cli, write):
    assert len(rows_of(cli("transform", write("```\nid,lat,lon\nA,1.5,2.5\n```"), *SAME))) == 1


def test_a_line_break_in_a_header_breaks_no_message(cli, write):
    cli("transform", write('id,"lat\n(deg)",lon\nA,1.5,2.5'), *SAME)
    assert "lat = lat (deg)" in cli.notes
    assert "x (m)" in cli("transform", write('id,"x\n(m)",y\nA,1.5,2.5'), *SAME, fails=True)
