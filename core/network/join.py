"""From a road layer and places to their costs."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ..budget import Budget
from ..distances.geodesic import earth_centred
from .bans import Bans
from .check import law_of
from .contract import contract
from .costs import NO_SPOT, RoadCosts
from .cutting import cut_at
from .fit import SAME_SPOT, Fit, Placed, fit_places, lay_out, place
from .forms import NO_FORM, Forms, stop_forms, stretch_forms
from .headings import NO_NODE, headings
from .moves import Moves, moves
from .parts import Link, links
from .roads import Roads, Segments, components, point_tree
from .snap import Joining
from .standing import with_room_to_turn
from .streets import Strategy, Streets, streets_of, weights
from .traits import Side, UTurns
from .trips import Network
from .turns import Turns, turns_of

# Km for each minute of turning, so that of two paths of one length the straighter is taken.
_STRAIGHTER = 0.001


@dataclass(frozen=True)
class Calls:
    """What the trucks of a route come for."""

    stop: np.ndarray  # whether each point is passed with a heading
    base: np.ndarray  # whether it is, or may become, a depot or a tip: a place to turn round
    spans: np.ndarray  # of the stretches to serve


@dataclass(frozen=True)
class Served:
    """Rows of forward and backward, for each stretch."""

    place: np.ndarray  # -1 where it may not be driven
    link: np.ndarray


def join(
    roads: Roads, lonlat: np.ndarray, joining: Joining, strategy: Strategy, budget: Budget
) -> tuple[RoadCosts, Fit]:
    """For hauls, which have no heading at either end and take no time to turn."""
    return _for_hauls(roads, lay_out(roads, budget), lonlat, joining, strategy)


def join_for_both(
    roads: Roads,
    lonlat: np.ndarray,
    joining: Joining,
    strategy: Strategy,
    calls: Calls,
    budget: Budget,
) -> tuple[RoadCosts, Fit]:
    """For the hauls that choose sites, and for the routes from those."""
    every = lay_out(roads, budget)
    hauls, fit = _for_hauls(roads, every, lonlat, joining, strategy)
    routed = _for_routes(roads, every, lonlat, joining, strategy, calls)[0]
    return replace(hauls, routed=routed), fit


def join_for_routes(
    roads: Roads,
    lonlat: np.ndarray,
    joining: Joining,
    strategy: Strategy,
    calls: Calls,
    budget: Budget,
) -> tuple[RoadCosts, Fit, Served]:
    """The places are the points, and then all the forms."""
    return _for_routes(roads, lay_out(roads, budget), lonlat, joining, strategy, calls)


def _for_hauls(
    roads: Roads, every: Segments, lonlat: np.ndarray, joining: Joining, strategy: Strategy
) -> tuple[RoadCosts, Fit]:
    placed, streets, bans, graph = fit_places(roads, every, lonlat, joining)
    ends = np.column_stack([graph.leave, graph.arrive])[:-1]
    network, ends = _network(roads, placed.segments, streets, bans, graph, ends, joining, strategy)
    return _of_points(network, placed, ends, lonlat), placed.fit


def _for_routes(
    roads: Roads,
    every: Segments,
    lonlat: np.ndarray,
    joining: Joining,
    strategy: Strategy,
    calls: Calls,
) -> tuple[RoadCosts, Fit, Served]:
    rules, count = roads.turning, len(lonlat)
    placed = place(roads, every, lonlat, joining, calls.stop, calls.base)
    segments = cut_at(placed.segments, calls.spans.ravel(), drawn=False)
    node, stops = placed.node, np.flatnonzero(placed.headed)
    if rules.side != Side.EITHER:
        segments = with_room_to_turn(segments, node[stops])
    streets = streets_of(roads, segments)
    bans = Bans(roads.restrictions, segments, streets)
    of_point = np.full((count, 2), NO_FORM)
    at_stops, of_point[stops] = stop_forms(
        segments, streets, node[stops], lonlat[stops], rules.side
    )
    along, of_stretch = stretch_forms(segments, streets, calls.spans)
    forms, every_form = at_stops + along, np.arange(len(at_stops) + len(along))
    left_at = streets.head[forms.last(every_form)]
    reached_at = np.where(forms.whole, streets.tail[forms.first(every_form)], left_at)

    turns = None
    if rules.u_turns != UTurns.ANYWHERE or bans.banned:
        just_past = streets.tail[at_stops.street[at_stops.side != Side.EITHER]]
        halts = np.concatenate([left_at, reached_at, just_past])
        turns = turns_of(roads, segments, streets, bans, halts)
    free = calls.base | (of_point[:, 0] == NO_FORM)
    free_nodes = np.append(np.maximum(node[free], 0), placed.home)
    graph = moves(segments, streets, bans, free_nodes, rules.u_turns, turns)
    graph, own = headings(roads, segments, streets, graph, forms)
    graph = _pulling_out(graph, free_nodes, left_at[: len(at_stops)], own.arrive[: len(at_stops)])
    # A point that is only a stop stands for its first form.
    owner = np.nonzero(of_point != NO_FORM)[0]
    form = np.append(np.where(free, NO_FORM, of_point[:, 0]), every_form)
    ends = np.zeros((len(form), 2), dtype=int)
    ends[np.flatnonzero(free)] = np.column_stack([graph.leave, graph.arrive])[:-1]
    ends[form != NO_FORM] = np.column_stack([own.leave, own.arrive])[form[form != NO_FORM]]
    closed = ends[:, 0] == NO_NODE
    ends[closed] = 0

    of_node = links(graph.tail, graph.head, graph.nodes, graph.leave[-1], graph.arrive[-1])
    link = of_node[ends[:, 1]] & Link.NO_WAY_IN | of_node[ends[:, 0]] & Link.NO_WAY_OUT
    stretch = np.where(of_stretch == NO_FORM, -1, count + len(at_stops) + of_stretch)
    stretch[closed[stretch]] = -1
    served = Served(stretch, np.where(stretch < 0, Link.ISOLATED, link[stretch]))

    built = (roads, segments, streets, bans, graph, ends, joining, strategy, turns, forms)
    network, ends = _network(*built)
    points = _of_points(network, placed, ends[:count], lonlat)
    passes = np.column_stack([np.arange(len(form)), np.full(len(form), -1)])
    further = (of_point != NO_FORM) & np.column_stack([free, np.ones(count, dtype=bool)])
    passes[:count][further] = count + of_point[further]
    costs = RoadCosts(
        network,
        np.append(node, left_at),
        np.append(node, reached_at),
        *ends.T,
        np.append(points.access_km, np.zeros(len(forms))),
        np.append(points.spur, np.zeros(len(forms), dtype=bool)),
        np.concatenate([points.spot, points.spot[owner], np.full(len(along), NO_SPOT)]),
        form,
        passes,
    )
    return costs, placed.linked(link[:count]).fit, served


def _pulling_out(graph: Moves, bases: np.ndarray, node: np.ndarray, state: np.ndarray) -> Moves:
    """From a base, a truck is at a stop on the same `node` at once, and with either heading."""
    distinct, first = np.unique(bases, return_index=True)
    shared = np.isin(node, distinct)
    leave = graph.leave[first[np.searchsorted(distinct, node[shared])]]
    return graph.with_links(leave, state[shared])


def _network(
    roads: Roads,
    segments: Segments,
    streets: Streets,
    bans: Bans,
    graph: Moves,
    ends: np.ndarray,
    joining: Joining,
    strategy: Strategy,
    turns: Turns | None = None,
    forms: Forms | None = None,
) -> tuple[Network, np.ndarray]:
    """Contracted to the nodes `ends`, with their new numbers."""
    weight = np.append(weights(streets, len(segments.drawn), strategy), 0)[graph.street]
    weight += strategy.of_penalty(graph.penalty)
    weight += graph.minutes * (1 if strategy == Strategy.FASTEST else _STRAIGHTER)
    keep = np.zeros(graph.nodes, dtype=bool)
    keep[ends] = True
    contracted, arc, shortcuts, kept = contract(graph.tail, graph.head, weight, keep)
    network = Network(
        contracted,
        arc,
        shortcuts,
        street=graph.street,
        turning=graph.minutes,
        reluctance=graph.reluctance,
        streets=streets,
        law=law_of(segments, bans),
        turns=turns,
        forms=forms,
        lonlat=segments.lonlat,
        drawn=segments.drawn,
        strategy=strategy,
        default_speed=roads.default_speed,
        steered=bool(streets.resort.any() or graph.step is not None),
        ruled=joining.choosy,
    )
    return network, np.searchsorted(kept, ends)


def _of_points(network: Network, placed: Placed, ends: np.ndarray, lonlat: np.ndarray) -> RoadCosts:
    fit, node, none = placed.fit, placed.node, np.full(len(lonlat), -1)
    at_the_kerb = fit.kerbside | placed.headed
    access = np.where(at_the_kerb, 0, fit.snaps.km), ~at_the_kerb
    passes = np.column_stack([np.arange(len(lonlat)), none])
    return RoadCosts(network, node, node, *ends.T, *access, _spots(lonlat), none, passes)


def _spots(lonlat: np.ndarray) -> np.ndarray:
    distinct, spot = np.unique(lonlat[:, 0] + 1j * lonlat[:, 1], return_inverse=True)
    tree = point_tree(earth_centred(np.column_stack([distinct.real, distinct.imag])))
    first, second = tree.query_pairs(SAME_SPOT, output_type="ndarray").T
    return components(first, second, len(distinct))[spot]
