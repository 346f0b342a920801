"""The sample, a province at a time, and how soon Cancel takes effect."""

from __future__ import annotations

import threading
import time
from contextlib import suppress
from pathlib import Path
from typing import Any

import psutil
from qgis import processing
from qgis.core import QgsProcessingException, QgsProcessingFeedback

from ..tools.demo import with_settings
from ..ui import sample
from .layers import scattered
from .measure import row, run, table

_SITING = "SITES ASSIGNMENTS LINES"


def provinces(data: Path) -> None:
    routing = ("cvrp", "cvrp, PyVRP", "cvrp, OR-Tools", "cvrp choosing depots")
    table("Aragón, seconds", "Province", "pmedian", "cpmp", "transferstations", *routing)
    for province in ("Huesca", "Teruel", "Zaragoza"):
        layer = sample.municipalities()
        layer.setSubsetString(f"province = '{province}'")
        towns = {"ID_FIELD": "ine", "DEMAND_FIELD": "population", "INPUT": with_settings(layer)}
        median, first = run("pmedian", _SITING, **towns, P_FIELD="p")
        stops = {**towns, "INPUT": median["ASSIGNMENTS"], "DEPOTS": median["SITES"]}
        runs = [
            run("cpmp", _SITING, **towns, P_FIELD="p_cpmp", CAPACITY_FIELD="capacity"),
            run("transferstations", _SITING, **towns, P_FIELD="p", K_FIELD="k"),
            *(
                run("cvrp", "ROUTES STOPS", **stops, ASSIGNED_FIELD="site_id", ENGINE=engine)
                for engine in range(3)
            ),
            run("cvrp", "ROUTES STOPS", **stops),
        ]
        row(province, *(f"{usage.seconds:.1f}" for _, usage in [(median, first), *runs]))

    table("Cancel, 3 s into a run on 2,000 points", "Algorithm", "Seconds", "Processes left")
    points = {"INPUT": scattered(2000), "DEPOTS": scattered(1, seed=1)}
    for name, algorithm, own in (
        ("cpmp", "cpmp", {"P": 100, "CAPACITY": 21}),
        *((routing[engine], "cvrp", {"ENGINE": engine}) for engine in range(3)),
    ):
        seconds = _cancelled(algorithm, {**points, **own})
        row(name, f"{seconds:.2f}", len(psutil.Process().children(True)))


def _cancelled(algorithm: str, parameters: dict[str, Any]) -> float:
    feedback, outputs = QgsProcessingFeedback(False), {"SITES": "memory:", "ROUTES": "memory:"}
    due = time.monotonic() + 3
    threading.Timer(3, feedback.cancel).start()
    with suppress(QgsProcessingException):
        processing.run(f"wasteplanner:{algorithm}", {**parameters, **outputs}, feedback=feedback)
    return time.monotonic() - due
