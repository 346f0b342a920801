"""Starts the real desktop on a screen of 1366 x 768, with a script to play."""

import json
import os
from pathlib import Path

from analyst import launch

FOLDER = Path(__file__).parent
OFFLINE = r"""
[core]
NewsFeed\httpsfeedqgisorg\disabled=true
[app]
news-feed\items\httpsfeedqgisorg\disabled=true
[fonts]
downloadMissingFonts=false
"""


def in_desktop(home, script, settings=""):
    """What the script prints last, which is JSON. The user's documents are in `home` too."""
    (home / "global.ini").write_text(OFFLINE + settings)
    options = ["--nologo", "--noversioncheck", "--profiles-path", home, "--code", FOLDER / script]
    options += ["--globalsettingsfile", home / "global.ini"]
    screen = "xvfb-run", "-a", "-s", "-screen 0 1366x768x24"
    variables = {"HOME": str(home), "XDG_CONFIG_HOME": str(home), "WALK_FOLDER": str(FOLDER)}
    # QGIS takes whatever is in the temporary folder for scratch, and would warn of its loss.
    (home / "scratch").mkdir(exist_ok=True)
    qgis = "env", f"TMPDIR={home / 'scratch'}", "qgis"
    printed = launch(
        home, *screen, *qgis, *options, PATH=os.defpath, QT_QPA_PLATFORM="xcb", **variables
    )
    return json.loads([line for line in printed.splitlines() if line.startswith("{")][-1])
