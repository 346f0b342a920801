"""Which sites each group of places may use."""

from __future__ import annotations

import numpy as np

from ...core.language import tr
from ...study.run import Run
from ...study.table import Table
from ...study.values import IdIndex


def rows_of_groups(run: Run, sites: Table, field: str, groups: list[str]) -> dict[str, np.ndarray]:
    """The sites that each group may use: those marked for it or for none."""
    if groups == [""] or not field:
        if groups != [""]:
            run.info(
                tr("“{}” has no group field, so every group may use all of it.", sites.source.name)
            )
        return {group: np.arange(len(sites)) for group in groups}
    index = IdIndex(groups)
    marks = np.array([text and (index.find(text) or text) for text in sites.texts(field)])
    rows = {group: np.flatnonzero((marks == group) | (marks == "")) for group in groups}
    for group in groups:
        if not len(rows[group]):
            raise sites.source.error(
                tr(
                    "no feature has “{}” in its group field “{}”. Add one, or correct the "
                    "spelling.",
                    group,
                    field,
                )
            )
    return rows
