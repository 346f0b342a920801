"""Charts, drawn by matplotlib without pyplot, which would want the main thread."""

from __future__ import annotations

import importlib
import io
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Callable

import numpy as np

from ...core.arrays import first_of_each
from ...core.language import marked, tr
from ...core.location.problem import SitingProblem
from ...core.location.sweep import Step
from ...core.location.transfer import TransferPlan
from ...core.wording import amount, counted
from .colours import colour

MISSING = marked(
    "Charts are left out, because this QGIS has no matplotlib. On Debian and Ubuntu it is the "
    "package python3-matplotlib."
)
_GREY = "#5b6670"
_LEAVES, _MOST_NAMED = 50, 80


def available() -> bool:
    try:
        importlib.import_module("matplotlib.figure")
    except ImportError:
        return False
    return True


@dataclass(frozen=True)
class Chart:
    title: str
    caption: str
    inches: tuple[float, float]
    draw: Callable[[Any], None]  # on a figure

    def image(self, kind: str) -> bytes:
        from matplotlib.figure import Figure

        figure, content = Figure(figsize=self.inches, constrained_layout=True), io.BytesIO()
        self.draw(figure)
        for axes in figure.axes:
            axes.spines["top"].set_visible(False)
            axes.spines["right"].set_visible(False)
            axes.tick_params(labelsize=8)
            axes.yaxis.set_major_formatter(_amounts())
        figure.savefig(content, format=kind, dpi=160)
        return content.getvalue()


def _amounts() -> Any:
    from matplotlib.ticker import FuncFormatter

    return FuncFormatter(lambda value, _: amount(value))


def sweep(curves: Mapping[str, Sequence[Step]], cost_unit: str, distance_unit: str) -> Chart:
    """A curve for each group."""
    panels = (
        ("cost", tr("Cost"), cost_unit),
        ("mean", tr("Mean haul"), distance_unit),
        ("longest", tr("Longest haul"), distance_unit),
    )

    def draw(figure: Any) -> None:
        for axes, (measure, title, unit) in zip(figure.subplots(1, 3), panels):
            for index, steps in enumerate(curves.values()):
                values = [getattr(step, measure) for step in steps]
                axes.plot(
                    [step.p for step in steps], values, "o-", ms=3.5, color=colour(index).name()
                )
            axes.set_title(f"{title} ({unit})" if unit else title, fontsize=10)
            axes.set_xlabel(tr("Number of sites"), fontsize=9)
            axes.set_ylim(bottom=0)
            axes.xaxis.get_major_locator().set_params(integer=True)
            axes.grid(alpha=0.25)
        if 1 < len(curves) <= 12:
            first = figure.axes[0]
            first.legend(first.lines, map(_literal, curves), fontsize=8, frameon=False)

    caption = tr("Each point is the plan with the least cost, so its longest haul need not fall.")
    return Chart(tr("What more sites save"), caption, (9, 3.3), draw)


def dendrogram(problem: SitingProblem, plan: TransferPlan, shades: Sequence[int]) -> Chart:
    """`shades` holds the index of each cluster's colour."""
    towns, k = problem.towns, len(plan.stations)
    count = min(len(towns), max(_LEAVES, k + 1))

    def draw(figure: Any) -> None:
        axes, crown, leaf = figure.subplots(), plan.tree.crown(count), plan.tree.cut(count)
        weight = np.where(np.isin(np.arange(len(towns)), plan.stations), np.inf, towns.demand)
        head = first_of_each(leaf, -weight)  # the town that names each leaf
        inks = [colour(shades[cluster]).name() for cluster in plan.cluster[head]]
        members = {own: [own] for own in range(count)}
        for kept, absorbed in crown.merges.tolist():
            members[kept] += members.pop(absorbed)
        (order,) = members.values()
        x, y = np.argsort(order).astype(float), np.zeros(count)
        for step, ((a, b), height) in enumerate(zip(crown.merges.tolist(), crown.heights)):
            ink = inks[a] if step < count - k else _GREY
            axes.plot([x[a], x[a], x[b], x[b]], [y[a], height, height, y[b]], color=ink, lw=1.2)
            x[a], y[a] = (x[a] + x[b]) / 2, height
        levels = [0, *crown.heights, 1.1 * crown.heights[-1]]
        axes.axhline(np.mean(levels[count - k : count - k + 2]), color="#c0303c", ls="--", lw=1)
        axes.set_ylabel(tr("Height of the merge"), fontsize=9)
        axes.set(xlim=(-1, count), ylim=(0, None), xticks=range(count * (count <= _MOST_NAMED)))
        if count <= _MOST_NAMED:
            more = np.bincount(leaf) - 1
            names = [
                _literal(towns.names[head[n]][:24]) + f" +{more[n]}" * bool(more[n]) for n in order
            ]
            for label, own in zip(axes.set_xticklabels(names, rotation=90), order):
                label.set(
                    color=inks[own], fontweight="bold" if head[own] in plan.stations else "normal"
                )

    title = f"{tr('Clusters')}: {problem.group}" if problem.group else tr("Clusters")
    caption = tr(
        "The dashed line cuts Ward's tree into {}. Stations are in bold, and +2 stands for two "
        "more towns.",
        counted(k, "cluster"),
    )
    return Chart(title, caption, (9, 4.4), draw)


def _literal(text: str) -> str:
    """Between two dollar signs, matplotlib would see a formula."""
    return text.replace("$", r"\$")
