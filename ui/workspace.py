"""What each window has: its messages, and one background job at a time."""

from __future__ import annotations

import threading
import traceback
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from html import escape
from typing import Any

from qgis.core import (
    Qgis,
    QgsApplication,
    QgsMessageLog,
    QgsProcessingFeedback,
    QgsProject,
    QgsTask,
)
from qgis.PyQt.QtCore import QObject, Qt, pyqtSignal

from ..core.base.errors import Cancelled, DatumError
from ..core.base.i18n import tr
from ..layers.io.loaded import note_loaded_layers
from ..layers.threads import prepare_thread
from .card import Card

LOG = "Datum Workbench"


class _Task(QgsTask):
    def __init__(self, title: str, work: Callable[[QgsProcessingFeedback], Any]) -> None:
        super().__init__(title)
        note_loaded_layers()
        self._work = work
        self._feedback = QgsProcessingFeedback(False)
        self._feedback.progressChanged.connect(self.setProgress, Qt.ConnectionType.DirectConnection)
        self.working = threading.Lock()
        self.result: Any = None
        self.error: Exception | None = Cancelled()  # stays so if it is cancelled before it starts

    def run(self) -> bool:
        prepare_thread()
        with self.working:
            try:
                if not self.isCanceled():
                    self.result, self.error = self._work(self._feedback), None
            except Exception as error:  # shown on the main thread
                self.error = error
        return self.error is None or isinstance(self.error, DatumError)

    def cancel(self) -> None:
        self._feedback.cancel()
        super().cancel()


class Workspace(QObject):
    busy_changed = pyqtSignal(bool)
    progress_changed = pyqtSignal(float)

    def __init__(self, iface: Any, card: Card) -> None:
        super().__init__(card)
        self.iface, self.card = iface, card
        self._task: _Task | None = None
        self._done: Callable[[Any], None] | None = None
        self.busy_changed.connect(card.show_busy)
        self.progress_changed.connect(card.show_progress)
        card.cancel_button.clicked.connect(self.cancel)
        card.run = lambda act: self.action(act)()

    @property
    def busy(self) -> bool:
        return self._task is not None

    def say(self, text: str, level: Qgis.MessageLevel) -> None:
        """On the card or, if that is out of sight and the news is bad, in QGIS's own bar."""
        self.card.say(text, level)
        is_bad = level in (Qgis.MessageLevel.Warning, Qgis.MessageLevel.Critical)
        if is_bad and not self.card.isVisible():
            self.iface.messageBar().pushMessage(LOG, escape(self.card.shown()), level, 0)

    @contextmanager
    def reporting(self) -> Iterator[None]:
        try:
            yield
        except Cancelled:
            self.say(tr("Cancelled. Nothing was written."), Qgis.MessageLevel.Info)
        except Exception as error:
            self.say(failure(error), Qgis.MessageLevel.Critical)

    def action(self, function: Callable[[], None]) -> Callable[..., None]:
        """A slot that clears the last messages, runs a function, and reports what goes wrong."""

        def slot(*_: Any) -> None:
            self.card.dismiss()
            with self.reporting():
                function()

        return slot

    def changed(self) -> None:
        """A dock's state differs from what the project has saved."""
        QgsProject.instance().setDirty(True)

    def succeed(self, text: str = "", warnings: Iterable[str] = ()) -> None:
        """Say that it worked. With warnings, they stay until they are closed."""
        warnings = list(warnings)
        for warning in warnings:
            log(warning, Qgis.MessageLevel.Warning)
        if warnings:
            self.say("\n".join(filter(None, [text, *warnings])), Qgis.MessageLevel.Warning)
        elif text:
            self.say(text, Qgis.MessageLevel.Success)

    def start(
        self,
        title: str,
        work: Callable[[QgsProcessingFeedback], Any],
        done: Callable[[Any], None],
    ) -> None:
        """Run ``work`` in the background, and give its result to ``done`` on the main thread."""
        if self.busy:
            raise DatumError(tr("Another job is running. Wait for it, or cancel it."))
        self._task, self._done = _Task(title, work), done
        self._task.progressChanged.connect(self.progress_changed)
        self._task.taskCompleted.connect(self._finish)
        self._task.taskTerminated.connect(self._finish)
        self.busy_changed.emit(True)
        QgsApplication.taskManager().addTask(self._task)

    def cancel(self) -> None:
        if self._task is not None:
            self._task.cancel()

    def disown(self) -> None:
        """Cancel, and drop the result of a job that has just finished: its project is gone."""
        if self.busy:
            self._done = lambda _: None
            self.cancel()

    def abandon(self) -> None:
        """Cancel, wait until the job has tidied up, and never report on it."""
        task, self._task = self._task, None
        if task is not None:
            task.cancel()
            with task.working:
                task.result = None

    def _finish(self) -> None:
        task, done, self._task, self._done = self._task, self._done, None, None
        if task is None or done is None:
            return
        self.busy_changed.emit(False)
        with self.reporting():
            if task.error:
                raise task.error
            done(task.result)


def failure(error: Exception) -> str:
    """What stopped some work. The traceback of a real bug goes to the log."""
    if isinstance(error, DatumError):
        return str(error)
    lines = traceback.format_exception(type(error), error, error.__traceback__)
    log("".join(lines), Qgis.MessageLevel.Critical)
    text = tr("A fault in Datum Workbench stopped this: {error}. See the message log.")
    return text.format(error=repr(error))


def log(text: str, level: Qgis.MessageLevel = Qgis.MessageLevel.Info) -> None:
    QgsMessageLog.logMessage(escape(text, quote=False), LOG, level, notifyUser=False)
