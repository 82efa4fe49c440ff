"""xlsx and ods. The synthetic books are written by GDAL or, for what it cannot write, as XML."""

import zipfile

import pytest
from workbook_support import POINTS, gdal_book

from datum_workbench.core import DatumError, TableOptions, read_control_points
from datum_workbench.core.base import files
from datum_workbench.core.formats.reader import read_table

both = pytest.mark.parametrize("suffix", ["xlsx", "ods"])


def packed(path, parts):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in parts.items():
            archive.writestr(name, text)
    return path


def xlsx(folder, cells, code="General", settings="", row=""):
    """The header is id, x, y. Style 1 has the number format ``code``."""
    header = "".join(f'<c t="inlineStr"><is><t>{name}</t></is></c>' for name in ("id", "x", "y"))
    parts = {
        "xl/workbook.xml": f'<workbook><workbookPr {settings}/><sheet name="S" r:id="a"/>'
        '<sheet name="Lists" state="hidden" r:id="a"/></workbook>',
        "xl/_rels/workbook.xml.rels": '<Relationships><Relationship Id="a" Type="x/worksheet" '
        'Target="/xl/s.xml"/><Relationship Id="b" Type="x/styles" Target="f.xml"/></Relationships>',
        "xl/f.xml": f'<styleSheet><numFmts><numFmt numFmtId="164" formatCode="{code}"/></numFmts>'
        '<cellXfs><xf numFmtId="0"/><xf numFmtId="164"/></cellXfs></styleSheet>',
        "xl/s.xml": f'<worksheet><row>{header}</row><row r="5" {row}>{cells}</row></worksheet>',
    }
    return packed(folder / "book.xlsx", parts)


def ods(folder, cells, rows=1, start=""):
    header = "".join(
        f"<table:table-cell><text:p>{name}</text:p></table:table-cell>" for name in ("id", "x", "y")
    )
    rest = '<table:table-cell table:number-columns-repeated="16000"/>'
    content = (
        f'{start}<table:table table:name="S"><table:table-row>{header}{rest}</table:table-row>'
        f'<table:table-row table:number-rows-repeated="3">{rest}</table:table-row>'
        f'<table:table-row table:number-rows-repeated="{rows}">{cells}</table:table-row>'
        f'<table:table-row table:number-rows-repeated="1048000">{rest}</table:table-row>'
        "</table:table>"
    )
    return packed(folder / "book.ods", {"content.xml": content})


def ods_number(value, shown, more=""):
    return (
        f'<table:table-cell office:value-type="float" office:value="{value}" {more}>'
        f"<office:annotation><text:p>check</text:p></office:annotation><text:p>{shown}</text:p>"
        "</table:table-cell>"
    )


XY = "<c><v>1</v></c><c><v>2</v></c>"
TWICE = 'table:number-columns-repeated="2"'


@both
@pytest.mark.parametrize("decimal", [None, "comma"])
def test_ids_numbers_and_dates_keep_their_values(tmp_path, suffix, decimal):
    path = gdal_book(tmp_path / f"book.{suffix}", Empty=[], Points=POINTS)
    table = read_table(path, TableOptions(decimal=decimal))
    assert table.ids() == ["007", "67.150"]
    assert table.numbers(table.require("x")).tolist() == [1.234, -5.678]
    assert table.numbers(table.require("y")).tolist() == [9255778.12345678, 1e-7]
    assert table.epochs(table.require("epoch")).tolist() == [2024 + 31 / 366, 2023]
    renamed = read_table(path, TableOptions("id,y,x,epoch", decimal=decimal))
    assert renamed.numbers(renamed.require("y")).tolist() == [1.234, -5.678]


@both
def test_a_number_typed_as_text_is_still_in_doubt(tmp_path, suffix):
    table = read_table(gdal_book(tmp_path / f"b.{suffix}", S=[{**POINTS[0], "note": "1.234"}]))
    with pytest.raises(DatumError, match="--decimal"):
        table.numbers(4)


