import pytest
from helpers import places
from qgis.core import QgsApplication, QgsProcessingContext, QgsProcessingModelAlgorithm
from qgis.gui import QgsProcessingModelerParameterWidget
from qgis.PyQt.QtWidgets import QDialog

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
    towns = add_sample(project)
    assert sorted(layer.featureCount() for layer in project.mapLayers().values()) == [8, 200, 361]
    assert "Orellana" in towns.metadata().rights()[0]


def test_site_fields_follow_the_candidates_or_else_the_towns(project):
    from processing.gui.wrappers import WidgetWrapperFactory

    towns = project.addMapLayer(places(("a", 0, 0, 1), town_field=[1], name="towns"))
    sites = project.addMapLayer(places(("a", 0, 0, 1), site_field=[1], name="sites"))
    cpmp, dialog, context = algorithm("cpmp"), QDialog(), QgsProcessingContext()
    context.setProject(project)
    names = ("INPUT", "CANDIDATES", "CAPACITY_FIELD")
    wrappers = [
        WidgetWrapperFactory.create_wrapper(cpmp.parameterDefinition(n), dialog) for n in names
    ]
    widgets = [wrapper.createWrappedWidget(context) for wrapper in wrappers[:2]]
    wrappers[2].postInitialize(wrappers)
    box = wrappers[2].widget
    for wrapper, layer, field in zip(wrappers, (towns, sites), ("town_field", "site_field")):
        wrapper.setParameterValue(layer.id(), context)
        assert [box.itemText(i) for i in range(box.count())] == ["", "id", "waste", field]
    assert all(widgets)


def test_the_modeler_keeps_its_own_field_widget():
    from processing.gui.wrappers import WidgetWrapperFactory

    class ModelerParametersDialog(QDialog):
        model, childId, context = QgsProcessingModelAlgorithm(), "", QgsProcessingContext()

    cpmp = algorithm("cpmp")
    dialog = ModelerParametersDialog()
    widget = WidgetWrapperFactory.create_wrapper(cpmp.parameterDefinition("STATUS_FIELD"), dialog)
    assert isinstance(widget, QgsProcessingModelerParameterWidget)
