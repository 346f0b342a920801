"""Reads a file of places: its sheet, its whole rows and their positions."""

from __future__ import annotations

import math

import numpy as np

from ...core.errors import PlanError
from ...core.language import tr
from ...core.wording import counted, listing
from ...study.geometry import in_degrees
from ...study.imported import Imported
from ...study.run import Run
from . import columns
from .cells import Row, Sheet, read_sheets
from .layout import Layout, find_layout
from .settings import FileSettings

_DAMAGED = 0.1  # with more ragged rows than this share, the others cannot be trusted either


def read_located(run: Run, settings: FileSettings) -> Imported:
    sheet, layout = _chosen(settings, read_sheets(run, settings))
    _require_whole(run, settings, sheet, layout)
    xy, axes = _positions(run, settings, sheet, layout, in_degrees(settings.crs))
    placed = np.isfinite(xy).all(axis=1)
    lost = [
        (row, tr("no usable position in “{}”, “{}”", row.cells[axes[0]], row.cells[axes[1]]))
        for row, has_position in zip(layout.data, placed)
        if not has_position
    ]
    remedy = tr("Correct them, or check the columns and the CRS")
    _refuse_or_warn(run, settings, sheet, lost, remedy, skippable=bool(placed.any()))
    rows = [row for row, has_position in zip(layout.data, placed) if has_position]
    typed = [
        (float, xy[placed, axes.index(n)].tolist())
        if n in axes
        else columns.typed(run, settings.numbers, sheet, name, [row.cells[n] for row in rows])
        for n, name in enumerate(layout.names)
    ]
    if layout.around:
        run.info(
            tr(
                "Set aside: {}.",
                listing((tr("row {} ({})", row.number, why) for row, why in layout.around)),
            )
        )
    run.info(
        tr(
            "{}, at “{}” and “{}”.",
            counted(len(rows), "place"),
            layout.names[axes[0]],
            layout.names[axes[1]],
        )
    )
    aside = sorted([*layout.around, *layout.ragged, *lost], key=lambda each: each[0].number)
    return Imported(
        [(name, kind) for name, (kind, _) in zip(layout.names, typed)],
        [cells for _, cells in typed],
        xy[placed],
        settings.crs,
        [(row.number, why, " | ".join(row.filled)) for row, why in aside],
    )


def _chosen(settings: FileSettings, sheets: list[Sheet]) -> tuple[Sheet, Layout]:
    wanted, names = settings.sheet.value, listing(f"“{sheet.name}”" for sheet in sheets)
    header = settings.header_row
    if wanted and not sheets[0].separator:
        numbered = [sheet for number, sheet in enumerate(sheets, 1) if wanted == str(number)]
        sheets = [sheet for sheet in sheets if sheet.name.lower() == wanted.lower()] or numbered
        if not sheets:
            raise PlanError(tr("There is no sheet “{}”. The sheets are {}.", wanted, names))
    elif len(sheets) > 1:
        sheets = [sheet for sheet in sheets if _has_coordinates(settings, sheet, header)]
    if len(sheets) != 1:
        raise PlanError(
            tr(
                "It is not clear which sheet holds the places. Give {}: {}.",
                settings.sheet.label,
                names,
            )
        )
    return sheets[0], find_layout(sheets[0], header)


def _has_coordinates(settings: FileSettings, sheet: Sheet, header: int | None) -> bool:
    try:
        layout = find_layout(sheet, header)
        for axis, given in enumerate(settings.axes):
            if given.value or not columns.axis_options(layout, axis):
                columns.axis_column(given, sheet, layout, axis)
    except PlanError:
        return False
    return True


def _require_whole(run: Run, settings: FileSettings, sheet: Sheet, layout: Layout) -> None:
    remedy = tr(
        "The columns have shifted, as when a decimal comma or a name holds the separator “{}” "
        "without quotation marks. Get the file again, with semicolons or as a spreadsheet",
        sheet.separator,
    )
    few = len(layout.ragged) <= max(_DAMAGED * len(layout.data), 1) and bool(layout.data)
    _refuse_or_warn(run, settings, sheet, layout.ragged, remedy, skippable=few)


def _refuse_or_warn(
    run: Run,
    settings: FileSettings,
    sheet: Sheet,
    rows: list[tuple[Row, str]],
    remedy: str,
    skippable: bool,
) -> None:
    if not rows:
        return
    described = [tr("row {} ({}{})", row.number, _name(row), why) for row, why in rows]
    if skippable and settings.skip_invalid.value:
        run.warn(
            tr("{}: {} skipped: {}.", sheet.title, counted(len(rows), "row"), ", ".join(described))
        )
        return
    offer = tr(" To load the rest, tick {}.", settings.skip_invalid.label) * skippable
    raise sheet.error(
        tr(
            "{} cannot be used: {}. {}.{}",
            counted(len(rows), "row"),
            listing(described),
            remedy,
            offer,
        )
    )


def _name(row: Row) -> str:
    return next((f"{cell[:40]}: " for cell in row.cells if cell[:1].isalpha()), "")


def _positions(
    run: Run, settings: FileSettings, sheet: Sheet, layout: Layout, degrees: bool
) -> tuple[np.ndarray, list[int]]:
    axes = [columns.axis_column(settings.axes[axis], sheet, layout, axis) for axis in (0, 1)]
    if axes[0] == axes[1]:
        raise sheet.error(tr("“{}” is given for both coordinates.", layout.names[axes[0]]))
    if all(axis in columns.axis_options(layout, other) for axis, other in zip(axes, (1, 0))):
        run.warn(tr("{}: by their names, the X and Y columns are swapped.", sheet.title))
    texts = ((layout.names[axis], [row.cells[axis] for row in layout.data]) for axis in axes)
    xy = np.array(
        [columns.coordinates(settings.numbers, sheet, *column, degrees) for column in texts],
        dtype=float,
    ).T
    # 0, 0 is what geocoders give when they find nothing.
    xy[degrees & ((np.abs(xy) > (360, 90)).any(axis=1) | ~xy.any(axis=1))] = math.nan
    return xy, axes