@pytest.mark.parametrize(
    ("value", "code", "settings", "text"),
    [
        ("7", "000", "", "007"),
        ("67.150000000000006", "0.000", "", "67.150"),
        ("9255778.12345678", "0.00", "", "9255778.12345678"),
        ("2.5", "0.0 &quot;days&quot;;[Red]0.0", "", "2.5"),
        ("45366", "dd/mm/yy", "", "2024-03-15"),
        ("43904.4375", "d-mmm-yy h:mm", 'date1904="1"', "2024-03-15T10:30:00"),
        (repr(78.5 / 24), "[h]°mm'ss", "", "78:30:00"),
    ],
)
def test_excels_number_formats(tmp_path, value, code, settings, text):
    table = read_table(xlsx(tmp_path, f'<c s="1"><v>{value}</v></c>{XY}', code, settings))
    assert (table.ids(), table.row_numbers) == ([text], [5])


def test_a_formula_gives_its_saved_value_or_is_named(tmp_path):
    table = read_table(xlsx(tmp_path, '<c r="C5"><f>1+2</f><v>3</v></c>'))
    assert table.rows == [["", "", "3"]]
    with pytest.raises(DatumError, match="cell C5 has a formula but no value"):
        read_table(xlsx(tmp_path, '<c r="C5"><f>1+2</f><v/></c>'))
    with pytest.raises(DatumError, match="cell C5 has a formula but no value"):
        read_table(ods(tmp_path, ods_number(1, 1, TWICE) + '<table:table-cell table:formula="1"/>'))


def test_an_error_value_is_neither_a_comment_nor_zero(tmp_path):
    assert read_table(xlsx(tmp_path, '<c t="e"><v>#REF!</v></c>')).ids() == ["#REF!"]
    table = read_table(ods(tmp_path, ods_number(0, "#N/A", f'{TWICE} calcext:value-type="error"')))
    with pytest.raises(DatumError, match="'#N/A' in column x"):
        table.numbers(1)


def test_hidden_rows_are_reported(tmp_path):
    assert "hidden rows (1)" in read_table(xlsx(tmp_path, XY, row='hidden="1"')).notes[0]


def test_repeated_rows_and_cells_are_unfolded(tmp_path):
    table = read_table(ods(tmp_path, ods_number(7, "007") + ods_number(1.256, "1,26", TWICE), 2))
    assert (table.rows, table.row_numbers) == ([["007", "1.256", "1.256"]] * 2, [5, 6])


def test_a_small_file_cannot_grow_without_limit(tmp_path, monkeypatch):
    with pytest.raises(DatumError, match="50 million cells"):
        read_table(ods(tmp_path, ods_number(1, 1), rows=10**12))
    with pytest.raises(DatumError, match="more than 16384 columns"):
        read_table(ods(tmp_path, ods_number(1, 1, 'table:number-columns-repeated="999999999999"')))
    with pytest.raises(DatumError, match="damaged"):
        read_table(ods(tmp_path, ods_number(1, "&a;"), start='<!DOCTYPE d [<!ENTITY a "1">]>'))
    monkeypatch.setattr(files, "LARGEST_FILE", 10**6)
    with pytest.raises(DatumError, match="larger than 1 MB"):
        read_table(ods(tmp_path, ods_number(1, 1), start=" " * 10**6))


def test_an_xls_file_is_told_what_to_become(write):
    with pytest.raises(DatumError, match="Save it as xlsx, ods or CSV"):
        read_table(write(b"\xd0\xcf\x11\xe0" + bytes(600), "old.xls"))


def test_escapes_in_text_are_undone(tmp_path):
    text = "A_x000D_\nB_x005F_x000D__xD83D__xDE00_"
    table = read_table(xlsx(tmp_path, f'<c t="inlineStr"><is><t>{text}</t></is></c>{XY}'))
    assert table.ids() == ["A\nB_x000D_\U0001f600"]


@pytest.mark.parametrize(
    "mark", ['fullCalcOnLoad="1"', 'calcCompleted="0"', 'calcMode="manual" calcOnSave="0"']
)
def test_formulas_that_await_calculation_are_refused(tmp_path, mark):
    settings = f"/><calcPr {mark}"
    assert read_table(xlsx(tmp_path, f"<c><v>7</v></c>{XY}", settings=settings)).ids() == ["7"]
    with pytest.raises(DatumError, match=r"cell C5 .* recalculate"):
        read_table(xlsx(tmp_path, '<c r="C5"><f>60+40</f><v>0</v></c>', settings=settings))


