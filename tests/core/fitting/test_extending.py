"""The manual's recipe for a model is complete, and an incomplete one fails at once."""

import re
import sys
from types import ModuleType

import numpy as np
import pyproj
import pytest
from support import MM, ROOT

from datum_workbench.core import ControlPoints, Transformer, fit_report, fit_transformation
from datum_workbench.core.fitting.models import MODELS
from datum_workbench.core.steps.transformation import Transformation

PAGE = (ROOT / "docs/extending.md").read_text(encoding="utf-8")
(RECIPE,) = re.findall(r"(?ms)^```python\n(.*?)^```$", PAGE)


@pytest.fixture
def define(monkeypatch):
    monkeypatch.setattr(Transformation, "_kinds", dict(Transformation._kinds))
    monkeypatch.setitem(sys.modules, "recipe", module := ModuleType("recipe"))

    def define(text):
        exec(text, vars(module))
        return module

    return define


def test_the_recipes_model_fits_saves_inverts_and_exports(define, monkeypatch, tmp_path):
    monkeypatch.setitem(MODELS, "scales2d", define(RECIPE).AxisScalesModel("scales2d"))
    source = np.random.default_rng(1).uniform(5e5, 6e5, (12, 2))
    target = source * [1 + 20e-6, 1 - 35e-6] + [100, -40]
    fit = fit_transformation(ControlPoints.create(source, target), "scales2d")
    assert [p.value for p in fit.parameters.values()] == pytest.approx([100, -40, 20, -35])
    assert "2D shift and two scales" in fit_report(fit)

    fit.save(tmp_path / "fit.json")
    loaded = Transformer.load(tmp_path / "fit.json")
    back = loaded.transform(*target.T, direction="inverse")
    by_proj = pyproj.Transformer.from_pipeline(loaded.to_proj()).transform(*source.T)
    assert np.abs(back - source.T).max() < 0.001 * MM
    assert np.abs(by_proj - target.T).max() < 0.001 * MM


@pytest.mark.parametrize("name", [*re.findall(r"def (\w+)", RECIPE), "inverted"])
def test_a_model_that_lacks_something_fails_when_it_is_defined(define, name):
    with pytest.raises(TypeError, match=f"must define: {name}$"):
        define(re.sub(rf"\b{name}(?=\(self|:)", "misspelt", RECIPE))


@pytest.mark.parametrize(
    ("kind", "words"), [("", "must define: kind"), (', kind="tin"', "has the kind 'tin' of Tin")]
)
def test_a_step_needs_a_kind_of_its_own(define, kind, words):
    with pytest.raises(TypeError, match=words):
        define(RECIPE.replace(', kind="axis-scales"', kind))
