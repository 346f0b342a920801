"""Finds the texts that a user reads, in the shipped code."""

from __future__ import annotations

import ast
from collections.abc import Iterator
from pathlib import Path
from xml.etree import ElementTree

from .package import ROOT, shipped_files

_DEFINE = ROOT / "algorithms" / "parameters" / "define.py"
_TRANSLATED = ("label", "tip", "options", "kinds")  # by the functions of that file
_SHOWN_IN_MODELS = ("model_name", "ALG_DESC", "description", "component_description")


def modules() -> Iterator[tuple[Path, ast.Module]]:
    for path in shipped_files():
        if path.suffix == ".py":
            yield path, ast.parse(path.read_text(encoding="utf-8"))


def all_texts() -> list[str]:
    texts: list[str] = []
    for path, module in modules():
        for literal, plural in marked_literals(path, module):
            texts += [str(literal.value), *[f"{literal.value!s}s"] * plural]
    return [text for text in dict.fromkeys([*texts, *model_texts()]) if text]


def model_texts() -> Iterator[str]:
    for path in shipped_files():
        if path.suffix == ".model3":
            for option in ElementTree.parse(path).iter("Option"):
                if option.get("name") in _SHOWN_IN_MODELS:
                    yield option.get("value", "")


def marked_literals(path: Path, module: ast.Module) -> list[tuple[ast.Constant, bool]]:
    """Those that get translated, each with whether it is also used with an s added."""
    prefix, found = "define." * (path != _DEFINE), []
    signatures = {
        prefix + function.name: [argument.arg for argument in function.args.args]
        for function in ast.parse(_DEFINE.read_text(encoding="utf-8")).body
        if isinstance(function, ast.FunctionDef)
    }
    for node in ast.walk(module):
        name = ast.unparse(node.func) if isinstance(node, ast.Call) else ""
        values: list[ast.expr] = []
        if isinstance(node, ast.ClassDef):
            values = list(_titles_and_help(node))
        elif isinstance(node, ast.Call) and name in ("tr", "marked", "counted"):
            values = node.args[1:] if name == "counted" else node.args[:1]
        elif isinstance(node, ast.Call) and name in signatures:
            given = [*zip(signatures[name], node.args), *((k.arg, k.value) for k in node.keywords)]
            values = [value for key, value in given if key in _TRANSLATED]
        for value in values:
            for each in value.elts if isinstance(value, (ast.List, ast.Tuple)) else [value]:
                if isinstance(each, ast.Constant):
                    found.append((each, name == "counted" and len(values) == 1))
    return sorted(found, key=lambda each: (each[0].lineno, each[0].col_offset))


def _titles_and_help(node: ast.ClassDef) -> Iterator[ast.expr]:
    for each in node.body:
        if isinstance(each, (ast.Assign, ast.AnnAssign)) and each.value:
            target = each.targets[0] if isinstance(each, ast.Assign) else each.target
            if ast.unparse(target) in ("TITLE", "HELP"):
                yield each.value
