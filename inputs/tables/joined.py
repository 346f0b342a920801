"""Joins a table of figures to a table of places, by a code."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass, replace

from qgis.core import QgsWkbTypes

from ...core.errors import PlanError
from ...core.language import tr
from ...core.wording import amount, counted, listing
from ...study.imported import Imported
from ...study.run import Run
from ...study.settings import Labelled
from ...study.table import Source
from ...study.values import IdIndex, Long, as_text, folded, is_null, unused
from ..places.features import read_table
from .file_source import FileSource
from .located import load
from .settings import UNSET, PlaceSettings


@dataclass(frozen=True)
class JoinSettings:
    source: Source
    codes: tuple[Labelled[str], Labelled[str]]  # the column in the file, and in the source


def join(run: Run, table: Imported, settings: JoinSettings, reading: PlaceSettings) -> Imported:
    """Every place is kept, with empty cells where the figures have no row for it."""
    source, (own, given) = settings.source, settings.codes
    other = _loaded(run, source, reading, table.shapes is None)
    if source.has(given.value):  # which may be QGIS's name for it
        given = replace(given, value=source.fields.at(source.column(given.value)).name())
    sides = list(zip((table, other), _code_columns((table, other), (own, given))))
    if table.shapes is None and other.shapes is not None:
        sides.reverse()
    (places, key), (figures, their_key) = sides
    codes, their_codes = (list(map(as_text, side.columns[column])) for side, column in sides)
    match = _matches(codes, their_codes)
    _refuse_repeats(places, key, {code for code, row in zip(codes, match) if row is not None})
    _refuse_repeats(figures, their_key, {their_codes[row] for row in match if row is not None})
    names = places.fields[key][0], figures.fields[their_key][0]
    if not (used := set(match) - {None}):
        raise PlanError(
            tr(
                "No code is in both tables: “{}” has {}, and “{}” has {}. Check {} and {}.",
                *(names[0], listing(codes[:3]), names[1], listing(their_codes[:3])),
                *(own.label, given.label),
            )
        )
    run.info(tr("{} joined, by “{}” and “{}”.", counted(len(used), "row"), *names))
    lone = [row for row, found in enumerate(match) if found is None]
    spare = [row for row in range(len(their_codes)) if row not in used]
    unmatched = [
        *_unmatched(run, places, codes, lone, tr("Their joined cells are empty")),
        *_unmatched(run, figures, their_codes, spare, tr("They are left out")),
    ]
    fields, columns = list(places.fields), list(places.columns)
    for n, ((name, kind), cells) in enumerate(zip(figures.fields, figures.columns)):
        if n != their_key:
            taken = {name.lower() for name, _ in fields} | {"fid"}
            fields.append((unused(name, taken) if name.lower() in taken else name, kind))
            columns.append([None if row is None else cells[row] for row in match])
    skipped = [*table.skipped, *((n, f"{other.title}: {why}", c) for n, why, c in other.skipped)]
    return replace(places, fields=fields, columns=columns, skipped=skipped, unmatched=unmatched)


def _loaded(run: Run, source: Source, reading: PlaceSettings, placed: bool) -> Imported:
    is_plain = source.geometry_type == QgsWkbTypes.Type.NoGeometry
    if isinstance(source, FileSource) and is_plain and not source.has_added_fields:
        axes = (UNSET, UNSET) if placed else ()
        return load(run, replace(reading, axes=axes), source.columns.sheet, source.kept())
    table, fields, columns = read_table(source), [], []
    for column, field in enumerate(source.fields):
        cells = [feature.attribute(column) for feature in table.features]
        cells = [None if is_null(cell) else cell for cell in cells]
        kind: type = str
        if field.isNumeric():
            kind = float if any(isinstance(cell, float) for cell in cells) else Long
        if field.name().lower() != "fid":
            fields.append((field.name(), kind))
            columns.append([as_text(cell) or None for cell in cells] if kind is str else cells)
    return Imported(
        tr("Layer “{}”", source.name),
        fields,
        columns,
        [feature.id() for feature in table.features],
        None if is_plain else [feature.geometry() for feature in table.features],
        source.geometry_type,
        source.crs,
    )


def _code_columns(tables: tuple[Imported, ...], given: tuple[Labelled[str], ...]) -> list[int]:
    """A column that is not given is called like the other."""
    names = [[folded(name) for name, _ in table.fields] for table in tables]
    wanted = [folded(own.value.strip()) for own in given]
    for side, own in enumerate(wanted):
        if own not in names[side] and own.isdecimal() and 0 < int(own) <= len(names[side]):
            wanted[side] = names[side][int(own) - 1]
    shared = [name for name in names[0] if name in names[1] and not name.startswith("field_")]
    if len(shared) > 1:  # such as a code and a name
        shared = [name for name in shared if _is_code(tables[0], names[0].index(name))]
    usual = wanted[0] or wanted[1] or (shared[0] if len(shared) == 1 else None)
    for table, present, name, setting in zip(tables, names, wanted, given):
        if (name or usual) not in present:
            raise PlanError(
                tr(
                    "{}: it is not clear which column holds the code. Give {}, among: {}.",
                    table.title,
                    setting.label,
                    ", ".join(name for name, _ in table.fields),
                )
            )
    return [own.index(name or usual or "") for own, name in zip(names, wanted)]


def _is_code(table: Imported, column: int) -> bool:
    texts = list(map(as_text, table.columns[column]))
    is_unique = len(set(texts)) == len(texts) and table.fields[column][1] is not float
    return is_unique and all(any(map(str.isdigit, text)) for text in texts if text)


def _refuse_repeats(table: Imported, column: int, matched: set[str]) -> None:
    """A stand-in for no code, such as 00000, may come often, and matches nothing."""
    counts = Counter(map(as_text, table.columns[column]))
    if repeated := sorted(code for code in matched if counts[code] > 1):
        raise PlanError(
            tr(
                "{}: “{}” has {} on several rows, so they cannot be joined. Keep one row for each "
                "code, such as one year's.",
                table.title,
                table.fields[column][0],
                listing(repeated),
            )
        )


def _matches(codes: list[str], others: list[str]) -> list[int | None]:
    """The row in `others` of each code. A spelling that could be two codes matches neither."""
    mine, theirs = IdIndex(filter(None, codes)), IdIndex(filter(None, others))
    row = {code: number for number, code in enumerate(others)}
    found = map(theirs.find, codes)
    return [row[own] if own and mine.find(own) == code else None for code, own in zip(codes, found)]


def _unmatched(
    run: Run, table: Imported, codes: list[str], rows: list[int], fate: str
) -> list[tuple[str, int, str, str]]:
    if rows:
        run.warn(
            tr(
                "{}: the other table has no match for {} of its {}: {}. {}.",
                table.title,
                amount(len(rows)),
                counted(len(codes), "row"),
                listing(codes[row] or tr("row {}", table.rows[row]) for row in rows),
                fate,
            )
        )
    contents = (filter(None, (as_text(own[row]) for own in table.columns)) for row in rows)
    return [
        (table.title, table.rows[row], codes[row], " | ".join(content))
        for row, content in zip(rows, contents)
    ]
