"""A result says truly what it holds, and reads back as it was meant. All tables are synthetic."""

import json

import gnss_support as files
import pyproj
import pytest
from layout_support import IN_DEGREES, ON_THE_MAP, shifted
from support import MM, rows_of

from datum_workbench.core.formats import packed_rows, reader
from datum_workbench.core.formats.reader import read_table

AS_INPUT = ("--notation", "input")
OLD = (770100.25, 9940200.5)
NEW = shifted(*OLD, on_map=True)


def between(source, target):
    return "--crs", f"EPSG:{source}", "--to-crs", f"EPSG:{target}"


def read_back(cli, path, crs):
    rows = rows_of(cli("transform", path, *between(crs, crs)))
    return [[float(cell) for cell in list(row.values())[1:3]] for row in rows]


@pytest.mark.parametrize("name", ["out.csv", "out.xlsx"])
@pytest.mark.parametrize(
    "text",
    [
        "id,Latitud (N),Longitud (W)\nA,0.002,78.5\nB,-1.2,78.5",
        "id,Latitud (S),Longitud (W)\nA,0.002N,78.5\nB,1.2,78.5",
        "id,Latitud (+ve south),Longitud (W)\nA,-0.002,78.5\nB,1.2,78.5",
        "# DD.MMSS\nid,Latitud,Longitud\nA,0.00072,-78.3\nB,-1.12,-78.3",
    ],
)
def test_a_notation_reads_back(cli, write, tmp_path, text, name):
    cli(*IN_DEGREES, write(text), *AS_INPUT, "-o", tmp_path / name)
    for found, latitude in zip(read_back(cli, tmp_path / name, 4326), (0.002, -1.2)):
        assert found == pytest.approx(shifted(-78.5, latitude, False)[::-1], abs=1e-9, rel=0)


@pytest.mark.parametrize("name", ["out.csv", "out.xlsx"])
@pytest.mark.parametrize(
    "text",
    [
        "id,Latitud (S),Longitud (W)\nA,0.002,78.5\nB,1.2,78.5",
        "id,Latitud (S),Longitud (W)\nA,-0.002,-78.5\nB,-1.2,-78.5",
        "id;Lat S;;;Lon W;;\n;G;M;S;G;M;S\nA;0;0;7,2;78;30;0\nB;1;12;0;78;30;0",
        "id;Lat S;Lon W\nA;0°00'07,2\";78°30'00\"\nB;1°12'00\";78°30'00\"",
        "id,Lat S (DD.MMSS),Lon W (DD.MMSS)\nA,0.00072,78.3\nB,1.12,78.3",
        "id,Lat S (dms),Lon W (dms)\nA,7.2,783000\nB,11200,783000",
        "id,Lat S WGS84,Lon W WGS84\nA,0.002,78.5\nB,1.2,78.5",
    ],
)
def test_a_point_that_crosses_the_equator_reads_back(cli, write, tmp_path, text, name):
    cli(*IN_DEGREES, "--inverse", write(text), *AS_INPUT, "-o", tmp_path / name)
    first, second = read_back(cli, tmp_path / name, 4248)
    assert first[0] > 0
    for (latitude, longitude), given in ((first, -0.002), (second, -1.2)):
        # The way back leaves out the change of height, which is worth some millimetres.
        assert shifted(longitude, latitude, False) == pytest.approx([-78.5, given], abs=1e-7, rel=0)


@pytest.mark.parametrize(
    ("header", "options", "expected"),
    [
        ("Nr;X;Y", (), "Nr;X (Northing);Y (Easting)"),
        ("Nr;x;y", ("--columns", "x=y,y=x"), "Nr;X (Northing);Y (Easting)"),
        ("Punto;Este;Norte", ("--columns", "x=Norte,y=Este"), "Punto;Norte;Este"),
    ],
)
def test_an_x_that_is_the_northing_reads_back(cli, write, tmp_path, header, options, expected):
    arguments = ("transform", write(f"{header}\n1;5770100.5;7510200.5"), *between(2178, 2180))
    cli(*arguments, *options, *AS_INPUT, "-o", tmp_path / "out.csv")
    assert (tmp_path / "out.csv").read_text().splitlines()[0] == expected
    back = rows_of(cli("transform", tmp_path / "out.csv", *between(2180, 2178)))[0]
    assert list(map(float, back.values())) == pytest.approx([1, 5770100.5, 7510200.5], abs=0.1 * MM)
    assert cli(*arguments, *options).splitlines()[0] == header.replace(";", ",")
    assert "against their names" in cli.notes


@pytest.mark.parametrize(
    ("header", "expected"),
    [
        ("ESTE_56,NORTE_56", "ESTE WGS 84,NORTE WGS 84"),
        ("X_24877,Y_24877", "X WGS 84,Y WGS 84"),
        ("X1,Y1", "X1,Y1"),
        ("Este_17,Norte_17", "Este_17,Norte_17"),
    ],
)
def test_a_short_name_of_the_old_datum_is_renamed(cli, write, header, expected):
    path = write(f"{header}\n{OLD[0]},{OLD[1]}")
    assert cli(*IN_DEGREES, path, *ON_THE_MAP, *AS_INPUT).splitlines()[0] == expected
    cli(*IN_DEGREES, path, *ON_THE_MAP)
    assert ("keep their names" in cli.notes) == (header != expected)


