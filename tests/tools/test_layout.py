"""Imports run one way, as docs/architecture.md shows."""

import ast
from graphlib import TopologicalSorter

import pytest
from analyst import ROOT

BELOW = {
    "core": set(),
    "runtime": {"core"},
    "study": {"core", "runtime"},
    "results": {"core", "runtime", "study"},
    "inputs": {"core", "runtime", "study"},
    "algorithms": {"core", "runtime", "study", "results", "inputs"},
}
BELOW["ui"] = set(BELOW)
BELOW["tools"] = set(BELOW)
BELOW["benchmarks"] = set(BELOW)
SOURCES = {
    path.relative_to(ROOT).with_suffix("").parts: ast.parse(path.read_text(encoding="utf-8"))
    for folder in BELOW
    for path in (ROOT / folder).rglob("*.py")
}


def imported(module):
    """The project's modules as tuples of folders and a name, and other packages as texts."""
    for node in ast.walk(SOURCES[module]):
        if isinstance(node, ast.Import):
            yield from (alias.name.partition(".")[0] for alias in node.names)
        elif isinstance(node, ast.ImportFrom) and not node.level:
            yield node.module.partition(".")[0]
        elif isinstance(node, ast.ImportFrom):
            base = (*module[: -node.level], *filter(None, (node.module or "").split(".")))
            yield from {base, *((*base, alias.name) for alias in node.names)} & set(SOURCES)


def own(module):
    return {each for each in imported(module) if isinstance(each, tuple)}


@pytest.mark.parametrize("folder", BELOW)
def test_a_folder_imports_only_from_those_below_it(folder):
    modules = [module for module in SOURCES if module[0] == folder]
    allowed = BELOW[folder] | {folder}
    assert modules
    assert [(m, used) for m in modules for used in own(m) if used[0] not in allowed] == []


def test_no_modules_import_each_other():
    order = TopologicalSorter({module: own(module) for module in SOURCES}).static_order()
    assert set(order) == set(SOURCES)


def test_the_solver_process_needs_no_qgis():
    used = {each for m in SOURCES if m[0] in ("core", "runtime") for each in imported(m)}
    assert used.isdisjoint({"qgis", "processing", "osgeo"})


def test_only_algorithms_look_parameters_up():
    lookups = [
        (module, node.attr)
        for module, tree in SOURCES.items()
        if module[0] in BELOW["algorithms"]
        for node in ast.walk(tree)
        if isinstance(node, ast.Attribute) and node.attr.startswith(("parameterAs", "parameterDef"))
    ]
    assert lookups == []


def test_a_folder_is_named_after_its_subject():
    assert {part for module in SOURCES for part in module}.isdisjoint({"shared", "common", "utils"})
