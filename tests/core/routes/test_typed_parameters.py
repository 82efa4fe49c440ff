"""Typed parameters, against EPSG's operations and the IOGP's examples."""

import json

import numpy as np
import pyproj
import pytest
from fit_support import GEOD, OFFICIAL
from support import MM, TN1_STATION, epsg_operation, rows_of

from datum_workbench.core import (
    DatumError,
    Transformer,
    open_transformation,
)


def typed(parameters):
    keys = ["tx", "ty", "tz", "rx", "ry", "rz", "s", "px", "py", "pz"]
    values = [
        *parameters["t_m"],
        *parameters.get("r_arcsec", [0] * 3),
        parameters.get("ds_ppm", 0),
        *parameters.get("pivot_m", [0] * 3),
    ]
    return " ".join(f"{key}={value}" for key, value in zip(keys, values) if value or key[0] == "t")


def geographic(ellipsoid):
    return pyproj.CRS(f"+proj=longlat +ellps={ellipsoid}").to_3d()


def test_typed_parameters_agree_with_the_epsg_operation():
    expected = epsg_operation(3990).transform(-0.22, -78.5)[::-1]
    for transformer in (
        Transformer.from_parameters(OFFICIAL, "coordinate_frame", crs=4248, target_crs=4326),
        open_transformation("epsg:3990"),
    ):
        assert GEOD.inv(*transformer.transform(-78.5, -0.22), *expected)[2] < 0.001 * MM
    wrong = Transformer.from_parameters(OFFICIAL, "position vector", crs=4248, target_crs=4326)
    assert GEOD.inv(*wrong.transform(-78.5, -0.22), *expected)[2] == pytest.approx(915, abs=1)


def test_typed_plane_parameters_and_rates():
    paper = Transformer.from_parameters(
        "tx=-276,864 ty=-367,659 s=0,42 r=2.751e-6 rad", "coordinate_frame"
    )
    assert paper.transform(0, 1e7) == pytest.approx(
        (-276.864 + 27.51, 1e7 + 4.2 - 367.659), abs=1e-4, rel=0
    )
    table_1 = "tx=54mm ty=51mm tz=-48mm drx=0.081mas dry=0.49mas drz=-0.792mas t0=1989 epoch=2010"
    result = Transformer.from_parameters(table_1, "position_vector").transform(
        *TN1_STATION["ITRF2000"]
    )
    assert result == pytest.approx(TN1_STATION["ETRF2000"], abs=0.11 * MM, rel=0)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (OFFICIAL, "never guessed"),
        ("tx=1 ty=2 tw=3", "at 'tw=3'"),
        ("tx=1 ty=2 tx=3", "at 'tx=3'"),
        ("1 2 3", "at '1 2 3'"),
        ("tx=1 ty=2 pz=1", "pz cannot go"),
        ("tx=1 ty=2 tz=3 dtx=1", "reference epoch"),
    ],
)
def test_bad_parameters(text, words):
    with pytest.raises(DatumError, match=words):
        Transformer.from_parameters(text)


def test_the_gigs_points(reference):
    sets, count = json.loads((reference / "gigs/gigs_5200_parameters.json").read_text()), 0
    for row in rows_of(reference / "gigs/gigs_5200_points.csv"):
        if row["flag"]:
            continue
        given, expected = (
            np.array([float(row[f"{side}{i}"] or 0) for i in (1, 2, 3)]) for side in "ab"
        )
        code, forward = row["file"][:4], row["direction"] == "FORWARD"
        parameters = sets.get(code, {"t_m": [0, 0, 0], "convention": None})
        if code == "5201":
            ends, expected = [4978, 4979], expected[[1, 0, 2]]
        elif code == "5211":
            ends = [None, None]
        else:
            ends = [
                pyproj.CRS(f"+proj=longlat +ellps={parameters[f'ellipsoid_{side}']}")
                for side in "ab"
            ]
            ends = [crs.to_3d() if row["a3"] else crs for crs in ends]
            given, expected = given[[1, 0, 2]], expected[[1, 0, 2]]
        if not forward:  # GIGS goes back as EPSG defines it: the same formulas with opposite signs
            given, expected, ends = expected, given, ends[::-1]
            parameters = parameters | {
                key: -np.array(parameters.get(key, 0))
                for key in ("t_m", "r_arcsec", "ds_ppm")
                if key in parameters
            }
        text = typed(parameters) + " method=molodensky-abridged" * ("AbrMol" in row["file"])
        used = Transformer.from_parameters(
            text, parameters["convention"], crs=ends[0], target_crs=ends[1]
        )
        result = np.array(used.transform(*given))
        if used.target_crs and used.target_crs.is_geographic:
            assert (
                max(GEOD.inv(*result[:2], *expected[:2])[2], abs(result[2] - expected[2])) < 0.03
            ), row
        else:
            assert np.abs(result - expected).max() < 0.03, row
        count += 1
    assert count > 240


def test_the_iogp_examples(reference):
    examples = {
        e["epsg_method"]: e
        for e in json.loads((reference / "frames/iogp_gn7_2_examples.json").read_text())
    }
    for method, tolerance in ((1031, 0.005), (1033, 0.01), (1034, 0.02)):
        example = examples[method]
        result = Transformer.from_parameters(
            typed(example["parameters"]), example["parameters"].get("convention")
        ).transform(*example["input"])
        assert np.abs(np.subtract(result, example["expected"])).max() < tolerance
    for method in (1035, 9605, 1039):  # printed to 0.001″, which is 3 cm
        parameters, (lat, lon, height), expected = (
            examples[method][key] for key in ("parameters", "input", "expected")
        )
        source, target = map(geographic, parameters["ellipsoids"])
        text = typed(parameters) + " method=molodensky-abridged" * (method == 9605)
        result = Transformer.from_parameters(
            text, parameters.get("convention"), crs=source, target_crs=target
        ).transform(lon, lat, height)
        assert GEOD.inv(*result[:2], expected[1], expected[0])[2] < 0.02
        assert method == 1039 or result[2] == pytest.approx(expected[2], abs=0.005)

    rates = examples[1053]["parameters"]
    pairs = {
        "tx": "tx_mm",
        "ty": "ty_mm",
        "tz": "tz_mm",
        "rx": "rx_mas",
        "ry": "ry_mas",
        "rz": "rz_mas",
        "s": "d_ppb",
    }
    text = " ".join(
        f"{d}{key}={rates[name + end]}{name.split('_')[1]}"
        for key, name in pairs.items()
        for d, end in (("", ""), ("d", "_yr"))
    )
    result = Transformer.from_parameters(
        f"{text} t0=1994 epoch=2013.9", rates["convention"]
    ).transform(*examples[1053]["input"])
    assert result == pytest.approx(examples[1053]["expected"], abs=0.5 * MM, rel=0)
    moving = Transformer.from_frames(
        "ITRF2008", "ITRF2008", 2005, target_epoch=2010, velocity="own"
    )
    result = moving.transform_stations(
        [examples[1064]["input"]], [examples[1064]["parameters"]["v_m_yr"]]
    )[0]
    assert np.abs(result - examples[1064]["expected"]).max() < 0.05 * MM
