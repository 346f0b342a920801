"""Why a siting problem has no plan, in names and numbers, and what would give it one."""

from __future__ import annotations

import numpy as np

from ..demand import fits
from ..distances.source import CostSource
from ..errors import InfeasibleError
from ..language import tr
from ..wording import MOST_LISTED, amount, contrast, counted, listing
from .problem import SitingProblem


def require_enough_sites(problem: SitingProblem) -> None:
    sites, p = problem.sites, problem.p
    if p is None:
        if not len(sites):
            raise InfeasibleError("Every candidate is excluded. Allow at least one.")
        return
    if p > len(sites):
        raise InfeasibleError(
            f"{counted(p, 'site')} cannot be opened: there are only "
            f"{counted(len(sites), 'candidate')} that are not excluded. Ask for fewer sites, or "
            "add candidates."
        )
    required = [sites.names[site] for site in np.flatnonzero(sites.required)]
    if len(required) > p:
        raise InfeasibleError(
            f"{len(required)} sites are required ({listing(required)}), but only {p} may open. "
            f"Open at least {len(required)} sites, or require fewer."
        )


def require_enough_capacity(problem: SitingProblem, capacity: np.ndarray) -> None:
    towns, sites, unit = problem.towns, problem.sites, problem.units.demand
    largest, town = int(capacity.argmax()), int(towns.demand.argmax())
    too_big = np.flatnonzero(~fits(towns.demand, capacity[largest]))
    if len(too_big):
        makes, holds = contrast(towns.demand[town], capacity[largest], unit)
        others = listing(towns.names[other] for other in too_big if other != town)
        raise InfeasibleError(
            f"{towns.names[town]} makes {makes}, and the largest site, {sites.names[largest]}, "
            f"holds {holds}. A municipality is never split between sites. Raise one site's "
            f"capacity to at least {_at_least(towns.demand[town], unit)}, or divide "
            f"{towns.names[town]} into districts." + (f" Also too large: {others}." * bool(others))
        )
    _require_room_for_all(problem, capacity, "")
    usable = can_open(problem)
    if usable.all():
        return
    cramped = np.flatnonzero(~usable & sites.required)
    if len(cramped):
        site = cramped[0]
        makes, holds = contrast(towns.demand[sites.own_town[site]], capacity[site], unit)
        raise InfeasibleError(
            f"The required site {sites.names[site]} holds {holds}, but its own town makes "
            f"{makes}. Raise its capacity, or untick “An open site serves its own town”."
        )
    note = (
        f" Sites too small for their own town cannot open "
        f"({listing(sites.names[site] for site in np.flatnonzero(~usable))}); unticking "
        "“An open site serves its own town” allows them."
    )
    if usable.sum() < (problem.p or 0):
        raise InfeasibleError(f"Only {usable.sum()} of the {problem.p} sites can open.{note}")
    _require_room_for_all(problem, np.where(usable, capacity, 0), note)


def can_open(problem: SitingProblem) -> np.ndarray:
    """False for a site that would have to take its own town and cannot hold it."""
    sites = problem.sites
    if sites.capacity is None or not problem.serve_own:
        return np.ones(len(sites), dtype=bool)
    return (sites.own_town < 0) | fits(problem.towns.demand[sites.own_town], sites.capacity)


def _require_room_for_all(problem: SitingProblem, capacity: np.ndarray, note: str) -> None:
    sites, p, unit = problem.sites, problem.p or len(problem.sites), problem.units.demand
    total = problem.towns.demand.sum()
    order = np.lexsort((-capacity, ~sites.required))
    room = np.cumsum(capacity[order])
    if fits(total, room[p - 1]):
        return
    makes, holds = contrast(total, room[p - 1], unit)
    which = "the largest site" if p == 1 else f"the {p} largest sites"
    if problem.p is None:
        which = "all the candidates together"
    elif sites.required.any():
        which = f"the best choice of {counted(p, 'site')} that keeps the required ones"
    remedy = f"Add at least {_at_least(total - room[p - 1], unit)} of capacity"
    if fits(total, room[-1]):
        remedy += f", or open at least {int(np.argmax(fits(total, room))) + 1} sites"
    raise InfeasibleError(
        f"The municipalities make {makes}, against {holds} of capacity in {which} "
        f"({listing(sites.names[site] for site in order[:p])}). {remedy}.{note}"
    )


