"""Install the solvers."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from qgis.core import QgsProcessingOutputFolder, QgsProcessingParameterFile

from ..core.language import tr
from ..runtime.installer import Installer
from .shared import define, settings
from .shared.base import Algorithm
from .shared.proxy import proxy_variables
from .shared.run import Run


class InstallSolvers(Algorithm):
    ID = "installsolvers"
    TITLE = "Install solvers"
    GROUP = "setup"
    TAGS = "pip,dependencies,highs,pulp,pyvrp,or-tools"
    HELP = (
        "Downloads the free solvers that capacities and routes need: PuLP and HiGHS for integer "
        "models, and PyVRP and OR-Tools for routing. Run it once, and again after a QGIS upgrade "
        "that brings a new Python version. No restart is needed.",
        "They take about 600 MB in a private folder, and run in a process of their own. QGIS's "
        "Python packages are not changed, and its proxy settings are used. A package that does not "
        "work on this computer is left out, and the log says what is lost and how to get it. "
        "<i>Plugins > Waste Planner > Set up solvers</i> does the same, and can also remove them.",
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

    def execute(self, run: Run) -> dict[str, Any]:
        environment, wheels = settings.environment(), run.text("WHEEL_FOLDER")
        installer = Installer(environment, run.report, run.feedback.isCanceled, proxy_variables())
        environment = installer.install(Path(wheels) if wheels else None, run.flag("REINSTALL"))
        versions = environment.versions()
        packages = ", ".join(f"{name} {version}" for name, version in versions.items())
        run.info(tr("“{}” holds {}.", environment.folder, packages))
        return {"FOLDER": str(environment.folder)}
