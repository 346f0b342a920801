"""From a road layer and places to their costs."""

from __future__ import annotations

import numpy as np

from ..budget import Budget
from ..distances.geodesic import earth_centred
from .contract import contract
from .costs import Network, RoadCosts
from .fit import SAME_SPOT, Fit, fit_places, lay_out
from .roads import Roads, components, point_tree
from .snap import Joining
from .streets import Strategy, weights


def join(
    roads: Roads, lonlat: np.ndarray, joining: Joining, strategy: Strategy, budget: Budget
) -> tuple[RoadCosts, Fit]:
    joined = fit_places(roads, lay_out(roads, budget), lonlat, joining)
    segments, streets, graph, fit = joined.segments, joined.streets, joined.moves, joined.fit
    weight = np.append(weights(streets, len(segments.drawn), strategy), 0)[graph.street]
    weight += strategy.of_penalty(graph.penalty)
    keep = np.zeros(graph.nodes, dtype=bool)
    keep[graph.leave] = keep[graph.arrive] = True
    contracted, arc, shortcuts, kept = contract(graph.tail, graph.head, weight, keep)
    network = Network(
        contracted,
        arc,
        shortcuts,
        street=graph.street,
        streets=streets,
        law=joined.law,
        lonlat=segments.lonlat,
        drawn=segments.drawn,
        strategy=strategy,
        default_speed=roads.default_speed,
        steered=bool(streets.resort.any() or len(joined.law.banned)),
        ruled=joining.choosy,
    )
    ends = np.searchsorted(kept, graph.leave), np.searchsorted(kept, graph.arrive)
    access = np.where(fit.kerbside, 0, fit.snaps.km), ~fit.kerbside
    return RoadCosts(network, joined.node, *ends, *access, _spots(lonlat)), fit


def _spots(lonlat: np.ndarray) -> np.ndarray:
    distinct, spot = np.unique(lonlat[:, 0] + 1j * lonlat[:, 1], return_inverse=True)
    tree = point_tree(earth_centred(np.column_stack([distinct.real, distinct.imag])))
    first, second = tree.query_pairs(SAME_SPOT, output_type="ndarray").T
    return components(first, second, len(distinct))[spot]
