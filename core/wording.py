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


def figures(value: float, style: str) -> str:
    """In Python's format `style`, with the separators of the user's language."""
    thousands_and_decimal = tr("1,000.5")[1::4]
    return format(value, style).translate(str.maketrans(",.", thousands_and_decimal))


def amount(value: float, unit: str = "") -> str:
    """Whole above 1,000, else about five significant digits."""
    return f"{figures(value, ',.0f' if abs(value) >= 1000 else '.5g')} {unit}".strip()


def roughly(value: float, unit: str = "") -> str:
    return amount(value if abs(value) >= 1000 else float(f"{value:.3g}"), unit)


def per_cent(value: float) -> str:
    return tr("{}%", figures(value, ".3g" if abs(value) < 999 else ",.0f"))


def contrast(more: float, less: float, unit: str = "") -> tuple[str, str]:
    """Two amounts, with enough digits to show that they differ."""
    if amount(more) != amount(less):
        return amount(more, unit), amount(less, unit)
    return f"{figures(more, ',.12g')} {unit}".strip(), f"{figures(less, ',.12g')} {unit}".strip()


def counted(count: int, noun: str, plural: str = "") -> str:
    return f"{amount(count)} {tr(noun if count == 1 else plural or noun + 's')}"


def listing(items: Iterable[str]) -> str:
    items = list(items)
    rest = len(items) - MOST_LISTED
    shown = ", ".join(items[:MOST_LISTED])
    return tr("{} and {} more", shown, amount(rest)) if rest > 0 else shown


def clock(minutes: float) -> str:
    """The time of day, from minutes after midnight."""
    hours, rest = divmod(int(minutes + 1e-6), 60)
    return f"{hours % 24:02}:{rest:02}"
