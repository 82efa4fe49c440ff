"""What a job must do before it works on one of Qt's pooled threads."""

from __future__ import annotations

import ctypes
import threading

from qgis.core import QgsApplication
from qgis.PyQt.QtCore import QThreadPool

_this_thread = threading.local()


def prepare_thread() -> None:
    """Keeps two things alive whose early end would crash QGIS."""
    # pyproj 3.7 points to its PROJ context for as long as the thread lives, but frees it with
    # Python's thread state, which PyQt drops after every call. One more reference holds that.
    if not getattr(_this_thread, "held", False):
        ctypes.pythonapi.PyGILState_Ensure()
        _this_thread.held = True
    # A QGIS CRS loses its definition, in every copy and in the cache, when the thread that first
    # made it ends. Idle threads end after 30 seconds unless the pool is told otherwise.
    for pool in (
        QThreadPool.globalInstance(),
        *QgsApplication.taskManager().findChildren(QThreadPool),
    ):
        pool.setExpiryTimeout(-1)
