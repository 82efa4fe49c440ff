"""Station files. The short ones here are synthetic."""

import gzip
import re

import numpy as np
import pytest
from epoch_support import SSC
from support import MM, numbers, rows_of

from datum_workbench.core import DatumError, read_stations

CRD = """\
Synthetic solution
-----------------------------------------------------------
LOCAL GEODETIC DATUM: IGS14             EPOCH: 2024-07-02 00:00:00

NUM  STATION NAME           X (M)          Y (M)          Z (M)     FLAG

  1  SYN1 10001M001    4200000.10000   170000.20000  4780000.30000    A
  2  SYN2              4201000.10000   171000.20000  4779000.30000    W
"""
VEL = """\
Synthetic velocities
-----------------------------------------------------------
LOCAL GEODETIC DATUM: ITRF2020

NUM  STATION NAME           VX (M/Y)       VY (M/Y)       VZ (M/Y)  FLAG   PLATE

  1  SYN2 10002M001         -0.01300        0.01700        0.01000    A    EURA
"""
GLOBK = "*  Long. Lat.\n  270.00000  0.00000  10.00  20.00  10.00  20.00  0.30  0.40  0.500  1.00  1.00  3.00 SYN1_GPS\n"


def sinex(matrix="L COVA", entries=("1 1 4.0E-06", "4 1 -1.0E-07 0 0 1.0E-08")):
    values = (
        ("STAX", 42e5),
        ("STAY", 17e4),
        ("STAZ", 478e4),
        ("VELX", -0.013),
        ("VELY", 0.017),
        ("VELZ", 0.01),
    )
    estimates = [
        f"{n:6} {kind}   SYN1  A    1 10:001:00000 {'m' if n < 4 else 'm/y':4} 1 {value:21.14E} {2e-3 if n < 4 else 1e-4:.5E}"
        for n, (kind, value) in enumerate(values, start=1)
    ]
    title = f"SOLUTION/MATRIX_ESTIMATE {matrix}"
    lines = [
        "%=SNX 2.02",
        "+SOLUTION/ESTIMATE",
        *estimates,
        "-SOLUTION/ESTIMATE",
        f"+{title}",
        *(f" {e}" for e in entries),
        f"-{title}",
        "%ENDSNX",
    ]
    return "\n".join(lines) + "\n"


@pytest.mark.parametrize(
    ("epoch", "x"), [(1999, 4200000.1), (2005.0, 4200000.15), (None, 4200000.15)]
)
def test_the_solution_valid_at_the_epoch_is_taken(write, epoch, x):
    solution = read_stations(write(SSC, "a.ssc"), valid_at=epoch)
    assert (solution.frame, solution.epoch, [s.position[0] for s in solution.stations]) == (
        "ITRF2014",
        2010,
        [x],
    )


def test_the_command_line_takes_the_solution_of_the_target_epoch(cli, write):
    (row,) = rows_of(
        cli(
            "transform",
            write(SSC, "a.txt"),
            "--from",
            "ITRF2014",
            "--to",
            "ITRF2014",
            "--to-epoch",
            2000,
        )
    )
    assert numbers([row], "x", "epoch", "sx")[0] == pytest.approx(
        [4200000.23, 2000, np.hypot(0.0006, 0.0003)], abs=1e-6, rel=0
    )


@pytest.mark.parametrize(
    "text",
    [
        sinex(),
        sinex("U COVA", ("1 1 4.0D-06", "1 4 -1.0D-07", "4 4 1.0D-08")),
        sinex("L CORR", ("1 1 0.002", "4 1 -0.5 0 0 0.0001")),
    ],
)
def test_a_sinex_covariance_is_carried_through_time(cli, write, text):
    path = write(gzip.compress(text.encode()), "a.snx.gz")
    (row,) = rows_of(
        cli("transform", path, "--from", "ITRF2020", "--to", "ITRF2020", "--to-epoch", 2020)
    )
    assert float(row["sx"]) == pytest.approx(np.sqrt(4e-6 - 2 * 10 * 1e-7 + 100 * 1e-8), abs=1e-6)
    assert read_stations(path).frame is None


def test_bernese_velocities_join_in_the_frame_of_the_positions(write):
    write(VEL, "net.VEL")
    solution = read_stations(write(CRD, "net.CRD"))
    first, second = solution.stations
    assert (solution.epoch, first.domes, second.flag) == (2024.5, "10001M001", "W")
    assert np.isnan(first.velocity).all()
    assert second.velocity == pytest.approx([-0.013, 0.0169, 0.0102])  # ITRF2020 to ITRF2014
    assert "none for: SYN1" in solution.notes[-1]


def test_globk_velocities_become_geocentric_metres(write):
    (station,) = read_stations(write(GLOBK, "a.vel")).stations
    assert station.velocity == pytest.approx([0.010, -0.001, 0.020])
    assert station.covariance[3, 5] == pytest.approx(0.5 * 0.3 * 0.4 * MM**2)


