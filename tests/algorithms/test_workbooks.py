"""A workbook as the table of control points."""

import json

import pytest
from support import ECUADOR, rows_of
from workbook_support import POINTS, gdal_book

both = pytest.mark.parametrize("suffix", ["xlsx", "ods"])


@both
def test_a_sheet_is_chosen_by_name_and_fits_like_the_csv(tmp_path, cli, run, suffix):
    names = ("src_x", "src_y", "dst_x", "dst_y")
    rows = [{"id": row["id"]} | {n: float(row[n]) for n in names} for row in rows_of(ECUADOR)]
    path = gdal_book(tmp_path / f"book.{suffix}", Old=POINTS, Control=rows)
    fit = ("--model", "helmert2d", "--json")
    assert "several sheets: Old, Control" in cli("fit", path, *fit, fails=True)
    assert "no sheet 'New'" in cli("fit", path, *fit, "--sheet", "New", fails=True)
    plain = tmp_path / "plain.csv"
    plain.write_text("\n".join(",".join(map(str, r)) for r in [rows[0], *map(dict.values, rows)]))
    found = json.loads(cli("fit", path, *fit, "--sheet", "control"))
    assert found["parameters"] == json.loads(cli("fit", plain, *fit))["parameters"]
    with pytest.raises(Exception, match="no sheet 'New'"):
        run("fittransformation", TABLE=str(path), SHEET="New", OUTPUT=str(tmp_path / "fit.json"))
