"""Seeded properties: what is written in any spelling reads back, and damage gives a message."""

import json
import struct
from datetime import datetime, timedelta

import fuzz
import numpy as np
import pytest

from datum_workbench.core import DatumError, Transformer
from datum_workbench.core.base.epochs import decimal_year
from datum_workbench.core.formats.angles import parse_angle
from datum_workbench.core.formats.numbers import parse_number
from datum_workbench.core.formats.reader import read_table
from datum_workbench.core.formats.wkb import Vertices
from datum_workbench.core.network.campaign import read_campaigns
from datum_workbench.core.routes.library import open_transformation

ENGLISH = "January February March April May June July August September October November December"
SPANISH = "enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre"


@pytest.fixture
def random():
    return np.random.default_rng(2026)


@pytest.mark.parametrize("name", fuzz.PARSERS)
def test_damage_gives_a_result_or_a_message(name, tmp_path):
    if name in ("spreadsheets", "geoids"):
        pytest.importorskip("osgeo.gdal")  # it writes the samples
    tally = fuzz.fuzz(name, 7, 150, tmp_path)
    assert tally.faults == {}
    assert tally.read > 0
    assert tally.refused > 0


def format_numbers(value, group, mark):
    return f"{value:,.4f}".translate({ord(","): group, ord("."): mark})


def test_numbers_read_back(random):
    for value in (random.normal(size=300) * 10.0 ** random.integers(9, size=300)).round(4).tolist():
        assert parse_number(repr(value)) == value
        for group, mark in ((",", "."), (".", ","), (" ", ","), ("'", "."), ("", ",")):
            assert parse_number(format_numbers(value, group, mark), mark) == pytest.approx(
                value, abs=1e-7
            )


def test_tables_read_back(random, write):
    for _ in range(150):
        values = (random.integers(-(10**11), 10**11, (3, 2)) / 10**4).tolist()
        ids = [f"{number:05}" for number in random.integers(999, size=3)]
        delimiter = random.choice(list(";\t|, "))
        mark = "." if delimiter == "," else random.choice([".", ","])
        rows = [["Punto", "Este", "Norte"]]
        rows += [
            [name, *(format_numbers(v, "", mark) for v in row)] for name, row in zip(ids, values)
        ]
        order, end = random.permutation(3), random.choice(["\n", "\r\n", "\r", "\n\n"])
        text = end.join(delimiter.join(row[column] for column in order) for row in rows)
        table = read_table(write(text.encode(random.choice(["utf-8", "utf-8-sig", "utf-16"]))))
        assert table.ids() == ids
        assert np.array([table.numbers(table.require(a)) for a in "xy"]).T.tolist() == values


def test_angles_read_back(random):
    for d, m, s in random.integers(0, (180, 60, 60_000), (200, 3)).tolist():
        s /= 1000
        for text in (f"{d}°{m}'{s}\"W", f"O {d} {m} {s}", f"-{d}:{m:02}:{s}", f"{d}d{m}m{s}sW"):
            assert parse_angle(text, "longitude") == pytest.approx(
                -d - m / 60 - s / 3600, abs=1e-12
            )


def test_dates_read_back_and_day_and_month_are_never_guessed(random):
    for days in random.integers(365 * 140, size=300).tolist():
        day = datetime(1955, 1, 1) + timedelta(days)
        y, m, d = day.year, day.month, day.day
        length = datetime(y, 12, 31).timetuple().tm_yday
        expected = y + (day.timetuple().tm_yday - 1) / length
        english, spanish = ENGLISH.split()[m - 1], SPANISH.split()[m - 1]
        sure = [f"{y}{m:02}{d:02}", f"{y}/{m}/{d}", f"{d} {english[:3]} {y}", f"{y}-{english}-{d}"]
        sure += [f"{english} {d}th, {y}", f"{d} de {spanish} de {y}", f"{d}-{spanish[:3]}.-{y}"]
        for text in (f"{d:02}.{m:02}.{y}", f"{m}/{d}/{y}"):
            if d > 12 or d == m:
                sure.append(text)
            else:
                with pytest.raises(DatumError, match="either way round"):
                    decimal_year(f"{text} 10:30")
        for text in sure:
            assert decimal_year(text) == pytest.approx(expected, abs=1e-11), text