@pytest.mark.parametrize(
    ("text", "name", "words"),
    [
        (sinex()[:-9], "a.snx", "line 13 is cut off"),
        (sinex().replace("4.20000", "4.2O000"), "a.snx", "line 3 is cut off or is not SINEX"),
        (SSC[:-3], "a.ssc", "line 6 is cut off"),
        (SSC[:-101], "a.ssc", "line 5 is cut off"),
        (CRD[:-9], "a.crd", "line 8 is cut off"),
        (GLOBK + GLOBK[15:60], "a.vel", "line 3 is cut off"),
        (VEL, "a.vel", "velocities only"),
        ("hello", "a.snx", "line 1 begins 'hello'"),
        (gzip.compress(SSC.encode())[:-20], "a.ssc.gz", "cut off or damaged"),
    ],
)
def test_cut_and_unknown_files_are_named(write, text, name, words):
    with pytest.raises(DatumError, match=words):
        read_stations(write(text, name))


@pytest.mark.parametrize("text", [sinex(), SSC, CRD, GLOBK])
def test_a_file_cut_anywhere_never_gives_a_wrong_number(write, text):
    whole = {
        tuple(s.position)
        for epoch in (2000, 2020)
        for s in read_stations(write(text, "a.txt"), valid_at=epoch).stations
    }
    for length in range(len(text)):
        try:
            stations = read_stations(write(text[:length], "a.txt")).stations
        except DatumError:
            continue
        assert {tuple(station.position) for station in stations} <= whole


@pytest.mark.parametrize(
    ("name", "frame", "epoch", "code", "x", "vx", "sx"),
    [
        (
            "auspos_2025_333.snx",
            None,
            2025 + 332.5 / 365,
            "ALIC",
            -4052052.96884358,
            np.nan,
            0.00135326,
        ),
        (
            "linz_positionz_2016_331.snx",
            None,
            2016 + 330.5 / 366,
            "1163",
            -4687201.75682924,
            np.nan,
            0.000547952,
        ),
        (
            "NMA_F1_231600_excerpt.SNX",
            "IGS20",
            2023 + 159.5 / 365,
            "ZIMM",
            4331296.81744137,
            np.nan,
            0.000781493,
        ),
        ("EPN_A_IGb14_C2145_excerpt.SSC", "IGb14", 2010, "POTS", 3800689.550, -0.0162, 0.001),
        ("EPN_IGS20_C2415_excerpt.SSC", "IGS20", 2020, "AQUI", 4592507.29408, -0.0165, 0.00014),
        ("ITRF2008_GNSS.SSC", "ITRF2008", 2005, "TLSE", 4627851.828, -0.0114, 0.001),
        ("ITRF2014_GNSS.SSC", "ITRF2014", 2010, "GRAS", 4581690.8306, -0.01377, 0.0006),
        (
            "NMA_bernese_excerpt.CRD",
            "IGS14",
            2018 + 275.5 / 365,
            "ADAC",
            1916240.25705,
            -0.0186,
            np.nan,
        ),
        ("sir25P2373_excerpt.crd", "IGb20", 2025.5, "BRAZ", 4115014.06432, np.nan, np.nan),
    ],
)
def test_the_published_files(reference, name, frame, epoch, code, x, vx, sx):
    path = reference / "stations" / name
    solution = read_stations(path, valid_at=2015)
    (station,) = (s for s in solution.stations if s.code == code)
    assert (solution.frame, solution.epoch) == (frame, pytest.approx(epoch, abs=1e-9))
    assert (station.position[0], station.velocity[0], station.position_sigma[0]) == pytest.approx(
        (x, vx, sx), abs=1e-8, rel=0, nan_ok=True
    )
    if name.endswith("SSC"):
        assert len(solution.stations) == len(
            set(re.findall(r"(?m)^(\d{5}\w{4}) .*(?:GNSS|GPS) (\w{4})", path.read_text()))
        )
    if name.endswith("snx"):
        sigmas = np.ravel([s.position_sigma for s in solution.stations])
        assert np.sqrt(np.diag(solution.covariance)) == pytest.approx(sigmas, rel=1e-5)


@pytest.mark.parametrize(("text", "y"), [(SSC, 170000.2), (CRD, 170000.2), (sinex(), 170000)])
def test_a_file_copied_from_a_web_page_is_read(write, text, y):
    path = write(text.replace(" ", "\u00a0"), "copied.txt")
    assert read_stations(path).stations[0].position[1] == y


def test_berneses_version_of_a_datum_is_that_datum(write):
    frame = read_stations(write(CRD, "a.crd")).frame
    assert frame
    assert read_stations(write(CRD.replace(f": {frame}", f": {frame}_0"), "b.crd")).frame == frame


def test_globks_own_captions_have_no_star(write):
    captions = " SUMMARY VELOCITY ESTIMATES FROM GLOBK\n  Long.  Lat.  E & N Rate\n  (deg)  (deg)\n"
    text = f"{captions}{GLOBK}\nVEL STATISTICS: For 1 RefSites\n"
    native, starred = (read_stations(write(each, "a.txt")).stations for each in (text, GLOBK))
    assert [(s.code, s.velocity) for s in native] == [(s.code, s.velocity) for s in starred]
