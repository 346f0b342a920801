"""The siting layers for a plan with two tiers: stations, and landfills."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from ...core.demand import fits
from ...core.location.transfer import TransferPlan
from ...core.wording import amount, listing
from .run import Run
from .siting import Group, Siting
from .siting_output import SitingLayers, cost_unit
from .trips import Trips


def write_transfers(run: Run, siting: Siting, plans: Sequence[TransferPlan]) -> dict[str, Any]:
    layers = SitingLayers(
        run,
        siting,
        sites=[("role", str), ("demand", float), ("landfill", str), ("distance", float)],
        towns=[("landfill", str)],
        lines=[("kind", str)],
    )
    taken = {
        siting.places.towns.ids[row]
        for group, plan in zip(siting.groups, plans)
        for row in group.towns[plan.stations]
    }
    for group, plan in zip(siting.groups, plans):
        _add_group(run, layers, siting, group, plan, taken)
    collection = _collection_cost(run, siting, plans)
    return {**layers.write([plan.landfills for plan in plans]), "COLLECTION_COST": collection}


def _add_group(
    run: Run,
    layers: SitingLayers,
    siting: Siting,
    group: Group,
    plan: TransferPlan,
    taken: set[str],
) -> None:
    places, landfills, demand = siting.places, plan.landfills, group.problem.towns.demand
    gathered = np.bincount(plan.cluster, demand)
    received = np.bincount(landfills.assignment, gathered, len(group.sites))
    keys = {}
    for site in landfills.opened.tolist():
        row, town = group.sites[site], group.problem.sites.own_town[site]
        own = places.sites.ids[row]
        if town in plan.stations:
            keys[site] = own if not places.separate else places.towns.ids[group.towns[town]]
            continue
        while own in taken:  # two layers can use one id, but one layer of sites cannot
            own = f"L{own}"
        keys[site], nobody = own, np.empty(0)
        key, place = (own, places.sites.names[row]), places.of_sites(row)
        layers.add_site(
            group, place, key, received[site], nobody, nobody, "landfill", 0.0, own, 0.0
        )

    transfers, collections = (
        Trips(run, places, legs) for legs in (landfills.legs, plan.collection)
    )
    for cluster, station in enumerate(plan.stations.tolist()):
        run.stop_if_cancelled()
        row, site = group.towns[station], landfills.assignment[cluster]
        key = (places.towns.ids[row], places.towns.names[row])
        towns = np.flatnonzero(plan.cluster == cluster)
        is_station = group.problem.sites.own_town[site] != station
        load = gathered[cluster] if is_station else received[site]
        more = ("station" if is_station else "landfill", gathered[cluster], keys[site])
        onward, distance = landfills.legs.cost[cluster], plan.collection.cost[towns]
        layers.add_site(
            group, row, key, load, demand[towns], distance, *more, onward, station=is_station
        )
        ends, leg = (row, places.of_sites(group.sites[site])), (transfers, cluster)
        layers.add_haul(group, ends, keys[site], gathered[cluster], leg, "transfer")
        for town in towns:
            layers.add_town(group.towns[town], key, plan.collection.cost[town], keys[site])
            ends, leg = (group.towns[town], row), (collections, town)
            layers.add_haul(group, ends, key[0], demand[town], leg, "collection")


def _collection_cost(run: Run, siting: Siting, plans: Sequence[TransferPlan]) -> float | None:
    """The clusters ignore the costs, so a haul to a station can be unknown or too long."""
    distance = np.concatenate([plan.collection.cost for plan in plans])
    names = np.concatenate([problem.towns.names for problem in siting.problems])
    limit, known = siting.problems[0].max_distance, np.isfinite(distance)
    if (far := known & ~fits(distance, limit)).any():
        run.warn(
            f"The haul to the station is over {amount(limit, siting.costs.unit)} from "
            f"{listing(names[far])}. The maximum distance holds only from station to landfill; "
            "more stations would shorten these."
        )
    if not known.all():
        run.warn(
            f"There is no cost to the station from {listing(names[~known])}, so their distance "
            "and the cost of collection are left empty."
        )
        return None
    cost = math.fsum(np.concatenate([problem.weight for problem in siting.problems]) * distance)
    run.info(f"Bringing the waste to the stations costs {amount(cost, cost_unit(siting))}.")
    return cost
