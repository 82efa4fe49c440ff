"""The library of named transformations."""

import json

import numpy as np
import pytest
from support import ECUADOR, numbers, rows_of

from datum_workbench.core import (
    DatumError,
    keep_transformation,
    open_transformation,
    transformation_names,
)

pytestmark = pytest.mark.filterwarnings("ignore:Outside the area")


def test_named_transformations_serve_every_command(cli, write):
    name = "../Ecuador: oficial/2003"
    cli("library", "--add", name, "EPSG:3990", "--src-crs", 24877, "--dst-crs", "ITRF08 / UTM 17S")
    assert (cli("library"), transformation_names()) == (f"{name}\n", [name])
    moved = rows_of(cli("apply", name.upper(), ECUADOR, "--columns", "x=src_x,y=src_y"))
    assert (
        np.median(np.abs(numbers(moved, "src_x", "src_y") - numbers(moved, "dst_x", "dst_y"))) < 1
    )
    assert json.loads(cli("check", ECUADOR, "--with", name, "--json"))["check"][
        "rms"
    ] == pytest.approx(1.45, abs=0.01)
    assert cli("export", name, "--format", "proj").startswith("+proj=pipeline")
    with pytest.raises(DatumError, match="already"):
        keep_transformation(name, open_transformation("EPSG:1206"))
    cli("library", "--forget", name)
    assert "none of your transformations" in cli("apply", "gone", ECUADOR, fails=True)
