"""Prints the route book."""

from __future__ import annotations

from collections.abc import Collection, Sequence

from qgis.core import Qgis, QgsLayoutExporter, QgsLayoutRenderContext, QgsPrintLayout
from qgis.PyQt.QtCore import QBuffer, QIODevice, QSizeF
from qgis.PyQt.QtGui import QPageSize, QPainter

from ...core.guidance.atlas import Atlas, Step
from ...core.language import tr
from ...core.wording import counted, listing
from ...study.run import Run
from ..report.printing import pdf_writer
from ..units import in_unit
from .directions import distance
from .journeys import journeys
from .lines import lines_of
from .maps import Maps
from .sheets import Sheet, sheets_of
from .source import Plan
from .template import MILLIMETRES, Template

_DPI = 300
_PREPARING = 25  # per cent of the work


class Book:
    def __init__(
        self, run: Run, plan: Plan, trucks: Collection[int], layout: QgsPrintLayout, name: str
    ) -> None:
        """`layout` is a copy to fill, and `name` what the user calls it."""
        self._run, self._plan = run, plan
        load = in_unit(tr("Load"), plan.scenario.record.units.demand)
        headings = tr("After"), tr("No."), tr("Time"), tr("What to do"), load
        self.template = Template(layout, name, headings)
        self.sheets: list[tuple[Sheet, Sequence[Step]]] = []
        atlas, every = Atlas(plan.roads), journeys(plan, trucks)
        for number, journey in enumerate(every):
            run.stop_if_cancelled()
            run.feedback.setProgress(_PREPARING * number / len(every))
            steps = atlas.follow(journey.xy)
            lines = lines_of(journey, atlas, steps)
            own = sheets_of(journey, lines, self.template.room, self.template.map_size)
            self.sheets += [(sheet, steps) for sheet in own]
        pages = layout.pageCollection()
        self._pages = [n for n in range(pages.pageCount()) if pages.shouldExportPage(n)]
        self.page_count = len(self.sheets) * len(self._pages)
        _warn(run, plan)

    def pdf(self) -> bytes:
        layout, maps, size = self.template.layout, Maps(self._plan), self.template.map_size
        context = layout.renderContext()
        context.setDpi(_DPI)
        context.setFlag(QgsLayoutRenderContext.Flag.FlagForceVectorOutput, True)
        context.setFlag(QgsLayoutRenderContext.Flag.FlagUseAdvancedEffects, False)
        context.setTextRenderFormat(Qgis.TextRenderFormat.AlwaysText)
        file, painter, number = QBuffer(), QPainter(), 0
        file.open(QIODevice.OpenModeFlag.WriteOnly)
        writer = pdf_writer(file, tr("Route book: {}", self._plan.scenario.title), _DPI)
        try:
            for sheet, steps in self.sheets:
                self._run.stop_if_cancelled()
                layers = maps.layers(sheet, steps, size)
                self.template.show(sheet.lines, layers, sheet.view, self._plan.crs)
                for page in self._pages:
                    number += 1
                    self.template.say(self.texts(sheet, number))
                    writer.setPageSize(_page_size(layout, page))
                    writer.newPage() if painter.isActive() else painter.begin(writer)
                    QgsLayoutExporter(layout).renderPage(painter, page)
                share = number / self.page_count
                self._run.feedback.setProgress(_PREPARING + (100 - _PREPARING) * share)
        finally:
            if painter.isActive():
                painter.end()
        return bytes(file.data())

    def texts(self, sheet: Sheet, page: int) -> dict[str, str]:
        """By the name of the layout's variable."""
        scenario, journey = self._plan.scenario, sheet.journey
        key = [tr("● stop"), tr("■ depot"), tr("▲ tip"), tr("◇ break")]
        key.append(tr("dark line: drive this, as the arrows show"))
        key += [tr("pale line: the rest of the route")] * (sheet.span != (0, journey.calls[-1].at))
        key += [tr("broad band: collect")] * any(own.street is not None for own in journey.calls)
        about = scenario.title, scenario.written[:10], tr("Edited by hand") * scenario.edited
        return {
            "book_title": " · ".join(filter(None, about)),
            "book_truck": journey.heading,
            "book_route": " · ".join(filter(None, (journey.name, journey.facts))),
            "book_part": sheet.name,
            "book_warning": self._warning(sheet),
            "book_key": " · ".join(key),
            "book_page": tr("Page {} of {}", page, self.page_count),
        }

    def _warning(self, sheet: Sheet) -> str:
        if faults := self._plan.scenario.faults:
            count = counted(len(faults), "rule")
            return tr("Do not drive this yet. The plan breaks {}: {}", count, faults[0])
        if not self._plan.roads:
            return tr(
                "The lines, arrows and distances are straight, not roads. Choose your own way."
            )
        if distance(1000 * (km := sheet.journey.resort_km)):
            text = tr(
                "{} of this route is on tracks, or private or access-only roads.",
                distance(1000 * km),
            )
            return text
        return ""


def _page_size(layout: QgsPrintLayout, page: int) -> QPageSize:
    own = layout.pageCollection().page(page).pageSize()
    size = layout.renderContext().measurementConverter().convert(own, MILLIMETRES)
    exact = QPageSize.SizeMatchPolicy.ExactMatch
    return QPageSize(QSizeF(size.width(), size.height()), QPageSize.Unit.Millimeter, "", exact)


def _warn(run: Run, plan: Plan) -> None:
    for fault in plan.scenario.faults:
        run.warn(tr("The plan breaks a rule: {}", fault))
    missed = (stop["name"] or "" for stop in plan.tables["STOPS"] if stop["status"] == "unserved")
    if names := listing(dict.fromkeys(missed)):
        run.warn(tr("The plan leaves out waste at {}, which is therefore on no page.", names))
    if not plan.roads:
        run.info(tr("The plan was made without roads, so the book has no directions."))
    elif not any(road.sign for road in plan.roads):
        run.warn(
            tr(
                "The roads have no names, so the directions count the turnings. To have names, "
                "give the road layer's field of them the name or alias “name”, and plan again."
            )
        )
