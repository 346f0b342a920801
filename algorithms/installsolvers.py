"""Install the solvers."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from qgis.core import QgsProcessingOutputFolder, QgsProcessingParameterFile

from ..core.language import tr
from ..results.files.destination import Destinations
from ..runtime.installer import Installer
from ..study.run import Run
from .base import Algorithm
from .parameters import define
from .parameters.values import Values
from .profile.proxy import proxy_variables


class InstallSolvers(Algorithm):
    ID = "installsolvers"
    TITLE = "Install solvers"
    GROUP = "setup"
    TAGS = "pip,dependencies,highs,pulp,pyvrp,or-tools"
    HELP = (
        "Downloads the free solvers that capacities and routes need: PuLP and HiGHS for integer "
        "models, and numba, PyVRP and OR-Tools for routing. Run it once, and again after a QGIS "
        "upgrade that brings a new Python version. No restart is needed.",
        "They take about 800 MB in a private folder, and run in a process of their own. QGIS's "
        "Python packages are not changed, and its proxy settings are used. A package that does not "
        "work on this computer is left out, and the log says what is lost and how to get it. "
        "From the menu <i>Plugins > Waste Planner</i>, you can also repair or remove them.",
        "<b>Without internet</b>, give a folder of wheel files. The manual's page on installing "
        "says how to fill it.",
    )

    def definitions(self) -> list[Any]:
        folder = QgsProcessingParameterFile.Behavior.Folder
        return [
            QgsProcessingParameterFile(
                "WHEEL_FOLDER", tr("Folder of wheels"), folder, optional=True
            ),
            define.flag("REINSTALL", "Reinstall, even if the solvers work", False),
            QgsProcessingOutputFolder("FOLDER", tr("Solver folder")),
        ]

    def execute(self, run: Run, values: Values, to: Destinations) -> dict[str, Any]:
        wheels, cancelled = values.text("WHEEL_FOLDER"), run.feedback.isCanceled
        installer = Installer(run.environment(), run.report, cancelled, proxy_variables())
        installed = installer.install(Path(wheels) if wheels else None, values.flag("REINSTALL"))
        packages = ", ".join(f"{name} {version}" for name, version in installed.versions().items())
        run.info(tr("“{}” holds {}.", installed.folder, packages))
        return {"FOLDER": str(installed.folder)}
