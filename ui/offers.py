"""Messages with a button for the next step: to the report, or to the missing solvers."""

from __future__ import annotations

from html import escape
from typing import Any, Callable

from qgis.core import Qgis
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QObject, QUrl
from qgis.PyQt.QtGui import QDesktopServices
from qgis.PyQt.QtWidgets import QPushButton

from ..core.language import tr
from ..results.notices import notices
from .windows import nearest_message_bar


class Offers(QObject):
    """One at a time, so that a batch does not pile them up."""

    def __init__(self, iface: Any, open_solvers: Callable[[], None]) -> None:
        super().__init__()
        self._iface, self._open_solvers = iface, open_solvers
        self._message: Any = None
        notices.solver_missing.connect(self._offer_solvers)
        notices.report_written.connect(self._offer_report)

    def remove(self) -> None:
        notices.solver_missing.disconnect(self._offer_solvers)
        notices.report_written.disconnect(self._offer_report)
        self._dismiss()

    def _offer_solvers(self) -> None:
        bar = nearest_message_bar(self._iface)
        text, button = tr("This needs solvers that are not installed."), tr("Install solvers") + "…"
        self._offer(bar, text, Qgis.MessageLevel.Warning, button, self._open_solvers)

    def _offer_report(self, path: str) -> None:
        def browse() -> None:
            if not QDesktopServices.openUrl(QUrl.fromLocalFile(path)):
                failure = tr("No browser could be started. The report is “{}”.", path)
                markup = f"<span>{escape(failure)}</span>"  # without a tag, the escapes would show
                self._iface.messageBar().pushMessage(markup, Qgis.MessageLevel.Warning, 0)

        text, button = tr("The plan is ready."), tr("Open the report")
        self._offer(self._iface.messageBar(), text, Qgis.MessageLevel.Success, button, browse)

    def _offer(self, bar: Any, text: str, level: Any, label: str, act: Callable[[], None]) -> None:
        self._dismiss()
        button = QPushButton(label)
        button.clicked.connect(lambda: act())
        self._message = bar.createMessage(text)
        self._message.layout().addWidget(button)
        bar.pushWidget(self._message, level, 0)

    def _dismiss(self) -> None:
        if self._message is not None and not sip.isdeleted(self._message):
            self._message.dismiss()
        self._message = None
