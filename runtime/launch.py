"""The script that the solver process starts from. It loads the plugin by path, not by name."""

import importlib
import importlib.machinery
import importlib.util
import sys
from pathlib import Path

OTHER_PYTHON = 29  # an exit code


def import_plugin() -> None:
    """Make this copy of the plugin importable as `waste_planner`, whatever its folder is called."""
    root = Path(__file__).resolve().parents[1]
    spec = importlib.util.spec_from_file_location("waste_planner", root / "__init__.py")
    if spec is None or spec.loader is None:
        raise ImportError(f"no plugin in {root}")
    sys.modules[spec.name] = plugin = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(plugin)


def _has_foreign_numpy() -> bool:
    """Whether its compiled parts, whose names hold a Python version, are all for another."""
    spec = importlib.util.find_spec("numpy")
    folder = Path(spec.origin).parent if spec and spec.origin else None
    names = (
        [part.name.partition(".")[2] for part in folder.glob("*core/_multiarray_umath.*")]
        if folder
        else []
    )
    compiled = [f".{name}" for name in names if name.endswith(("so", "pyd"))]
    return bool(compiled) and not set(compiled) & set(importlib.machinery.EXTENSION_SUFFIXES)


if __name__ == "__main__":
    if _has_foreign_numpy():
        sys.exit(OTHER_PYTHON)
    import_plugin()
    worker = importlib.import_module("waste_planner.runtime.worker")
    getattr(worker, sys.argv[1])(Path(sys.argv[2]))
