"""Where the solvers are, and which Python runs them."""

from __future__ import annotations

import os
from pathlib import Path
from typing import Any

from qgis.core import QgsApplication, QgsSettings

from ...core.language import tr
from ...runtime.environment import Environment, find_python
from ...ui import translation

_PYTHON = "WASTEPLANNER_PYTHON"


def environment() -> Environment:
    override = QgsSettings().value(f"Processing/Configuration/{_PYTHON}") or ""
    profile = Path(QgsApplication.qgisSettingsDirPath()) / "waste_planner" / "solvers"
    root = Path(os.environ.get("WASTE_PLANNER_SOLVERS") or profile)
    return Environment(find_python(str(override)), root.absolute(), translation.language())


def add_to_options(group: str, icon: Any) -> None:
    if config := _processing_config():
        config.ProcessingConfig.settingIcons[group] = icon
        label = tr("Python program for the solvers (empty to find it)")
        setting = config.Setting(group, _PYTHON, label, "", valuetype=config.Setting.FILE)
        config.ProcessingConfig.addSetting(setting)
        setting.read()


def remove_from_options() -> None:
    if (config := _processing_config()) and _PYTHON in config.ProcessingConfig.settings:
        config.ProcessingConfig.settingIcons.pop(config.ProcessingConfig.settings[_PYTHON].group)
        config.ProcessingConfig.removeSetting(_PYTHON)


def _processing_config() -> Any:
    try:
        from processing.core import ProcessingConfig
    except ImportError:  # a script that runs without the Processing plugin has no options page
        return None
    return ProcessingConfig
