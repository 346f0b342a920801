import pytest
from qgis.core import QgsApplication

from waste_planner.algorithms.provider import ALGORITHMS
from waste_planner.ui.sample import add_sample


def algorithm(name):
    return QgsApplication.processingRegistry().createAlgorithmById(f"wasteplanner:{name}")


@pytest.mark.parametrize("name", [each.ID for each in ALGORITHMS])
def test_every_algorithm_has_help_and_only_its_first_layer_is_required(name):
    definition = algorithm(name)
    assert len(definition.shortHelpString()) > 200
    outputs = definition.destinationParameterDefinitions()
    assert [bool(o.flags() & o.Flag.FlagOptional) for o in outputs] == [
        index > 0 for index in range(len(outputs))
    ]
    assert all(output.createByDefault() for output in outputs if output.type() == "sink")


def test_the_sample_loads_with_its_credit(project):
    towns = add_sample(project).main
    assert sorted(layer.featureCount() for layer in project.mapLayers().values()) == [8, 200, 361]
    assert "Orellana" in towns.metadata().rights()[0]