@pytest.mark.parametrize("header", ["XL93;YL93", "x_lamb93;y_lamb93", "XLambert93;YLambert93"])
def test_a_map_glued_to_its_axis(cli, write, tmp_path, header):
    path = write(f"id;{header}\n1;700100;6600200")
    cli("transform", path, *between(2154, 4171), *AS_INPUT, "-o", tmp_path / "out.csv")
    expected = pyproj.Transformer.from_crs(2154, 4171, always_xy=True).transform(700100, 6600200)
    assert "Longitude" in (tmp_path / "out.csv").read_text()
    assert read_back(cli, tmp_path / "out.csv", 4171) == [pytest.approx(expected, abs=1e-9, rel=0)]


@pytest.mark.parametrize("in_degrees", [False, True])
def test_a_pair_that_is_in_the_target_already_is_said_to_be(cli, write, in_degrees):
    names, cells = "Este;Norte", "{:.2f};{:.2f}".format(*NEW)
    if in_degrees:
        degrees = pyproj.Transformer.from_crs(32717, 4326).transform(*NEW)
        names, cells = "Latitud;Longitud", "{:.7f};{:.7f}".format(*degrees)
    path = write(f"Punto;PSAD56;;WGS84;\n;Este;Norte;{names}\n1;{OLD[0]};{OLD[1]};{cells}")
    header, row = cli(*IN_DEGREES, path, *ON_THE_MAP, *AS_INPUT).splitlines()
    assert header.split(";")[3:] == [f"WGS84 {name}" for name in names.split(";")]
    assert row.endswith(cells)
    assert "they already hold these points in WGS 84" in cli.notes


def test_coordinates_under_no_such_header_are_named_as_left(cli, write):
    path = write(
        "id;lon;lat;;;location;bearing\nA;-78.5;-1.5;78°30' W;1°30' S;(-1.50, -78.50);12,5\n"
    )
    cli(*IN_DEGREES, path)
    assert "Left as they are: [4], [5], location." in cli.notes
    assert "but are not transformed: [4], [5], location." in cli.notes


@pytest.mark.parametrize("x", ["770.100,25", "770100"])
def test_a_column_has_one_reading_of_its_points(cli, write, monkeypatch, x):
    monkeypatch.setattr(reader, "BLOCK_CELLS", 1)
    cells = ["1.234", "2.345.678", *["7"] * 600, "1.850,5", "1,234"]
    text = "".join(f"P;{x};9940200;{cell};1.234\n" for cell in cells)
    rows = rows_of(cli(*IN_DEGREES, write(f"id;Este;Norte;Area;Lote\n{text}"), *ON_THE_MAP))
    assert [rows[n]["Area"] for n in (0, 1, -2, -1)] == ["1234", "2345678", "1850.5", "1.234"]
    assert rows[0]["Lote"] == "1.234"
    assert ("kept as they are in Lote" in cli.notes) == ("," in x)


@pytest.mark.parametrize(
    "labels",
    [
        ("Promedio", "Desv. Est."),
        ("Média", "Desvio padrão"),
        ("Moyenne", "Écart-type"),
        ("Mittelwert", "Standardabweichung"),
        ("Media", "Dev. St."),
        ("Średnia", "Odchylenie standardowe"),
        ("Mean", "SD"),
    ],
)
def test_a_footer_of_statistics_is_left_out(cli, write, labels):
    text = "id,x,y\nA,{0},{1}\nSD,{0},{1}\n{2},{0},{1}\n{3},0.7,0.7".format(*OLD, *labels)
    assert [row["id"] for row in rows_of(cli(*IN_DEGREES, write(text), *ON_THE_MAP))] == ["A", "SD"]


@pytest.mark.parametrize(
    ("header", "expected"),
    [
        ("System code,Name", ["a", "b"]),
        ("System code,kind", ["2", "3"]),
        ("Site code,kind", ["1"] * 2),
    ],
)
def test_a_code_that_all_rows_share_is_no_id(write, header, expected):
    assert read_table(write(f"x,y,{header}\n5.5,6.5,1,a\n5.5,6.5,1,b")).ids() == expected


def test_a_long_series_is_the_same_in_blocks_as_whole(cli, write, monkeypatch):
    *head, row = files.CSV.splitlines()
    cells = row.split(",")
    rows = [",".join([f"{40 + n / 50:.8f}", *cells[1:]]) for n in range(47)]
    arguments = ("transform", write("\n".join([*head, *rows])), "--from", "ITRF2020")
    arguments += ("--to", "ETRF2000", "--json")
    whole = json.loads(cli(*arguments))
    monkeypatch.setattr(packed_rows, "_PACK", 10)
    monkeypatch.setattr(reader, "BLOCK_CELLS", 28)
    assert json.loads(cli(*arguments)) == whole
    latitudes = [float(row[whole["columns"].index("lat")]) for row in whole["rows"]]
    assert latitudes == pytest.approx([40 + n / 50 for n in range(47)], abs=1e-4)
