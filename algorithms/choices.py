"""Parameters that are chosen from a list and stored by name, never by position."""

from __future__ import annotations

from collections.abc import Iterable

from qgis.core import QgsProcessingParameterString


def named_choice(
    name: str,
    label: str,
    choices: Iterable[str],
    default: str | None = None,
    optional: bool = False,
) -> QgsProcessingParameterString:
    """Text that the toolbox offers as a list, and that scripts may spell as they like."""
    parameter = QgsProcessingParameterString(name, label, default, optional=optional)
    parameter.setMetadata({"widget_wrapper": {"value_hints": list(choices)}})
    return parameter
