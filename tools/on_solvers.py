"""Runs Python with the solver folder's packages in front: tools.on_solvers ARGUMENTS."""

import os
import sys
from pathlib import Path

from ..runtime.environment import Environment

if __name__ == "__main__":
    folder = Environment(Path(sys.executable), Path(os.environ["WASTE_PLANNER_SOLVERS"])).folder
    variables = dict(os.environ, PYTHONPATH=str(folder), OPENBLAS_NUM_THREADS="1")
    variables.pop("PROJ_DATA", None)
    os.execve(sys.executable, [sys.executable, *sys.argv[1:]], variables)
