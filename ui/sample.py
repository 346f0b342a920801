"""The Aragón sample, as layers."""

from __future__ import annotations

from qgis.core import QgsProject, QgsVectorLayer
from qgis.PyQt.QtCore import QUrl

from .. import RESOURCES
from ..core.language import tr
from ..results.look.styles import style_existing, style_sample

CREDIT = (
    "Data: L. Orellana Lozano, Problemas de localización y rutas en la gestión de residuos "
    "sólidos (master's thesis, Zaragoza, 2016); Instituto Geográfico Nacional"
)
_POINTS = "xField=lon&yField=lat&crs=EPSG:4326"


def municipalities() -> QgsVectorLayer:
    return _layer("municipalities", tr("Aragón municipalities"), _POINTS)


def landfills() -> QgsVectorLayer:
    return _layer("landfills_2013", tr("Landfills in 2013"), _POINTS)


def road_table() -> QgsVectorLayer:
    return _layer("teruel_road_km", tr("Teruel road km"), "geomType=none")


def add_sample(project: QgsProject) -> QgsVectorLayer:
    """Add the sample in a group of its own, and give the municipalities."""
    towns, existing = municipalities(), landfills()
    style_sample(towns)
    style_existing(existing)
    group = project.layerTreeRoot().addGroup(tr("Aragón sample"))
    for layer in (towns, existing, road_table()):
        group.addLayer(project.addMapLayer(layer, False)).setItemVisibilityChecked(
            layer is not existing
        )
    return towns


def _layer(file: str, name: str, geometry: str) -> QgsVectorLayer:
    # The text provider cannot write, so the plugin's copy stays as shipped.
    url = QUrl.fromLocalFile(str(RESOURCES / "sample" / f"{file}.csv")).toEncoded()
    address = f"{bytes(url).decode()}?type=csv&encoding=UTF-8&{geometry}"
    layer = QgsVectorLayer(address, name, "delimitedtext")
    metadata = layer.metadata()
    metadata.setRights([CREDIT])
    layer.setMetadata(metadata)
    return layer
