import pytest
from analyst import places
from qgis.core import (
    QgsApplication,
    QgsProcessingContext,
    QgsProcessingModelAlgorithm,
    QgsProcessingModelChildParameterSource,
)
from qgis.gui import QgsGui, QgsProcessingGui, QgsProcessingModelerParameterWidget
from qgis.PyQt.QtWidgets import QDialog

from waste_planner.ui.site_field import SiteFieldFactory

MODE = QgsProcessingGui.WidgetType


@pytest.fixture
def factory():
    registry, own = QgsGui.processingGuiRegistry(), SiteFieldFactory()
    assert registry.addParameterWidgetFactory(own)
    yield own
    registry.removeParameterWidgetFactory(own)


@pytest.fixture
def cpmp():
    return QgsApplication.processingRegistry().createAlgorithmById("wasteplanner:cpmp")


@pytest.mark.parametrize("mode", [MODE.Standard, MODE.Batch])
def test_site_fields_follow_the_candidates_or_else_the_towns(project, factory, cpmp, mode):
    towns = project.addMapLayer(places(("a", 0, 0, 1), town_field=[1], name="towns"))
    sites = project.addMapLayer(places(("a", 0, 0, 1), site_field=[1], name="sites"))
    context, registry = QgsProcessingContext(), QgsGui.processingGuiRegistry()
    context.setProject(project)
    layers = [
        registry.createParameterWidgetWrapper(cpmp.parameterDefinition(name), mode)
        for name in ("INPUT", "CANDIDATES")
    ]
    field = factory.createWidgetWrapper(cpmp.parameterDefinition("CAPACITY_FIELD"), mode)
    *_, box = widgets = [each.createWrappedWidget(context) for each in (*layers, field)]
    field.postInitialize([*layers, field])
    assert field.parameterValue() is None
    field.setParameterValue("site_field", context)
    for wrapper, layer, own in zip(layers, (towns, sites), ("town_field", "site_field")):
        wrapper.setParameterValue(layer.id(), context)
        assert [box.itemText(i) for i in range(box.count())] == ["", "id", "waste", own]
        assert field.parameterValue() == "site_field"
    assert all(widget is not None for widget in widgets)


def test_the_modeler_keeps_its_own_widget_and_takes_any_name(factory, cpmp):
    from processing.gui.wrappers import WidgetWrapperFactory

    class ModelerParametersDialog(QDialog):
        model, childId, context = QgsProcessingModelAlgorithm(), "", QgsProcessingContext()

    dialog = ModelerParametersDialog()
    widget = WidgetWrapperFactory.create_wrapper(cpmp.parameterDefinition("STATUS_FIELD"), dialog)
    assert isinstance(widget, QgsProcessingModelerParameterWidget)
    widget.setWidgetValue(QgsProcessingModelChildParameterSource.fromStaticValue("state"))
    assert widget.value().staticValue() == "state"
