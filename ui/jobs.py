"""Work that the panel waits for: a run of an algorithm, or a call of a function."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, Callable

from qgis.core import (
    Qgis,
    QgsApplication,
    QgsProcessingAlgRunnerTask,
    QgsProcessingContext,
    QgsProcessingUtils,
    QgsProject,
    QgsTask,
    QgsVectorLayer,
)
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QObject, QTimer, pyqtSignal

from ..algorithms.provider import PROVIDER_ID
from ..core.errors import PlanError
from ..core.language import tr
from ..study.stopping import Stoppable

_TO_PAINT = 50  # milliseconds, for the panel to show that it is busy


def algorithm_named(name: str) -> Any:
    return QgsApplication.processingRegistry().createAlgorithmById(f"{PROVIDER_ID}:{name}")


class Log(Stoppable):
    """Written from the job's thread."""

    stage = pyqtSignal(str)

    def __init__(self) -> None:
        super().__init__()
        self.lines: list[str] = []
        self.warnings: list[str] = []
        self.errors: list[str] = []

    def setProgressText(self, text: str) -> None:
        self.stage.emit(text)

    def pushInfo(self, text: str) -> None:
        self.lines.append(text)

    def pushWarning(self, text: str) -> None:
        self.warnings.append(text)
        self.lines.append(tr("Warning: {}", text))

    def reportError(self, text: str, fatalError: bool = False) -> None:
        self.errors.append(text.strip())
        self.lines.append(text.strip())


class Job(QObject):
    ended = pyqtSignal()

    def __init__(self) -> None:
        super().__init__()
        self.log, self.succeeded = Log(), False
        self.result: Any = None
        self._task: Any = None

    def start(self) -> None:
        raise NotImplementedError

    def cancel(self, wait: bool = False) -> None:
        self.log.cancel()
        if (task := self._task) is not None and not sip.isdeleted(task):
            task.cancel()
            if wait:
                task.waitForFinished()

    def _submit(self, task: QgsTask) -> None:
        self._task = task
        QgsApplication.taskManager().addTask(task)

    def _end(self, succeeded: bool, result: Any) -> None:
        self._task, self.succeeded, self.result = None, succeeded, result
        self.ended.emit()


class AlgorithmJob(Job):
    """In the background, if the algorithm allows that. `layers` cannot be removed meanwhile."""

    def __init__(
        self, name: str, parameters: dict[str, Any], layers: Sequence[QgsVectorLayer] = ()
    ) -> None:
        super().__init__()
        self._algorithm, self._context = algorithm_named(name), QgsProcessingContext()
        self._context.setProject(QgsProject.instance())
        required = [
            each.name()
            for each in self._algorithm.destinationParameterDefinitions()
            if not each.flags() & each.Flag.FlagOptional
        ]
        self._parameters = {**dict.fromkeys(required, "TEMPORARY_OUTPUT"), **parameters}
        self._layers = list(layers)

    def start(self) -> None:
        algorithm, call = self._algorithm, (self._parameters, self._context, self.log)
        sound, fault = algorithm.checkParameterValues(self._parameters, self._context)
        if not sound:
            self.log.reportError(fault)
            self._end(False, {})
        elif algorithm.flags() & algorithm.Flag.FlagNoThreading:
            self.log.progressChanged.connect(lambda _: QgsApplication.processEvents())  # for Cancel
            QTimer.singleShot(_TO_PAINT, lambda: self._end(*reversed(algorithm.run(*call))))
        else:
            task = QgsProcessingAlgRunnerTask(algorithm, *call)
            task.setDependentLayers(self._layers)
            task.executed.connect(self._end)
            self._submit(task)

    def load_layers(self) -> None:
        """As Processing's dialog does, for the outputs that were given a project."""
        context = self._context
        for key, details in context.layersToLoadOnCompletion().items():
            layer = QgsProcessingUtils.mapLayerFromString(key, context)
            layer.setName(details.name)
            details.project.addMapLayer(context.temporaryLayerStore().takeMapLayer(layer))
            if styler := details.postProcessor():
                styler.postProcessLayer(layer, context, self.log)


class CallJob(Job):
    """`call` is given the log."""

    def __init__(self, title: str, call: Callable[[Log], Any]) -> None:
        super().__init__()
        self._title, self._call = title, call

    def start(self) -> None:
        self._submit(_Call(self._title, self._call, self.log, self._end))


class _Call(QgsTask):
    def __init__(
        self, title: str, call: Callable[[Log], Any], log: Log, end: Callable[[bool, Any], None]
    ) -> None:
        flags = QgsTask.Flag.CanCancel
        if Qgis.versionInt() >= 32600:  # or each step of a few seconds would be announced
            flags |= QgsTask.Flag.Silent
        super().__init__(title, flags)
        self._call, self._log, self._end = call, log, end
        self._result: Any = None
        self._done = False
        self._surprise: Exception | None = None

    def run(self) -> bool:
        try:
            self._result, self._done = self._call(self._log), True
        except PlanError as error:
            self._log.reportError(str(error))
        except Exception as error:  # out of a thread, it would end QGIS
            self._surprise = error
        return True  # or QGIS would announce the failure a second time

    def cancel(self) -> None:
        self._log.cancel()
        super().cancel()

    def finished(self, _: bool) -> None:
        self._end(self._done, self._result)
        if self._surprise:
            raise self._surprise
