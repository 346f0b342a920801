"""Records what a release promises, for tests/release: tools.record_release COMMIT [SOLVERS].

The commit's own code runs, in a process of its own. It installs its solvers from the internet,
unless SOLVERS is a folder that the same commit has installed them in. Record on the oldest QGIS
that the plugin supports, so that every other can open the files.
"""

from __future__ import annotations

import importlib
import json
import os
import re
import shutil
import subprocess
import sys
import sysconfig
import tempfile
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[1]
TESTS = Path("tests", "release")
_RECORD = "import runpy, sys; runpy.run_path(sys.argv[1])['record'](*sys.argv[2:])"
_LINE = 160  # characters; a longer value is spread over several lines


def main(commit: str, solvers: str = "") -> None:
    name = _git("rev-parse", "--short=7", f"{commit}^{{commit}}").decode().strip()
    target = ROOT / TESTS / name
    if target.exists():
        sys.exit(f"{target} exists. A recorded release must not change.")
    with tempfile.TemporaryDirectory() as temporary:
        plugin = Path(temporary, "waste_planner")
        plugin.mkdir()
        subprocess.run(["tar", "-x", "-C", plugin], input=_git("archive", name), check=True)
        variables = {
            **os.environ,
            "PYTHONPATH": os.pathsep.join([temporary, str(ROOT / TESTS)]),
            "WASTE_PLANNER_SOLVERS": str(Path(solvers or Path(temporary, "solvers")).resolve()),
            "LC_ALL": "C.UTF-8",
        }
        # At its place in a checkout, so that the project's relative paths reach the sample.
        folder = plugin / TESTS / name
        command = [sys.executable, "-c", _RECORD, __file__, str(folder)]
        subprocess.run(command, cwd=temporary, env=variables, check=True)
        for path in folder.rglob("*"):
            if path.is_file() and Path(temporary).name.encode() in path.read_bytes():
                sys.exit(f"{path.name} holds a path of this computer.")
        shutil.copytree(folder, target)
    print(f"Recorded {target}")


def _git(*arguments: str) -> bytes:
    return subprocess.run(["git", *arguments], cwd=ROOT, stdout=subprocess.PIPE, check=True).stdout


def record(folder: str) -> None:
    """Runs where `waste_planner` is the release."""
    with importlib.import_module("waste_planner.tools.headless").headless_qgis():
        _Recorder(Path(folder)).record()
    sys.stdout.flush()
    os._exit(0)  # Python would free the last layers after QGIS is gone, which can abort


class _Recorder:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.surface = importlib.import_module("release_surface")
        self.asked = importlib.import_module("release_calls")

    def record(self) -> None:
        for name in ("inputs", "layers", "models"):
            (self.folder / name).mkdir(parents=True)
        for name, text in self.asked.INPUTS.items():
            (self.folder / "inputs" / name).write_text(text, encoding="utf-8")
        found = sorted(self.surface.algorithms().items())
        interfaces = {name: self.surface.interface(each) for name, each in found}
        self.save("algorithms", interfaces)
        self.save("reworded", {})
        self.save("solvers", self.solvers())
        self.save("project", self.project())
        self.save("calls", self.calls(interfaces))
        self.save("models", self.models())

    def save(self, name: str, value: Any) -> None:
        (self.folder / f"{name}.json").write_text(_json(value) + "\n", encoding="utf-8")

    def solvers(self) -> dict[str, Any]:
        folder = Path(self.surface.run("installsolvers", {})["FOLDER"])
        name = folder.name.replace(sysconfig.get_platform(), "{platform}")
        name = name.replace("{}.{}".format(*sys.version_info), "{major}.{minor}")
        (marker,) = folder.glob("*.json")
        packages = json.loads(marker.read_text(encoding="utf-8"))
        return {"folder": name, "marker": marker.name, "packages": packages}

    def project(self) -> dict[str, Any]:
        """Writes the stored layers, and saves the GeoPackage's with the sample as a project."""
        from qgis.core import QgsProject

        run_styled = importlib.import_module("waste_planner.tools.headless").run_styled
        project, path = QgsProject.instance(), self.folder / "project.qgs"
        self.surface.run("costmatrix", self.resolved(self.asked.MATRIX))
        for algorithm, parameters, outputs in self.asked.writers("shp"):
            files = {name: self.asked.stored(name, "shp") for name in outputs}
            self.surface.run(algorithm, self.resolved({**parameters, **files}))
        layers = []
        for algorithm, parameters, outputs in self.asked.writers("gpkg"):
            table = "ogr:dbname='$release/layers/plan.gpkg' table=\"{}\" (geom)"
            tables = self.resolved({name: table.format(name.lower()) for name in outputs})
            results = run_styled(algorithm, self.resolved(parameters), tables)
            layers += [results[name] for name in outputs]
        project.addMapLayers(layers)
        importlib.import_module("waste_planner.ui.sample").add_sample(project)
        if not project.write(str(path)):
            raise OSError(project.error())
        looks = {
            layer.name(): {**self.surface.form(layer), **self.surface.look(layer)}
            for layer in sorted(project.mapLayers().values(), key=lambda layer: layer.name())
        }
        project.clear()
        text = path.read_text(encoding="utf-8")
        text = re.sub(r'(saveUser(?:Full)?=")[^"]*|(<author>)[^<]*', r"\1\2", text)
        path.write_text(text, encoding="utf-8")
        return looks

    def calls(self, interfaces: dict[str, Any]) -> dict[str, Any]:
        recorded = {}
        for name, asked in self.asked.CALLS.items():
            print(name, flush=True)
            parameters = interfaces[asked["algorithm"]]["parameters"]
            layers = [key for key, facts in parameters.items() if facts["type"] == "sink"]
            call = {**asked, "layers": layers}
            with tempfile.TemporaryDirectory() as out:
                recorded[name] = {**call, **self.surface.observe(call, self.folder, Path(out))}
        uncalled = set(interfaces) - {call["algorithm"] for call in recorded.values()}
        if uncalled - {"installsolvers"}:
            raise ValueError(f"release_calls.py needs a call of each of {sorted(uncalled)}")
        return recorded

    def models(self) -> dict[str, Any]:
        recorded = {}
        for path in sorted((self.surface.PLUGIN / "resources" / "models").glob("*.model3")):
            shutil.copy(path, self.folder / "models")
            with tempfile.TemporaryDirectory() as out:
                call = {"parameters": self.asked.MODEL}
                recorded[path.name] = {
                    **call,
                    **self.surface.observe_model(path, call, self.folder, Path(out)),
                }
        return recorded

    def resolved(self, parameters: dict[str, Any]) -> dict[str, Any]:
        return self.surface.resolved(parameters, self.folder, self.folder)


def _json(value: Any, indent: str = "") -> str:
    """A line for each parameter or row, so that a difference is easy to read."""
    flat, inner = json.dumps(value, ensure_ascii=False), indent + " "
    if len(flat) <= _LINE or not isinstance(value, (dict, list)):
        return flat
    if isinstance(value, dict):
        lines = [
            f"{json.dumps(k, ensure_ascii=False)}: {_json(v, inner)}" for k, v in value.items()
        ]
    else:
        lines = [_json(each, inner) for each in value]
    return f"{flat[0]}\n{inner}" + f",\n{inner}".join(lines) + f"\n{indent}{flat[-1]}"


if __name__ == "__main__":
    if len(sys.argv) not in (2, 3):
        sys.exit(__doc__)
    main(*sys.argv[1:])
