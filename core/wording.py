"""Numbers and lists as they appear in messages."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass

from .language import tr

MOST_LISTED = 8


@dataclass(frozen=True)
class Units:
    """What demand and cost are measured in. Empty where only the user knows."""

    demand: str = ""
    cost: str = ""


def amount(value: float, unit: str = "") -> str:
    """Whole above 1,000, else about five significant digits."""
    text = f"{value:,.0f}" if abs(value) >= 1000 else f"{value:.5g}"
    return f"{text} {unit}".strip()


def contrast(more: float, less: float, unit: str = "") -> tuple[str, str]:
    """Two amounts, with enough digits to show that they differ."""
    if amount(more) != amount(less):
        return amount(more, unit), amount(less, unit)
    return f"{more:,.12g} {unit}".strip(), f"{less:,.12g} {unit}".strip()


def counted(count: int, noun: str, plural: str = "") -> str:
    return f"{count:,} {tr(noun if count == 1 else plural or noun + 's')}"


def listing(items: Iterable[str]) -> str:
    items = list(items)
    rest = len(items) - MOST_LISTED
    shown = ", ".join(items[:MOST_LISTED])
    return tr("{} and {} more", shown, amount(rest)) if rest > 0 else shown


def clock(minutes: float) -> str:
    """The time of day, from minutes after midnight."""
    hours, rest = divmod(int(minutes + 1e-6), 60)
    return f"{hours % 24:02}:{rest:02}"
