"""Reading beside the dialog, where only the answer to the last question counts."""

from __future__ import annotations

import threading
from collections.abc import Callable
from typing import Any

from qgis.PyQt.QtCore import QObject, QRunnable, QThreadPool, QTimer

from ..core.base.errors import Cancelled
from ..layers.threads import prepare_thread

Progress = Callable[[float], None]

_POLL = 20  # ms


class _Read:
    """It touches nothing of Qt's, so it may outlive whoever asked for it."""

    def __init__(self, work: Callable[[Progress], Any]) -> None:
        self._work = work
        self.stale, self.ended = threading.Event(), threading.Event()
        self.result: Any = None

    def run(self) -> None:
        prepare_thread()
        try:
            self._progress(0)
            self.result = self._work(self._progress)
        except Exception as error:  # shown on the main thread
            self.result = error
        finally:
            self.ended.set()

    def _progress(self, _: float) -> None:
        if self.stale.is_set():
            raise Cancelled


class _Runnable(QRunnable):
    def __init__(self, read: _Read) -> None:
        super().__init__()
        self._read = read

    def run(self) -> None:
        self._read.run()


class LatestRead(QObject):
    """``done`` gets what the last ``work`` returned or raised, on the main thread.

    One runs at a time, so that typing cannot pile up reads of a large file. One that is overtaken
    stops when it next reports its progress, and its result is dropped.
    """

    def __init__(self, parent: QObject, done: Callable[[Any], None]) -> None:
        super().__init__(parent)
        self._done = done
        self._running: _Read | None = None
        self._next: _Read | None = None
        self._timer = QTimer(self, interval=_POLL, timeout=self._poll)

    @property
    def busy(self) -> bool:
        return bool(self._next or (self._running and not self._running.stale.is_set()))

    def start(self, work: Callable[[Progress], Any]) -> None:
        self.cancel()
        self._next = _Read(work)
        self._timer.start()

    def cancel(self) -> None:
        self._next = None
        if self._running:
            self._running.stale.set()

    def abandon(self) -> None:
        """Cancel, and wait until the plugin's code has left the thread."""
        self.cancel()
        if self._running:
            self._running.ended.wait()

    def _poll(self) -> None:
        if self._running and not self._running.ended.is_set():
            return
        ended, self._running, self._next = self._running, self._next, None
        if self._running:
            QThreadPool.globalInstance().start(_Runnable(self._running))
        else:
            self._timer.stop()
        if ended and not ended.stale.is_set():
            self._done(ended.result)
