"""Reads the origins and destinations of a cost matrix."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...core.errors import TooLargeError
from ...core.language import tr
from ...core.wording import amount
from ...study.places import Places
from ...study.run import Run
from ..places.demand import read_keyed
from ..places.features import KeyedLayer, read_table
from ..places.points import read_places
from ..places.suspects import warn_of_suspects

MOST_ROWS = 25_000_000


@dataclass(frozen=True)
class EndSettings:
    origins: KeyedLayer
    destinations: KeyedLayer | None  # the origins otherwise
    all_pairs: bool


def read_ends(run: Run, settings: EndSettings) -> tuple[Places, np.ndarray, np.ndarray]:
    """All the places, and those that are origins and destinations."""
    origins = destinations = read_keyed(settings.origins)
    origins.refuse_repeated_ids()
    if given := settings.destinations:
        usual = given.source.first_of(settings.origins.id_field, "site_id")
        name = given.source.first_of(settings.origins.name_field, "name")
        destinations = read_table(given.source, given.id_field or usual, name)
        destinations.refuse_repeated_ids()
    places = read_places(run, origins, destinations)
    ends = _ends(places, settings.all_pairs)
    warn_of_suspects(run, places, {"": np.arange(len(origins))})
    return (places, *ends)


def _ends(places: Places, all_pairs: bool) -> tuple[np.ndarray, np.ndarray]:
    origins = np.arange(len(places.towns))
    destinations = places.of_sites(np.arange(len(places.sites)))
    if all_pairs and places.separate:
        listed = np.array([len(places.towns_at(place, True)) > 0 for place in destinations])
        places.sites.refuse(
            ~listed & (places.namesake[destinations] >= 0),
            tr("a place of “{}” at another position has the same id", places.towns.source.name),
            tr("One table cannot tell them apart: choose id fields that give each place its own"),
        )
        origins = destinations = np.concatenate([origins, destinations[~listed]])
    if len(origins) * len(destinations) > MOST_ROWS:
        raise TooLargeError(
            tr(
                "{} origins and {} destinations make more than {} rows. Choose fewer, or give the "
                "roads directly to the algorithm that needs the costs.",
                amount(len(origins)),
                amount(len(destinations)),
                amount(MOST_ROWS),
            )
        )
    return origins, destinations