@pytest.mark.parametrize(
    ("code", "value", "expected"),
    [
        ("0.000000&quot;° S&quot;", 2.86, -2.86),
        ("0.00\\ \\S", 2.86, -2.86),
        ("0.00&quot; N&quot;;0.00&quot; S&quot;", -2.86, -2.86),
        ("0.00&quot;°&quot;", -2.86, -2.86),
        ("0\\°00\\'00.00\\&quot;", -25136, -2.86),
        ("[h]\\°mm\\'ss\\&quot;&quot; S&quot;", 2.86 / 24, -2.86),
        ("0.00E+00", 2.86, 2.86),
    ],
)
def test_an_angle_is_read_with_what_its_format_shows(tmp_path, code, value, expected):
    table = read_table(
        xlsx(tmp_path, f'<c><v>1</v></c><c><v>5</v></c><c s="1"><v>{value}</v></c>', code)
    )
    assert table.angles(2, "latitude") == pytest.approx([expected])


def test_an_ods_cell_shows_its_hemisphere(tmp_path):
    table = read_table(ods(tmp_path, ods_number(1, 1) * 2 + ods_number(2.8612, "2,86° S")))
    assert table.angles(2, "latitude").tolist() == [-2.8612]


SHEET = [
    ["Punto", "PSAD56", "", "ITRF08", "", "Cota", "Uso"],
    ["", "Este", "Norte", "Este", "Norte", "", ""],
    ["A", 1, 2, 11, 12, 100, "fit"],
    ["B", 3, 4, 13, 14, 200, "comprobación"],
    ["C", 5, 6, 15, 16, 300, ""],
    ["Eje", 3, 4, 13, 14, 200, ""],
]
SPANS = {
    (1, 0): (2, 1),
    (1, 1): (1, 2),
    (1, 3): (1, 2),
    (1, 5): (2, 1),
    (1, 6): (2, 1),
    (4, 6): (2, 1),
}


def merged_book(folder, suffix):
    """Its last row is the mean of the others, by a formula."""
    rows = []
    for row, cells in enumerate(SHEET, start=1):
        texts = []
        for column, cell in enumerate(cells):
            down, across = SPANS.get((row, column), (1, 1))
            formula = "AVERAGE(B3:B5)" if (row, column) == (6, 1) else ""
            if suffix == "xlsx":
                text = f'<c t="inlineStr"><is><t>{cell}</t></is></c>'
                texts.append(
                    text
                    if isinstance(cell, str)
                    else f"<c>{formula and f'<f>{formula}</f>'}<v>{cell}</v></c>"
                )
            else:
                more = (
                    f'table:number-rows-spanned="{down}" table:number-columns-spanned="{across}" '
                )
                more += formula and 'table:formula="of:=AVERAGE([.B3:.B5])"'
                text = f"<table:table-cell {more}><text:p>{cell}</text:p></table:table-cell>"
                texts.append(text if isinstance(cell, str) else ods_number(cell, cell, more))
        rows.append("".join(texts))
    if suffix == "ods":
        body = "".join(f"<table:table-row>{row}</table:table-row>" for row in rows)
        return packed(folder / "book.ods", {"content.xml": f"<table:table>{body}</table:table>"})
    ranges = ("A1:A2", "B1:C1", "D1:E1", "F1:F2", "G1:G2", "G4:G5")
    body = "".join(
        [*(f"<row>{row}</row>" for row in rows), *(f'<mergeCell ref="{one}"/>' for one in ranges)]
    )
    with zipfile.ZipFile(xlsx(folder, "")) as plain:
        parts = {name: plain.read(name) for name in plain.namelist()}
    return packed(folder / "book.xlsx", parts | {"xl/s.xml": f"<worksheet>{body}</worksheet>"})


@both
def test_cells_merged_either_way_and_a_mean_by_formula(tmp_path, suffix):
    points = read_control_points(merged_book(tmp_path, suffix))
    assert (points.ids, points.roles) == (("A", "B", "C"), ("fit", "check", "check"))
    assert points.source.tolist() == [[1, 3, 5], [2, 4, 6], [100, 200, 300]]
    assert points.target[:2].tolist() == [[11, 13, 15], [12, 14, 16]]
