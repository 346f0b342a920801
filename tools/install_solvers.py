"""Installs the solvers into $WASTE_PLANNER_SOLVERS, with the plugin's own installer."""

import os
import sys
from pathlib import Path

from ..runtime.environment import Environment
from ..runtime.installer import Installer

if __name__ == "__main__":
    print("Checking the solvers; the first time, this downloads them.")
    environment = Environment(Path(sys.executable), Path(os.environ["WASTE_PLANNER_SOLVERS"]))
    versions = Installer(environment, lambda *_: None, lambda: False).install()
    print(", ".join(f"{name} {version}" for name, version in versions.items()))
