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
            raise InfeasibleError(tr("Every candidate is excluded. Allow at least one."))
        return
    if p > len(sites):
        raise InfeasibleError(
            tr(
                "{} cannot be opened: there are only {} that are not excluded. Ask for fewer "
                "sites, or add candidates.",
                counted(p, "site"),
                counted(len(sites), "candidate"),
            )
        )
    required = [sites.names[site] for site in np.flatnonzero(sites.required)]
    if len(required) > p:
        raise InfeasibleError(
            tr(
                "{} sites are required ({}), but only {} may open. Open at least {} sites, or "
                "require fewer.",
                len(required),
                listing(required),
                p,
                len(required),
            )
        )


def require_enough_capacity(problem: SitingProblem, capacity: np.ndarray) -> None:
    towns, sites, unit = problem.towns, problem.sites, problem.units.demand
    largest, town = int(capacity.argmax()), int(towns.demand.argmax())
    too_big = np.flatnonzero(~fits(towns.demand, capacity[largest]))
    if len(too_big):
        makes, holds = contrast(towns.demand[town], capacity[largest], unit)
        others = listing(towns.names[other] for other in too_big if other != town)
        raise InfeasibleError(
            tr(
                "{} makes {}, and the largest site, {}, holds {}. A municipality is never split "
                "between sites. Raise one site's capacity to at least {}, or divide {} into "
                "districts.",
                towns.names[town],
                makes,
                sites.names[largest],
                holds,
                _at_least(towns.demand[town], unit),
                towns.names[town],
            )
            + (tr(" Also too large: {}.", others) * bool(others))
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
            tr(
                "The required site {} holds {}, but its own town makes {}. Raise its capacity, or "
                "untick “An open site serves its own town”.",
                sites.names[site],
                holds,
                makes,
            )
        )
    note = tr(
        " Sites too small for their own town cannot open ({}); unticking “An open site serves its "
        "own town” allows them.",
        listing(sites.names[site] for site in np.flatnonzero(~usable)),
    )
    if usable.sum() < (problem.p or 0):
        raise InfeasibleError(
            tr("Only {} of the {} sites can open.{}", usable.sum(), problem.p, note)
        )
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
    which = tr("the largest site") if p == 1 else tr("the {} largest sites", p)
    if problem.p is None:
        which = tr("all the candidates together")
    elif sites.required.any():
        which = tr("the best choice of {} that keeps the required ones", counted(p, "site"))
    remedy = tr("Add at least {} of capacity", _at_least(total - room[p - 1], unit))
    if fits(total, room[-1]):
        remedy += tr(", or open at least {} sites", int(np.argmax(fits(total, room))) + 1)
    raise InfeasibleError(
        tr(
            "The municipalities make {}, against {} of capacity in {} ({}). {}.{}",
            makes,
            holds,
            which,
            listing(sites.names[site] for site in order[:p]),
            remedy,
            note,
        )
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
            tr(
                "No candidate can be reached from {}. {}",
                listing(names[town] for town in cut_off),
                tr(costs.unreachable_remedy),
            )
        )
    order = np.argsort(-nearest)
    described = [f"{names[towns[k]]} ({amount(nearest[k], unit)})" for k in order]
    return InfeasibleError(
        tr(
            "No candidate is within the {} of {} from {}; each figure is the distance to the "
            "nearest. Raise the {} to at least {}, or add candidates there.",
            limit,
            amount(problem.max_distance, unit),
            listing(described),
            limit,
            _at_least(nearest.max(), unit),
        )
    )


def too_few_to_cover(
    problem: SitingProblem, p: int, left_out: np.ndarray, fewest: int, sufficient: int
) -> InfeasibleError:
    limited = np.isfinite(problem.max_distance)
    within = tr(" within {}", amount(problem.max_distance, problem.units.cost)) if limited else ""
    needed = str(fewest) if fewest == sufficient else tr("between {} and {}", fewest, sufficient)
    remedy = tr("raise the maximum distance") if limited else tr("add the missing connections")
    return InfeasibleError(
        tr(
            "{} cannot serve every municipality{}: that takes {}. The best attempt leaves out {}. "
            "Open {} sites, or {}.",
            counted(p, "site"),
            within,
            needed,
            listing(problem.towns.names[town] for town in left_out),
            sufficient,
            remedy,
        )
    )


def no_site_holds(problem: SitingProblem, towns: np.ndarray) -> InfeasibleError:
    unit = problem.units.demand
    described = (
        f"{problem.towns.names[t]} ({amount(problem.towns.demand[t], unit)})" for t in towns
    )
    return InfeasibleError(
        tr(
            "No site within reach has room for {}. Raise the capacity of a site nearby{}.",
            listing(described),
            _other_remedies(problem),
        )
    )


def cannot_pack(problem: SitingProblem, capacity: np.ndarray) -> InfeasibleError:
    towns, unit, p = problem.towns, problem.units.demand, problem.p or len(capacity)
    largest = np.argsort(-towns.demand)[: min(p + 1, MOST_LISTED)]
    described = (f"{towns.names[town]} ({amount(towns.demand[town], unit)})" for town in largest)
    room = np.sort(capacity)[-p:].sum()
    return InfeasibleError(
        tr(
            "It is proven that the municipalities' {} cannot be shared among {} holding up to {} "
            "without splitting a municipality. The largest are {}. {}, raise the capacities{}.",
            amount(towns.demand.sum(), unit),
            counted(p, "site"),
            amount(room, unit),
            listing(described),
            tr("Open more sites") if problem.p else tr("Add candidates"),
            _other_remedies(problem),
        )
    )


def _other_remedies(problem: SitingProblem) -> str:
    text = tr(", or raise the maximum distance") * bool(np.isfinite(problem.max_distance))
    return text + tr(", or untick “An open site serves its own town”") * problem.serve_own


def _at_least(value: float, unit: str) -> str:
    """Rounded up, so that typing the figure is enough."""
    scale = 1 if value >= 1000 else 10 ** (4 - int(np.floor(np.log10(value))))
    return amount(np.ceil(value * scale - 1e-7) / scale, unit)
