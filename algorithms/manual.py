"""Where the manual is. The ZIP has it as web pages; a checkout has only their sources."""

from __future__ import annotations

from .. import RESOURCES

FOLDER = RESOURCES.with_name("docs")
BY_ALGORITHM = "help"  # the folder of pages that each lead on to an algorithm's section


def address(page: str = "index") -> str:
    """Empty if this copy has no manual, as when pip installed it."""
    tried = (FOLDER / f"{page}.html", FOLDER / f"{page}.md", FOLDER / "choosing.md")
    return next((path.as_uri() for path in tried if path.is_file()), "")


def of_algorithm(name: str) -> str:
    """A page of its own, because Windows drops the # of a file's address."""
    return address(f"{BY_ALGORITHM}/{name}")
