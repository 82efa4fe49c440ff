"""Transformers in other threads and processes."""

import pickle
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from exchange_support import synthetic_fit
from fit_support import EVERY_FIT

pytestmark = pytest.mark.filterwarnings("ignore:Outside the area")


@pytest.mark.parametrize(("model", "distortion"), EVERY_FIT[-5:])
def test_transformers_pickle_and_are_safe_across_threads(model, distortion):
    fit = synthetic_fit("Germany", model, distortion)
    fresh, places = pickle.loads(pickle.dumps(fit.transformer)), np.tile(fit.points.source[:2], 50)
    with ThreadPoolExecutor(8) as pool:
        results = list(pool.map(lambda _: fresh.transform(*places), range(24)))
    assert (np.array(results) == fit.transformer.transform(*places)).all()
