"""Calls that worked in a release, some of them on layers that it wrote."""

from pytest import approx
from release_records import each_of, released_part
from release_surface import observe


@each_of("calls")
def test_a_call_gives_what_it_gave(release, name, then, files, tmp_path):
    now = observe(then, files, tmp_path)

    assert set(then["results"]) <= set(now["results"])
    filled = {key: kind for key, kind in then["results"].items() if kind}
    assert {key: now["results"][key] for key in filled} == filled
    for key, form in then["forms"].items():
        assert released_part(now["forms"][key], form) == form, key
    for key, fields in then["words"].items():
        for field, words in fields.items():
            assert set(words) <= set(now["words"][key][field]), f"{key}: {field}"
    for key in then["with_rows"]:
        assert key in now["with_rows"]
    for pin, value in then["values"].items():
        assert now["values"][pin] == near(value), pin


def near(value):
    if isinstance(value, list):
        return [near(each) for each in value]
    return approx(value, rel=1e-6, abs=1e-6) if isinstance(value, float) else value
