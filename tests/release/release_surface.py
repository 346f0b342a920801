"""What a script can see of the plugin, as plain values. The recorder and the tests both use it."""

from collections import Counter
from pathlib import Path
from xml.etree import ElementTree

from qgis.core import (
    NULL,
    QgsApplication,
    QgsFeatureRequest,
    QgsProcessingFeedback,
    QgsProcessingModelAlgorithm,
    QgsVectorLayer,
    QgsWkbTypes,
)
from qgis.PyQt.QtCore import QUrl

import waste_planner

PLUGIN = Path(waste_planner.__file__).parent
PROVIDER = "wasteplanner"

_FIELD_TYPES = {1: "boolean", 2: "integer", 4: "long", 6: "double", 10: "text"}
_LAYER_KINDS = {-2: "layer", -1: "geometry", 0: "point", 1: "line", 2: "polygon", 5: "table"}
_DATA_TYPES = {
    "number": {0: "integer", 1: "double"},
    "field": {-1: "any", 0: "number", 1: "text"},
    "sink": _LAYER_KINDS,
}
_UNBOUNDED = 1e300
# Users filter and style by these fields' words.
_WORDS = ("status", "role", "kind")


def algorithms():
    provider = QgsApplication.processingRegistry().providerById(PROVIDER)
    return {each.name(): each for each in provider.algorithms()}


def interface(algorithm):
    return {
        "parameters": {each.name(): _parameter(each) for each in algorithm.parameterDefinitions()},
        "outputs": {each.name(): each.type() for each in algorithm.outputDefinitions()},
    }


def _parameter(definition):
    kind = definition.type()
    facts = {
        "type": kind,
        "optional": bool(definition.flags() & definition.Flag.FlagOptional),
        "default": _plain(definition.defaultValue()),
    }
    if kind in _DATA_TYPES:
        code = int(definition.dataType())
        facts["data"] = _DATA_TYPES[kind].get(code, code)
    if kind == "number":
        bounds = {"min": definition.minimum(), "max": definition.maximum()}
        facts.update({key: v if abs(v) < _UNBOUNDED else None for key, v in bounds.items()})
    elif kind == "source":
        codes = [int(code) for code in definition.dataTypes()]
        facts["accepts"] = [_LAYER_KINDS.get(code, code) for code in codes] or ["layer"]
    elif kind == "field":
        facts.update(parent=definition.parentLayerParameterName())
    elif kind == "enum":
        facts.update(options=definition.options(), by_text=definition.usesStaticStrings())
    elif kind == "file":
        facts["folder"] = definition.behavior() == definition.Behavior.Folder
    elif kind == "fileDestination":
        facts["extension"] = definition.defaultFileExtension()
    if kind in ("field", "enum"):
        facts["multiple"] = definition.allowMultiple()
    if definition.isDestination():
        facts["created"] = definition.createByDefault()
    return facts


def sample(name, where=""):
    url = bytes(QUrl.fromLocalFile(str(PLUGIN / f"resources/sample/{name}.csv")).toEncoded())
    geometry = (
        "geomType=none" if name == "teruel_road_km" else "xField=lon&yField=lat&crs=EPSG:4326"
    )
    address = f"{url.decode()}?type=csv&encoding=UTF-8&{geometry}"
    layer = QgsVectorLayer(address, name, "delimitedtext")
    return layer.materialize(QgsFeatureRequest().setFilterExpression(where)) if where else layer


def resolved(parameters, release, out):
    """A stored call names files as $release/NAME or $out/NAME, and layers as $sample/NAME|WHERE."""

    def resolve(value):
        if not isinstance(value, str):
            return value
        if value.startswith("$sample/"):
            return sample(*value[len("$sample/") :].split("|"))
        return value.replace("$release", release.as_posix()).replace("$out", out.as_posix())

    return {name: resolve(value) for name, value in parameters.items()}


def run(algorithm, parameters):
    from qgis import processing

    name = f"{PROVIDER}:{algorithm}" if isinstance(algorithm, str) else algorithm
    return processing.run(name, parameters, feedback=QgsProcessingFeedback())


