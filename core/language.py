"""The language of everything that a user reads.

`core` cannot use Qt, so whoever starts the process says how a text is looked up.
"""

from __future__ import annotations

from typing import Callable

_lookups: list[Callable[[str], str]] = []


def speak(lookup: Callable[[str], str] | None) -> None:
    """`lookup` gives a text's translation, or an empty text. None means English."""
    _lookups[:] = [lookup] if lookup else []


def tr(text: str, *values: object) -> str:
    """`text` in the user's language, with the `values` in place of its {}."""
    translated = (_lookups[0](text) if _lookups and text else "") or text
    return translated.format(*values) if values else translated


def marked(text: str) -> str:
    """Puts a text in the translation file now, for `tr` to look up later."""
    return text
