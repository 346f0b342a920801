import os
import runpy
from pathlib import Path

import pytest

runpy.run_path(str(Path(__file__).parents[1] / "runtime" / "launch.py"))["import_plugin"]()


@pytest.fixture
def wheels(tmp_path, monkeypatch):
    """A folder of them, with pip's own settings out of the way."""
    from wheels import fill

    for name in [name for name in os.environ if name.startswith("PIP_")]:
        monkeypatch.delenv(name)
    monkeypatch.setenv("PIP_CONFIG_FILE", os.devnull)
    return fill(tmp_path / "wheels")
