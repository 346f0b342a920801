"""A run's log through which the user can ask for the best plan so far."""

from __future__ import annotations

from qgis.core import QgsProcessingFeedback


class Stoppable(QgsProcessingFeedback):
    """Processing's own Cancel throws the plan away."""

    stopped = False

    def stop(self) -> None:
        self.stopped = True


def is_stopped(feedback: QgsProcessingFeedback) -> bool:
    return isinstance(feedback, Stoppable) and feedback.stopped
