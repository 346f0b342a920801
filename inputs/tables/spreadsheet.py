"""Reads a workbook's sheets, and tells the cells that hold numbers from those that hold text."""

from __future__ import annotations

import re
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from osgeo import gdal, ogr

from ...core.errors import PlanError
from ...core.language import tr
from ...study.numbers import Typed
from .cells import Row, Sheet, tidy

SPREADSHEETS = (".xlsx", ".xlsm", ".xls", ".ods")

# GDAL gives a type to a whole column, which a title or a note makes text. So the cells that are
# numbers are looked up in the file itself.
Numbers = set[tuple[int, str]]  # a column, and a value as GDAL spells it

_XLSX_CELL = re.compile(
    r"<(?:\w+:)?(?:(row)\b|c\b([^>]*?)(?:/>|>(?:<(?:\w+:)?f\b[^>]*>[^<]*(?:</[\w:]*f>)?|\s)*"
    r"(?:<(?:\w+:)?v>([^<]*))?))"
)
_XLSX_COLUMN = re.compile(r"""\br=["']([A-Z]+)""")
_XLSX_TEXT = re.compile(r"""\bt=["'][^n]""")
_ODS_CELL = re.compile(r"<table:(?:(table-row)|(?:covered-)?table-cell)(?![\w-])([^>]*)")
_ODS_REPEATS = re.compile(r'number-columns-repeated="(\d+)"')
_ODS_VALUE = re.compile(r'office:value="([^"]*)"')
_FINITE = re.compile(r"[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?", re.ASCII)


def read_workbook(path: Path) -> list[Sheet]:
    try:
        numbers = _numbers(path)
        with _opened(path, HEADERS="DISABLE", FIELD_TYPES="STRING") as layers:
            return [_sheet(path, layer, numbers) for layer in layers]
    # GDAL raises RuntimeError if another plugin has turned its exceptions on.
    except (RuntimeError, OSError, EOFError, ValueError, zipfile.BadZipFile, zlib.error):
        raise PlanError(
            tr(
                "File “{}” cannot be opened as a spreadsheet. Save it again as .xlsx or CSV.",
                path.name,
            )
        ) from None


@contextmanager
def _opened(path: Path, **settings: str) -> Iterator[list[Any]]:
    drivers = ("XLSX", "XLS", "ODS")
    options = {f"OGR_{own}_{key}": value for own in drivers for key, value in settings.items()}
    for option, value in options.items():
        gdal.SetThreadLocalConfigOption(option, value)
    # At a damaged spot GDAL only reports an error, and hands over the rows before it.
    faults: list[int] = []
    gdal.PushErrorHandler(lambda level, *_: faults.append(level))
    try:
        file = gdal.OpenEx(str(path), gdal.OF_VECTOR | gdal.OF_READONLY, list(drivers))
        if file is None or not file.GetLayerCount():
            raise OSError
        yield [file.GetLayer(number) for number in range(file.GetLayerCount())]
        if max(faults, default=0) >= gdal.CE_Failure:
            raise OSError
    finally:
        gdal.PopErrorHandler()
        for option in options:
            gdal.SetThreadLocalConfigOption(option, None)


def _sheet(path: Path, layer: Any, numbers: Numbers) -> Sheet:
    rows = []
    for line in layer:
        texts = enumerate(map(line.GetFieldAsString, range(line.GetFieldCount())))
        cells = tuple(Typed(text) if (n, text) in numbers else tidy(text) for n, text in texts)
        if any(cells):
            rows.append(Row(line.GetFID(), cells))
    return Sheet(tr("Sheet “{}” of “{}”", layer.GetName(), path.name), layer.GetName(), rows)


def _numbers(path: Path) -> Numbers:
    found: Numbers = set()
    if not zipfile.is_zipfile(path):
        found.update(_in_numeric_columns(path))
    else:
        with zipfile.ZipFile(path) as archive:
            for name in archive.namelist():
                if name == "content.xml" or re.search(r"worksheets/[^/]+\.xml$", name):
                    scan = _in_ods if name == "content.xml" else _in_xlsx
                    found.update(scan(archive.read(name).decode("utf-8", "replace")))
    return {(column, text) for column, text in found if _FINITE.fullmatch(text)}


def _in_xlsx(xml: str) -> Iterator[tuple[int, str]]:
    column = -1
    for new_row, attributes, value in map(re.Match.groups, _XLSX_CELL.finditer(xml)):
        if new_row:
            column = -1
            continue
        column += 1
        if letters := _XLSX_COLUMN.search(attributes):
            column = sum((ord(c) - 64) * 26**n for n, c in enumerate(letters[1][::-1])) - 1
        if value and not _XLSX_TEXT.search(attributes):
            yield column, value


def _in_ods(xml: str) -> Iterator[tuple[int, str]]:
    column = 0
    for new_row, attributes in _ODS_CELL.findall(xml):
        if new_row:
            column = 0
            continue
        repeats = int(many[1]) if (many := _ODS_REPEATS.search(attributes)) else 1
        if value := _ODS_VALUE.search(attributes):
            yield from ((column + n, value[1]) for n in range(min(repeats, 2**14)))
        column += repeats


def _in_numeric_columns(path: Path) -> Iterator[tuple[int, str]]:
    """For the old binary format, of which GDAL tells no more."""
    with _opened(path, HEADERS="FORCE", FIELD_TYPES="AUTO") as layers:
        for layer in layers:
            kinds = enumerate(field.GetType() for field in layer.schema)
            columns = [n for n, kind in kinds if kind in (ogr.OFTReal, ogr.OFTInteger)]
            yield from ((n, line.GetFieldAsString(n)) for line in layer for n in columns)
