"""The solver process and the installer, without QGIS."""

import math
import os
import sys
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from cases import best_siting, random_siting, table

from waste_planner.core.errors import InfeasibleError
from waste_planner.core.location.solve import plan_sites
from waste_planner.runtime import codec
from waste_planner.runtime.child import CancelledError, run_child
from waste_planner.runtime.environment import Environment
from waste_planner.runtime.installer import Installer
from waste_planner.runtime.jobs import run_job

PROBLEM, MATRIX = random_siting(np.random.default_rng(1), 12, 6)


def test_a_problem_crosses_the_border_unchanged(tmp_path):
    problem = replace(PROBLEM, group="Aragón", max_distance=math.inf)
    codec.save(problem, tmp_path / "job")
    assert repr(codec.load(tmp_path / "job")) == repr(problem)


def test_a_job_gives_its_plan(apart):
    (plan,) = apart(plan_sites, [PROBLEM], [table(MATRIX)])
    assert plan.objective == pytest.approx(best_siting(PROBLEM, MATRIX))


def test_an_error_keeps_its_kind_and_speaks_the_users_language():
    solvers = Path(os.environ["WASTE_PLANNER_SOLVERS"])
    job = [replace(PROBLEM, p=1000)], [table(MATRIX)]
    spanish = Environment(Path(sys.executable), solvers, "es")
    with pytest.raises(InfeasibleError, match=r"No es posible abrir 1\.000 emplazamientos"):
        run_job(spanish, plan_sites, job, math.inf, lambda *_: None, lambda: False)


def test_cancel_ends_the_child(tmp_path):
    script, lines = "import os, time; print(os.getpid(), flush=True); time.sleep(600)", []
    command = [sys.executable, "-c", script]
    with pytest.raises(CancelledError):
        run_child(command, os.environ, tmp_path / "log", lines.append, lambda: bool(lines))
    with pytest.raises(ProcessLookupError):
        os.kill(int(lines[0]), 0)


def test_the_solvers_install_from_wheels_and_go_without_a_trace(wheels, tmp_path):
    environment = Environment(Path(sys.executable), tmp_path / "solvers")
    installer = Installer(environment, lambda *_: None, lambda: False)
    assert installer.install(wheels) == environment.versions()
    assert ("pyvrp" in environment.versions()) == (sys.version_info >= (3, 11))
    installer.remove()
    assert list(environment.root.iterdir()) == []
