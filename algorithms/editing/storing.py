"""Writes an edited plan into its scenario: the layers, the figures and the report together."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from copy import deepcopy
from dataclasses import replace
from pathlib import Path

from qgis.core import QgsApplication, QgsProcessingContext, QgsProcessingFeedback
from qgis.PyQt.QtCore import QThread

from ...core.errors import PlanError
from ...core.language import tr
from ...results.editing.marks import faults_layer, pins_layer
from ...results.layers.backdrop import style_backdrop
from ...results.report.gathering import make_report
from ...results.scenario import reading, saving
from ...results.scenario.facts import Scenario
from ...results.scenario.history import History
from ...results.scenario.keeper import current
from ...results.scenario.tables import read_back
from ...study.run import Run
from ..keeping import draw_catchments, layers_of, of_plan
from ..parameters import provenance
from ..parameters.values import Values
from .review import View


class Store:
    def __init__(self, values: Values, scenario: Scenario) -> None:
        self._values, self._scenario = values, scenario
        self._provenance = replace(provenance.read(values), command=scenario.command)
        self._roads = read_back(scenario, "ROADS", style_backdrop)

    @property
    def scenario(self) -> Scenario:
        return replace(self._scenario, path=current(self._scenario.path))

    def save(self, view: View, history: History, path: Path | None, title: str | None) -> Scenario:
        earlier = self.scenario
        path = path.resolve() if path else earlier.path
        if reading.read(earlier.path).revision != earlier.revision:
            text = tr(
                "“{}” has been replaced since it was opened for editing. Open it again.",
                earlier.path,
            )
            raise PlanError(text)
        if path != earlier.path:
            saving.require_replaceable(path)
        with self._writing(view) as run:
            run.record.title = title or earlier.record.title
            draw_catchments(view.outcome)
            places = view.ground.places
            marks = pins_layer(places, view.layout), faults_layer(places, view.faults)
            outcome = replace(
                view.outcome, layers=[*view.outcome.layers, *marks], roads=self._roads
            )
            items = {
                "report": make_report(run, outcome, self._provenance),
                "history": history.as_text(),
            }
            facts = of_plan(run, self._values.algorithm, outcome)
            facts["made"] = earlier.made if path == earlier.path else facts["written"]
            scenario = replace(earlier, path=path, title=title or earlier.title, **facts)
            layers, same = layers_of(outcome), ["ROADS"]
            with saving.drafted(run, scenario, layers, items, earlier=earlier.path, unchanged=same):
                run.stop_if_cancelled()
        self._scenario = scenario
        return scenario

    @contextmanager
    def _writing(self, view: View) -> Iterator[Run]:
        """Its layers must end in the main thread; `Output.as_layer` tells why."""
        reader, context = self._values.run, QgsProcessingContext()
        context.setTransformContext(reader.context.transformContext())
        try:
            quiet = QgsProcessingFeedback(False)
            yield Run(context, quiet, reader.environment, deepcopy(view.record))
        finally:
            main = QgsApplication.instance().thread()
            if QThread.currentThread() != main:
                for key in list(context.temporaryLayerStore().mapLayers()):
                    layer = context.takeResultLayer(key)
                    layer.moveToThread(main)
                    layer.deleteLater()
