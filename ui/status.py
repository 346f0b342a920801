"""The foot of the panel: the run under way, or how the last one ended."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, Callable

from qgis.PyQt.QtCore import QTimer, pyqtSignal
from qgis.PyQt.QtWidgets import QProgressBar, QVBoxLayout, QWidget

from ..core.errors import PlanError
from ..core.language import tr
from .jobs import Job
from .notice import DOUBT, FAULT, Notice, show_lines
from .widgets import button, label, row

_BRIEF = 1500  # milliseconds


class Status(QWidget):
    """Runs one job at a time."""

    busy_changed = pyqtSignal(bool)
    failed = pyqtSignal(str)  # with the message, which is on show

    def __init__(self) -> None:
        super().__init__()
        self.job: Job | None = None
        self.notice, self._progress = Notice(), QWidget()
        self._doing, self._text, self._bar = "", label(), QProgressBar()
        self._then: Callable[[Any], None] = lambda job: None
        tip = tr("Ends the search now, and keeps the best plan found so far.")
        self.stop = button(tr("Stop and keep the best"), self._stop, "mActionStop", tip)
        self.cancel = button(tr("Cancel"), self._cancel, tip=tr("Ends the run, and keeps nothing."))
        inner, outer = QVBoxLayout(self._progress), QVBoxLayout(self)
        inner.addWidget(self._text)
        inner.addWidget(self._bar)
        inner.addLayout(row(self.stop, None, self.cancel))
        outer.addWidget(self.notice)
        outer.addWidget(self._progress)
        for layout in (inner, outer):
            layout.setContentsMargins(0, 0, 0, 0)
        self._progress.hide()
        self._slow = QTimer(self)
        self._slow.setSingleShot(True)
        self._slow.timeout.connect(self._progress.show)

    def run(
        self,
        job: Job,
        doing: str,
        then: Callable[[Any], None],
        searches: bool = False,
        brief: bool = False,
    ) -> None:
        """`then` is given the job if it succeeds. A `brief` one shows only if it drags on."""
        self.job, self._doing, self._then = job, doing, then
        self.notice.hide()
        self._text.setText(doing)
        self._bar.setRange(0, 0)
        self.stop.setVisible(searches)
        self.stop.setEnabled(True)
        self.cancel.setVisible(not brief)
        self._slow.start(_BRIEF * brief)
        job.log.progressChanged.connect(self._advance)
        job.log.stage.connect(self._name_stage)
        job.ended.connect(self._end)
        self.busy_changed.emit(True)
        job.start()

    def abandon(self) -> None:
        """Ends the job, and shows nothing of it."""
        if (job := self.job) is not None:
            job.ended.disconnect(self._end)
            job.cancel(wait=True)
            _abandoned[:] = [job]
            self._release()
        self.notice.hide()

    @contextmanager
    def telling(self) -> Iterator[None]:
        """Shows what goes wrong inside."""
        try:
            yield
        except PlanError as error:
            self.notice.say(FAULT, str(error))

    def _advance(self, per_cent: float) -> None:
        self._bar.setRange(0, 100)
        self._bar.setValue(round(per_cent))

    def _name_stage(self, stage: str) -> None:
        self._text.setText(f"{self._doing} · {stage}")

    def _stop(self) -> None:
        if self.job is not None:
            self.job.log.stop()
            self.stop.setEnabled(False)
            self._name_stage(tr("Stopping"))

    def _cancel(self) -> None:
        if self.job is not None:
            self.job.cancel()

    def _release(self) -> None:
        self.job = None
        self._slow.stop()
        self._progress.hide()
        self.busy_changed.emit(False)

    def _end(self) -> None:
        if (job := self.job) is None:
            return
        self._release()
        if job.succeeded:
            with self.telling():
                self._then(job)
        elif job.log.isCanceled():
            self.notice.say(DOUBT, tr("Cancelled. Nothing was changed."))
        elif job.log.errors:
            lines = job.log.lines
            log = tr("Show the log"), lambda: show_lines(self, tr("Log"), lines)
            self.notice.say(FAULT, job.log.errors[0], *[log] * (len(lines) > 1))
            self.failed.emit(job.log.errors[0])


# A task uses its job's context and log until QGIS has ended it.
_abandoned: list[Job] = []
