"""Messages with a button for the next step: to the report, or to the missing solvers."""

from __future__ import annotations

from typing import Any, Callable

from qgis.core import Qgis, QgsProject
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QObject

from ..core.language import tr
from ..results.notices import notices
from .opening import open_file
from .widgets import button
from .windows import nearest_message_bar


class Offers(QObject):
    """One at a time, so that a batch does not pile them up."""

    def __init__(
        self, iface: Any, open_solvers: Callable[[], None], panel_is_busy: Callable[[], bool]
    ) -> None:
        super().__init__()
        self._iface, self._open_solvers = iface, open_solvers
        self._panel_is_busy = panel_is_busy  # it then tells the user itself
        self._message: Any = None
        QgsProject.instance().cleared.connect(self.dismiss)
        notices.solver_missing.connect(self._offer_solvers)
        notices.report_written.connect(self._offer_report)

    def remove(self) -> None:
        QgsProject.instance().cleared.disconnect(self.dismiss)
        notices.solver_missing.disconnect(self._offer_solvers)
        notices.report_written.disconnect(self._offer_report)
        self.dismiss()

    def _offer_solvers(self) -> None:
        if not self._panel_is_busy():
            bar, level = nearest_message_bar(self._iface), Qgis.MessageLevel.Warning
            text, title = tr("This needs solvers that are not installed."), tr("Install solvers")
            self._offer(bar, text, level, f"{title}…", self._open_solvers)

    def _offer_report(self, path: str) -> None:
        if not self._panel_is_busy():
            bar, level = self._iface.messageBar(), Qgis.MessageLevel.Success
            text, title = tr("The report is ready."), tr("Open the report")
            self._offer(bar, text, level, title, lambda: open_file(path))

    def _offer(self, bar: Any, text: str, level: Any, label: str, act: Callable[[], None]) -> None:
        self.dismiss()
        self._message = bar.createMessage(text)
        self._message.layout().addWidget(button(label, act))
        bar.pushWidget(self._message, level, 0)

    def dismiss(self) -> None:
        if self._message is not None and not sip.isdeleted(self._message):
            self._message.dismiss()
        self._message = None
