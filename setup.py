"""The repository's root is the package, which pyproject.toml cannot search."""

from setuptools import find_packages, setup

# Folders that have no __init__.py, such as tests, are left out as well.
found = find_packages(exclude=["tools*", "benchmarks*"])
setup(
    package_dir={"waste_planner": "."},
    packages=["waste_planner", *(f"waste_planner.{name}" for name in found)],
)
