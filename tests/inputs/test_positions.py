"""Geometries, CRSs and geocoding mistakes."""

import pytest
from analyst import ARAGON, Log, aragon, at, column, layer, records, refusal, run, says
from pytest import approx


def degrees(*lonlat, crs="EPSG:4326", name="places"):
    return layer("Point", [(f"Point({x} {y})", {}) for x, y in lonlat], crs, name)


def aragon_at(x, y):
    rows = [(f"Point({row[x]} {row[y]})", row) for row in records(aragon())]
    return {**ARAGON, "INPUT": layer("Point", rows, "EPSG:4326"), "GROUP_FIELD": "province"}


def warnings_of(*dicts, **parameters):
    log = Log()
    run("pmedian", *dicts, P=1, log=log, **parameters)
    log.warnings = [text for text in log.warnings if "counts as 1" not in text]
    return log


def test_polygons_count_as_a_point_inside_even_if_invalid():
    def polygon(*corners):
        return f"Polygon(({', '.join(at(*corner) for corner in (*corners, corners[0]))}))", {}

    hook = polygon((0, 0), (9, 0), (9, 1), (1, 1), (1, 9), (0, 9))
    bow_tie, flat = polygon((20, 0), (22, 2), (22, 0), (20, 2)), polygon((30, 0), (31, 0), (32, 0))
    source = layer("Polygon", [hook, bow_tie, flat])
    placed = run("pmedian", INPUT=source)["ASSIGNMENTS"]
    for shape, spot in zip(source.getFeatures(), placed.getFeatures()):
        assert shape.geometry().makeValid().distance(spot.geometry()) < 1e-6


def test_z_and_m_are_ignored():
    source = layer("MultiPointZM", [(f"MultiPointZM(({at(x)} {900 * x} 1))", {}) for x in (0, 3)])
    assert run("pmedian", INPUT=source, P=1, METRIC=1)["OBJECTIVE"] == approx(3)


def test_no_crs_and_no_geometry_are_explained():
    assert says(refusal("pmedian", INPUT=degrees((0, 0), (1, 1), crs="")), "no CRS")
    assert says(refusal("pmedian", INPUT=layer("None", [(None, {"a": 1})])), "importtable")


@pytest.mark.parametrize("metric", [0, 1])
@pytest.mark.parametrize(
    ("ends", "km"), [(((179.9, -17), (-179.9, -17)), 21.297), (((0, 89.9), (180, 89.9)), 22.339)]
)
def test_the_date_line_and_the_pole(ends, km, metric):
    result = run("pmedian", INPUT=degrees(*ends), P=1, METRIC=metric)
    assert column(result["LINES"], "distance") == approx([km], 1e-4)
    assert result["LINES"].extent().width() <= 180


def test_swapped_latitude_and_longitude():
    assert says(refusal("pmedian", INPUT=degrees((35, 139), (34, 135))), "swap X and Y")
    assert warnings_of(aragon_at("lat", "lon")).warned("its X is “lat”", "swapped")
    galicia = [(-8.5, 42.9), (-7.6, 43.0), (-7.9, 42.3)]
    assert warnings_of(INPUT=degrees(*galicia)).warnings == []
    assert warnings_of(INPUT=degrees(*(xy[::-1] for xy in galicia))).warned("in the sea", "swapped")
    sites = degrees((41.6, -0.9), name="sites")
    assert warnings_of(INPUT=aragon(), CANDIDATES=sites).warned("“sites”", "swapped")


def test_degrees_in_a_map_grid_are_pointed_out():
    source = degrees((-0.9, 41.6), (-0.4, 42.1), (-1.1, 40.3), crs="EPSG:25830")
    assert warnings_of(INPUT=source).warned("look like degrees", "EPSG:25830")


def test_the_case_studys_geocoding_mistakes_are_pointed_out():
    log = warnings_of(aragon_at("lon_2016", "lat_2016"))
    assert log.warned("share a spot", "Grañén", "Monzón", "Alfamén", "Ainzón")
    assert log.warned("group “Zaragoza”", "Cariñena")
    assert warnings_of(aragon_at("lon", "lat")).warnings == []
