"""Solves groups that each have their own count of sites, but share capacities and fixed costs.

Apart, each with all the capacity and a part of the fixed cost, the groups are a relaxation. If that
breaks no tie, it is the answer. Otherwise they take turns on what the others leave, and HiGHS then
improves and bounds the plan in one model of them all.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from contextlib import suppress
from typing import Callable

import numpy as np

from .. import mip
from ..arrays import as_list
from ..budget import Budget
from ..demand import fits
from ..distances.source import CostSource
from ..errors import InfeasibleError, NoPlanFoundError, PlanError
from ..keeper import Keeper, forget
from ..language import tr
from ..wording import contrast, listing
from . import remedies
from .joint import Pooled
from .member import Member, Part, appeal_of
from .problem import PROOF_TOLERANCE

# Shares of the time that is left; what a step does not use goes to the next.
_APART_SHARE, _TURNS_SHARE, _FAMILIAR_SHARE = 0.35, 0.3, 0.3
_ROUND_SHARE = 0.5  # a round of turns may fail, or be worth another
_MOST_ORDERS = 4  # of the groups, in search of a first plan
_MOST_TERMS = 1_200_000  # HiGHS gets nowhere with a larger model


class Ties:
    def __init__(self, members: Sequence[Member], costs: CostSource) -> None:
        self._members, self._costs = members, costs
        self._pool = Pooled([member.tiers for member in members])
        self._demand = np.array([member.tiers[0].towns.demand.sum() for member in members])
        self._sizes = [len(member.tiers[0].towns) for member in members]
        self._familiar = self._pool.required.copy()  # the sites that any plan has opened
        self._keeper: Callable[[Sequence[Part]], None] = forget
        self.parts: Sequence[Part] = []
        self.value, self.bound = math.inf, 0.0

    def solve(self, budget: Budget) -> None:
        """Leaves the best `parts` found, and a `bound` on all the groups together."""
        self._require_room()
        self._keeper = keeper = Keeper(budget, "ties", [member.tiers for member in self._members])
        if keeper.kept and self.offer(keeper.kept):
            return
        apart = self._apart(budget.share(_APART_SHARE))
        unbroken = self.offer(apart) and not self._pool.fixed[self._pool.shared].any()
        if not self.parts:
            with budget.unhurried():
                self._first_plan(apart, budget.share(_TURNS_SHARE))
        whole = np.ones(len(self._familiar), dtype=bool)
        if unbroken and not self._proven() and not budget.expired():
            with suppress(NoPlanFoundError):  # only time was lacking
                self.offer(self._apart(budget))
        self._improve(budget.share(_TURNS_SHARE))
        if not self._familiar.all():
            self._model(self._familiar, budget.share(_FAMILIAR_SHARE))
        if not self._model(whole, budget):
            self._improve(budget.share(_ROUND_SHARE))
            self._model(self._familiar, budget)
        if not self.parts:
            raise self._no_plan()
        self.bound = self.value if self._proven() else self.bound

    def overfilled(self, parts: Sequence[Part]) -> bool:
        pool = self._pool
        return not fits(pool.total([part.load for part in parts]), pool.capacity).all()

    def offer(self, parts: Sequence[Part]) -> bool:
        """Whether they keep to the capacities together."""
        is_open = self._pool.total([part.is_open for part in parts]) > 0
        self._familiar |= is_open
        if self.overfilled(parts):
            return False
        value = math.fsum([*(part.hauling for part in parts), *self._pool.fixed[is_open]])
        if value < self.value:
            self.parts, self.value = parts, value
            self._keeper(parts)
        return True

    def _proven(self) -> bool:
        return self.bound >= self.value * (1 - PROOF_TOLERANCE / 2)

    def _apart(self, budget: Budget) -> list[Part]:
        pool, parts, bounds = self._pool, {}, []
        # Any division of a fixed cost gives a true bound. It is closest if the likely users pay.
        appeal = [appeal_of(member) for member in self._members]
        rate = pool.fixed / pool.total(appeal)
        for group, share in budget.split(self._sizes):
            member, own = self._members[group], pool.sites[group]
            fixed = np.where(pool.shared[own], rate[own] * appeal[group], pool.fixed[own])
            try:
                parts[group], bound = member.solve(fixed, pool.capacity[own], share)
            except PlanError as error:
                raise type(error)(tr("Group “{}”: {}", member.tiers[0].group, error)) from error
            bounds.append(bound)
        self.bound = max(self.bound, math.fsum(bounds))
        return [parts[group] for group in sorted(parts)]

    def _first_plan(self, apart: Sequence[Part], budget: Budget) -> None:
        """The largest group first. One that finds no room goes first the next time."""
        for rationed in (False, True):
            order = as_list(np.argsort(-self._demand, kind="stable"))
            for _ in range(min(len(order), _MOST_ORDERS)):
                stuck = self._in_turn(order, apart, rationed, budget.share(_ROUND_SHARE))
                if stuck is None:
                    return
                order = [stuck, *(group for group in order if group != stuck)]

    def _in_turn(
        self, order: list[int], apart: Sequence[Part], rationed: bool, budget: Budget
    ) -> int | None:
        """Gives the group that found no room. If `rationed`, each leaves the later ones a share."""
        parts: dict[int, Part] = {}
        for turn, group in enumerate(order):
            fixed, room = self._left_for(group, parts)
            if rationed and (waiting := self._demand[order[turn:]].sum()):
                limited = self._pool.shared[self._pool.sites[group]] & np.isfinite(room)
                room[limited] *= self._demand[group] / waiting
            if fits(apart[group].load, room).all():
                parts[group] = apart[group]
                continue
            try:
                share = budget.share(1 / (len(order) - turn))
                parts[group], _ = self._members[group].solve(fixed, room, share)
            except (InfeasibleError, NoPlanFoundError):
                return group
        self.offer([parts[group] for group in sorted(parts)])
        return None

    def _improve(self, budget: Budget) -> None:
        """Each group in turn plans anew, with the others held."""
        before = math.inf
        while self.value < before and not self._proven():
            before = self.value
            for group, share in budget.share(_ROUND_SHARE).split(self._sizes):
                if budget.expired():
                    return
                parts = dict(enumerate(self.parts))
                del parts[group]
                with suppress(InfeasibleError, NoPlanFoundError):
                    left = self._left_for(group, parts)
                    parts[group], _ = self._members[group].solve(*left, share)
                    self.offer([parts[each] for each in sorted(parts)])

    def _left_for(self, group: int, others: dict[int, Part]) -> tuple[np.ndarray, np.ndarray]:
        """What the group's sites still cost, and the room that they still have."""
        pool = self._pool
        fixed, room = pool.fixed.copy(), pool.capacity.copy()
        for other, part in others.items():
            fixed[pool.sites[other][part.is_open]] = 0
            room[pool.sites[other]] -= part.load
        return fixed[pool.sites[group]], np.maximum(room[pool.sites[group]], 0)

    def _model(self, kept: np.ndarray, budget: Budget) -> bool:
        """All the groups at once, over the `kept` sites. False if that is too large."""
        if self._proven() or budget.expired():
            return True
        pool, whole = self._pool, bool(kept.all())
        sites = [np.flatnonzero(kept[own]) for own in pool.sites]
        size = sum(member.terms(own) for member, own in zip(self._members, sites))
        if size > _MOST_TERMS or not mip.in_time(size, budget):
            return False
        pulp = mip.load_pulp()
        problem = pulp.LpProblem("groups", pulp.LpMinimize)
        stated = [
            member.state(problem, f"g{group}_", sites[group], pool.unshared_cost(group))
            for group, member in enumerate(self._members)
        ]
        terms = [term for each in stated for term in each.costs] + pool.tie(problem, stated)
        variables, costs = zip(*terms)
        dearest = 2 * math.fsum(costs) or 1.0
        below = min(self.value * (1 - PROOF_TOLERANCE / 4), dearest)
        outcome = mip.cheapest(problem, variables, np.array(costs), below, budget, True)
        bound = outcome.bound
        if outcome.values is not None:
            chosen = np.split(outcome.values > 0.5, np.cumsum([len(s.costs) for s in stated]))
            if self.offer([each.read(own) for each, own in zip(stated, chosen)]):
                bound = self.value if outcome.finished else bound
        elif outcome.finished:
            bound = self.value
        if whole:
            self.bound = max(self.bound, bound)
        return True

    def _require_room(self) -> None:
        pool, landfills = self._pool, self._members[0].tiers[-1]
        room, total = pool.capacity[pool.final].sum(), self._demand.sum()
        if pool.final.any() and not fits(total, room):
            raise InfeasibleError(
                tr(
                    "The groups together make {}, against {} of capacity in all the candidates "
                    "({}). A site that groups share has its capacity only once. Raise the "
                    "capacities, or add candidates.",
                    *contrast(total, room, landfills.units.demand),
                    listing(pool.names[pool.final]),
                )
            )

    def _no_plan(self) -> PlanError:
        pool, tiers = self._pool, [tier for member in self._members for tier in member.tiers]
        if self.bound < math.inf:
            return remedies.not_found(tiers, self._costs)
        gaps = (remedies.gaps(member.tiers[-1], self._costs) for member in self._members)
        return InfeasibleError(
            tr(
                "Each group has a plan alone, but it is proven that together they exceed the "
                "capacity of the sites that they share ({}).{} {}",
                listing(pool.names[pool.shared & np.isfinite(pool.capacity)]),
                next(filter(None, gaps), ""),
                remedies.raising(remedies.limits(tiers)),
            )
        )
