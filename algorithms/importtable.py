"""Load a table of places."""

from __future__ import annotations

import math
from pathlib import Path
from typing import Any

import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsProcessingParameterCrs,
    QgsProcessingParameterFile,
)

from ..core.errors import PlanError
from ..core.language import marked, tr
from ..core.wording import counted, listing
from .shared import define, demand, numbers
from .shared.base import Algorithm
from .shared.geometry import in_degrees, wgs84
from .shared.output import NO_GEOMETRY, POINT, Output, make_fields, point
from .shared.run import Run
from .shared.writing import write
from .tables import columns
from .tables.cells import Row, Sheet, read_sheets
from .tables.layout import Layout, find_layout

_KINDS = marked("Tables (*.csv *.tsv *.txt *.xlsx *.xlsm *.xls *.ods);;All files (*.*)")
_AXES = ("X_FIELD", "Y_FIELD")
_DAMAGED = 0.1  # with more ragged rows than this share, the others cannot be trusted either


class ImportTable(Algorithm):
    ID = "importtable"
    TITLE = "Load a table of places"
    GROUP = "data"
    TAGS = "csv,excel,spreadsheet,xlsx,import,coordinates,points"
    HELP = (
        "Turns a CSV file or a spreadsheet with coordinates into a layer of points. The encoding, "
        "the separator, the header and the decimal sign are found for you. Titles, totals and "
        "footnotes are set aside, and codes keep their leading zeros.",
        "<b>Coordinates</b> are found by names such as lon and lat, or x and y. Otherwise give "
        "each column's name or number. Set the CRS if they are not degrees.",
        "Nothing is guessed in silence. A row without a usable position stops the run, unless you "
        "have such rows skipped. <i>Rows not loaded</i> lists every row left out, with the reason.",
    )

    def definitions(self) -> list[Any]:
        by = marked("Its name or number. Found by name otherwise.")
        return [
            QgsProcessingParameterFile(
                "INPUT", tr("CSV file or spreadsheet"), fileFilter=tr(_KINDS)
            ),
            define.text("X_FIELD", "Longitude or X column", by),
            define.text("Y_FIELD", "Latitude or Y column", by),
            QgsProcessingParameterCrs(
                "CRS", tr("CRS of the coordinates"), "EPSG:4326", optional=True
            ),
            demand.skip_parameter(),
            *define.advanced(
                define.text(
                    "SHEET", "Sheet", "Its name or number. Otherwise the one with coordinates."
                ),
                define.integer("HEADER_ROW", "Header row (0 for none)", None, 0),
                define.text(
                    "ENCODING", "Encoding", "Such as cp1250. Otherwise Unicode, or cp1252."
                ),
                define.text("SEPARATOR", "Separator", "One character, or \\t for a tab."),
                numbers.parameter(),
            ),
            define.sink("OUTPUT", "Places", define.POINTS, optional=False),
            define.sink("SKIPPED", "Rows not loaded", define.TABLE),
            define.figure("ROW_COUNT", "Number of places"),
        ]

    def execute(self, run: Run) -> dict[str, Any]:
        crs = self.parameterAsCrs(run.parameters, "CRS", run.context)
        crs = crs if crs.isValid() or run.given("CRS") else wgs84()
        path = Path(self.parameterAsFile(run.parameters, "INPUT", run.context))
        sheet, layout = _chosen(run, read_sheets(run, path))
        _require_whole(run, sheet, layout)
        xy, axes = _positions(run, sheet, layout, in_degrees(crs))
        placed = np.isfinite(xy).all(axis=1)
        lost = [
            (row, tr("no usable position in “{}”, “{}”", row.cells[axes[0]], row.cells[axes[1]]))
            for row, has_position in zip(layout.data, placed)
            if not has_position
        ]
        remedy = tr("Correct them, or check the columns and the CRS")
        _refuse_or_warn(run, sheet, lost, remedy, skippable=bool(placed.any()))
        rows = [row for row, has_position in zip(layout.data, placed) if has_position]
        places = _places(run, sheet, layout, rows, dict(zip(axes, xy[placed].T)), crs)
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
        skipped = _skipped([*layout.around, *layout.ragged, *lost])
        return {**write(run, skipped, places), "ROW_COUNT": len(rows)}


