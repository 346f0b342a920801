"""File operations that hold up on Windows."""

from __future__ import annotations

import errno
import os
import shutil
import time
import uuid
from pathlib import Path
from typing import Callable, TypeVar

from ..core.language import tr

Result = TypeVar("Result")

_PATIENCE = 5.0  # seconds; a virus scanner lets go of a new file well within this
_PAUSE = 0.05  # seconds


def insist(action: Callable[[], Result]) -> Result:
    """Windows refuses to move or delete what a virus scanner or an indexer has open."""
    deadline = time.monotonic() + _PATIENCE * (os.name == "nt")
    while True:
        try:
            return action()
        except PermissionError:
            if time.monotonic() >= deadline:
                raise
            time.sleep(_PAUSE)


def move(source: Path, target: Path) -> None:
    insist(lambda: source.replace(target))


def delete_folder(folder: Path) -> None:
    """As much of it as can be."""
    deadline = time.monotonic() + _PATIENCE * (os.name == "nt")
    shutil.rmtree(folder, ignore_errors=True)
    while folder.exists() and time.monotonic() < deadline:
        time.sleep(_PAUSE)
        shutil.rmtree(folder, ignore_errors=True)


def new_folder(parent: Path, prefix: str) -> Path:
    """On Windows, `tempfile` tries name after name for ever where it may not write."""
    folder = parent / f"{prefix}{uuid.uuid4().hex[:8]}"
    folder.mkdir(parents=True)
    return folder


def require_creatable(path: Path) -> None:
    """Raises OSError unless the new file `path` can be made. `os.access` ignores Windows' rules."""
    folder = next((parent for parent in path.parents if parent.exists()), None)
    if folder is None:
        raise OSError(errno.ENOENT, tr("there is no drive or share “{}”", path.anchor))
    if not folder.is_dir():
        raise OSError(errno.ENOTDIR, tr("“{}” is not a folder", folder))
    trial = folder / path.relative_to(folder).parts[0]
    trial.open("xb").close()
    insist(trial.unlink)
