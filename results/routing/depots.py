"""The layers and numbers of a plan whose sites and routes were chosen together."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from ...core.clrp.problem import Comparison, DepotPlan
from ...core.language import tr
from ...core.plan.reach import Round
from ...core.wording import amount, listing, per_cent
from ...study import routing
from ...study.prices import Prices
from ...study.routing import Depot, Fleet
from ...study.run import Run
from ...study.siting import Group, Siting, in_group
from ..outcome import Outcome
from ..siting.layers import Site, SiteLayer, limit_columns, limits, removed
from ..siting.summary import check_shared, describe_sites, saving, site_count
from .routes import shade_by_site
from .summary import routing_outcome
from .work import measure_work


def depot_outcome(
    run: Run,
    siting: Siting,
    results: Sequence[Comparison],
    trips: Round,
    co2: float,
    prices: Prices,
) -> Outcome:
    """`co2` is in kg per km."""
    plans = [result.plan for result in results]
    both = list(zip(siting.groups, plans))
    check_shared(run, siting, ((group, plan.opened, plan.received) for group, plan in both))
    sites = SiteLayer(run, siting, [*limit_columns(siting.problems[0].sites), ("routes", int)])
    site_of: list[str | None] = [None] * len(siting.demand.table)
    for group, plan in both:
        _add_sites(sites, group, plan, site_of)
        text = tr("The plan opens {}.", describe_sites(run, siting, group, plan.opened))
        run.finding(in_group(group.problem.group, text))
    routed, driven = _as_routing(siting, plans, trips.collections, co2), [p.routes for p in plans]
    stated = (prices.km.value, prices.hour.value, prices.truck, prices.gate)
    opening = math.fsum(plan.opening for plan in plans) if set(stated) != {None} else None
    routes = routing_outcome(run, routed, driven, measure_work(routed, driven), prices, opening)
    minutes = [sheet.duration for plan in driven for sheet in plan.sheets]
    if long := listing(str(n) for n, own in enumerate(minutes, 1) if own > trips.shift.length):
        run.warn(
            tr(
                "Longer than the shift: route {}. Lower the truck capacity, or plan the routes "
                "from these sites with “Plan collection routes”, which keeps to a shift.",
                long,
            )
        )
    shade_by_site(routes, sites.output)
    numbers = {name: value for name, value in routes.numbers.items() if name != "UNSERVED"}
    count = site_count(siting, siting.groups, (result.plan.opened for result in results))
    numbers.update(_totals(run, results), SITE_COUNT=count, **removed(siting))
    return Outcome(
        [*routes.layers, sites.output],
        numbers,
        catchments=partial(sites.catchments, site_of),
        summary=routes.summary,
    )


def _add_sites(sites: SiteLayer, group: Group, plan: DepotPlan, site_of: list[str | None]) -> None:
    """A town whose loads go to two sites is served by both, and lies in the later one's area."""
    routed = np.flatnonzero(plan.home < 0)
    for depot, index in enumerate(plan.opened):
        routes = [route for route in plan.routes.routes if route.vehicle == depot]
        visited = routed[[stop for route in routes for stop in route.visits]]
        towns, place = np.union1d(visited, np.flatnonzero(plan.home == index)), group.sites[index]
        served = group.problem.towns.demand[towns]
        site = Site(group, place, sites.key(place), plan.received[depot], served)
        sites.add(site, routes=len(routes), **limits(group.problem.sites, index, site.load))
        for row in group.towns[towns]:
            site_of[row] = site.key[0]


def _as_routing(
    siting: Siting, plans: Sequence[DepotPlan], collections: float, co2: float
) -> routing.Routing:
    trucks, groups, first = Fleet([], []), [], siting.places.of_sites(0)
    hosts: dict[int, int | None] = {}
    for group, plan in zip(siting.groups, plans):
        kinds = [len(trucks.vehicles) + depot for depot in range(len(plan.opened))]
        for truck, place in zip(plan.routed.fleet, group.sites[plan.opened]):
            trucks.vehicles.append(replace(truck, depot=place - first))
            trucks.co2.append(co2)
        at_home = plan.home >= 0
        costs = group.costs.for_routes()
        groups.append(routing.Group(plan.routed, costs, group.towns[~at_home], kinds))
        hosts.update(zip(map(int, group.towns[at_home]), group.sites[plan.home[at_home]] - first))
    load = siting.demand.amount / collections
    places = siting.places
    depots = [
        Depot(places.ids[at], places.names[at], at) for at in map(int, places.of(places.sites))
    ]
    return routing.Routing(siting.demand, load, places, siting.costs, depots, trucks, groups, hosts)


def _totals(run: Run, results: Sequence[Comparison]) -> dict[str, Any]:
    opening = math.fsum(result.plan.opening for result in results)
    driving = math.fsum(result.plan.driving for result in results)
    run.finding(
        tr(
            "The plan costs {}: {} for the sites and {} for all the collections.",
            *map(amount, (opening + driving, opening, driving)),
        )
    )
    run.record.objective = ""  # the prices' own
    known = [result.sequential for result in results if result.sequential is not None]
    sequential = math.fsum(known) if len(known) == len(results) else None
    saved = saving(opening + driving, sequential)
    if sequential is None:
        run.finding(tr("Siting first and routing second gave no plan to compare with."))
    else:
        run.finding(
            tr(
                "Siting first and routing second costs {}. This plan saves {} ({}).",
                amount(sequential),
                amount(saved["SAVING"]),
                per_cent(saved["SAVING_PCT"]),
            )
        )
    return {
        "OBJECTIVE": opening + driving,
        "STATUS": "feasible",
        "OPENING_COST": opening,
        "ROUTING_COST": driving,
        "SEQUENTIAL_COST": sequential,
        **saved,
    }
