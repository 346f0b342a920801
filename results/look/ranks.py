"""How a ranking looks, on the map and in charts."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from qgis.core import QgsExpression, QgsFillSymbol, QgsSymbol, QgsVectorLayer, QgsWkbTypes
from qgis.PyQt.QtGui import QColor

from ...core.language import marked, tr
from ...core.ranking.problem import Criteria, Ranking
from ...core.wording import figures, per_cent
from .canvas import Canvas
from .charts import Chart, shortened
from .labels import label
from .symbols import INK, categorise, line, marker

_NAMED = 10  # ranks, on the map
# The last rank of each class, its words, its colour and its size in mm.
_CLASSES = (
    (1, marked("First"), "#ffd21f", 7.0),
    (3, marked("Second or third"), "#1f6fb2", 4.4),
    (_NAMED, marked("Fourth to tenth"), "#8fbbe0", 3.4),
    (None, marked("Further down"), "#d5d9de", 2.2),
)
_WIDTH, _ROW, _TOP, _NAMES = 648, 17, 30, 135  # points
_MOST_BARS = 15
_BAR, _PALE, _GRID = "#1f6fb2", "#8fbbe0", "#e3e5e8"


def style_ranked(layer: QgsVectorLayer, name_field: str) -> None:
    """For points, lines or polygons."""

    def symbol(index: int, _: QColor) -> QgsSymbol:
        ink, size = _CLASSES[index][2:]
        if layer.geometryType() == QgsWkbTypes.GeometryType.PolygonGeometry:
            return QgsFillSymbol.createSimple({"color": ink, "outline_color": INK})
        if layer.geometryType() == QgsWkbTypes.GeometryType.LineGeometry:
            return line(QColor(ink), size / 5)
        return marker("circle" if index else "star", size, QColor(ink), INK, 0.2)

    ranks = layer.uniqueValues(layer.fields().lookupField("rank"))
    limits = [last for last, *_ in _CLASSES[:-1]]
    present = sorted({sum(rank > last for last in limits) for rank in ranks})
    kind = "+".join(f'if("rank">{last},1,0)' for last in limits)
    categorise(layer, kind, {index: tr(_CLASSES[index][1]) for index in present}, symbol)
    name = QgsExpression.quotedColumnRef(name_field) if name_field else "NULL"
    label(layer, f"""if("rank"<={_NAMED},concat("rank",'. '||{name}),NULL)""", 9, 2.6)


def chance(share: float) -> str:
    """Of the trials, which are too few for more digits."""
    return per_cent(round(100 * share, 1))


def charts(names: Sequence[str], criteria: Criteria, ranking: Ranking) -> list[Chart]:
    return [
        _standings(names, ranking),
        *([_leeway(names, criteria, ranking)] * bool(ranking.leeway)),
    ]


def _standings(names: Sequence[str], ranking: Ranking) -> Chart:
    sites = np.argsort(ranking.rank, kind="stable")[:_MOST_BARS]
    width = (_WIDTH - _NAMES) / 2 - 50

    def draw(canvas: Canvas) -> None:
        score, first = ranking.score[sites], np.nan_to_num(ranking.first[sites])
        low, high = min(score.min(), 0), max(score.max(), 0)
        scale, middle = width / (high - low or 1), _NAMES + width + 55
        zero = _NAMES - low * scale
        canvas.text((_NAMES, 12), tr("Score"), along=0, size=10)
        canvas.text((middle, 12), tr("Comes first when the weights shift"), along=0, size=10)
        for row, site in enumerate(sites):
            y, ink = _TOP + _ROW * row, _BAR if ranking.rank[site] == 1 else _PALE
            name = f"{ranking.rank[site]}. {shortened(names[site])}"
            canvas.text((_NAMES - 8, y), name, along=1, bold=bool(ranking.rank[site] == 1))
            _bar(canvas, zero, zero + score[row] * scale, y, ink)
            canvas.text((zero + max(score[row], 0) * scale + 4, y), figures(score[row], ".3f"), 0)
            if ranking.trials:
                _bar(canvas, middle, middle + width * first[row], y, ink)
                canvas.text((middle + width * first[row] + 4, y), chance(first[row]), 0)
        for x in (zero, middle):
            canvas.line([(x, _TOP - _ROW / 2), (x, _TOP + _ROW * (len(sites) - 0.5))])

    caption = tr("A site that often comes first when the weights shift deserves a closer look.")
    return Chart(tr("The ranking"), caption, (_WIDTH, _TOP + _ROW * len(sites)), draw)


def _leeway(names: Sequence[str], criteria: Criteria, ranking: Ranking) -> Chart:
    width, step = _WIDTH - _NAMES - 20, _ROW + 9
    bottom = _TOP + step * (len(criteria.names) - 0.5)

    def draw(canvas: Canvas) -> None:
        for share in np.linspace(0, 1, 6):
            x = _NAMES + width * share
            canvas.line([(x, _TOP - step / 2), (x, bottom)], _GRID, 0.5)
            canvas.text((x, bottom + 8), per_cent(100 * share))
        for row, (down, up) in enumerate(ranking.leeway):
            y = _TOP + step * row
            canvas.text((_NAMES - 8, y), shortened(criteria.names[row]), along=1)
            _bar(canvas, _NAMES + width * down.weight, _NAMES + width * up.weight, y, _PALE)
            canvas.dot((_NAMES + width * criteria.weight[row], y), INK, 2.6)
            for own, side in ((down, -1), (up, 1)):
                if own.rival is not None:
                    name, x = shortened(names[own.rival]), _NAMES + width * own.weight + 4 * side
                    room = x - _NAMES if side < 0 else _WIDTH - x
                    if canvas.width(name) <= room:
                        canvas.text((x, y), name, along=float(side < 0))
                    else:  # above the bar's end
                        canvas.text((x, y - 10), name, along=float(side > 0), size=7)

    caption = tr(
        "{} stays first while one weight is within its bar and the others keep their proportions. "
        "The dot is the weight that was given, and the name is the site that takes over.",
        names[int(ranking.rank.argmin())],
    )
    return Chart(tr("How far each weight can move"), caption, (_WIDTH, bottom + 18), draw)


def _bar(canvas: Canvas, left: float, right: float, y: float, ink: str) -> None:
    canvas.box((left, y - 5), (right, y + 5), ink)
