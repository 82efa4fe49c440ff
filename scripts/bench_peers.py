"""The benchmark's arrays, table and raster, each beside the usual tool for the job."""

from __future__ import annotations

import subprocess
import sys
import tempfile
from collections.abc import Iterator, Sequence
from functools import partial
from importlib import import_module
from pathlib import Path

import numpy as np
import pyproj
from bench_data import start_qgis, write_raster, write_tables
from bench_timing import Row, least_seconds

from datum_workbench.core import Transformer, open_transformation
from datum_workbench.core.geodesy.ellipsoid import GRS80
from datum_workbench.core.steps.chains import metres_apart

EPOCH = 2026.5
COUNT = 1_000_000
PROMISED = 1e-5  # m

_EUROPE = ([-9, 36], [30, 70])
_ZONE_32 = ([2e5, 5e6], [8e5, 6e6])
_ECUADOR = ([5e5, 9.5e6], [8e5, 1e7])  # in UTM zone 17S


def array_rows() -> list[Row]:
    """It stops if a result is farther from pyproj's than is promised."""
    random, rows = np.random.default_rng(1), []

    def within(low: Sequence[float], high: Sequence[float]) -> np.ndarray:
        return random.uniform(low, high, (COUNT, len(low))).T.copy()

    def add(title: str, ours: Transformer, peer: pyproj.Transformer, given: np.ndarray) -> None:
        own = random.uniform(2000, 2030, COUNT) if ours.needs_epochs else None
        epochs = np.full(COUNT, EPOCH) if own is None else own
        jobs = (
            partial(ours.transform, *given, epoch=own),
            partial(peer.transform, *given, tt=epochs),
        )
        is_quick = not (ours.source_crs and ours.source_crs.is_projected)
        first, second = np.zeros((2, 3, COUNT))
        first[: len(given)], second[: len(given)] = jobs[0](), jobs[1]()[: len(given)]
        if (gap := metres_apart(first[:, ::10], second[:, ::10], ours.target_crs).max()) > PROMISED:
            raise SystemExit(f"{title}: {gap * 1000:.4f} mm from pyproj")
        mine, theirs = least_seconds(*jobs, rounds=5 if is_quick else 2)
        rows.append((title, mine, "pyproj", theirs))

    frames = partial(Transformer.from_frames, "ITRF2014", "ETRF2000")
    between = partial(pyproj.Transformer.from_crs, always_xy=True)
    degrees, peer = frames(EPOCH, crs=9000), between(9000, 9067)
    add("Degrees, in Europe", degrees, peer, within(*_EUROPE))
    add("Degrees, over the globe", degrees, peer, within([-180, -90], [180, 90]))
    add("Degrees, each point at its own epoch", frames(crs=9000), peer, within(*_EUROPE))
    utm = frames(EPOCH, crs=32632)
    add("UTM", utm, _pipeline_of(utm), within(*_ZONE_32))
    add("Geocentric", frames(EPOCH), between(7789, 7930), GRS80.on_surface(within(*_EUROPE)))
    route = open_transformation("EPSG:3990", 24877, 32717)
    add("UTM, by EPSG:3990", route, _pipeline_of(route), within(*_ECUADOR))
    dated = frames(crs=32632)
    add("UTM, each point at its own epoch", dated, _pipeline_of(dated), within(*_ZONE_32))
    return rows


def _pipeline_of(transformer: Transformer) -> pyproj.Transformer:
    return pyproj.Transformer.from_pipeline(transformer.to_proj())


def avx512_features() -> list[str]:
    """Those that numpy uses on this processor, as NPY_DISABLE_CPU_FEATURES names them."""
    package = "numpy.core" if np.__version__.startswith("1.") else "numpy._core"
    built = import_module(f"{package}._multiarray_umath")
    names = [name for name in built.__cpu_dispatch__ if name.startswith(("AVX512", "X86_V4"))]
    return [name for name in names if built.__cpu_features__.get(name)]


def table_rows() -> Iterator[Row]:
    """Whole commands, with their start. cct has no header to read, and no ids to keep."""
    steps = pyproj.Transformer.from_crs(7912, 7931, always_xy=True).definition.split()
    with tempfile.TemporaryDirectory() as folder:
        ours, theirs = write_tables(Path(folder), COUNT, EPOCH)
        peer = ["cct", "-d", "11", "-o", f"{folder}/cct.txt", *(f"+{s}" for s in steps), theirs]
        # An installed package keeps its bytecode, whatever this shell says.
        cached = ["env", "-u", "PYTHONDONTWRITEBYTECODE", f"PYTHONPYCACHEPREFIX={folder}/bytecode"]
        command = [*cached, sys.executable, "-m", "datum_workbench", *table_arguments(ours)]
        mine, other = least_seconds(partial(_run, command), partial(_run, peer), rounds=5)
    yield "A million rows of CSV", mine, "cct", other


def table_arguments(path: str) -> list[str]:
    route = ["--from", "ITRF2014", "--to", "ETRF2000", "--epoch", str(EPOCH)]
    return ["transform", path, *route, "-o", str(Path(path).with_name("result.csv"))]


def raster_rows() -> Iterator[Row]:
    """By default gdalwarp interpolates where pixels go, and with -et 0 it places each, as we do."""
    pipeline = open_transformation("EPSG:3990", 24877, 32717).to_proj()
    with tempfile.TemporaryDirectory() as folder:
        path = write_raster(Path(folder) / "synthetic.tif", 1500)
        route = {"TRANSFORMATION": "EPSG:3990", "TARGET_CRS": "EPSG:32717"}
        files = ["-co", "COMPRESS=DEFLATE", "-overwrite", path, f"{folder}/warped.tif"]
        peer = ["gdalwarp", "-t_srs", "EPSG:32717", "-ct", pipeline, *files]
        ours, exact, usual = least_seconds(
            partial(start_qgis(), "datumworkbench:transformraster", path, None, route),
            partial(_run, [*peer, "-et", "0"]),
            partial(_run, peer),
        )
    title = "A raster of 1,500 × 1,500 pixels, by EPSG:3990"
    yield title, ours, "gdalwarp -et 0", exact
    yield title, ours, "gdalwarp, which interpolates", usual


def _run(command: list[str]) -> None:
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    if done.returncode:
        raise SystemExit(f"{command[0]} failed: {done.stderr}")