def stranded(
    problem: SitingProblem, costs: CostSource, towns: np.ndarray, limit: str = ""
) -> InfeasibleError:
    """For `towns` that can use no site at all. `limit` is what the maximum distance is called."""
    limit = limit or tr("maximum distance")
    names, unit = problem.towns.names, problem.units.cost
    nearest = np.array(
        [costs.nearest(problem.towns.places[town], problem.sites.places) for town in towns]
    )
    cut_off = towns[np.isinf(nearest)]
    if len(cut_off):
        return InfeasibleError(
            f"No candidate can be reached from {listing(names[town] for town in cut_off)}. "
            f"{costs.unreachable_remedy}"
        )
    order = np.argsort(-nearest)
    described = [f"{names[towns[k]]} ({amount(nearest[k], unit)})" for k in order]
    return InfeasibleError(
        f"No candidate is within the {limit} of {amount(problem.max_distance, unit)} "
        f"from {listing(described)}; each figure is the distance to the nearest. Raise the "
        f"{limit} to at least {_at_least(nearest.max(), unit)}, or add candidates there."
    )


def too_few_to_cover(
    problem: SitingProblem, p: int, left_out: np.ndarray, fewest: int, sufficient: int
) -> InfeasibleError:
    limited = np.isfinite(problem.max_distance)
    within = f" within {amount(problem.max_distance, problem.units.cost)}" if limited else ""
    needed = str(fewest) if fewest == sufficient else f"between {fewest} and {sufficient}"
    remedy = "raise the maximum distance" if limited else "add the missing connections"
    return InfeasibleError(
        f"{counted(p, 'site')} cannot serve every municipality{within}: that takes "
        f"{needed}. The best attempt leaves out "
        f"{listing(problem.towns.names[town] for town in left_out)}. "
        f"Open {sufficient} sites, or {remedy}."
    )


def no_site_holds(problem: SitingProblem, towns: np.ndarray) -> InfeasibleError:
    unit = problem.units.demand
    described = (
        f"{problem.towns.names[t]} ({amount(problem.towns.demand[t], unit)})" for t in towns
    )
    return InfeasibleError(
        f"No site within reach has room for {listing(described)}. Raise the capacity of a site "
        f"nearby{_other_remedies(problem)}."
    )


def cannot_pack(problem: SitingProblem, capacity: np.ndarray) -> InfeasibleError:
    towns, unit, p = problem.towns, problem.units.demand, problem.p or len(capacity)
    largest = np.argsort(-towns.demand)[: min(p + 1, MOST_LISTED)]
    described = (f"{towns.names[town]} ({amount(towns.demand[town], unit)})" for town in largest)
    room = np.sort(capacity)[-p:].sum()
    return InfeasibleError(
        f"It is proven that the municipalities' {amount(towns.demand.sum(), unit)} cannot be "
        f"shared among {counted(p, 'site')} holding up to {amount(room, unit)} without "
        f"splitting a municipality. The largest are {listing(described)}. "
        f"{'Open more sites' if problem.p else 'Add candidates'}, raise the "
        f"capacities{_other_remedies(problem)}."
    )


def _other_remedies(problem: SitingProblem) -> str:
    text = ", or raise the maximum distance" * bool(np.isfinite(problem.max_distance))
    return text + ", or untick “An open site serves its own town”" * problem.serve_own


def _at_least(value: float, unit: str) -> str:
    """Rounded up, so that typing the figure is enough."""
    scale = 1 if value >= 1000 else 10 ** (4 - int(np.floor(np.log10(value))))
    return amount(np.ceil(value * scale - 1e-7) / scale, unit)
