"""Has Qt translate the plugin's texts into the language that QGIS speaks."""

from __future__ import annotations

from qgis.core import QgsApplication
from qgis.PyQt.QtCore import QCoreApplication, QTranslator

from ...core.language import speak
from ...runtime.catalogue import CONTEXT, catalogue

_installed: list[tuple[str, QTranslator]] = []


def install() -> None:
    remove()
    code, translator = QgsApplication.locale()[:2], QTranslator()
    if translator.load(str(catalogue(code).with_suffix(".qm"))):
        QCoreApplication.installTranslator(translator)
        _installed.append((code, translator))
        speak(lambda text: QCoreApplication.translate(CONTEXT, text))


def remove() -> None:
    speak(None)
    while _installed:
        QCoreApplication.removeTranslator(_installed.pop()[1])


def language() -> str:
    """Its code, or an empty text for English."""
    return _installed[0][0] if _installed else ""
