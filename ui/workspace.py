"""What the dialog lends its panels: the message bar, and one background job at a time."""

from __future__ import annotations

import threading
import traceback
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from html import escape
from typing import Any

from qgis.core import Qgis, QgsApplication, QgsFeedback, QgsMessageLog, QgsProject, QgsTask
from qgis.PyQt.QtCore import QObject, Qt, pyqtSignal

from ..core.base.errors import Cancelled, DatumError
from ..core.base.i18n import tr
from ..layers.threads import prepare_thread
from .message_bar import MessageBar

LOG = "Datum Workbench"


class _Task(QgsTask):
    def __init__(self, title: str, work: Callable[[QgsFeedback], Any]) -> None:
        super().__init__(title)
        self._work = work
        self._feedback = QgsFeedback()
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

    def __init__(self, iface: Any, bar: MessageBar) -> None:
        super().__init__(bar)
        self.iface = iface
        self.bar = bar
        self._task: _Task | None = None
        self._done: Callable[[Any], None] | None = None

    @property
    def busy(self) -> bool:
        return self._task is not None

    @contextmanager
    def reporting(self) -> Iterator[None]:
        """Put a mistake in the message bar, and the traceback of a real bug in the log."""
        try:
            yield
        except Cancelled:
            self.bar.say(tr("Cancelled. Nothing was written."), Qgis.MessageLevel.Info)
        except DatumError as error:
            self.bar.say(str(error), Qgis.MessageLevel.Critical)
        except Exception as error:
            log(traceback.format_exc(), Qgis.MessageLevel.Critical)
            text = tr("A fault in Datum Workbench stopped this: {error}. See the message log.")
            self.bar.say(text.format(error=repr(error)), Qgis.MessageLevel.Critical)

    def action(self, function: Callable[[], None]) -> Callable[..., None]:
        """A slot that clears the last messages, runs a function, and reports what goes wrong."""

        def slot(*_: Any) -> None:
            self.bar.clearWidgets()
            with self.reporting():
                function()

        return slot

    def changed(self) -> None:
        """A panel's state differs from what the project has saved."""
        QgsProject.instance().setDirty(True)

    def succeed(self, text: str = "", warnings: Iterable[str] = ()) -> None:
        """Say that it worked. With warnings, they stay until they are closed."""
        warnings = list(warnings)
        for warning in warnings:
            log(warning, Qgis.MessageLevel.Warning)
        if warnings:
            self.bar.say("\n".join(filter(None, [text, *warnings])), Qgis.MessageLevel.Warning)
        elif text:
            self.bar.say(text, Qgis.MessageLevel.Success)

    def start(
        self, title: str, work: Callable[[QgsFeedback], Any], done: Callable[[Any], None]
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


def log(text: str, level: Qgis.MessageLevel = Qgis.MessageLevel.Info) -> None:
    QgsMessageLog.logMessage(escape(text, quote=False), LOG, level, notifyUser=False)
