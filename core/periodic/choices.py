"""Writes out the visits that a district might make, day by day, as one instance."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from ..arrays import as_list, offsets
from ..errors import TooLargeError
from ..language import tr
from ..routing.calendar import Calendar
from ..routing.instance import DraftRoute, Instance, unturned
from ..routing.task import MOST_CALLS, MOST_CHOICES, MOST_DUE, MOST_KINDS, MOST_PATTERNS
from ..wording import amount
from .problem import Pattern

# For each of a stop's patterns: its visits, as a day and a visit of the instance without days.
Options = Mapping[Pattern, Sequence[tuple[int, int]]]


@dataclass(frozen=True)
class Choices:
    """Its kinds of truck are those of the instance without days, for each day in turn."""

    instance: Instance
    calendar: Calendar
    source: np.ndarray  # of each visit and tip, in the instance without days
    patterns: list[Pattern]  # as the calendar numbers them
    kinds: int  # of one day

    def chosen(self, routes: Sequence[DraftRoute]) -> np.ndarray:
        nodes = unturned(np.array([node for _, own in routes for node in own], dtype=int))
        return self.calendar.chosen(nodes[nodes < len(self.instance)])

    def of_day(self, routes: Sequence[DraftRoute], day: int) -> list[DraftRoute]:
        """In the instance without days."""
        source = np.append(self.source, ~self.source[::-1])
        return [
            (kind % self.kinds, as_list(source[nodes]))
            for kind, nodes in routes
            if self.calendar.works_on[kind] == day
        ]


def choices_of(plain: Instance, options: Sequence[Options]) -> Choices:
    number: dict[tuple[int, int], int] = {}
    owned = [
        [[number.setdefault(call, len(number)) for call in calls] for calls in own.values()]
        for own in options
    ]
    day, source = np.array(list(number)).T
    lengths = np.array([len(calls) for own in owned for calls in own])
    calls = np.array([visit for own in owned for calls in own for visit in calls])
    first_pattern, days = offsets(np.array(list(map(len, owned)))), np.unique(day)
    stop = np.empty(len(day), dtype=int)
    stop[calls] = np.repeat(np.repeat(np.arange(len(owned)), np.diff(first_pattern)), lengths)
    kinds = len(plain.trucks)
    calendar = Calendar(np.repeat(days, kinds), day, stop, first_pattern, offsets(lengths), calls)
    _require_room(calendar)

    instance, kind = plain.take(source), np.tile(np.arange(kinds), len(days))
    rules = instance.every_rule
    rules = replace(
        rules,
        capacity=rules.capacity[kind],
        limit=rules.limit[kind],
        allowed=None if rules.allowed is None else rules.allowed[:, kind],
        position=None,
        calendar=calendar,
    )
    instance = replace(instance, trucks=instance.trucks * len(days), rules=rules)
    patterns = [pattern for own in options for pattern in own]
    return Choices(instance, calendar, np.append(source, plain.tips), patterns, kinds)


def _require_room(calendar: Calendar) -> None:
    lengths = np.diff(calendar.first_call)
    due = np.maximum.reduceat(lengths, calendar.first_pattern[:-1]).sum()
    sizes = due, len(calendar.day), len(lengths), len(calendar.calls), len(calendar.works_on)
    over = np.max(np.divide(sizes, (MOST_DUE, MOST_CHOICES, MOST_PATTERNS, MOST_CALLS, MOST_KINDS)))
    if over > 1:
        stops = len(calendar.first_pattern) - 1
        raise TooLargeError(
            tr(
                "With these days and frequencies, about {} stops can be planned together, and "
                "there are {}. Give a group field, plan fewer days, or fix some stops' days.",
                amount(int(stops / over)),
                amount(stops),
            )
        )
