"""The user's wish to have the best plan so far. It holds for the whole solver process."""

from __future__ import annotations

import math
import time

_asked = [-math.inf]  # when, by `time.monotonic`


def ask() -> None:
    _asked[0] = time.monotonic()


def asked_since(start: float) -> bool:
    """To work begun at `start`, it is as if its time had run out.

    What begins afterwards, such as tidying the plan, keeps the little time that it is given.
    """
    return _asked[0] >= start
