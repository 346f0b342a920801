#!/bin/sh
# For each Python version given: the real installer, then the tests of core/ and runtime/.
set -eu

for version in "$@"; do
    python=
    for program in "python$version" "${PYENV_ROOT:-$HOME/.pyenv}/versions/$version".*/bin/python; do
        if "$program" -c '' 2>/dev/null; then python=$program; fi
    done
    if [ -z "$python" ]; then
        echo "Python $version is not installed, and is skipped."
        continue
    fi

    venv="$PWD/build/python$version"
    export WASTE_PLANNER_SOLVERS="$venv/solvers"
    "$python" -m venv "$venv"
    # numpy stands for the one that QGIS brings.
    "$venv/bin/python" -m pip install --quiet --disable-pip-version-check numpy pytest psutil
    "$venv/bin/python" tools/run.py tools.install_solvers
    "$venv/bin/python" tools/run.py tools.on_solvers -m pytest -q tests/core tests/runtime
done
