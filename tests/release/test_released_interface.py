"""Ids, parameters and outputs. An option that is only reworded goes into reworded.json, as
{"algorithm": {"PARAMETER": {"released text": "text today"}}}.
"""

import pytest
from release_records import RELEASES, each_of, interface_breaks, recorded
from release_surface import algorithms, interface

import waste_planner


@each_of("algorithms")
def test_an_algorithm_keeps_its_parameters_and_outputs(release, name, then):
    assert name in algorithms()
    reworded = recorded(release, "reworded").get(name, {})
    assert list(interface_breaks(then, interface(algorithms()[name]), reworded)) == []


def test_the_first_release_is_recorded():
    assert "7d4ac7f" in RELEASES


def test_a_script_may_register_the_provider_again():
    before = set(algorithms())
    waste_planner.register_provider()
    assert set(algorithms()) == before


def test_the_plugin_starts_without_a_desktop():
    before = set(algorithms())
    waste_planner.classFactory(None).initProcessing()
    assert set(algorithms()) == before


@pytest.mark.parametrize(
    ("fact", "was", "allowed", "breaking"),
    [
        ("optional", True, True, False),
        ("default", 16, 16.0, 18),
        ("min", 1, 0, 2),
        ("max", 9, None, 8),
        ("max", None, None, 100),
        ("accepts", ["point", "polygon"], ["geometry"], ["point", "line"]),
        ("accepts", ["table"], ["layer"], ["geometry"]),
        ("options", ["a", "b"], ["a", "b", "c"], ["b", "a"]),
        ("options", ["a", "old"], ["a", "new"], ["a", "other", "new"]),
    ],
)
def test_the_rules_tell_an_addition_from_a_break(fact, was, allowed, breaking):
    def breaks(now):
        before, after = ({"parameters": {"X": {fact: v}}, "outputs": {}} for v in (was, now))
        return len(list(interface_breaks(before, after, {"X": {"old": "new"}})))

    assert (breaks(allowed), breaks(breaking)) == (0, 1)


@pytest.mark.parametrize(
    ("optional", "default", "count"), [(True, None, 0), (False, 0, 1), (False, None, 1)]
)
def test_a_new_parameter_must_not_be_needed(optional, default, count):
    then = {"parameters": {}, "outputs": {}}
    now = {"parameters": {"X": {"optional": optional, "default": default}}, "outputs": {}}
    assert len(list(interface_breaks(then, now, {}))) == count
