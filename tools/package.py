"""Builds the plugin's ZIP: make zip."""

from __future__ import annotations

import sys
import zipfile
from pathlib import Path

from .. import version

ROOT = Path(__file__).resolve().parents[1]
_FILES = ("__init__.py", "plugin.py", "metadata.txt", "LICENSE", "README.md")
_FOLDERS = ("algorithms", "core", "runtime", "ui", "resources", "docs")


def shipped_files() -> list[Path]:
    files = [ROOT / name for name in _FILES]
    files += [path for name in _FOLDERS for path in sorted((ROOT / name).rglob("*"))]
    return [p for p in files if p.is_file() and "__pycache__" not in p.parts and p.name[0] != "."]


def build_zip(folder: Path) -> Path:
    folder.mkdir(parents=True, exist_ok=True)
    target = folder / f"waste_planner-{version()}.zip"
    with zipfile.ZipFile(target, "w", zipfile.ZIP_DEFLATED) as archive:
        for path in shipped_files():
            archive.write(path, "waste_planner" / path.relative_to(ROOT))
    return target


if __name__ == "__main__":
    print(build_zip(Path(sys.argv[1])))
