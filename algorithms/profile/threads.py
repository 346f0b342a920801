"""Keeps QGIS's background threads, since its CRSs can end with them."""

from __future__ import annotations

from qgis.core import QgsApplication
from qgis.PyQt.QtCore import QThreadPool

_NEVER = -1


def keep_idle_threads() -> None:
    """Qt would end each after 30 idle seconds, and empty every CRS that it was the first to use.

    Such a CRS stays in QGIS's caches and in the layers, and still says that it is valid. For the
    rest of the session, lengths would be NaN and files would be saved without a CRS.
    """
    QThreadPool.globalInstance().setExpiryTimeout(_NEVER)
    tasks = QgsApplication.taskManager()
    if hasattr(tasks, "threadPool"):  # from QGIS 3.34
        tasks.threadPool().setExpiryTimeout(_NEVER)
