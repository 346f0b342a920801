"""Reads the problems of choosing depots and routes together."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...core.clrp.problem import DepotProblem
from ...study.run import Run
from ...study.siting import Group, Siting
from ..siting.problems import SitingSettings, read_siting
from .problems import StopSettings


@dataclass(frozen=True)
class RoundSettings:
    collections: float  # in the period of the demand
    capacity: float  # of a truck
    route_cost: float
    distance_cost: float
    stops: StopSettings


def read_depots(
    run: Run, settings: SitingSettings, rounds: RoundSettings
) -> tuple[Siting, list[DepotProblem]]:
    siting = read_siting(run, settings, both_ways=True)
    return siting, [_problem(siting, group, rounds) for group in siting.groups]


def _problem(siting: Siting, group: Group, rounds: RoundSettings) -> DepotProblem:
    position = {row: stop for stop, row in enumerate(group.towns.tolist())}
    hosts = [
        (position[row], site)
        for site, place in enumerate(group.sites.tolist() if rounds.stops.skip_hosts else ())
        for row in siting.places.towns_at(place, siting.costs.by_id).tolist()
        if row in position
    ]
    return DepotProblem(
        group.problem,
        rounds.collections,
        rounds.capacity,
        rounds.route_cost,
        rounds.distance_cost,
        np.array(hosts, dtype=int).reshape(-1, 2),
        rounds.stops.oversize,
        rounds.stops.engine,
    )
