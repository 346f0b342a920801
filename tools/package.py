"""Builds the plugin's ZIP: python tools/package.py FOLDER."""

from __future__ import annotations

import configparser
import sys
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
_FILES = ("__init__.py", "plugin.py", "metadata.txt", "LICENSE", "README.md")
_FOLDERS = ("algorithms", "core", "runtime", "ui", "resources", "docs")


def version() -> str:
    metadata = configparser.ConfigParser()
    metadata.read(ROOT / "metadata.txt", encoding="utf-8")
    return metadata["general"]["version"]


def build_zip(folder: Path) -> Path:
    files = [ROOT / name for name in _FILES]
    files += [path for name in _FOLDERS for path in sorted((ROOT / name).rglob("*"))]
    folder.mkdir(parents=True, exist_ok=True)
    target = folder / f"waste_planner-{version()}.zip"
    with zipfile.ZipFile(target, "w", zipfile.ZIP_DEFLATED) as archive:
        for path in files:
            if path.is_file() and "__pycache__" not in path.parts and path.name[0] != ".":
                archive.write(path, "waste_planner" / path.relative_to(ROOT))
    return target


if __name__ == "__main__":
    print(build_zip(Path(sys.argv[1])))
