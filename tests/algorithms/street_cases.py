"""Small street networks, and their best plans by enumeration. Nothing here uses the plugin."""

import itertools
import math
from typing import NamedTuple

import numpy as np
from analyst import at, layer

DEPOT = "depot"


class Street(NamedTuple):
    tail: object
    head: object
    km: float
    one_way: bool
    waste: int
    each_side: bool


def town(seed, sides):
    """A bent grid with streets missing. The depot is at the end of a lane."""
    rng = np.random.default_rng(seed)
    xy = {
        (x, y): 0.2 * np.array([x, y]) + rng.uniform(-0.03, 0.03, 2)
        for x in range(3)
        for y in range(3)
    }
    pairs = [(a, b) for a, b in itertools.combinations(xy, 2) if math.dist(a, b) == 1]
    pairs = [pair[:: rng.choice([1, -1])] for pair in pairs if rng.random() < 0.85]
    xy[DEPOT] = np.array([-0.2, 0.2])
    served = rng.choice(len(pairs), 3 if sides else 5, replace=False)
    streets = [
        Street(
            *pair,
            round(rng.uniform(0.17, 0.26), 3),
            bool(rng.random() < 0.25),
            2 * int(rng.integers(1, 4)) * (number in served),
            bool(sides and rng.random() < 0.6),
        )
        for number, pair in enumerate(pairs)
    ]
    return xy, [*streets, Street(DEPOT, (0, 1), 0.2, False, 0, False)]


def as_layers(xy, streets):
    rows = [
        (
            f"LineString({at(*xy[own.tail])},{at(*xy[own.head])})",
            {
                **{"id": number, "km": float(own.km), "waste": float(own.waste)},
                **{"way": "yes" if own.one_way else "no", "sides": int(own.each_side)},
            },
        )
        for number, own in enumerate(streets)
    ]
    depot = layer("Point", [(f"Point({at(*xy[DEPOT])})", {"id": 1})])
    return {"NETWORK": layer("LineString", rows), "DEPOTS": depot}


class Rules:
    """An arc is a street and whether it is driven as drawn. `u_turns` is as the parameter."""

    def __init__(self, streets, u_turns):
        self.streets = streets
        arcs = [
            (n, way) for n, own in enumerate(streets) for way in (True, False)[: 2 - own.one_way]
        ]
        self.out, self.home = (len(streets) - 1, True), (len(streets) - 1, False)
        # From the end of one arc to the start of the next.
        self.gap = {
            (a, b): 0 if self._may_turn(a, b, u_turns) else math.inf for a in arcs for b in arcs
        }
        for via, a, b in itertools.product(arcs, repeat=3):
            through = self.gap[a, via] + streets[via[0]].km + self.gap[via, b]
            self.gap[a, b] = min(self.gap[a, b], through)

    def ends(self, arc):
        return self.streets[arc[0]][:2][:: 1 if arc[1] else -1]

    def _may_turn(self, a, b, u_turns):
        node = self.ends(a)[1]
        arms = sum(node in own[:2] for own in self.streets)
        turns_round = a[0] == b[0]
        exits = sum(node in own[: 2 - own.one_way] for own in self.streets)
        allowed = u_turns == 2 or exits == 1 or (u_turns == 1 and arms > 2)
        return node == self.ends(b)[0] and (allowed or not turns_round)

    def length(self, arcs):
        every = [self.out, *arcs, self.home]
        gaps = sum(self.gap[pair] for pair in zip(every, every[1:]))
        return gaps + sum(self.streets[number].km for number, _ in every)

    def jobs(self):
        """The waste of each, and the arcs that can do it."""
        for number, own in enumerate(self.streets):
            ways = [(number, way) for way in (True, False)[: 2 - own.one_way]]
            if own.waste and own.each_side and not own.one_way:
                yield from ((own.waste / 2, [way]) for way in ways)
            elif own.waste:
                yield own.waste, ways

    def shortest(self, capacity):
        """Over every order, every direction and every way to share the order among trucks."""
        jobs, best = list(self.jobs()), {(): 0}
        for size in range(1, len(jobs) + 1):
            for some in itertools.combinations(range(len(jobs)), size):
                options = [math.inf]
                if sum(jobs[job][0] for job in some) <= capacity:
                    orders = itertools.permutations(jobs[job][1] for job in some)
                    options += [self.length(a) for own in orders for a in itertools.product(*own)]
                for count in range(1, size):
                    for part in itertools.combinations(some, count):
                        options.append(best[part] + best[tuple(j for j in some if j not in part)])
                best[some] = min(options)
        return best[tuple(range(len(jobs)))]
