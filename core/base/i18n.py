"""Translation of users' text, without Qt: the plugin plugs QGIS's translator in."""

from __future__ import annotations

from collections.abc import Callable

CONTEXT = "DatumWorkbench"  # of every message in a Qt translation file

_translate: Callable[[str], str] = str


def tr(text: str) -> str:
    """Translate a literal. Fill its named placeholders afterwards, with ``format``."""
    return _translate(text)


def set_translator(translate: Callable[[str], str] | None) -> None:
    """Use this function for every later ``tr``. ``None`` goes back to English."""
    global _translate
    _translate = translate or str
