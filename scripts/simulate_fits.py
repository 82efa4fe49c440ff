"""Stated against true figures of fits, from seeded simulations: the table in docs/validation.md."""

from __future__ import annotations

import sys
from argparse import ArgumentParser
from dataclasses import dataclass
from warnings import catch_warnings, simplefilter

import numpy as np

from datum_workbench.core import ControlPoints, DatumWarning, compare_models, fit_transformation

COUNTS = (5, 8, 12, 30, 300)
SIDE, NOISE, BEND = 10_000.0, 0.02, 0.1  # m
NEW_POINTS, MAPPED = 3000, 100  # those that give the truth, and those of them with a region


@dataclass(frozen=True)
class Case:
    """A shift with white noise, which a smooth distortion may bend, and how it is fitted."""

    title: str
    bent: bool = False
    distortion: str | None = None
    robust: bool = False
    compared: bool = False


CASES = (
    Case("2D Helmert"),
    Case("Robust 2D Helmert", robust=True),
    Case("Robust collocation, distorted", bent=True, distortion="collocation", robust=True),
    Case("Compare models", compared=True),
)


def synthetic_pairs(count: int, bent: bool, seed: int) -> tuple[np.ndarray, np.ndarray]:
    """Sources and targets of the fitted points, and then of new ones from the same square."""
    draws = np.random.RandomState([seed, count])
    source = draws.uniform(0, SIDE, (count + NEW_POINTS, 2))
    waves = np.sin(4 * source[:, ::-1] / SIDE + draws.uniform(0, 2 * np.pi, 2))
    return source, source + 30 + BEND * bent * waves + draws.normal(0, NOISE, source.shape)


def one_run(case: Case, count: int, seed: int) -> dict[str, float]:
    source, target = synthetic_pairs(count, case.bent, seed)
    roles = ["fit"] * count + ["off"] * MAPPED * bool(case.distortion)
    points = ControlPoints.create(source[: len(roles)], target[: len(roles)], roles=roles)
    if case.compared:
        fit = compare_models(points).fits[0]
    else:
        fit = fit_transformation(points, distortion=case.distortion, robust=case.robust)
    with catch_warnings():
        simplefilter("ignore", DatumWarning)  # some lie outside the control points
        errors = np.hypot(*(fit.transformer.transform(*source[count:].T) - target[count:].T))
    stated = fit.unseen
    if stated is None or stated.low is None or stated.high is None:
        raise RuntimeError("the fit states no accuracy")
    true = float(np.sqrt(np.mean(errors**2)))
    figures = {
        "stated": stated.rms**2,
        "true": true**2,
        "interval": stated.low <= true <= stated.high,
        "scale": np.mean(errors <= stated.safe_scale * 0.0003) >= 0.9,
        "alarms": fit.flagged.any(),
    }
    if fit.uncertainty is not None:
        figures["region"] = np.mean(errors[:MAPPED] <= 2.4477 * fit.uncertainty[count:])
    if case.compared:
        figures["distortion"] = bool(fit.distortion)
    elif np.isfinite(size := fit.diagnostics.detectable[0, 0]):
        target[0, 0] += size
        planted = ControlPoints.create(source[:count], target[:count])
        refit = fit_transformation(planted, distortion=case.distortion, robust=case.robust)
        figures["power"] = refit.flagged[0]
    return figures


def simulate(case: Case, count: int, runs: int) -> dict[str, float]:
    """Each figure's mean over the runs. "stated" and "true" are RMS errors in metres."""
    results = [one_run(case, count, seed) for seed in range(runs)]
    names = {name for result in results for name in result}
    means = {name: float(np.mean([r[name] for r in results if name in r])) for name in names}
    return means | {name: means[name] ** 0.5 for name in ("stated", "true")}


def main() -> None:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("--runs", type=int, default=100, help="a fifth of them with 300 points")
    runs = parser.parse_args().runs
    shares = {
        "interval": "Interval (95)",
        "scale": "Scale (95)",
        "region": "Region (95)",
        "alarms": "False alarms (5)",
        "power": "Power (80)",
        "distortion": "Picks a distortion",
    }
    header = ["Fit", "Points", "Stated (mm)", "True (mm)", *shares.values()]
    sys.stdout.write(f"| {' | '.join(header)} |\n{'| --- ' * len(header)}|\n")
    for case in CASES:
        for count in COUNTS:
            found = simulate(case, count, runs if count < 100 else max(runs // 5, 1))
            cells = [case.title if count == COUNTS[0] else "", str(count)]
            cells += [f"{1000 * found[name]:.0f}" for name in ("stated", "true")]
            cells += [f"{100 * found[name]:.0f}" if name in found else "" for name in shares]
            print(f"| {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    main()
