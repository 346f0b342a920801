"""Runs a module of this checkout as a script: python tools/run.py tools.demo ARGUMENTS."""

import runpy
import sys
from pathlib import Path

if __name__ == "__main__":
    runpy.run_path(str(Path(__file__).parents[1] / "runtime" / "launch.py"))["import_plugin"]()
    sys.argv = sys.argv[1:]
    runpy.run_module(f"waste_planner.{sys.argv[0]}", run_name="__main__", alter_sys=True)
