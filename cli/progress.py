"""How far a long run has come, on one line of a terminal."""

from __future__ import annotations

import gc
import sys
from collections.abc import Callable


class ProgressLine:
    """Silent unless standard error is a terminal, and for a table of one block."""

    def __init__(self) -> None:
        self._shown = ""

    def __enter__(self) -> ProgressLine:
        # Rows hold no cycles, and looking for some among them takes a third of a long run.
        self._thresholds = gc.get_threshold()
        gc.set_threshold(10**6)
        return self

    def __exit__(self, *_: object) -> None:
        gc.set_threshold(*self._thresholds)
        self.clear()

    def stage(self, title: str) -> Callable[[float], None]:
        def report(share: float) -> None:
            if share >= 1:
                self.clear()
            elif sys.stderr.isatty():
                self._show(f"{title}: {100 * share:3.0f} %")

        return report

    def clear(self) -> None:
        if self._shown:
            self._show("")

    def _show(self, text: str) -> None:
        if text != self._shown:
            sys.stderr.write(f"\r{text.ljust(len(self._shown))}\r")
            sys.stderr.flush()
            self._shown = text