def _chosen(run: Run, sheets: list[Sheet]) -> tuple[Sheet, Layout]:
    wanted, names = run.text("SHEET"), listing(f"“{sheet.name}”" for sheet in sheets)
    header = run.integer("HEADER_ROW") if run.given("HEADER_ROW") else None
    if wanted and not sheets[0].separator:
        numbered = [sheet for number, sheet in enumerate(sheets, 1) if wanted == str(number)]
        sheets = [sheet for sheet in sheets if sheet.name.lower() == wanted.lower()] or numbered
        if not sheets:
            raise PlanError(tr("There is no sheet “{}”. The sheets are {}.", wanted, names))
    elif len(sheets) > 1:
        sheets = [sheet for sheet in sheets if _has_coordinates(run, sheet, header)]
    if len(sheets) != 1:
        raise PlanError(
            tr(
                "It is not clear which sheet holds the places. Give {}: {}.",
                run.label("SHEET"),
                names,
            )
        )
    return sheets[0], find_layout(sheets[0], header)


def _has_coordinates(run: Run, sheet: Sheet, header: int | None) -> bool:
    try:
        layout = find_layout(sheet, header)
        for axis in _AXES:
            if run.given(axis) or not columns.axis_options(layout, axis):
                columns.axis_column(run, sheet, layout, axis)
    except PlanError:
        return False
    return True


def _require_whole(run: Run, sheet: Sheet, layout: Layout) -> None:
    remedy = tr(
        "The columns have shifted, as when a decimal comma or a name holds the separator “{}” "
        "without quotation marks. Get the file again, with semicolons or as a spreadsheet",
        sheet.separator,
    )
    few = len(layout.ragged) <= max(_DAMAGED * len(layout.data), 1) and bool(layout.data)
    _refuse_or_warn(run, sheet, layout.ragged, remedy, skippable=few)


def _refuse_or_warn(
    run: Run, sheet: Sheet, rows: list[tuple[Row, str]], remedy: str, skippable: bool
) -> None:
    if not rows:
        return
    described = [tr("row {} ({}{})", row.number, _name(row), why) for row, why in rows]
    if skippable and run.flag("SKIP_INVALID"):
        run.warn(
            tr("{}: {} skipped: {}.", sheet.title, counted(len(rows), "row"), ", ".join(described))
        )
        return
    offer = tr(" To load the rest, tick {}.", run.label("SKIP_INVALID")) * skippable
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
    run: Run, sheet: Sheet, layout: Layout, degrees: bool
) -> tuple[np.ndarray, list[int]]:
    axes = [columns.axis_column(run, sheet, layout, axis) for axis in _AXES]
    if axes[0] == axes[1]:
        raise sheet.error(tr("“{}” is given for both coordinates.", layout.names[axes[0]]))
    if all(axis in columns.axis_options(layout, other) for axis, other in zip(axes, _AXES[::-1])):
        run.warn(tr("{}: by their names, the X and Y columns are swapped.", sheet.title))
    texts = ((layout.names[axis], [row.cells[axis] for row in layout.data]) for axis in axes)
    xy = np.array(
        [columns.coordinates(run, sheet, *column, degrees) for column in texts], dtype=float
    ).T
    # 0, 0 is what geocoders give when they find nothing.
    xy[degrees & ((np.abs(xy) > (360, 90)).any(axis=1) | ~xy.any(axis=1))] = math.nan
    return xy, axes


def _places(
    run: Run, sheet: Sheet, layout: Layout, rows: list[Row], axes: dict[int, np.ndarray], crs: Any
) -> Output:
    typed = [
        (float, axes[n])
        if n in axes
        else columns.typed(run, sheet, name, [row.cells[n] for row in rows])
        for n, name in enumerate(layout.names)
    ]
    fields = make_fields([(name, kind) for name, (kind, _) in zip(layout.names, typed)])
    places = Output("OUTPUT", fields, POINT, crs)
    for position, *values in zip(
        np.column_stack(list(axes.values())), *(cells for _, cells in typed)
    ):
        places.add(point(position), values)
    return places


def _skipped(rows: list[tuple[Row, str]]) -> Output:
    fields = make_fields([("row", int), ("reason", str), ("content", str)])
    table = Output("SKIPPED", fields, NO_GEOMETRY, QgsCoordinateReferenceSystem())
    for row, why in sorted(rows, key=lambda each: each[0].number):
        table.add(None, [row.number, why, " | ".join(row.filled)])
    return table
