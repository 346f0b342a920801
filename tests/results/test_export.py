from xml.etree import ElementTree

import pytest
from analyst import PLAIN, Log, column, places, records, refusal, run, says
from pytest import approx
from qgis.core import QgsFeatureRequest, QgsVectorLayer


@pytest.fixture(scope="module")
def routed():
    names = ["Añón & <Co>", "b", "c"]
    stops = places(("a", 5, 0, 8), ("b", 5, 5, 8), ("c", -9, 0, 8), town=names)
    own = {"DEPOTS": places(("d", 0, 0, 0)), "NAME_FIELD": "town"}
    result = run("cvrp", PLAIN, own, INPUT=stops)
    return {name: result[name] for name in ("ROUTES", "STOPS")}


def test_gdal_reads_the_routes_in_driving_order(routed, tmp_path):
    path = run("exportgpx", routed, OUTPUT=str(tmp_path / "all routes.gpx"))["OUTPUT"]
    calls = [call["name"] for call in records(f"{path}|layername=route_points")]
    sheet = [f"{stop['seq']}. {stop['name']}" for stop in records(routed["STOPS"])]
    assert [name for name in calls if ". " in name] == sheet
    assert len(calls) == len(sheet) + 4
    starts = [
        t.geometry().vertexAt(0) for t in QgsVectorLayer(f"{path}|layername=tracks").getFeatures()
    ]
    assert [(start.x(), start.y()) for start in starts] == [approx((-3, 40.65086), abs=1e-5)] * 2


def test_each_driver_gets_a_file_and_old_ones_are_pointed_out(routed, tmp_path):
    (tmp_path / "route_7.gpx").touch()
    log = Log()
    run("exportgpx", routed, FOLDER=str(tmp_path), log=log)
    for number in (1, 2):
        assert len(ElementTree.parse(tmp_path / f"route_{number}.gpx").findall("{*}trk")) == 1
    assert log.warned("route_7.gpx")


def test_stops_that_do_not_belong_to_the_routes_are_refused(routed):
    some = routed["STOPS"].materialize(QgsFeatureRequest().setLimit(2))
    assert says(refusal("exportgpx", routed, STOPS=some), "another number of stops", "one run")


def test_the_shapefile_is_whole_and_nothing_else_passes_for_one(routed, tmp_path):
    path = run("exportshapefile", ROUTES=routed["ROUTES"])["OUTPUT"]
    assert path.endswith(".shp")
    assert column(path, "distance") == approx(column(routed["ROUTES"], "distance"))
    other = str(tmp_path / "routes.gpkg")
    assert says(refusal("exportshapefile", ROUTES=routed["ROUTES"], OUTPUT=other), ".shp")
