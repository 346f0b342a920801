"""The chart of a front: its plans, and what each step along it costs."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Callable

from qgis.PyQt.QtCore import QRectF

from ...core.language import tr
from ...core.tradeoff.problem import FrontPlan
from ...core.wording import amount, roughly
from ..look.canvas import Canvas, draw_axes, round_step
from ..look.charts import Chart
from ..look.colours import colour
from .fronts import Fronts, step_cost

_WIDTH, _HEIGHT, _STEPS_AT = 648, 280, 410  # points
_MOST_STEPS, _ROW = 18, 12
_LABEL_ROOM = 11  # points between two plans' numbers
_WIDE_RANGE = 30  # the most exposure over the least, from which the scale is logarithmic


def front_chart(fronts: Fronts, group: int, shown: int, cost_unit: str) -> Chart:
    front, name = fronts.each[group], fronts.problems[group].siting.group
    named, first = fronts.spread(group, _MOST_STEPS + 1, shown), fronts.plan_id(group, 0)
    aim = (
        tr("Exposure: people, and people × loads") if fronts.has_corridor else tr("People exposed")
    )

    def draw(canvas: Canvas) -> None:
        heading = f"{tr('Cost')} ({cost_unit})" if cost_unit else tr("Cost")
        canvas.text((8, 12), f"{name}: {heading}" if name else heading, along=0, size=10)
        _plans(canvas, front.plans, named, shown, first, aim)
        canvas.text((_STEPS_AT, 12), tr("Extra cost for each thousand spared"), along=0, size=10)
        if len(named) > 1:
            _steps(canvas, front.plans, named, shown, first)
        elif front.complete:
            canvas.text((_STEPS_AT, 34), tr("One plan is best on both aims."), along=0)
        if not front.complete:
            warning = tr("Cut short by the time limit: plans may be missing or beaten.")
            canvas.text((_WIDTH - 8, _HEIGHT - 8), warning, along=1, ink=colour(7).name())

    caption = tr("Each point is a plan, and the large one is on the map.")
    if len(named) < len(front.plans):
        caption += tr(" Of these {} plans, the steps are between {}.", len(front.plans), len(named))
    title = tr("What sparing people costs")
    return Chart(f"{title}: {name}" if name else title, caption, (_WIDTH, _HEIGHT), draw)


def _plans(
    canvas: Canvas, plans: Sequence[FrontPlan], named: list[int], shown: int, first: int, aim: str
) -> None:
    across, ticks, logarithmic = _scale([plan.exposed for plan in plans])
    room, ink = QRectF(8, 30, _STEPS_AT - 44, _HEIGHT - 72), colour(0).name()
    low, high = across(ticks[0]), across(ticks[-1])
    margin = (high - low) / 30
    axes = draw_axes(canvas, room, (low - margin, high + margin), plans[-1].cost)
    for tick in ticks:
        x, y = axes.at(across(tick), 0)
        canvas.line([(x, y), (x, y + 3)])
        canvas.text((x, y + 10), amount(tick))
    aim = tr("{} (logarithmic scale)", aim) if logarithmic else aim
    canvas.text((axes.box.center().x(), room.bottom() + 23), aim, size=9)
    points = [axes.at(across(plan.exposed), plan.cost) for plan in plans]
    # Between two plans, nothing cheaper exposes as few: so steps, and no slope.
    stairs = [corner for a, b in zip(points, points[1:]) for corner in (a, (a[0], b[1]))]
    canvas.line([*stairs, points[-1]], colour(0).lighter(190).name(), 0.8)
    for point in points:
        canvas.dot(point, ink)
    canvas.dot(points[shown], colour(1).name(), 4)
    labelled: list[tuple[float, float]] = []
    for index in (shown, 0, len(plans) - 1, *named):
        if all(math.dist(points[index], other) >= _LABEL_ROOM for other in labelled):
            labelled.append(points[index])
            x, y = points[index]
            canvas.text((x + 4, y - 6), str(first + index), along=0, bold=index == shown)


def _scale(exposed: list[float]) -> tuple[Callable[[float], float], list[float], bool]:
    """The way from an exposure to its place, and the ticks. A city would squeeze the villages."""
    least, most = min(filter(None, exposed), default=1), max(exposed) or 1
    if most < _WIDE_RANGE * least:
        step = round_step(most * 1.2)
        return float, [step * n for n in range(math.ceil(most / step) + 1)], False
    low, high = math.floor(math.log10(least)), math.ceil(math.log10(most))
    stride = math.ceil((high - low) / 4)
    ticks = [0.0] * (0 in exposed) + [10.0**n for n in range(low, high + stride, stride)]
    return lambda value: math.log10(value) if value else low - stride / 2, ticks, True


def _steps(
    canvas: Canvas, plans: Sequence[FrontPlan], named: list[int], shown: int, first: int
) -> None:
    """Prices differ a thousandfold, so a bar's length is the logarithm."""
    prices = [step_cost(plans[a], plans[b]) for a, b in zip(named, named[1:])]
    low, high = math.log10(min(prices)) - 0.5, math.log10(max(prices))
    texts = [f"{first + a} → {first + b}" for a, b in zip(named, named[1:])]
    left = _STEPS_AT + max(map(canvas.width, texts)) + 6
    longest = _WIDTH - left - canvas.width(roughly(max(prices))) - 14
    for row, (text, price) in enumerate(zip(texts, prices)):
        y, end = 34 + row * _ROW, left + longest * (math.log10(price) - low) / (high - low)
        canvas.text((left - 6, y), text, along=1)
        canvas.box((left, y - 4), (end, y + 4), colour(int(named[row + 1] == shown)).name())
        canvas.text((end + 4, y), roughly(price), along=0)
    canvas.text((left, 36 + len(prices) * _ROW), tr("Bars on a logarithmic scale"), along=0, size=7)
