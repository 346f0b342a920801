"""The ZIP and the wheel, away from the checkout."""

import json
import os
import shutil
import subprocess
import sys
import zipfile

import pytest
from helpers import ARAGON, ROOT, column
from pytest import approx
from qgis.core import (
    QgsProcessingModelAlgorithm,
    QgsProcessingModelChildAlgorithm,
    QgsProcessingModelOutput,
    QgsProcessingModelParameter,
    QgsProcessingParameterFeatureSource,
)
from qgis.core import QgsProcessingModelChildParameterSource as Value

from waste_planner import version
from waste_planner.tools.package import build_zip
from waste_planner.ui import sample

TERUEL = {**ARAGON, "MIN_DEMAND": 1000, "MATRIX": str(ROOT / "resources/sample/teruel_road_km.csv")}

SCRIPT = """
import sys
from qgis.core import *
app = QgsApplication([], False)
app.initQgis()
import waste_planner
from waste_planner.ui import sample
waste_planner.register_provider()
algorithm = app.processingRegistry().algorithmById("wasteplanner:pmedian")
parameters = {"INPUT": sample.municipalities(), "SITES": "TEMPORARY_OUTPUT"}
context, feedback = QgsProcessingContext(), QgsProcessingFeedback()
task = QgsProcessingAlgRunnerTask(algorithm, parameters, context, feedback)
task.executed.connect(lambda ok, results: print(waste_planner.__file__, results["STATUS"]))
task.executed.connect(app.quit)
app.taskManager().addTask(task)
app.exec()
app.exitQgis()
"""


@pytest.fixture(scope="module")
def home(tmp_path_factory):
    folder = tmp_path_factory.mktemp("clean profile")
    with zipfile.ZipFile(build_zip(folder)) as archive:
        archive.extractall(folder / "profiles/default/python/plugins")
    qgis_process(folder, "plugins", "enable", "waste_planner")
    return folder


@pytest.fixture
def towns(tmp_path):
    from qgis import processing

    options = {"EXPRESSION": "province = 'Teruel'", "OUTPUT": str(tmp_path / "teruel.gpkg")}
    options["INPUT"] = sample.municipalities()
    return processing.run("native:extractbyexpression", options)["OUTPUT"]


def launch(home, *command, **variables):
    variables = {**os.environ, "QGIS_CUSTOM_CONFIG_PATH": str(home), "LC_ALL": "C", **variables}
    done = subprocess.run(command, cwd=home, env=variables, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def qgis_process(home, *arguments):
    program = shutil.which("qgis_process.bin") or "qgis_process"
    # QGIS takes its Python's home from the first python3 on the path.
    return launch(home, program, *arguments, PATH=os.defpath)


def results_of(home, algorithm, parameters):
    arguments = [f"{name}={value}" for name, value in parameters.items()]
    return json.loads(qgis_process(home, "--json", "run", algorithm, "--", *arguments))["results"]


def chained_model(path):
    model = QgsProcessingModelAlgorithm("chain", "tests")
    model.addModelParameter(
        QgsProcessingParameterFeatureSource("towns"), QgsProcessingModelParameter("towns")
    )
    links = {
        "pmedian": {"INPUT": Value.fromModelParameter("towns")},
        "cvrp": {
            "INPUT": Value.fromChildOutput("pmedian", "ASSIGNMENTS"),
            "DEPOTS": Value.fromChildOutput("pmedian", "SITES"),
            "ASSIGNED_FIELD": Value.fromStaticValue("site_id"),
        },
    }
    for name, sources in links.items():
        child = QgsProcessingModelChildAlgorithm(f"wasteplanner:{name}")
        child.setChildId(name)
        fixed = {key: Value.fromStaticValue(value) for key, value in TERUEL.items()}
        for key, value in {**fixed, **sources}.items():
            child.addParameterSources(key, [value])
        if name == "cvrp":
            output = QgsProcessingModelOutput("routes", "routes")
            output.setChildId(name)
            output.setChildOutputName("ROUTES")
            child.setModelOutputs({"routes": output})
        model.addChildAlgorithm(child)
    model.updateDestinationParameters()
    assert model.toFile(str(path))
    return model.destinationParameterDefinitions()[0].name()


def test_the_zip_holds_only_the_plugin(tmp_path):
    names = zipfile.ZipFile(build_zip(tmp_path)).namelist()
    assert {name.split("/")[0] for name in names} == {"waste_planner"}
    assert {"waste_planner/metadata.txt", "waste_planner/LICENSE"} <= set(names)
    assert not [name for name in names if "/tests/" in name or name.endswith(".pyc")]


def test_the_zip_runs_in_qgis_process(home, towns, tmp_path):
    parameters = {**TERUEL, "INPUT": towns, "SITES": tmp_path / "sites.shp"}
    results = results_of(home, "wasteplanner:pmedian", parameters)
    assert results["OBJECTIVE"] == approx(974_460.139)
    assert column(results["SITES"], "name") == ["Alcañiz", "Teruel"]


def test_the_zip_runs_a_model_from_sites_to_routes(home, towns, tmp_path):
    output = chained_model(tmp_path / "chain.model3")
    parameters = {"towns": towns, output: tmp_path / "routes.shp"}
    results_of(home, str(tmp_path / "chain.model3"), parameters)
    assert sum(column(str(tmp_path / "routes.shp"), "distance")) == approx(810.21)


def test_the_zip_runs_in_a_background_task(home):
    plugins = str(home / "profiles/default/python/plugins")
    printed = launch(home, sys.executable, "-c", SCRIPT, PYTHONPATH=plugins)
    assert printed.strip() == f"{plugins}/waste_planner/__init__.py optimal"


def test_pip_installs_the_package_for_scripts(tmp_path):
    source, target = tmp_path / "any-name", str(tmp_path / "site")
    shutil.copytree(ROOT, source, ignore=shutil.ignore_patterns(".*", "build", "dist"))
    offline = ["--no-build-isolation", "--no-deps", "--no-index"]
    launch(tmp_path, sys.executable, "-m", "pip", "install", *offline, "--target", target, source)
    printed = launch(tmp_path, sys.executable, "-c", SCRIPT, PYTHONPATH=target)
    assert printed.strip() == f"{target}/waste_planner/__init__.py optimal"
    assert (tmp_path / "site" / f"waste_planner-{version()}.dist-info").is_dir()
    for folder in ("algorithms", "core", "runtime", "ui"):
        for module in (ROOT / folder).rglob("*.py"):
            assert (tmp_path / "site/waste_planner" / module.relative_to(ROOT)).is_file()
