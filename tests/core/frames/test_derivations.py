"""The derivations of Boucher and Altamimi's memo."""

import numpy as np
import pyproj
import pytest
from epoch_support import CARTESIAN, V_ETRF2000
from support import MM, TN1_STATION, epsg_operation

from datum_workbench.core import (
    DatumError,
    etrf_solution,
    shift_by_method_a,
    shift_by_method_b,
)
from datum_workbench.core.routes.planner import frame_route

BRASILIA = CARTESIAN.transform(-47.88, -15.95, 1100)


def test_the_seven_parameter_variant_is_the_papers_figure_1():
    figure_1 = pyproj.Transformer.from_pipeline(
        "+proj=helmert +x=0.0048 +y=0.0026 +z=-0.0332 +s=0.00292 +rz=0.00006 +convention=position_vector"
    )
    transformer = frame_route("ITRF94", "ITRF2008", 1995.4, ignore_rates=True)
    assert transformer.transform(*BRASILIA) == pytest.approx(
        figure_1.transform(*BRASILIA, direction="INVERSE"), abs=0.001 * MM, rel=0
    )
    assert "rates are ignored" in transformer.warnings[0]
    assert frame_route("ITRF94", "ITRF2008", 1995.4).warnings == ()


def test_the_memos_etrf_solution_agrees_with_epsg():
    position, velocity = TN1_STATION["ITRF2000"], (-0.01307, 0.01690, 0.00908)
    at_1989, in_etrf = etrf_solution("ITRF2000", [position], [velocity], 2010)
    expected = epsg_operation(7940).transform(
        *np.subtract(position, np.multiply(velocity, 21)), 1989
    )[:3]
    assert np.abs(at_1989 - expected).max() < 0.001 * MM
    assert np.abs(in_etrf - V_ETRF2000).max() < 0.01 * MM
    with pytest.raises(DatumError, match="No ETRF"):
        etrf_solution("ITRF2008", [position], [velocity], 2010)


def test_methods_a_and_b_give_the_memos_table_3():
    # The memo does not print its barycentre. This one follows from ITRF94's row of Table 3.
    barycentre = np.array([4.1 - 2.3, 4.1 - 3.6, -4.9 + 6.8]) / 100 / 0.43e-8
    for table_1, table_3 in (
        ((0.6, 2.0, -5.4, 0.37), (2.1, 2.5, -3.7)),
        ((1.7, 3.4, -6.0, 0.51), (3.8, 4.0, -3.7)),
    ):
        values = [*np.divide(table_1[:3], 100), table_1[3] * 1e-8, 0, 0, 0]
        assert shift_by_method_a(values, np.zeros(7), 1988, barycentre) * 100 == pytest.approx(
            table_3, abs=0.1
        )
    assert shift_by_method_a(
        np.zeros(7), [0.003, 0, 0, 0, 0, 0, 1e-9], 1988, [1e6, 0, 0]
    ) == pytest.approx([0.003, 0.001, 0])

    random = np.random.default_rng(1)
    stations, shifts = (
        barycentre + random.normal(0, 5e5, (20, 3)),
        random.normal([0.04, 0.04, -0.05], 0.01, (20, 3)),
    )
    shift, sigma = shift_by_method_b(stations, stations + shifts)
    assert shift == pytest.approx(shifts.mean(axis=0), abs=1e-8)
    assert sigma == pytest.approx([np.sqrt(shifts.var(axis=0, ddof=1).mean() / 20)] * 3)
