"""QGIS's feedback, as the library's long calls take it."""

from __future__ import annotations

from collections.abc import Callable

from qgis.core import QgsFeedback

from ...core.base.errors import Cancelled


def progress_of(feedback: QgsFeedback) -> Callable[[float], None]:
    """For the library's long calls: shows the share that is done, and stops them on Cancel."""

    def progress(share: float) -> None:
        if feedback.isCanceled():
            raise Cancelled
        feedback.setProgress(100 * share)

    return progress
