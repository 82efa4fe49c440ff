"""Measures each figure of docs/performance.md beside its peer. The data is synthetic.

Usage: bench.py [arrays] [layers] [memory] [fits] [network]
"""

from __future__ import annotations

import json
import os
import platform
import subprocess
import sys
import tempfile
import time
import warnings
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import pyproj
from bench_data import CZECH, network_tables, start_qgis, write_layer

from datum_workbench.core import (
    ControlPoints,
    Transformer,
    adjust_network,
    fit_transformation,
    read_network,
)

EPOCH = 2026.5


def seconds(*jobs: Callable[[], Any], rounds: int = 9) -> list[float]:
    """The times of one round in which each job runs once: that with the median ratio of the last
    job to the first. A shared machine changes speed, but little within a round."""
    times = []
    for _ in range(rounds):
        marks = [time.perf_counter()]
        for job in jobs:
            job()
            marks.append(time.perf_counter())
        times.append(np.diff(marks).tolist())
    return sorted(times, key=lambda taken: (taken[-1] / taken[0], taken[0]))[rounds // 2]


def compare(title: str, ours: float, peer: str, theirs: float) -> None:
    print(f"{title}: {ours:.3f} s, {peer} {theirs:.3f} s, {theirs / ours:.2f} times as fast")


def alone(job: str, *arguments: Any) -> Any:
    """The result of a job in a process of its own, and that process's peak memory in MB."""
    command = [sys.executable, __file__, "--alone", job, *map(str, arguments)]
    return json.loads(subprocess.run(command, capture_output=True, check=True).stdout)


def arrays() -> None:
    ours = Transformer.from_frames("ITRF2014", "ETRF2000", EPOCH, crs="EPSG:9000")
    peer = pyproj.Transformer.from_crs(9000, 9067, always_xy=True)
    for name, box in (("Europe", ([-9, 36], [30, 70])), ("the globe", ([-180, -90], [180, 90]))):
        lon, lat = np.random.default_rng(1).uniform(*box, (2_000_000, 2)).T.copy()
        lat[:2] = box[0][1], box[1][1]
        epochs = np.full(len(lon), EPOCH)
        jobs = (partial(ours.transform, lon, lat), partial(peer.transform, lon, lat, tt=epochs))
        mine, theirs = seconds(*jobs)
        compare(f"2 million pairs in {name}", mine, "pyproj", theirs)
        gaps = pyproj.Geod(ellps="GRS80").inv(*jobs[0](), *jobs[1]()[:2])[2]
        print(f"  largest difference {gaps.max() * 1000:.5f} mm")


def transformed(path: str) -> None:
    frames = {"SOURCE_FRAME": "ITRF2014", "TARGET_FRAME": "ETRF2000", "EPOCH": str(EPOCH)}
    start_qgis()("datumworkbench:transformlayer", path, EPOCH, frames)


def layers() -> None:
    with tempfile.TemporaryDirectory() as folder:
        for title, count, vertices in (
            ("200,000 points", 200_000, 1),
            ("50,000 polygons", 50_000, 60),
        ):
            path = write_layer(Path(folder) / f"{count}.gpkg", count, vertices)
            peer = partial(
                start_qgis(), "native:reprojectlayer", path, EPOCH, {"TARGET_CRS": "EPSG:9067"}
            )
            mine, theirs = seconds(partial(transformed, path), peer)
            compare(title, mine, "Reproject layer", theirs)


def memory() -> None:
    with tempfile.TemporaryDirectory() as folder:
        for count in (100_000, 1_000_000):
            path = write_layer(Path(folder) / f"{count}.gpkg", count, 1)
            print(f"{count:,} points: {alone('transformed', path)[1]:.0f} MB at the peak")


def control_points(count: int) -> ControlPoints:
    random = np.random.default_rng(1)
    source = random.uniform([6e5, 96e5], [8e5, 98e5], (count, 2))
    target = source + random.normal([-250, -370], 0.1, source.shape)
    return ControlPoints.create(source, target, source_crs=24877, target_crs=32717)


def fitted(count: str) -> float:
    points = control_points(int(count))
    return seconds(lambda: fit_transformation(points), rounds=3)[0]


def fits() -> None:
    import desktop

    for count in (10_000, 100_000):
        took, peak = alone("fitted", count)
        print(f"A 2D Helmert to {count:,} points: {took:.3f} s, {peak:.0f} MB at the peak")
    with tempfile.TemporaryDirectory() as folder:
        points, path = control_points(1000), Path(folder) / "points.csv"
        table = np.vstack([points.source[:2], points.target[:2]]).T
        np.savetxt(path, table, "%.4f", ",", header="src_x,src_y,dst_x,dst_y", comments="")
        refit, drawing = desktop.play(Path(__file__).with_name("bench_refit.py"), str(path))
    print(
        f"One of 1,000 points switched off: {refit:.3f} s, and QGIS then draws for {drawing:.3f} s"
    )


def adjusted() -> tuple[float, int]:
    points, baselines = network_tables()
    tables = read_network(points, baselines=baselines)
    took = seconds(lambda: adjust_network(tables, free=True).covariances, rounds=3)[0]
    return took, len(tables.site)


def network() -> None:
    (took, count), peak = alone("adjusted")
    matrix = np.eye(3 * count) + 1e-5  # the time of a dense inverse depends on the size alone
    name = "czech_gnss_large" if CZECH.exists() else "A synthetic network"
    compare(
        f"{name}, {count} stations",
        took,
        "numpy's inverse",
        seconds(lambda: np.linalg.inv(matrix), rounds=1)[0],
    )
    print(f"  {peak:.0f} MB at the peak")


def main(names: list[str]) -> None:
    warnings.simplefilter("ignore")
    if names[:1] == ["--alone"]:
        jobs: dict[str, Callable[..., Any]] = {
            "transformed": transformed,
            "fitted": fitted,
            "adjusted": adjusted,
        }
        result = jobs[names[1]](*names[2:])
        # getrusage would count the parent's peak as well.
        peak = Path("/proc/self/status").read_text().partition("VmHWM:")[2].split()[0]
        print(json.dumps([result, int(peak) / 1000]))
    else:
        versions = f"numpy {np.__version__}, PROJ {pyproj.proj_version_str}"
        print(f"{os.cpu_count()} cores, {platform.machine()}, {versions}")
        for job in (arrays, layers, memory, fits, network):
            if job.__name__ in names or not names:
                job()
    sys.stdout.flush()
    os._exit(0)  # Python would take QGIS apart in the wrong order


if __name__ == "__main__":
    main(sys.argv[1:])
