"""Installs or removes the solvers in the background."""

from __future__ import annotations

from typing import Any, Callable

from qgis.core import QgsTask
from qgis.PyQt.QtCore import pyqtSignal

from ..algorithms.profile import solvers
from ..algorithms.profile.proxy import proxy_variables
from ..core.errors import PlanError
from ..core.language import tr
from ..runtime.installer import Installer


class SolverTask(QgsTask):
    said = pyqtSignal(str)

    def __init__(self, work: Callable[[Installer], Any]) -> None:
        super().__init__(tr("Install solvers"))
        self._work, self.error = work, ""
        # Made here, in the main thread: a stored proxy password may need the master password.
        self._installer = Installer(
            solvers.environment(), self._report, self.isCanceled, proxy_variables()
        )

    def run(self) -> bool:
        try:
            self._work(self._installer)
        except PlanError as error:
            self.error = str(error)
        return not self.error

    def _report(self, kind: str, value: Any) -> None:
        if kind == "progress":
            self.setProgress(100 * value)
        else:
            self.said.emit(value)
