"""What may be said of an edited plan, in place of what was said of the solved one."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from typing import Any

from ...core.language import tr
from ...core.wording import amount, counted, per_cent
from ...study.run import Record
from ..outcome import Outcome
from ..scenario.facts import BROKEN, EDITED
from .faults import Fault

_COUNTS = ("ROUTE_COUNT", "SITE_COUNT", "STATION_COUNT", "UNSERVED")


def mark_edited(
    outcome: Outcome, record: Record, read: Record, edits: Sequence[str], faults: Sequence[Fault]
) -> None:
    """`read` is the record as it was before there was a plan."""
    outcome.edits, outcome.faults = list(edits), [fault.text for fault in faults]
    outcome.numbers.update(
        {"STATUS": BROKEN if faults else EDITED, "LOWER_BOUND": None, "GAP": None}
    )
    verdict = tr("It passed an independent check of every rule.")
    if faults:
        count = counted(len(faults), "broken rule")
        verdict = tr("It has {}, and cannot be used as it is.", count)
    changed = tr("This plan was changed by hand, so a cheaper one may exist.")
    record.quality = [f"{changed} {verdict}", *read.quality]


def forget_totals(outcome: Outcome, record: Record, read: Record) -> None:
    """While a trip has no way, any total would look better than the plan is."""
    numbers = outcome.numbers
    numbers.update({name: None for name in numbers if name not in (*_COUNTS, "STATUS")})
    outcome.summary, outcome.figures = outcome.summary[:1], []
    record.km, record.warnings = math.nan, [*read.warnings]
    record.findings = [tr("This plan has no totals, because a trip in it has no way.")]


def compare_with_solved(outcome: Outcome, record: Record, solved: Mapping[str, Any]) -> None:
    now, before = outcome.numbers.get("OBJECTIVE"), solved.get("OBJECTIVE")
    if outcome.faults or now is None or not before or math.isclose(now, before):
        return
    change = per_cent(100 * abs(now - before) / before)
    both = amount(now, record.objective), change, amount(before, record.objective)
    record.findings.append(
        tr(
            "With the changes the plan comes to {}, which is {} more than the {} before them.",
            *both,
        )
        if now > before
        else tr(
            "With the changes the plan comes to {}, which is {} less than the {} before them.",
            *both,
        )
    )
