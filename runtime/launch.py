"""The script that the solver process starts from. It loads the plugin by path, not by name."""

import importlib
import importlib.util
import sys
from pathlib import Path


def import_plugin() -> None:
    """Make this copy of the plugin importable as `waste_planner`, whatever its folder is called."""
    root = Path(__file__).resolve().parents[1]
    spec = importlib.util.spec_from_file_location("waste_planner", root / "__init__.py")
    if spec is None or spec.loader is None:
        raise ImportError(f"no plugin in {root}")
    sys.modules[spec.name] = plugin = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(plugin)


if __name__ == "__main__":
    import_plugin()
    worker = importlib.import_module("waste_planner.runtime.worker")
    getattr(worker, sys.argv[1])(Path(sys.argv[2]))
