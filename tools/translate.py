"""Brings Qt's translation files in line with the code, and compiles them: make translations."""

from __future__ import annotations

import subprocess
import sys
from collections.abc import Mapping
from xml.etree import ElementTree

from ..runtime.catalogue import CONTEXT, catalogue, translations
from .texts import all_texts


def write_catalogue(language: str, known: Mapping[str, str]) -> None:
    root = ElementTree.Element("TS", version="2.1", language=language, sourcelanguage="en")
    context = ElementTree.SubElement(root, "context")
    ElementTree.SubElement(context, "name").text = CONTEXT
    for text in all_texts():
        message = ElementTree.SubElement(context, "message")
        ElementTree.SubElement(message, "source").text = text
        state = {} if known.get(text) else {"type": "unfinished"}
        ElementTree.SubElement(message, "translation", state).text = known.get(text)
    ElementTree.indent(root)
    path, head = catalogue(language), '<?xml version="1.0" encoding="utf-8"?>\n<!DOCTYPE TS>\n'
    path.write_text(f"{head}{ElementTree.tostring(root, 'unicode')}\n", encoding="utf-8")
    subprocess.run(["lrelease", str(path)], check=True)


if __name__ == "__main__":
    for code in sys.argv[1:]:
        write_catalogue(code, translations(catalogue(code)) if catalogue(code).exists() else {})
