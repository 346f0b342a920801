"""A file as rows of text."""

from __future__ import annotations

import codecs
import csv
import io
import re
from collections import Counter
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from osgeo import gdal

from ...core.errors import PlanError
from ...core.language import tr
from ...core.wording import listing
from ...study.run import Run
from ...study.settings import Labelled
from .settings import FileSettings

SPREADSHEETS = (".xlsx", ".xlsm", ".xls", ".ods")

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
# A comma or a space may be inside a value, so those come last.
_SEPARATORS = "\t;|, "
_AS_TYPED = {
    f"OGR_{driver}_{option}": value
    for driver in ("XLSX", "XLS", "ODS")
    for option, value in (("HEADERS", "DISABLE"), ("FIELD_TYPES", "STRING"))
}


@dataclass(frozen=True)
class Row:
    number: int  # as an editor shows it
    cells: list[str]

    @property
    def filled(self) -> list[str]:
        return [cell for cell in self.cells if cell]


@dataclass(frozen=True)
class Sheet:
    title: str  # how messages refer to it
    name: str
    rows: list[Row]  # without the empty ones
    separator: str = ""  # none in a spreadsheet

    def error(self, text: str) -> PlanError:
        return PlanError(f"{self.title}: {text}")


def read_sheets(run: Run, settings: FileSettings) -> list[Sheet]:
    path = settings.path
    try:
        data = path.read_bytes()
    except OSError as error:
        raise PlanError(tr("“{}” cannot be read: {}.", path, error.strerror)) from None
    if path.suffix.lower() in SPREADSHEETS:
        return _spreadsheet(path)
    title = tr("File “{}”", path.name)
    text = _decoded(run, settings.encoding, title, data).lstrip("\ufeff").rstrip("\x1a")
    declared = re.match(r'"?sep=(.)"?[\r\n]+', text)
    separator = settings.separator.value.replace("\\t", "\t") or (
        declared[1] if declared else _separator(text)
    )
    if len(separator) != 1:
        raise PlanError(tr("{} must be one character, or \\t for a tab.", settings.separator.label))
    reader, rows, last = _reader(text, separator, strict=True), [], 0
    try:
        for cells in reader:
            rows.append(Row(last + 1, [_tidy(cell) for cell in cells]))
            last = reader.line_num
    except csv.Error:
        raise PlanError(
            tr(
                "{}: a quotation mark from line {} on is not closed where its value ends. Mend "
                "that line, or save the file again from a spreadsheet.",
                title,
                last + 1,
            )
        ) from None
    return [Sheet(title, "", [row for row in rows[bool(declared) :] if row.filled], separator)]


def _tidy(cell: str) -> str:
    """Also of ="007", which is how spreadsheets are told to keep a code as text."""
    cell = cell.strip().strip("\u200b\ufeff")
    return cell[2:-1] if cell.startswith('="') and cell.endswith('"') else cell


def _decoded(run: Run, encoding: Labelled[str], title: str, data: bytes) -> str:
    marked = next((name for mark, name in _MARKS if data.startswith(mark)), "")
    if not marked and data[:400].count(0) > len(data[:400]) / 3:
        marked = "utf-16-le" if data[1:400:2].count(0) > data[:400:2].count(0) else "utf-16-be"
    chosen = marked or encoding.value
    try:
        text = data.decode(chosen or "utf-8")
    except (LookupError, UnicodeDecodeError):
        if chosen:
            raise PlanError(
                tr("{} cannot be read as {}. Correct {}.", title, chosen, encoding.label)
            ) from None
        text = _not_quite_utf8(run, encoding, title, data)
    if "\0" in text:
        raise PlanError(
            tr("{} is not text. Give a CSV file, or one of {}.", title, ", ".join(SPREADSHEETS))
        )
    return text


def _not_quite_utf8(run: Run, encoding: Labelled[str], title: str, data: bytes) -> str:
    text = data.decode("utf-8", errors="replace")
    stray = text.count("\ufffd")
    if len(re.findall("[^\x00-\x7f]", text)) > 2 * stray:
        lines = (str(n) for n, line in enumerate(text.splitlines(), 1) if "\ufffd" in line)
        run.warn(
            tr("{} is UTF-8 but for stray bytes, shown as �, on line {}.", title, listing(lines))
        )
        return text
    text = data.decode("cp1252", errors="replace")  # which has no letter for five bytes
    words = list(dict.fromkeys(re.findall(r"\w*[^\x00-\x7f]\w*", text[:20_000])))[:3]
    run.warn(
        tr(
            "{} is not UTF-8, and is read as Western European (cp1252). If words such as {} look "
            "wrong, set {}.",
            title,
            ", ".join(words),
            encoding.label,
        )
    )
    return text


def _reader(text: str, separator: str, strict: bool = False) -> Any:
    if separator == " ":
        text = re.sub(r" +(?=[\r\n]|$)", "", text)
    lines = io.StringIO(text, newline="")
    return csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=strict)


def _separator(text: str) -> str:
    """The first that cuts most lines, or else the one that cuts the most."""
    shares = {}
    for separator in _SEPARATORS:
        widths = Counter(len(cells) > 1 for cells in _reader(text[:50_000], separator) if cells)
        shares[separator] = widths[True] / max(sum(widths.values()), 1)
    return next(
        (each for each in shares if shares[each] > 0.6), max(shares, key=shares.__getitem__)
    )


def _spreadsheet(path: Path) -> list[Sheet]:
    for option, value in _AS_TYPED.items():
        gdal.SetThreadLocalConfigOption(option, value)
    try:
        try:
            file = gdal.OpenEx(str(path), gdal.OF_VECTOR | gdal.OF_READONLY)
        except RuntimeError:  # if another plugin has turned GDAL's exceptions on
            file = None
        if file is None:
            raise PlanError(
                tr(
                    "File “{}” cannot be opened as a spreadsheet. Save it again as .xlsx or CSV.",
                    path.name,
                )
            )
        sheets = []
        for layer in map(file.GetLayer, range(file.GetLayerCount())):
            rows = [
                Row(
                    line.GetFID(),
                    [_tidy(line.GetFieldAsString(n)) for n in range(line.GetFieldCount())],
                )
                for line in layer
            ]
            title = tr("Sheet “{}” of “{}”", layer.GetName(), path.name)
            sheets.append(Sheet(title, layer.GetName(), [row for row in rows if row.filled]))
        return sheets
    finally:
        for option in _AS_TYPED:
            gdal.SetThreadLocalConfigOption(option, None)
