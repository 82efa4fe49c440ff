"""The models, by their public names."""

from __future__ import annotations

from ..errors import DatumError
from ..i18n import tr
from .model import Model
from .similarity2d import SimilarityModel2D

MODELS: dict[str, Model] = {
    model.name: model
    for model in (
        SimilarityModel2D("helmert2d"),
        SimilarityModel2D("badekas2d", about_origin=False),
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
