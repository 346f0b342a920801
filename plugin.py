"""What QGIS loads: the Processing provider and, on the desktop, the menu."""

from __future__ import annotations

import sys
from typing import Any

from .algorithms import provider


class WastePlannerPlugin:
    def __init__(self, iface: Any) -> None:
        self._iface = iface  # None in qgis_process
        self._menu: Any = None

    def initProcessing(self) -> None:
        provider.register()

    def initGui(self) -> None:
        from .ui.menu import Menu

        self.initProcessing()
        self._menu = Menu(self._iface)

    def unload(self) -> None:
        if self._menu is not None:
            self._menu.remove()
            self._menu = None
        provider.unregister()
        # QGIS forgets only the modules imported by name; the others would keep old code alive.
        for name in [name for name in sys.modules if name.startswith(f"{__package__}.")]:
            del sys.modules[name]
