"""These tests run on the solver folder's packages, without QGIS."""

import os
import sys
import time
from pathlib import Path

import pytest

from waste_planner.runtime.environment import Environment
from waste_planner.runtime.jobs import run_job


@pytest.fixture
def apart():
    """Calls a function in a solver process: OR-Tools cannot share one with highspy."""
    environment = Environment(Path(sys.executable), Path(os.environ["WASTE_PLANNER_SOLVERS"]))

    def call(function, *arguments):
        deadline = time.time() + 60
        return run_job(environment, function, arguments, deadline, lambda *_: None, lambda: False)

    return call
