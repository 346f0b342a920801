"""The example models, in the user's language."""

from __future__ import annotations

from pathlib import Path

from qgis.core import QgsProcessingModelAlgorithm

from .. import RESOURCES
from ..core.language import tr

FILES = sorted((RESOURCES / "models").glob("*.model3"))


def example(path: Path) -> QgsProcessingModelAlgorithm:
    """It has no source path, so that Save asks where."""
    model = QgsProcessingModelAlgorithm()
    model.fromFile(str(path))
    model.setName(tr(model.name()))
    model.setHelpContent({key: tr(text) for key, text in model.helpContent().items()})
    for definition in model.parameterDefinitions():
        definition.setDescription(tr(definition.description()))
    for key in model.childAlgorithms():
        step = model.childAlgorithm(key)
        step.setDescription(tr(step.description()))
        outputs = list(step.modelOutputs().values())
        for output in outputs:
            output.setName(tr(output.name()))  # the designer shows it, and the layer takes it
            output.setDescription(tr(output.description()))
        step.setModelOutputs({output.name(): output for output in outputs})
    model.updateDestinationParameters()
    return model