@pytest.mark.parametrize(
    "text",
    [
        "15.03.2024 22:30",
        "3/15/2024 10:30:00 PM",
        "viernes, 15 de marzo de 2024 10:30 p. m.",
        "Fri, 16 Mar 2024 00:30:00 +0200",
        "20240315T223000Z",
    ],
)
def test_times_of_day(text):
    assert decimal_year(text) == pytest.approx(2024 + (74 + 22.5 / 24) / 366, abs=1e-11)


@pytest.mark.parametrize("text", ["15-Mar-24", "15032024", "Mar 2024", "2024-03-15 25:00", "45366"])
def test_what_is_no_whole_date_is_refused(text):
    with pytest.raises(DatumError, match=text):
        decimal_year(text)


def test_typed_shifts_read_back(random):
    for shift in random.normal(scale=300, size=(50, 3)).round(3).tolist():
        words = [f"T{axis} = {value} mm".replace(".", ",") for axis, value in zip("xyz", shift)]
        moved = Transformer.from_parameters("; ".join(random.permutation(words))).transform(0, 0, 0)
        assert moved == pytest.approx(np.array(shift) / 1000, abs=1e-12)


def test_geometries_read_back(random):
    for _ in range(100):
        lines = [random.normal(size=(n, 3)) for n in random.integers(1, 6, random.integers(1, 5))]
        data = [struct.pack("<BII", 1, 1002, len(line)) + line.tobytes() for line in lines]
        whole = struct.pack("<BII", 1, 1005, len(lines)) + b"".join(data)
        vertices = Vertices([whole])
        assert np.array_equal(vertices.xyz.T, np.vstack(lines))
        assert vertices.geometries_with(vertices.xyz) == [whole]


@pytest.mark.parametrize("field", range(6))
@pytest.mark.parametrize("value", [1e-300, 1e300, float("nan"), 5e5])
def test_an_ntv2_header_that_contradicts_its_nodes_never_reaches_proj(
    tmp_path, write, field, value
):
    data = bytearray(fuzz.PARSERS["grids"].samples(tmp_path)[0])
    struct.pack_into("<d", data, 176 + 16 * (4 + field) + 8, value)
    with pytest.raises(DatumError, match="damaged"):
        open_transformation(write(bytes(data), "grid.gsb"), 4248, 4326)


@pytest.mark.parametrize(
    ("keys", "value"),
    [
        (("observations", 0, "ends", 0, 0), 10**400),
        (("observations", 0, "covariances", 1, 0, 1), None),
        (("points", "geocentric"), True),
        (("points", "xyz", 2, 0), float("inf")),
    ],
)
def test_a_campaign_with_an_impossible_value_is_refused(tmp_path, write, keys, value):
    document = json.loads(fuzz.PARSERS["campaigns"].samples(tmp_path)[0])
    node = document["network"]
    for key in keys[:-1]:
        node = node[key]
    node[keys[-1]] = value
    with pytest.raises(DatumError, match=r"damaged|not a whole"):
        read_campaigns(write(json.dumps(document), "campaign.json"))


def test_a_grid_whose_crs_is_half_readable_is_refused(tmp_path, write):
    whole = fuzz.PARSERS["grids"].samples(tmp_path)[1]
    data = whole.replace(b"ENSEMBLEACCURACY[2.0]", b"ENSEMBLEACCURACY[(m)]")
    assert data != whole
    with pytest.raises(DatumError, match="damaged"):
        open_transformation(write(data, "grid.tif"), 4248, 4326)
