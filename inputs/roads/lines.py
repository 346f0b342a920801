"""Reads a road layer into arrays."""

from __future__ import annotations

from array import array

import numpy as np
from qgis.core import QgsFeatureRequest

from ...core.arrays import offsets, ranges
from ...core.distances.geodesic import earth_centred
from ...core.language import tr
from ...core.network.roads import Roads
from ...core.wording import counted, listing
from ...study import wkb
from ...study.geometry import in_degrees, transform, wgs84
from ...study.run import Run
from ...study.table import Source
from ..places.points import require_crs
from .rules import RoadRules
from .settings import RoadSettings

# A segment is straight in its own CRS. Up to this length it is so in any other, to a centimetre.
_LONGEST_PIECE = 0.5  # km


def read_roads(run: Run, settings: RoadSettings) -> Roads:
    source = settings.source
    require_crs(source)
    rules = RoadRules(run, settings)
    coordinates, counts, owners, ruled, blank = bytearray(), array("q"), array("q"), [], []
    for feature in source.features(QgsFeatureRequest().setSubsetOfAttributes(rules.columns)):
        rule = rules.of(feature.attributes() if rules.columns else ())
        if not rule.driven:
            continue
        lines = wkb.read_lines(feature.geometry())
        if not lines:
            blank.append(tr("feature {}", feature.id()))
        for line in lines:
            coordinates += line
            counts.append(len(line) // 16)
            owners.append(feature.id())
            ruled.append(rule)
    rules.report()
    if not counts:
        raise source.error(
            tr(
                "it has no line that can be driven. Choose a layer of roads, and check its filter, "
                "“Selected features only” and {}.",
                settings.paths.label,
            )
        )
    if blank:
        run.warn(
            tr(
                "{} of “{}” cannot be driven, having no line: {}.",
                counted(len(blank), "feature"),
                source.name,
                listing(blank),
            )
        )
    xy, start = np.frombuffer(coordinates).reshape(-1, 2), offsets(np.array(counts))
    lonlat = transform(run, xy, source.crs, wgs84())
    if len(wrong := np.flatnonzero(~(np.abs(lonlat) <= (360, 90)).all(axis=1))):
        features = np.unique(np.array(owners)[np.searchsorted(start, wrong, "right") - 1])
        raise source.error(
            tr(
                "the coordinates of {} lie outside {}. Assign the layer its true CRS.",
                listing(tr("feature {}", own) for own in features),
                source.crs.authid(),
            )
        )
    return Roads(
        *_in_short_pieces(run, source, xy, lonlat, start),
        forward=np.array([rule.ways[0] for rule in ruled]),
        backward=np.array([rule.ways[1] for rule in ruled]),
        speed=np.array([rule.speed for rule in ruled]),
        default_speed=settings.default_speed,
        tolerance=settings.tolerance,
    )


def _in_short_pieces(
    run: Run, source: Source, xy: np.ndarray, lonlat: np.ndarray, start: np.ndarray
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """The vertices with more put into long segments, the lines' starts, and which were drawn."""
    km = np.linalg.norm(np.diff(earth_centred(lonlat)), axis=0)
    pieces = np.append(km // _LONGEST_PIECE, 0).astype(int) + 1
    pieces[start[1:] - 1] = 1
    step = ranges(np.zeros_like(pieces), pieces)
    added = np.flatnonzero(step)
    after = np.repeat(np.arange(len(xy)), pieces)[added]
    span = xy[after + 1] - xy[after]
    if in_degrees(source.crs):
        span[:, 0] -= 360 * np.round(span[:, 0] / 360)  # the short way over the date line
    between = xy[after] + span * (step[added] / pieces[after])[:, None]
    lonlat = np.repeat(lonlat, pieces, axis=0)
    lonlat[added] = transform(run, between, source.crs, wgs84())
    return lonlat, offsets(pieces)[start], step == 0
