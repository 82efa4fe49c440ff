"""The files beside an output, whose names another dataset of the same stem may claim too."""

from __future__ import annotations

import os
from collections.abc import Sequence
from pathlib import Path

from ...core.base.errors import DatumError
from ...core.base.i18n import tr
from ...core.geodesy.crs import as_crs, horizontal, same_crs
from .draft import Draft
from .writers.formats import Format

_WITH_A_PRJ = (".shp", ".csv", ".dxf", ".asc", ".bil")
_OF_QGIS = (".qml", ".qmd")


def stale_side_files(target: Path, form: Format) -> list[Path]:
    """Those of an older output. A .prj that another dataset needs stays."""
    ends = [end for end in form.side_files if end != ".prj" or not _prj_owner(target)]
    return [target.with_suffix(end) for end in ends]


def settle_side_files(unfinished: Path, target: Path, draft: Draft, inputs: Sequence[str]) -> None:
    """Leave out those that belong to another dataset, and refuse if its .prj would mislabel one."""
    draft.warnings += spare_styles(unfinished, target, inputs)
    theirs, own = target.with_suffix(".prj"), unfinished.with_suffix(".prj")
    owner = _prj_owner(target) if target.suffix.lower() in _WITH_A_PRJ else None
    if owner is None or not theirs.exists():
        return
    if not (own.exists() and _have_same_crs(own, theirs)):
        raise DatumError(
            tr(
                "{path} would share {prj} with {other}, which has another CRS. Choose another name."
            ).format(path=target, prj=theirs.name, other=owner.name)
        )
    if target.suffix.lower() != ".shp" or _is_among(owner, inputs):
        own.unlink()


def spare_styles(unfinished: Path, target: Path, inputs: Sequence[str]) -> list[str]:
    """QGIS would apply a style beside the output to an input of the same stem too."""
    twins = [name for name in inputs if _is_among(target.with_suffix(Path(name).suffix), [name])]
    written = [file for end in _OF_QGIS if (file := unfinished.with_suffix(end)).exists()]
    if not (twins and written):
        return []
    for file in written:
        file.unlink()
    text = tr(
        "{file} has no style or metadata beside it, since they would be those of {input} too."
    )
    return [text.format(file=target.name, input=Path(twins[0]).name)]


def _prj_owner(target: Path) -> Path | None:
    ends = (
        case for end in _WITH_A_PRJ if end != target.suffix.lower() for case in (end, end.upper())
    )
    return next((file for end in ends if (file := target.with_suffix(end)).exists()), None)


def _is_among(path: Path, names: Sequence[str]) -> bool:
    return path.exists() and any(os.path.exists(name) and path.samefile(name) for name in names)


def _have_same_crs(*files: Path) -> bool:
    try:
        return same_crs(*(horizontal(as_crs(one.read_text("utf-8", "replace"))) for one in files))
    except DatumError:
        return False
