"""What differs from one plan to another, place by place."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from ...core.language import tr
from ...core.wording import listing
from .sides import Place, Side

OPENED, CLOSED, MOVED, REROUTED, DAYS = "opened", "closed", "moved", "rerouted", "days"
ADDED, REMOVED, SERVED, UNSERVED = "added", "removed", "served", "unserved"

_SAME_SPOT, _SAME_ID = 1.0, 100.0  # metres; farther apart, one id stands for two places
_ANYWHERE = ("street", "depot")  # their points depend on the route


@dataclass(frozen=True)
class Change:
    what: str
    place: Place
    before: str = ""
    after: str = ""
    old: Place | None = None  # the sites that it is moved between
    new: Place | None = None


@dataclass(frozen=True)
class Difference:
    """Between the first scenario and another."""

    first: Side
    other: Side
    pairs: Sequence[tuple[Place, Place]]  # of the places with waste that both have
    kept: Sequence[Place]  # sites
    changes: Sequence[Change]

    def places(self, *what: str) -> list[Place]:
        return [each.place for each in self.changes if each.what in what]


def difference(first: Side, other: Side, metre: float) -> Difference:
    """`metre` is in the unit of their positions."""
    pairs, removed, added = _paired(first.places, other.places, metre, by_kind=False)
    kept, closed, opened = _paired(first.sites, other.sites, metre, by_kind=True)
    alike = first.sited == other.sited  # a depot that was given is no site that was chosen
    sites = {id(old): new for old, new in kept} if alike else None
    changes = [Change(OPENED, site) for site in opened * alike]
    changes += [Change(CLOSED, site) for site in closed * alike]
    routes = _matched_routes(pairs) if first.routed and other.routed else None
    for old, new in (*kept * alike, *pairs):
        changes += _changes(old, new, sites, routes)
    changes += [*(Change(ADDED, own) for own in added), *(Change(REMOVED, own) for own in removed)]
    shown = [new for _, new in kept] if alike else list(other.sites)
    return Difference(first, other, pairs, shown, changes)


def _paired(
    old: Sequence[Place], new: Sequence[Place], metre: float, by_kind: bool
) -> tuple[list[tuple[Place, Place]], list[Place], list[Place]]:
    """Those that both have, the rest of `old`, and the rest of `new`.

    Without an id field the ids are row numbers, so a place is also known by its position.
    """
    partner: dict[int, int] = {}
    named = defaultdict(list)
    for n, place in enumerate(old):
        named[place.id].append(n)
    xy = np.array([place.xy for place in old]).reshape(-1, 2)
    free = np.ones(len(old), dtype=bool)
    for by_id in (True, False):
        for own, place in ((n, each) for n, each in enumerate(new) if n not in partner):
            some = np.array(named[place.id], dtype=int) if by_id else np.flatnonzero(free)
            apart = np.hypot(*(xy[some] - place.xy).T) / metre
            near = (apart <= (_SAME_ID if by_id else _SAME_SPOT)) | (
                by_id and place.kind in _ANYWHERE
            )
            for n in some[near & free[some]]:
                if old[n].kind == place.kind or not (
                    by_kind or "street" in (old[n].kind, place.kind)
                ):
                    partner[own], free[n] = n, False
                    break
    return (
        [(old[partner[n]], new[n]) for n in sorted(partner)],
        [place for place, left in zip(old, free) if left],
        [place for n, place in enumerate(new) if n not in partner],
    )


def _matched_routes(pairs: Sequence[tuple[Place, Place]]) -> dict[int, int]:
    """Numbers say nothing, so a route goes on as the one that keeps most of its stops."""
    shared = Counter((a, b) for old, new in pairs for a in old.routes for b in new.routes)
    matched: dict[int, int] = {}
    for (old, new), _ in sorted(shared.items(), key=lambda own: (-own[1], own[0][0] != own[0][1])):
        if old not in matched and new not in matched.values():
            matched[old] = new
    return matched


def _changes(
    old: Place, new: Place, sites: dict[int, Place] | None, routes: dict[int, int] | None
) -> Iterator[Change]:
    """The weightiest, if there is any."""
    if bool(old.missed) != bool(new.missed):
        yield Change(UNSERVED if new.missed else SERVED, new)
    elif sites is not None and old.site and new.site and sites.get(id(old.site)) is not new.site:
        yield Change(MOVED, new, old.site.name, new.site.name, old.site, new.site)
    elif old.days and new.days and old.days.keys() != new.days.keys():
        yield Change(DAYS, new, _days(old), _days(new))
    elif routes is not None and _has_other_routes(old, new, routes):
        yield Change(REROUTED, new, _routes(old), _routes(new))


def _has_other_routes(old: Place, new: Place, routes: dict[int, int]) -> bool:
    """A cycle visits a place more often than one collection does, on routes of other days."""
    carried = {routes.get(each) for each in old.routes}
    if len(old.routes) == len(new.routes) or not (old.routes and new.routes):
        return carried != new.routes
    return carried.isdisjoint(new.routes)


def _days(place: Place) -> str:
    return ", ".join(name for _, name in sorted(place.days.items()))


def _routes(place: Place) -> str:
    numbers = listing(map(str, sorted(place.routes)))
    return tr("Route {}", numbers) if numbers else tr("No route")
