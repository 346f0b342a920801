"""Directions from a drawn route, on made-up junctions. Coordinates are metres."""

import numpy as np
import pytest

from waste_planner.core.guidance.atlas import Atlas
from waste_planner.core.guidance.calls import locate
from waste_planner.core.guidance.merging import merged
from waste_planner.core.guidance.rings import with_rings
from waste_planner.core.guidance.road import Road, along
from waste_planner.core.guidance.turns import Move, Turn, turns


def road(name, *points, **more):
    return Road(np.array(points, dtype=float), name, **{"oneway": 0, **more})


def told(roads, *points, calls=()):
    """Without the setting out."""
    atlas, xy = Atlas(with_rings(roads)), np.array(points, dtype=float)
    return merged(turns(atlas, atlas.follow(xy)), calls, along(xy)[-1])[1:]


def grid(size):
    lines = range(0, 100 * size, 100)
    return [
        *(road(f"row {y}", *((x, y) for x in lines)) for y in lines),
        *(road(f"column {x}", *((x, y) for y in lines)) for x in lines),
    ]


@pytest.mark.parametrize("seed", range(20))
def test_a_driver_who_obeys_the_directions_drives_the_route(seed):
    rng, path = np.random.default_rng(seed), [np.array([300, 300])]
    while len(path) < 25:
        ahead = path[-1] + rng.choice([(100, 0), (-100, 0), (0, 100), (0, -100)])
        path += [ahead] * bool((ahead >= 100).all() and (ahead <= 500).all())
    here, way, driven = path[0], (path[1] - path[0]) / 100, 0.0
    for turn in told(grid(7), *path):
        here, driven = here + way * (turn.at - driven), turn.at
        right = np.array([way[1], -way[0]])
        way = -way if turn.move == Move.ROUND else right * np.sign(turn.angle)
        assert turn.move in (Move.ROUND, Move.TURN)
        assert turn.road.name == (f"row {here[1]:.0f}" if way[0] else f"column {here[0]:.0f}")
    assert here + way * (2400 - driven) == pytest.approx(path[-1])


def test_hairpins_and_driveways_need_no_word():
    points = (0, 0), (200, 0), (210, 10), (200, 20), (0, 20), (-10, 30), (0, 40), (200, 40)
    drive = road("", (200, 0), (300, 0), kind="service")
    assert told([road("Pass", *points), drive], *points) == []


def test_a_road_of_the_same_name_that_turns_off_is_told():
    roads = [road("High", (0, 0), (100, 0), (100, 100)), road("Low", (100, 0), (200, 0))]
    (turn,) = told(roads, (0, 0), (100, 0), (100, 100))
    assert (turn.move, turn.angle, turn.stays, turn.ends) == (Move.TURN, -90, True, False)


def test_a_fork_and_the_end_of_a_road():
    roads = [
        road("Stem", (0, 0), (100, 0)),
        road("Upper", (100, 0), (200, 25)),
        road("Lower", (100, 0), (200, -25)),
        road("Bar", (200, -100), (200, 100)),  # which has no vertex where the others meet it
    ]
    fork, end = told(roads, (0, 0), (100, 0), (200, -25), (200, -100))
    assert (fork.move, fork.angle > 0, fork.road.name) == (Move.KEEP, True, "Lower")
    assert (end.move, end.angle > 0, end.ends) == (Move.TURN, True, True)


@pytest.mark.parametrize("marked", [True, False])
@pytest.mark.parametrize(("quarters", "number"), [(1, 1), (3, 2), (4, 3)])
def test_a_roundabouts_exits_are_counted_without_the_ways_in(marked, quarters, number):
    angles = np.radians(np.arange(-90, 271, 30))
    ring = np.round(20 * np.column_stack([np.cos(angles), np.sin(angles)]), 6)
    roads = [road("", *half, oneway=1, roundabout=marked) for half in (ring[:7], ring[6:])]
    for n, name in enumerate(("South", "East", "North", "West")):
        roads.append(road(name, 9 * ring[3 * n], ring[3 * n], oneway=int(name == "North")))
    (turn,) = told(roads, 9 * ring[0], *ring[: 3 * quarters + 1], 9 * ring[3 * quarters])
    assert (turn.move, turn.exit) == (Move.ROUNDABOUT, number)
    assert turn.road.name == {1: "East", 3: "West", 4: "South"}[quarters]


def test_a_one_way_block_is_no_roundabout():
    block = road("Square", (0, 0), (60, 0), (60, 60), (0, 60), (0, 0), oneway=1)
    assert not with_rings([block])[0].roundabout


def test_crossing_a_dual_carriageway_is_turning_round():
    roads = [
        road("Avenue", (0, 0), (100, 0), (200, 0), oneway=1),
        road("Avenue", (200, 14), (100, 14), (0, 14), oneway=1),
        road("", (100, 0), (100, 14)),
    ]
    path = (0, 0), (100, 0), (100, 14), (0, 14)
    assert [turn.move for turn in told(roads, *path)] == [Move.ROUND]
    assert [turn.move for turn in told(roads, *path, calls=[107])] == [Move.TURN] * 2


def test_the_way_to_a_door_is_no_turn_and_a_missing_road_is_owned_to():
    street = road("Street", (0, 0), (200, 0))
    assert told([street], (0, 0), (100, 0), (100, 70), (100, 0), (200, 0)) == []
    found = told([street, road("Far", (400, 0), (500, 0))], (0, 0), (200, 0), (400, 0), (500, 0))
    assert [turn.move for turn in found] == [Move.OFF_ROAD, Move.SET_OUT]


def test_a_new_name_is_told_unless_the_number_goes_on():
    def names(ref):
        roads = [road("Old", (0, 0), (300, 0), ref=ref), road("New", (300, 0), (600, 0), ref=ref)]
        return [turn.road.name for turn in told(roads, (0, 0), (300, 0), (600, 0))]

    assert (names(""), names("N-1")) == (["New"], [])


@pytest.mark.parametrize(("share", "vertex"), [(0.25, 1), (0.75, 3)])
def test_a_stop_that_is_passed_twice_is_served_on_the_right_pass(share, vertex):
    xy = np.array([(0, 0), (100, 0), (200, 0), (100, 0), (0, 0)], dtype=float)
    assert list(locate(xy, np.array([(100.0, 8.0)]), np.array([share]), True)) == [vertex]


def test_a_main_roads_roundabouts_are_told_together_up_to_a_stop():
    main = road("Main", (0, 0), (1, 0))
    each = [Turn(500.0 * n, Move.ROUNDABOUT if n else Move.SET_OUT, main, exit=n) for n in range(5)]
    rows = merged(each, [1700], 3000)[1:]
    assert [[own.exit for own in (row, *row.through)] for row in rows] == [[1, 2, 3], [4]]
