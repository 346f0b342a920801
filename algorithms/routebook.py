"""Print a route book."""

from __future__ import annotations

import re
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsPrintLayout,
    QgsProcessingAlgorithm,
    QgsProcessingParameterFile,
    QgsProcessingParameterLayout,
    QgsProject,
)

from ..core.errors import PlanError
from ..core.language import marked, tr
from ..core.wording import counted
from ..results.book.printing import Book
from ..results.book.source import read_plan
from ..results.book.template import TEMPLATE, load_layout
from ..results.files.destination import Destinations
from ..results.files.writing import write_file
from ..results.scenario.changes import changed_inputs
from ..results.scenario.reading import read
from ..study.run import Run
from .base import Algorithm
from .parameters import define
from .parameters.values import Values

_TEMPLATES = marked("Layout templates (*.qpt)")
_RANGE = re.compile(r"(\d{1,5})(?:[-–](\d{1,5}))?")


class RouteBook(Algorithm):
    ID = "routebook"
    TITLE = "Print a route book"
    GROUP = "routing"
    TAGS = "pdf,print,driver,directions,layout,sheet,map"
    HELP = (
        "Prints a scenario's routes as a PDF for the drivers, with a page or more for each truck "
        "and day. A page has a map, the numbered stops with their times, the tips and the break. "
        "If the plan was made on roads, it also has directions by street name.",
        "A long route begins with a page of the whole, and goes on in parts whose maps are close "
        "enough to follow.",
        "<b>Your own look.</b> The pages are a QGIS print layout. Under Advanced, save a copy of "
        "it. Open that with Project > Layout Manager > New from Template, restyle it, and choose "
        "it here as the layout. Keep the map and the table, with their ids.",
    )

    def flags(self) -> Any:
        """Layouts are drawn only in the main thread."""
        return super().flags() | QgsProcessingAlgorithm.Flag.FlagNoThreading

    def definitions(self) -> list[Any]:
        scenarios, own = tr("Scenarios (*.gpkg)"), tr("Your own layout, from a template file")
        return [
            QgsProcessingParameterFile("SCENARIO", tr("Scenario"), fileFilter=scenarios),
            define.text("ONLY_TRUCKS", "Only these trucks", "Such as 1, 3-5. Otherwise all."),
            QgsProcessingParameterLayout("LAYOUT", tr("Your own layout"), optional=True),
            *define.advanced(
                QgsProcessingParameterFile(
                    "TEMPLATE", own, optional=True, fileFilter=tr(_TEMPLATES)
                )
            ),
            define.file("OUTPUT", "Route book", "PDF files (*.pdf)", optional=False),
            *define.advanced(
                define.file(
                    "TEMPLATE_COPY", "Copy of the usual layout, to restyle", _TEMPLATES, False
                )
            ),
            define.figure("PAGES", "Number of pages"),
        ]

    def execute(self, run: Run, values: Values, to: Destinations) -> dict[str, Any]:
        to["OUTPUT"].kind("pdf")
        to["TEMPLATE_COPY"].kind("qpt")
        scenario, project = read(values.input_file("SCENARIO")), run.context.project()
        trucks, layout = _trucks(values), _layout(values, project or QgsProject.instance())
        for change in changed_inputs(scenario, project):
            run.warn(change)
        book = Book(run, read_plan(run, scenario), trucks, *layout)
        results = {"OUTPUT": write_file(to["OUTPUT"], book.pdf()), "PAGES": book.page_count}
        if to["TEMPLATE_COPY"].wanted:
            results["TEMPLATE_COPY"] = write_file(to["TEMPLATE_COPY"], TEMPLATE.read_bytes())
        run.info(tr("Written: {}.", counted(book.page_count, "page")))
        return results


def _trucks(values: Values) -> set[int]:
    text = re.sub(r"\s*([-–])\s*", r"\1", values.text("ONLY_TRUCKS"))
    numbers: set[int] = set()
    for each in filter(None, re.split(r"[,;\s]", text)):
        found = _RANGE.fullmatch(each)
        if not (found and (own := range(int(found[1]), int(found[2] or found[1]) + 1))):
            label = values.label("ONLY_TRUCKS")
            raise PlanError(tr("{} holds “{}”. Give numbers, such as 1, 3-5.", label, each))
        numbers.update(own)
    return numbers


def _layout(values: Values, project: QgsProject) -> tuple[QgsPrintLayout, str]:
    """A copy, and its name."""
    if values.given("LAYOUT") and values.given("TEMPLATE"):
        raise PlanError(tr("Give {} or {}, not both.", *map(values.label, ("LAYOUT", "TEMPLATE"))))
    if not values.given("LAYOUT"):
        path: Path = values.input_file("TEMPLATE") if values.given("TEMPLATE") else TEMPLATE
        return load_layout(project, path), path.name
    name = values.text("LAYOUT")
    own = project.layoutManager().layoutByName(name)
    if not isinstance(own, QgsPrintLayout):
        raise PlanError(tr("{}: the project has no layout “{}”.", values.label("LAYOUT"), name))
    return own.clone(), name
