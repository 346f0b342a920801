"""Gives each form its nodes in the graph of turns.

A stop is the node of the street that leads to it, so a trip leaves it as the last one arrived. A
stretch is left from the node of its last street, and reached by any turn into its first.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..arrays import first_of_each, pair_key, ranges
from .forms import Forms
from .moves import Moves
from .parts import Link
from .roads import Roads, Segments, adjacency, components, scipy_module
from .standing import ON_A_JUNCTION
from .streets import NO_STREET, Streets, shunned
from .turns import IN_MID_BLOCK

NO_NODE = -1
# After a stop in a minor street, a truck may turn round or back out if the street only leads to a
# dead end with no more room, or if a side street gives room. It would rather drive this many km.
_IN_A_BLIND_STREET, _AT_A_MINOR_JUNCTION = 0.3, 0.8


@dataclass(frozen=True)
class Headings:
    """Of each form. A stretch with a banned turn inside it is left from NO_NODE."""

    leave: np.ndarray
    arrive: np.ndarray


def headings(
    roads: Roads, segments: Segments, streets: Streets, graph: Moves, forms: Forms
) -> tuple[Moves, Headings]:
    """The graph with the nodes that the forms need. The last of its own places is at home."""
    if graph.step is None:  # no turn matters
        ends = streets.head[forms.street[forms.start[1:] - 1]]
        return graph, Headings(ends, streets.tail[forms.street[forms.start[:-1]]])
    first, last = _states(graph, graph.step, forms)
    stops, stretches = np.flatnonzero(~forms.whole), np.flatnonzero(forms.whole)
    leave, arrive, street = last.copy(), first.copy(), forms.last(stops)
    price = _backing_prices(roads, segments, streets, graph, graph.step)[street]
    graph, leave[stops] = _backing_up(streets, graph, first[stops], street, price)

    entered, which = np.unique(first[stretches], return_inverse=True)
    arrive[stretches] = graph.nodes + which
    into = np.flatnonzero(np.isin(graph.head, entered) & (graph.street != NO_STREET))
    sinks = graph.nodes + np.searchsorted(entered, graph.head[into])
    graph = graph.with_copies(into, len(entered), head=sinks, street=NO_STREET)
    return graph, Headings(leave, arrive)


def _states(graph: Moves, step: np.ndarray, forms: Forms) -> tuple[np.ndarray, np.ndarray]:
    """The nodes after each form's first street and after its last.

    A street inside a ban of several turns has a node for each way of having come there, and a cost
    cannot know which it was. So only one is used: the one that has begun no ban, if it will do.
    """
    opening, sizes = forms.street[forms.start[:-1]], np.diff(forms.start)
    order = np.argsort(step, kind="stable")
    low, high = (np.searchsorted(step[order], opening, side) for side in ("left", "right"))
    form, first = np.repeat(np.arange(len(forms)), high - low), order[ranges(low, high - low)]
    keys = pair_key(graph.tail, step[graph.head])
    by_key, last = np.argsort(keys), first.copy()
    for position in range(1, sizes.max(initial=0)):
        going = np.flatnonzero((sizes[form] > position) & (last != NO_NODE))
        wanted = pair_key(last[going], forms.street[forms.start[form[going]] + position])
        arc = by_key[np.minimum(np.searchsorted(keys, wanted, sorter=by_key), len(keys) - 1)]
        last[going] = np.where(keys[arc] == wanted, graph.head[arc], NO_NODE)
    drawback = (last == NO_NODE).astype(int)
    for own in (graph, graph.without_last_resorts()) if len(form) > len(forms) else ():
        drawback = 2 * drawback + (own.links(last, first) != Link.CONNECTED)
    best = first_of_each(form, drawback)
    return first[best], last[best]


def _backing_prices(
    roads: Roads, segments: Segments, streets: Streets, graph: Moves, step: np.ndarray
) -> np.ndarray:
    """Of turning round after a stop at the end of each street."""
    minor = segments.of_line(roads.traits.minor, True).astype(bool)
    quiet = segments.degree > 2
    quiet[segments.tail[~minor]] = quiet[segments.head[~minor]] = False
    count = len(streets)
    plain = np.flatnonzero((step[graph.tail] < count) & (graph.street != NO_STREET))
    before, after = step[graph.tail[plain]], graph.street[plain]
    onward = streets.head[after] != streets.tail[before]
    before, after = before[onward], after[onward]
    at_a_junction = np.zeros(count, dtype=bool)
    short = segments.km[streets.segment[after]] < ON_A_JUNCTION
    at_a_junction[before[short & quiet[streets.head[after]]]] = True
    no_worse = streets.resort[after] <= streets.resort[before]
    circle = np.isin(streets.head, segments.node[roads.circles])
    blind = _last_block(before[no_worse], after[no_worse], circle) & minor[streets.segment]
    price = np.select([blind, at_a_junction], [_IN_A_BLIND_STREET, _AT_A_MINOR_JUNCTION], np.inf)
    return price * shunned(streets)


def _last_block(before: np.ndarray, after: np.ndarray, circle: np.ndarray) -> np.ndarray:
    """The streets from which these turns lead to no fork, no loop and no turning circle."""
    count = len(circle)
    part = components(before, after, count, strong=True)
    better = circle | (np.bincount(part)[part] > 1) | (np.bincount(before, minlength=count) > 1)
    if not better.any():
        return ~better
    search, backwards = scipy_module("sparse.csgraph").dijkstra, adjacency(after, before, count)
    return np.isinf(search(backwards, indices=np.flatnonzero(better), min_only=True))


def _backing_up(
    streets: Streets, graph: Moves, state: np.ndarray, street: np.ndarray, price: np.ndarray
) -> tuple[Moves, np.ndarray]:
    """A stop at which turning round has a lower `price` is left from a node of its own.

    A truck that only passes there then has no share in it.
    """
    distinct, first, which = np.unique(state, return_index=True, return_inverse=True)
    arcs = np.flatnonzero(np.isin(graph.tail, distinct) & (graph.reluctance > 0))
    own = np.searchsorted(distinct, graph.tail[arcs])
    lower = price[first[own]]
    back = streets.head[graph.street[arcs]] == streets.tail[street[first[own]]]
    kept = back & (lower < graph.penalty[arcs]) & (graph.penalty[arcs] <= IN_MID_BLOCK)
    arcs, own, lower = arcs[kept], own[kept], lower[kept]
    eased, source = np.unique(own, return_inverse=True)
    leave = distinct.copy()
    leave[eased] = graph.nodes + np.arange(len(eased))
    changes = {"tail": graph.nodes + source, "penalty": lower, "reluctance": lower}
    graph = graph.with_copies(arcs, len(eased), **changes)
    return graph.with_links(leave[eased], distinct[eased]), leave[which]
