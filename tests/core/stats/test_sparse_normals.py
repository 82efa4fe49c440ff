"""The sparse normal equations, against numpy."""

import numpy as np
import pytest
import scipy.sparse

from datum_workbench.core.stats.sparse_normals import SparseNormals


@pytest.mark.parametrize("seed", range(5))
def test_the_selected_inverse_is_numpys(seed):
    random = np.random.default_rng(seed)
    design = scipy.sparse.random(90, 60, 0.03, random_state=seed)
    matrix = design.T @ design + scipy.sparse.diags(random.uniform(0.1, 9, 60))
    rows, columns = random.integers(0, 60, (2, 300))
    expected = np.linalg.inv(matrix.toarray())[rows, columns]
    assert SparseNormals(matrix).inverse_at(rows, columns) == pytest.approx(expected, abs=1e-12)
