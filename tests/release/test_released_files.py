"""The models and the project that users saved with a release."""

import pytest
from pytest import approx
from qgis.core import QgsMapRendererSequentialJob, QgsMapSettings, QgsProject
from qgis.PyQt.QtCore import QSize
from release_records import each_of, each_release, recorded, released_part
from release_surface import form, load_model, look, observe_model


@each_of("models")
def test_a_model_ends_in_a_route_shapefile(release, name, then, files, tmp_path):
    path = files / "models" / name
    assert load_model(path).validate() == (True, [])
    now = observe_model(path, then, files, tmp_path)
    assert released_part(now["form"], then["form"]) == then["form"]
    assert (now["depots"], now["load"]) == (then["depots"], approx(then["load"]))


@pytest.fixture
def layers(files):
    project = QgsProject()
    assert project.read(str(files / "project.qgs"))
    yield {layer.name(): layer for layer in project.mapLayers().values()}
    project.clear()


@each_release
def test_a_project_opens_with_its_layers_and_styles(release, layers):
    saved = recorded(release, "project")
    assert set(layers) == set(saved)
    for name, then in saved.items():
        assert layers[name].isValid(), name
        assert {**released_part(form(layers[name]), then), **look(layers[name])} == then, name


@each_release
def test_a_project_draws(release, layers):
    mapped = [layer for layer in layers.values() if layer.isSpatial()]
    assert mapped
    for layer in mapped:
        assert picture(layer, [layer]) != picture(layer, []), layer.name()


def picture(frame, layers):
    settings = QgsMapSettings()
    settings.setDestinationCrs(frame.crs())
    settings.setOutputSize(QSize(200, 200))
    settings.setExtent(frame.extent().buffered(0.1))
    settings.setLayers(layers)
    job = QgsMapRendererSequentialJob(settings)
    job.start()
    job.waitForFinished()
    assert job.errors() == []
    return job.renderedImage()
