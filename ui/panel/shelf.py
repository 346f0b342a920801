"""Where a project's scenarios are kept, and what is there."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import chain, count
from pathlib import Path

from qgis.core import QgsProject
from qgis.PyQt.QtCore import QStandardPaths

from ...core.errors import PlanError
from ...core.language import tr
from ...results.scenario import project as in_project
from ...results.scenario.changes import changed_inputs
from ...results.scenario.facts import Scenario
from ...results.scenario.keeper import free_path
from ...results.scenario.reading import NoScenarioError, read
from . import memory


@dataclass(frozen=True)
class Entry:
    path: Path
    scenario: Scenario | None
    doubts: list[str]  # the inputs that have changed, or why the file cannot be read

    @property
    def title(self) -> str:
        return self.scenario.title if self.scenario else self.path.stem


def folder() -> Path:
    """Beside the project, or among the user's documents while that is not saved."""
    project = QgsProject.instance()
    if chosen := memory.recall("folder"):
        # It has moved with the project, or else the project was saved away from it.
        along = Path(project.readPath(chosen["relative"]))
        return along if along.is_dir() else Path(chosen["absolute"])
    if project.absolutePath():
        return Path(project.absolutePath(), tr("{} scenarios", project.baseName()))
    documents = QStandardPaths.writableLocation(QStandardPaths.StandardLocation.DocumentsLocation)
    return Path(documents, "Waste Planner")


def choose_folder(path: Path) -> None:
    relative = QgsProject.instance().writePath(path.as_posix())
    memory.keep("folder", {"relative": relative, "absolute": str(path)})


def entries() -> list[Entry]:
    """Those in the folder and those on the map, the oldest first."""
    paths = [*sorted(folder().glob("*.gpkg")), *in_project.scenarios(QgsProject.instance())]
    found = filter(None, map(_entry, dict.fromkeys(path.resolve() for path in paths)))
    return sorted(found, key=lambda each: each.scenario.made if each.scenario else "")


def usual_title() -> str:
    titles = (tr("Scenario {}", number) for number in count(1))
    return next(title for title in titles if free_path(folder(), title).stem == title)


def unused(title: str) -> tuple[str, Path]:
    """`title`, numbered if the folder has a scenario so named, and a file that replaces nothing."""
    taken = {each.title for each in filter(None, map(_scenario, folder().glob("*.gpkg")))}
    titles = chain([title], (f"{title} {number}" for number in count(2)))
    title = next(each for each in titles if each not in taken)
    return title, free_path(folder(), title)


def make_room(path: Path) -> None:
    """From its first file on, a project keeps to its folder, wherever it is saved."""
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        text = tr(
            "The folder “{}” could not be made: {}. Choose another under Results > More.",
            path.parent,
            error.strerror,
        )
        raise PlanError(text) from None
    choose_folder(folder())


def _entry(path: Path) -> Entry | None:
    try:
        scenario = read(path)
        return Entry(path, scenario, changed_inputs(scenario, QgsProject.instance()))
    except NoScenarioError:
        return None
    except PlanError as error:
        return Entry(path, None, [str(error)])


def _scenario(path: Path) -> Scenario | None:
    try:
        return read(path)
    except PlanError:
        return None
