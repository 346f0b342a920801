"""Qt's translation files, for the solver process, which has no Qt to read them."""

from __future__ import annotations

from pathlib import Path

from .. import RESOURCES

CONTEXT = "WastePlanner"
VARIABLE = "WASTE_PLANNER_LANGUAGE"


def catalogue(language: str) -> Path:
    return RESOURCES / "i18n" / f"waste_planner_{language}.ts"


def translations(path: Path) -> dict[str, str]:
    from xml.etree import ElementTree  # nosec B405  # only the plugin's own file is read

    messages = ElementTree.parse(path).iter("message")  # nosec B314  # likewise the plugin's own file
    return {each.findtext("source", ""): each.findtext("translation", "") for each in messages}
