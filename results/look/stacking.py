"""Several charts as one, for a file."""

from __future__ import annotations

from collections.abc import Sequence

from .canvas import Canvas
from .charts import Chart


def stacked(charts: Sequence[Chart]) -> Chart:
    def draw(canvas: Canvas) -> None:
        for chart in charts:
            chart.draw(canvas)
            canvas.move_down(chart.size[1])

    size = max(chart.size[0] for chart in charts), sum(chart.size[1] for chart in charts)
    return Chart(charts[0].title, charts[0].caption, size, draw)
