"""Writes a scenario whole or not at all: as a draft, which then takes the file's place at once."""

from __future__ import annotations

import shutil
import sqlite3
import tempfile
import time
from collections.abc import Iterator, Mapping, Sequence
from contextlib import closing, contextmanager, suppress
from pathlib import Path

from ...core.errors import PlanError
from ...core.language import tr
from ...core.wording import listing
from ...runtime import files
from ...study.run import Run
from ..layers.output import Output
from ..notices import notices
from . import reading
from .facts import FACTS, FORMAT, Scenario, facts_as_text
from .tables import plain_table, styles_table, write_tables

PATIENCE = 5.0  # seconds; the map reads the file for a moment whenever it is drawn
_BUSY = (5, 6)  # SQLite's codes


def require_replaceable(path: Path) -> None:
    """Only a scenario is overwritten, and only one to which nobody has added tables."""
    if not _holds_something(path):
        return
    try:
        own = reading.read(path).own_tables
    except reading.NoScenarioError:
        text = tr("“{}” is not a scenario, and would be overwritten. Choose another file.", path)
        raise reading.NoScenarioError(text) from None
    if added := sorted(reading.tables_in(path) - own):
        raise PlanError(
            tr(
                "“{}” also holds {}, which a new scenario would overwrite. Choose another file.",
                path,
                listing(f"“{name}”" for name in added),
            )
        )


@contextmanager
def drafted(
    run: Run,
    scenario: Scenario,
    layers: Sequence[Output],
    items: Mapping[str, str],
    copies: Sequence[Output] = (),
    earlier: Path | None = None,
    unchanged: Sequence[str] = (),
) -> Iterator[None]:
    """The file is replaced when the block ends without an error.

    The tables of the `earlier` file are kept, and of the `layers` those that are `unchanged`.
    """
    run.feedback.setProgressText(tr("Writing the scenario"))
    rows = {"format": str(FORMAT), "facts": facts_as_text(scenario), **items}
    facts = plain_table(FACTS, [("item", str), ("content", str)], list(rows.items()))
    with _explained(scenario.path):
        folder = files.new_folder(Path(tempfile.gettempdir()), "waste_planner_")
    try:
        draft = folder / "draft.gpkg"
        with _explained(scenario.path, folder.parent):
            if earlier:
                _copy(earlier, draft)
            new = [own for own in layers if own.name not in unchanged]
            write_tables(run, draft, [*new, *copies, styles_table(run, layers), facts])
        run.stop_if_cancelled()
        yield
        with _explained(scenario.path):
            _publish(draft, scenario.path)
    finally:
        files.delete_folder(folder)
    notices.scenario_written.emit(str(scenario.path))


def duplicate(source: Path, target: Path) -> None:
    """Of a scenario that may be open, to a new file."""
    with _explained(target), _beside(target) as part:
        _copy(source, part)


def _publish(draft: Path, path: Path) -> None:
    if _holds_something(path):
        _copy(draft, path)
        return
    with _beside(path) as part:
        shutil.copyfile(draft, part)


def _holds_something(path: Path) -> bool:
    return path.is_file() and path.stat().st_size > 0


@contextmanager
def _beside(path: Path) -> Iterator[Path]:
    """A file that becomes `path`, which is new, once it is whole."""
    part = path.with_name(f"{path.name}.part")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        part.unlink(missing_ok=True)
        yield part
        for ending in ("-wal", "-shm", "-journal"):  # a deleted file's would corrupt this one
            path.with_name(path.name + ending).unlink(missing_ok=True)
        files.move(part, path)
    finally:
        with suppress(OSError):  # it has been moved, or the first fault is the one to tell
            part.unlink()


def _copy(source: Path, target: Path) -> None:
    """In one transaction. Windows lets no open file be replaced, but it lets one be written to."""
    deadline = time.monotonic() + PATIENCE

    def wait(status: int, *_: int) -> None:
        if status in _BUSY and time.monotonic() > deadline:
            raise OSError(tr("another program has locked it"))

    old, new = (sqlite3.connect(each, timeout=PATIENCE / 10) for each in (source, target))
    with closing(old), closing(new):
        old.backup(new, progress=wait, sleep=0.05)
        # While QGIS has the file open, the change would wait in a second file beside it.
        with suppress(sqlite3.Error):  # it is safe there too
            new.execute("PRAGMA wal_checkpoint(TRUNCATE)")


@contextmanager
def _explained(path: Path, folder: Path | None = None) -> Iterator[None]:
    try:
        yield
    except (OSError, sqlite3.Error) as error:
        raise PlanError(
            tr(
                "The scenario could not be written to “{}”: {}. Any earlier one there is as it "
                "was. Check the free space in “{}”, and that no other program has the file open.",
                path,
                getattr(error, "strerror", None) or error,
                folder or path.parent,
            )
        ) from None
