"""The script that the solver process starts from. It loads the plugin by path, not by name."""

import importlib
import importlib.util
import sys
from pathlib import Path

NO_NUMPY = 29  # an exit code


def import_plugin() -> None:
    """Make this copy of the plugin importable as `waste_planner`, whatever its folder is called."""
    root = Path(__file__).resolve().parents[1]
    spec = importlib.util.spec_from_file_location("waste_planner", root / "__init__.py")
    if spec is None or spec.loader is None:
        raise ImportError(f"no plugin in {root}")
    sys.modules[spec.name] = plugin = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(plugin)


def probe(module: str) -> None:
    """Prints on one line why it does not load, if it does not."""
    try:
        importlib.import_module(module)
    except Exception as error:
        # numpy wraps the loader's words in a page of advice.
        cause = error.__cause__ or error.__context__ or error
        print(f"{type(cause).__name__}:", *str(cause).split())
        sys.exit(1)


def work(role: str, folder: str) -> None:
    try:
        importlib.import_module("numpy")
    except ImportError:
        sys.exit(NO_NUMPY)
    getattr(importlib.import_module("waste_planner.runtime.worker"), role)(Path(folder))


if __name__ == "__main__":
    import_plugin()
    importlib.import_module("waste_planner.runtime.windows").prepare_process()
    if sys.argv[1] == "probe":
        probe(*sys.argv[2:])
    elif sys.argv[1] == "compile":
        importlib.import_module("waste_planner.core.compiling").compile_once()
    else:
        work(*sys.argv[1:])
