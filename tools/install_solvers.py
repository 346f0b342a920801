"""Installs the solvers through the plugin's own algorithm."""

from qgis import processing

from .headless import Console, headless_qgis

if __name__ == "__main__":
    with headless_qgis():
        print("Checking the solvers; the first time, this downloads them.")
        processing.run("wasteplanner:installsolvers", {}, feedback=Console())
