"""Word from a run, which has a thread of its own, to the desktop."""

from qgis.PyQt.QtCore import QObject, pyqtSignal


class _Notices(QObject):
    solver_missing = pyqtSignal()
    report_written = pyqtSignal(str)  # its path
    scenario_written = pyqtSignal(str)
    scenario_failed = pyqtSignal(str)  # why it could not be loaded, or moved to safety
    layers_coming = pyqtSignal()  # several, from one run
    layers_arranged = pyqtSignal()
    group_loaded = pyqtSignal(object)  # of the layer tree


notices = _Notices()
