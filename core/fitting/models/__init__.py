"""The models, by their public names."""

from __future__ import annotations

from ...base.errors import DatumError
from ...base.i18n import tr
from .base import Model
from .molodensky import MolodenskyModel
from .polynomial import PolynomialModel
from .projective import ProjectiveModel
from .similarity2d import SimilarityModel2D
from .similarity3d import SimilarityModel3D

MODELS: dict[str, Model] = {
    model.name: model
    for model in (
        SimilarityModel2D("translation2d", free=("tx", "ty")),
        SimilarityModel2D("rigid2d", free=("tx", "ty", "rotation")),
        SimilarityModel2D("helmert2d"),
        SimilarityModel2D("badekas2d", about_origin=False),
        ProjectiveModel("affine2d", perspective=False),
        ProjectiveModel("projective2d", about_origin=False),
        PolynomialModel("polynomial2", about_origin=False, degree=2),
        PolynomialModel("polynomial3", about_origin=False, degree=3),
        SimilarityModel3D("translation3d", count=3),
        MolodenskyModel("molodensky"),
        MolodenskyModel("molodensky-abridged", abridged=True),
        SimilarityModel3D("helmert3d"),
        SimilarityModel3D("badekas3d", about_origin=False),
    )
}


def find_model(name: str) -> Model:
    try:
        return MODELS[name.strip().lower()]
    except KeyError:
        raise DatumError(
            tr("The model '{name}' is not known. Use one of: {names}.").format(
                name=name, names=", ".join(MODELS)
            )
        ) from None
