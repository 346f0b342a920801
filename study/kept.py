"""An input whose features are held in memory."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from qgis.core import QgsCoordinateReferenceSystem, QgsFeature, QgsFields

from .numbers import UNSTATED, AmbiguousError, NumberFormat, read_texts
from .run import Run
from .table import Source
from .values import as_text


@dataclass(frozen=True)
class Features:
    """As much of QGIS's feature source as `Source` uses."""

    name: str
    columns: QgsFields
    geometry_type: Any
    crs: QgsCoordinateReferenceSystem
    rows: Sequence[QgsFeature]

    def sourceName(self) -> str:
        return self.name

    def fields(self) -> QgsFields:
        return self.columns

    def sourceCrs(self) -> QgsCoordinateReferenceSystem:
        return self.crs

    def featureCount(self) -> int:
        return len(self.rows)

    def wkbType(self) -> Any:
        return self.geometry_type

    def getFeatures(self, *_: Any) -> Iterator[QgsFeature]:
        return map(QgsFeature, self.rows)


class KeptSource(Source):
    """A copy of a text file answers to the same names, and reads doubtful numbers the same way."""

    def __init__(
        self,
        run: Run,
        features: Features,
        aliases: Mapping[str, int] | None = None,
        proven: NumberFormat = NumberFormat.AUTOMATIC,
    ) -> None:
        super().__init__(run, features, UNSTATED)
        self._aliases, self._proven = aliases or {}, proven

    def index(self, field: str) -> int:
        found = super().index(field)
        return found if found >= 0 or not field else self._aliases.get(field.lower(), -1)

    def numbers(self, field: str, values: Sequence[Any]) -> list[float | None]:
        if self._proven and any(isinstance(value, str) for value in values):
            for way in (self.number_format.value, self._proven):
                with suppress(AmbiguousError):
                    return read_texts(list(map(as_text, values)), way)
        return super().numbers(field, values)
