"""Colours for sites and routes."""

from __future__ import annotations

from qgis.PyQt.QtGui import QColor

# All are dark enough for a thin line on white.
_PALETTE = (
    "#1f6fb2", "#d9622b", "#2e8b57", "#b5338a", "#c99700", "#5e4fa2",
    "#00939c", "#c0303c", "#6b8e23", "#8c5a3c", "#4b6584", "#e06c9f",
)  # fmt: skip
_GOLDEN = 0.381966  # of a turn: no two hues come close for a long time


def colour(index: int) -> QColor:
    if index < len(_PALETTE):
        return QColor(_PALETTE[index])
    return QColor.fromHsvF(
        index * _GOLDEN % 1, (0.85, 0.6)[index % 2], (0.8, 0.55, 0.68)[index % 3]
    )


def shade(index: int, turn: int) -> QColor:
    """Variants of `colour(index)` that tell neighbours apart."""
    return colour(index).lighter((100, 66, 128)[turn % 3])