def observe(call, release, out):
    """The form of a call's results, and the values that its `pinned` names."""
    parameters = dict.fromkeys(call["layers"], "TEMPORARY_OUTPUT")
    parameters.update(resolved(call["parameters"], release, out))
    results = {key: _opened(value) for key, value in run(call["algorithm"], parameters).items()}
    layers = {key: value for key, value in results.items() if isinstance(value, QgsVectorLayer)}
    return {
        "results": {key: _kind(value) for key, value in sorted(results.items())},
        "forms": {key: form(layer) for key, layer in sorted(layers.items())},
        "with_rows": [key for key in sorted(layers) if layers[key].featureCount()],
        "words": {key: found for key in sorted(layers) if (found := _words(key, layers[key]))},
        "values": {pin: _value(results, pin) for pin in call["pinned"]},
    }


def form(layer):
    return {
        "geometry": QgsWkbTypes.displayString(layer.wkbType()),
        "crs": layer.crs().authid() if layer.isSpatial() else "",
        "fields": [
            f"{field.name()}: {_FIELD_TYPES.get(int(field.type()), field.typeName())}"
            for field in layer.fields()
        ],
    }


def column(layer, name):
    return [_plain(feature[name]) for feature in layer.getFeatures()]


def look(layer):
    renderer = layer.renderer()
    return {
        "features": len(list(layer.getFeatures())),
        "renderer": renderer and renderer.type(),
        "legend": [item.label() for item in renderer.legendSymbolItems()] if renderer else [],
        "labels": layer.labelsEnabled(),
    }


def load_model(path):
    model = QgsProcessingModelAlgorithm()
    if not model.fromFile(str(path)):
        raise ValueError(f"{path.name} does not load")
    return model


def observe_model(path, call, release, out):
    """The depots of the route Shapefile that a model ends in, and its form."""
    model = load_model(path)
    files = {
        each.name(): str(out / f"{number}.{'shp' if 'Shapefile' in each.description() else 'gpkg'}")
        for number, each in enumerate(model.destinationParameterDefinitions())
    }
    run(model, {**resolved(call["parameters"], release, out), **files})
    (routes,) = [QgsVectorLayer(file) for file in files.values() if file.endswith(".shp")]
    return {
        "form": form(routes),
        "depots": sorted(set(column(routes, "depot_name"))),
        "load": _rounded(sum(column(routes, "load"))),
    }


def _opened(value):
    is_layer = isinstance(value, str) and value.endswith((".shp", ".gpkg", ".csv"))
    return QgsVectorLayer(value) if is_layer else _plain(value)


def _kind(value):
    if value is None:
        return None
    if isinstance(value, QgsVectorLayer):
        return "layer" if value.isValid() else "broken layer"
    if isinstance(value, str):
        path = Path(value)
        return "file" if path.is_absolute() and path.exists() else "text"
    return "number" if isinstance(value, (int, float)) else type(value).__name__


def _words(key, layer):
    # Only the stops' reasons are fixed words; the others are messages.
    names = [*_WORDS, "reason"] if key == "STOPS" else _WORDS
    return {
        name: sorted(set(column(layer, name)) - {None})
        for name in names
        if name in layer.fields().names()
    }


def _value(results, pin):
    """A pin is a result's key, or `KEY: field field` for a layer's rows in any order."""
    key, _, names = pin.partition(": ")
    if names:
        rows = zip(*(column(results[key], name) for name in names.split()))
        return sorted(([_rounded(cell) for cell in row] for row in rows), key=_order)
    if str(results[key]).endswith(".gpx"):
        tags = Counter(e.tag.rpartition("}")[2] for e in ElementTree.parse(results[key]).iter())
        return [[tag, tags[tag]] for tag in ("trk", "rte", "rtept")]
    return _rounded(results[key])


def _order(row):
    return [(cell is None, cell) for cell in row]


def _rounded(value):
    return float(f"{value:.9g}") if isinstance(value, float) else value


def _plain(value):
    return None if value is None or value == NULL else value
