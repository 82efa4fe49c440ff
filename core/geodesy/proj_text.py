"""The text of PROJ's pipelines."""

from __future__ import annotations

import re
from collections.abc import Sequence

from ..base.errors import DatumError
from ..base.i18n import tr

AXIS_SWAP = "+proj=axisswap +order=2,1"


def pipeline_text(steps: Sequence[str]) -> str:
    """The steps as one pipeline, less the conversions that the next step only undoes."""
    kept: list[str] = []
    for step in steps:
        undoes = kept[-1:] == ([step] if step == AXIS_SWAP else reversed_steps([step]))
        if undoes and re.search(r"=(axisswap|unitconvert|cart) ", step) and "omit" not in step:
            kept.pop()
        else:
            kept.append(step)
    return " +step ".join(["+proj=pipeline", *(kept or ["+proj=noop"])])


def reversed_steps(steps: list[str]) -> list[str]:
    """The PROJ steps that undo these."""
    opposite = {"+omit_fwd": "+omit_inv", "+omit_inv": "+omit_fwd"}
    turned = (
        re.sub(r"\+omit_\w+", lambda flag: opposite[flag[0]], step) for step in reversed(steps)
    )
    return [
        step.removeprefix("+inv ") if step.startswith("+inv ") else f"+inv {step}"
        for step in turned
    ]


def proj_step(operation: str, **parameters: float | str) -> str:
    """One PROJ step, with every number at full precision."""
    words = [
        f"+{name}={value if isinstance(value, str) else float(value)}"
        for name, value in parameters.items()
    ]
    return " ".join([f"+proj={operation}", *words])


def proj_path(path: str) -> str:
    """A file's path as the value of a PROJ parameter."""
    if "," in path:
        raise DatumError(
            tr("PROJ cannot open {path}, whose path has a comma. Rename or move it.").format(
                path=path
            )
        )
    return '"{}"'.format(path.replace('"', '""')) if any(c in path for c in ' "') else path


def split_steps(text: str) -> list[str]:
    """The steps of a pipeline or a single operation, written with or without plus signs."""
    groups: list[list[str]] = [[]]
    for word in re.findall(r'(?:[^\s"]|"[^"]*")+', re.sub(r"(?m)^\s*#.*", "", text)):
        if word.lstrip("+") == "step":
            groups.append([])
        elif word.lstrip("+") != "proj=pipeline":
            groups[-1].append(f"+{word.lstrip('+')}")
    shared, *steps = groups if len(groups) > 1 else [[], *groups]
    # What stands before the first step holds for all of them, but +inv there turns the whole round.
    common = [word for word in shared if word != "+inv"]
    joined = [" ".join(sorted([*step, *common], key=lambda word: word != "+inv")) for step in steps]
    return reversed_steps(joined) if "+inv" in shared else joined
