"""A layer on a text file or a spreadsheet, with the careful reader's rows and cells."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Callable

import numpy as np
from qgis.core import QgsFeature, QgsFeatureRequest, QgsField, QgsFields, QgsWkbTypes

from ...core.language import tr
from ...study.geometry import point, wgs84
from ...study.numbers import AmbiguousError, NumberFormat, ambiguity, read_texts
from ...study.table import Source
from ...study.values import as_text, make_field
from .cells import Row
from .columns import Columns
from .layout import Layout

_CLOCK = re.compile(r"0\d{3}")


@dataclass(frozen=True)
class Match:
    """How QGIS's features and fields lie on the file's rows and columns."""

    id_of: Callable[[Row], int]
    columns: Sequence[int] = ()  # of each field that the file gives; none, if QGIS cut it wrongly
    same_header: bool = False
    features: dict[int, QgsFeature] | None = None  # those chosen; None for a whole, plain table
    added: Sequence[int] = ()  # the fields that are joined or calculated
    declared: bool = False  # the types come from the file, and are no guess of QGIS's


class FileSource(Source):
    """It keeps the layer's ids, geometry and types, and answers to its field names too."""

    def __init__(self, layer: Source, columns: Columns, match: Match, rows: list[Row]) -> None:
        vars(self).update(vars(layer))
        self.columns, self._layer, self._match, self._rows = columns, layer, match, rows
        self.count, self.has_added_fields = len(rows), bool(match.added)
        self._xy: np.ndarray | None = None
        self.aliases: dict[str, int] = {}
        self._origins: list[tuple[int | None, int | None]] = []  # a field's column and QGIS field
        self.fields, names = QgsFields(), columns.layout.names
        for index, column in enumerate(match.columns):
            if column < len(names):
                field = QgsField(layer.fields.at(index))
                other = names[column]
                if not match.same_header or not field.name().replace("\ufffd", "\0").isprintable():
                    other = field.name()
                    field.setName(names[column])
                self._add(field, column, index, other)
        for column, name in enumerate(names):
            if column > max(match.columns, default=-1):
                self._add(make_field(name, str), column, None, f"field_{column + 1}")
        for index in match.added:
            self._add(layer.fields.at(index), None, index, "")

    def _add(self, field: QgsField, column: int | None, index: int | None, alias: str) -> None:
        if self.fields.append(field):
            self.aliases[alias.lower()] = len(self._origins)
            self._origins.append((column, index))

    def place(self, layout: Layout, xy: np.ndarray) -> None:
        """Gives the rows their longitude and latitude."""
        self._rows, self._xy, self.count = layout.data, xy, len(xy)
        self.geometry_type, self.crs = QgsWkbTypes.Type.Point, wgs84()

    def kept(self) -> Layout:
        """The rows that the filter and the selection leave."""
        layout, id_of, chosen = self.columns.layout, self._match.id_of, self._match.features
        around = [each for each in layout.around if chosen is None or id_of(each[0]) in chosen]
        ragged = [each for each in layout.ragged if id_of(each[0]) in self.shifted]
        data = [r for r in self._rows if id_of(r) not in self.shifted] if ragged else self._rows
        return replace(layout, data=data, around=around, ragged=ragged)

    def index(self, field: str) -> int:
        found = super().index(field)
        return found if found >= 0 or not field else self.aliases.get(field.lower(), -1)

    def features(self, request: QgsFeatureRequest | None = None) -> Iterator[QgsFeature]:
        columns = [self._attributes(index) for index in range(len(self._origins))]
        for count, (row, *cells) in enumerate(zip(self._rows, *columns)):
            if count % 500 == 0:
                self._run.stop_if_cancelled()
            feature = QgsFeature(self.fields, self._match.id_of(row))
            feature.setAttributes(cells)
            if self._xy is not None and np.isfinite(self._xy[count]).all():
                feature.setGeometry(point(self._xy[count]))
            elif self._match.features and self._originals[feature.id()].hasGeometry():
                feature.setGeometry(self._originals[feature.id()].geometry())
            yield feature

    def cells(self, fields: Sequence[str]) -> list[list[Any]]:
        return [self._written(self.column(field)) for field in fields]

    def values(self, field: str, features: Sequence[QgsFeature]) -> list[Any]:
        index = self.column(field)
        cells, column = self._written(index), self._origins[index][0]
        if column is not None and self.fields.at(index).isNumeric():
            texts = [row.cells[column] for row in self._rows]
            cells = texts if any(map(_CLOCK.fullmatch, texts)) else cells  # 0730 is not 730
        cell_of = dict(zip(map(self._match.id_of, self._rows), cells))
        return [cell_of[feature.id()] for feature in features]

    def numbers(self, field: str, values: Sequence[Any]) -> list[float | None]:
        if not any(isinstance(value, str) for value in values):
            self._warn_of_guess(field)
            return super().numbers(field, values)
        texts = [value if isinstance(value, str) else as_text(value) for value in values]
        try:
            return self.columns.numbers(field, texts, self.number_format.value)
        except AmbiguousError as error:
            raise self.error(ambiguity(self.number_format, field, error)) from None

    @cached_property
    def _originals(self) -> dict[int, QgsFeature]:
        return self._match.features or {own.id(): own for own in self._layer.features()}

    def _attributes(self, index: int) -> list[Any]:
        cells = self._written(index)
        return [(str(cell) or None) if isinstance(cell, str) else cell for cell in cells]

    def _written(self, index: int) -> list[Any]:
        """Text from the file, and any other type as QGIS has it."""
        (column, theirs), field = self._origins[index], self.fields.at(index)
        texts = [] if column is None else [row.cells[column] for row in self._rows]
        if column is not None and field.type() == make_field("", str).type():
            return texts
        if column is not None and field.isNumeric():
            if self._doubt(index) and self.columns.proven != NumberFormat.AUTOMATIC:
                return self.columns.numbers(field.name(), texts, NumberFormat.AUTOMATIC)
            if self._match.features is None:
                kind = float if field.type() == make_field("", float).type() else int
                with suppress(ValueError):  # it saves a second pass through a long table
                    return [kind(text) if text else None for text in texts]
        originals = (self._originals.get(self._match.id_of(row)) for row in self._rows)
        return [None if own is None else own.attribute(theirs) for own in originals]

    def _doubt(self, index: int) -> str:
        """A text such as 1.200, in a field that QGIS took for numbers at a guess."""
        column = self._origins[index][0]
        is_real = self.fields.at(index).type() == make_field("", float).type()
        if column is None or self._match.declared or not is_real:
            return ""
        texts = self.columns.layout.column(column)
        try:
            read_texts(texts, NumberFormat.AUTOMATIC)
        except AmbiguousError as error:
            return str(error)
        return ""

    def _warn_of_guess(self, field: str) -> None:
        example = self._doubt(self.column(field))
        if example and self.columns.proven == NumberFormat.AUTOMATIC:
            self.warn(
                tr(
                    "QGIS reads “{}” in “{}” as a decimal. If the sign marks thousands, load the "
                    "file with “Load a table of places” and say so there.",
                    example,
                    field,
                )
            )
