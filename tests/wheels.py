"""Small wheels that stand in for the solvers."""

import zipfile

from waste_planner.runtime.packages import PACKAGES


def make_wheel(folder, package, code=""):
    version = package.versions[2:].split(",")[0]
    stem = f"{package.name}-{version}"
    with zipfile.ZipFile(folder / f"{stem}-py3-none-any.whl", "w") as wheel:
        parts = package.module.split(".")
        for depth in range(1, len(parts) + 1):
            wheel.writestr("/".join([*parts[:depth], "__init__.py"]), code)
        metadata = f"Metadata-Version: 2.1\nName: {package.name}\nVersion: {version}\n"
        wheel.writestr(f"{stem}.dist-info/METADATA", metadata)
        wheel.writestr(f"{stem}.dist-info/WHEEL", "Wheel-Version: 1.0\nRoot-Is-Purelib: true\n")
        wheel.writestr(f"{stem}.dist-info/RECORD", "")


def fill(folder):
    folder.mkdir()
    for package in PACKAGES:
        make_wheel(folder, package)
    return folder
