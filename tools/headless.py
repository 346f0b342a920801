"""QGIS without a window, in a profile that is thrown away."""

from __future__ import annotations

import gc
import os
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsApplication,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingOutputLayerDefinition,
    QgsProject,
    QgsSettings,
    QgsVectorLayer,
)
from qgis.PyQt import sip

from .. import register_provider

_running: list[QgsApplication] = []


@contextmanager
def headless_qgis() -> Iterator[None]:
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    with tempfile.TemporaryDirectory(prefix="qgis_profile_") as profile:
        os.environ["QGIS_CUSTOM_CONFIG_PATH"] = profile
        os.environ.setdefault("XDG_RUNTIME_DIR", profile)
        _running.append(QgsApplication([], True))
        QgsSettings().setValue("fonts/downloadMissingFonts", False)
        QgsApplication.initQgis()
        sys.path.append(str(Path(QgsApplication.pkgDataPath()) / "python" / "plugins"))
        from processing.core.Processing import Processing

        Processing.initialize()
        register_provider()
        try:
            yield
        finally:
            QgsProject.instance().clear()
            _close_layers()
            QgsApplication.exitQgis()


def _close_layers() -> None:
    """Those that outlive QGIS crash Python's exit, as they close their files without GDAL.

    QGIS never frees the traceback of an algorithm that fails, nor so its callers' variables.
    """
    for kind in (QgsProcessingContext, QgsVectorLayer):
        for each in gc.get_objects():
            if isinstance(each, kind) and not sip.isdeleted(each) and sip.ispyowned(each):
                sip.delete(each)


class Console(QgsProcessingFeedback):
    """Prints an algorithm's log."""

    def pushInfo(self, text: str) -> None:
        if not text.startswith("Results:"):
            print(f"  {text}")

    def pushWarning(self, text: str) -> None:
        print(f"  Warning: {text}")


def run_styled(
    algorithm: str, parameters: dict[str, Any], outputs: dict[str, str]
) -> dict[str, Any]:
    """The results, with each of `outputs` as a layer that is styled as in the desktop."""
    import processing

    project, context, log = QgsProject.instance(), QgsProcessingContext(), Console()
    context.setProject(project)
    sinks = {name: QgsProcessingOutputLayerDefinition(to, project) for name, to in outputs.items()}
    results = processing.run(
        f"wasteplanner:{algorithm}", {**parameters, **sinks}, lambda *_: None, log, context
    )
    for name in outputs:
        layer = context.takeResultLayer(results[name]) or QgsVectorLayer(results[name])
        layer.setName(name.capitalize())
        styler = context.layerToLoadOnCompletionDetails(results[name]).postProcessor()
        styler.postProcessLayer(layer, context, log)
        results[name] = layer
    return results
