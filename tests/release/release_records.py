"""The recorded releases, and the rules for what a later one may change."""

import json
from pathlib import Path

import pytest

HERE = Path(__file__).parent
RELEASES = sorted(path.parent.name for path in HERE.glob("*/algorithms.json"))

# The kinds of layer that a kind takes in besides itself.
_SHAPES = {"point", "line", "polygon"}
_WIDER = {
    "geometry": _SHAPES,
    "table": {*_SHAPES, "geometry"},
    "layer": {*_SHAPES, "geometry", "table"},
}


def recorded(release, part):
    return json.loads((HERE / release / f"{part}.json").read_text(encoding="utf-8"))


def each_of(part):
    """Runs a test for each entry of that file, in every release."""
    cases = [
        pytest.param(release, name, then, id=f"{release}-{name}")
        for release in RELEASES
        for name, then in recorded(release, part).items()
    ]
    return pytest.mark.parametrize(("release", "name", "then"), cases)


each_release = pytest.mark.parametrize("release", RELEASES)


def interface_breaks(then, now, reworded):
    """`reworded` is {parameter: {an option's released text: its text today}}."""
    for name, old in then["parameters"].items():
        new = now["parameters"].get(name)
        if new is None:
            yield f"the parameter {name} is gone"
            continue
        for fact, was in old.items():
            if fact == "options":
                was = [reworded.get(name, {}).get(text, text) for text in was]
            if fact not in new or not _keeps(fact, was, new[fact]):
                yield f"{name}: {fact} was {was!r}, and is {new.get(fact)!r}"
    for name, new in now["parameters"].items():
        if name not in then["parameters"] and not new["optional"]:
            yield f"the new parameter {name} is not optional, so the modeler refuses old models"
    for name, kind in then["outputs"].items():
        if now["outputs"].get(name) != kind:
            yield f"the output {name} was {kind}, and is {now['outputs'].get(name)}"


def _keeps(fact, was, now):
    if fact == "optional":
        return now or not was
    if fact == "min":
        return now is None or (was is not None and now <= was)
    if fact == "max":
        return now is None or (was is not None and now >= was)
    if fact == "accepts":
        return set(was) <= set(now).union(*(_WIDER.get(kind, ()) for kind in now))
    if fact == "options":
        return now[: len(was)] == was
    return now == was


def released_part(form, then):
    """A layer's form without the fields that have been added since."""
    return {**form, "fields": [field for field in form["fields"] if field in then["fields"]]}
