"""The settings of a run, as the report states them."""

from __future__ import annotations

import re
from typing import Any

from qgis.core import QgsProcessingFeatureSourceDefinition, QgsProcessingUtils, QgsVectorLayer

from ...core.language import tr
from ...core.wording import counted, figures
from ...results.report.gathering import Provenance
from ...study.values import is_null
from . import assumptions
from .values import Values

_ALWAYS_STATED = ("DEMAND_UNIT", "TIME_LIMIT", "SEED")
_SECRET = re.compile(
    r"(?i)(password|passwd|pwd|token|secret|api_?key|(?<=[?&;_-])(?:key|sig|signature))"
    r"\s*=\s*('(\\.|[^'])*'|\"[^\"]*\"|[^&; |]*)"
)


def read(values: Values) -> Provenance:
    declared = {each.name(): each for each in values.algorithm.parameterDefinitions()}
    idle = assumptions.idle(values, declared)
    inputs, command = _inputs(values, idle)
    assumed = [
        (declared[name].description(), _marked(values, declared[name]), tr(rests))
        for name, rests in assumptions.BEARS_ON.items()
        if name in declared and name not in idle
        if values.given(name) or not is_null(declared[name].defaultValue())
    ]
    labels = {name: own.description() for name, own in declared.items() if own.isDestination()}
    return Provenance(values.algorithm.displayName(), inputs, assumed, command, labels)


def _marked(values: Values, definition: Any) -> str:
    value, text = _value(values, definition)
    usual = value in (definition.defaultValue(), definition.defaultValueForGui())
    return tr("{} (default)", text) if usual else text


def _inputs(values: Values, idle: set[str]) -> tuple[list[tuple[str, str]], str]:
    """The settings that matter most, in words, and a command with them all."""
    shown, given = [], {}
    for definition in values.algorithm.parameterDefinitions():
        name, usual = definition.name(), definition.defaultValue()
        if definition.isDestination():
            if not definition.flags() & definition.Flag.FlagOptional:
                given[name] = "TEMPORARY_OUTPUT"
        elif values.given(name) or not (is_null(usual) or usual == ""):
            given[name] = _value(values, definition)[0]
            in_sight = not definition.flags() & definition.Flag.FlagAdvanced
            if name not in idle and (in_sight or given[name] != usual or name in _ALWAYS_STATED):
                shown.append((definition.description(), _marked(values, definition)))
    return shown, f"processing.runAndLoadResults({values.algorithm.id()!r}, {given!r})"


def _value(values: Values, definition: Any) -> tuple[Any, str]:
    """As a script gives it, and as a person reads it."""
    name, kind = definition.name(), definition.type()
    if kind == "source":
        return _layer(values, name)
    if kind == "enum":
        return values.choice(name), definition.options()[values.choice(name)]
    if kind == "boolean":
        return values.flag(name), tr("Yes") if values.flag(name) else tr("No")
    if kind == "number":
        number, style = values.number(name), ".12g" if name == "START_YEAR" else ",.12g"
        return int(number) if number.is_integer() else number, figures(number, style)
    return values.text(name), values.text(name)


def _layer(values: Values, name: str) -> tuple[str, str]:
    value, source = values.raw(name), values.source(name)
    if isinstance(value, QgsProcessingFeatureSourceDefinition):
        value = value.source.staticValue()
    if isinstance(value, str):
        value = QgsProcessingUtils.mapLayerFromString(value, values.run.context, False) or value
    subset = ""
    if isinstance(value, QgsVectorLayer):
        provider, subset = value.providerType(), value.subsetString()
        prefix = "" if provider == "ogr" else f"{provider}://"
        value = value.name() if provider == "memory" else prefix + value.source()
    count = counted(source.count, "feature") if source.count >= 0 else ""
    facts = (count, tr("selected only") * source.is_selection, subset, source.crs.authid())
    return _without_secrets(str(value)), f"{source.name} ({', '.join(filter(None, facts))})"


def _without_secrets(address: str) -> str:
    """The report is passed around."""
    address = _SECRET.sub(r"\1=…", address)
    address = re.sub(r"://[^/@ ]+:[^/@ ]+@", "://", address)
    return re.sub(r"(?i)(oci:)[^@]*@", r"\1", address)
