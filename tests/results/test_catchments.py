import pytest
from analyst import ARAGON, PLAIN, aragon, at, layer, places, run
from pytest import approx

WANTED = {"CATCHMENTS": "TEMPORARY_OUTPUT"}


def areas(result):
    return {each["site_id"]: each.geometry() for each in result["CATCHMENTS"].getFeatures()}


@pytest.mark.parametrize(
    ("algorithm", "own"),
    [
        ("pmedian", {"P": 2, "GROUP_FIELD": "province"}),
        ("transferstations", {"K": 7}),
        ("twotier", {"P": 2, "K": 2, "MIN_DEMAND": 3000}),
        ("coverage", {"MODEL": 1, "P": 3, "RADIUS": 30}),
    ],
)
def test_each_town_lies_in_its_own_sites_area_alone(algorithm, own):
    result = run(algorithm, ARAGON, own, WANTED, INPUT=aragon())
    found = areas(result)
    assert all(area.isGeosValid() for area in found.values())
    for town in result["ASSIGNMENTS"].getFeatures():
        holders = [site for site, area in found.items() if area.contains(town.geometry())]
        assert holders == ([town["site_id"]] if town["site_id"] else [])


def test_polygons_are_joined_as_they_are():
    def square(x):
        corners = ",".join(at(x + dx, dy) for dx, dy in ((0, 0), (1, 0), (1, 1), (0, 1), (0, 0)))
        return f"Polygon(({corners}))", {"id": str(x), "waste": 9.0 - x}

    result = run("pmedian", PLAIN, WANTED, INPUT=layer("Polygon", list(map(square, (0, 1, 5)))))
    assert {site: area.area() for site, area in areas(result).items()} == approx(
        {"0": 2e6, "5": 1e6}
    )


@pytest.mark.parametrize("count", [1, 2, 3])
def test_one_town_or_towns_in_a_row_have_areas_too(count):
    towns = places(*((str(x), x, 0, 1) for x in range(count)))
    found = areas(run("pmedian", PLAIN, WANTED, INPUT=towns, P=count))
    assert [area.area() > 0 for area in found.values()] == [True] * count
