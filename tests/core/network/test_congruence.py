"""The search for the largest congruent group, against brute force in plain numpy."""

import itertools

import numpy as np
import pytest
from scipy import stats

from datum_workbench.core.network import congruence
from datum_workbench.core.network.congruence import congruent_groups
from datum_workbench.core.network.field import VelocityField
from datum_workbench.core.network.site import Site

KINDS = [(1, 1), (2, 2), (2, 3), (2, 4), (3, 3), (3, 7)]


def field_of(count, size, seed, moved, as_block):
    """Correlated velocities, of which the first few moved by 4 to 20 sigmas."""
    random = np.random.default_rng(seed)
    shared = random.normal(size=(count * size, 3))
    covariance = 1e-6 * (np.diag(random.uniform(0.5, 2, count * size)) + 0.3 * shared @ shared.T)
    velocities = np.linalg.cholesky(covariance) @ random.normal(size=count * size)
    velocities = velocities.reshape(count, size)
    ways = random.normal(size=(1 if as_block else moved, size))
    ways *= random.uniform(0.004, 0.02, (len(ways), 1)) / np.linalg.norm(ways, axis=1)[:, None]
    velocities[:moved] += ways
    ids = tuple(f"P{i}" for i in range(count))
    site = Site(ids, random.uniform(0, 1000, (count, 3)), ("",) * count)
    return VelocityField(site, velocities, covariance)


def whitened_misfit(field, subset, defect):
    size, rows = field.dimensions, []
    for x, y, z in field.site.xyz[subset] / 1000:
        rows += {
            1: [[1]],
            2: [[1, 0, -y, x], [0, 1, x, y]],
            3: [[1, 0, 0, -y, 0, z, x], [0, 1, 0, x, -z, 0, y], [0, 0, 1, 0, y, -x, z]],
        }[size]
    places = [size * point + axis for point in subset for axis in range(size)]
    root = np.linalg.cholesky(field.covariance[np.ix_(places, places)])
    design = np.linalg.solve(root, np.array(rows, float)[:, :defect])
    values = np.linalg.solve(root, field.velocities[subset].ravel())
    return np.sum((values - design @ np.linalg.lstsq(design, values, rcond=None)[0]) ** 2)


def brute_force(field, defect):
    count = len(field.site)
    for size in range(count, defect // field.dimensions, -1):
        form, subset = min(
            (whitened_misfit(field, list(subset), defect), subset)
            for subset in itertools.combinations(range(count), size)
        )
        if form <= stats.chi2.isf(0.05, size * field.dimensions - defect):
            return list(subset), form
    raise AssertionError("no group is congruent")


def best_group(field, defect):
    return congruent_groups(field, np.ones(len(field.site), bool), defect, 0.05)[0]


@pytest.mark.parametrize(("size", "defect"), KINDS)
@pytest.mark.parametrize("grown", [False, True])
def test_the_largest_congruent_group_is_that_of_brute_force(size, defect, grown, monkeypatch):
    if grown:  # as among many points, with no check of every subset afterwards
        monkeypatch.setattr(congruence, "EXHAUSTIVE", 0)
    for seed in range(12):
        field = field_of(9, size, seed, seed % 6, as_block=seed > 5)
        subset, form = brute_force(field, defect)
        group = best_group(field, defect)
        assert np.flatnonzero(group.members).tolist() == subset
        assert group.form == pytest.approx(form, rel=1e-6)


@pytest.mark.parametrize(("size", "defect"), KINDS)
@pytest.mark.parametrize("count", [10, 40])
def test_the_group_does_not_depend_on_the_order_of_the_points(size, defect, count):
    field = field_of(count, size, 20, count // 2, as_block=size == 2)
    names = set(field.site.names(best_group(field, defect).members))
    for seed in range(3):
        shuffled = field.only(np.random.default_rng(seed).permutation(count))
        assert set(shuffled.site.names(best_group(shuffled, defect).members)) == names


@pytest.mark.parametrize(("size", "defect"), [(2, 3), (3, 7)])
def test_a_stable_third_is_found_among_many_points_that_moved_every_way(size, defect):
    field = field_of(150, size, 3, 0, as_block=False)
    field.velocities[50:] += np.random.default_rng(1).normal([0.2] * size, 0.05, (100, size))
    group = best_group(field, defect)
    members = np.flatnonzero(group.members)
    assert group.congruent
    assert members.max() < 50
    assert len(members) >= 48
    assert group.form == pytest.approx(whitened_misfit(field, members, defect), rel=1e-6)


@pytest.mark.parametrize("count", [6, 20])
def test_where_no_group_is_congruent_the_nearest_is_given(count):
    field = field_of(count, 1, 1, 0, as_block=False)
    field.velocities[:, 0] = 0.05 * np.arange(count) ** 2
    group = best_group(field, 1)
    assert (group.congruent, np.flatnonzero(group.members).tolist()) == (False, [0, 1])
