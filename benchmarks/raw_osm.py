"""Runs on the solvers' packages: `dump FILE` prints its roads; `copy` and `pave` take FILE TO."""

from __future__ import annotations

import importlib
import json
import sys
from typing import Any


def dump(osmium: Any, path: str) -> None:
    nodes, ways, relations = {}, {}, []
    for each in osmium.FileProcessor(path).with_locations():
        tags = dict(each.tags)
        if each.is_node() and tags:
            nodes[each.id] = tags
        elif each.is_way() and ("highway" in tags or "route" in tags):
            placed = [(n.ref, n.lon, n.lat) if n.location.valid() else None for n in each.nodes]
            ways[each.id] = tags, placed
        elif each.is_relation() and tags.get("type", "").startswith("restriction"):
            relations.append((tags, [(own.role, own.type, own.ref) for own in each.members]))
    json.dump([list(nodes.items()), list(ways.items()), relations], sys.stdout)


def copy(osmium: Any, path: str, to: str) -> None:
    with osmium.SimpleWriter(to) as writer:
        osmium.apply(path, writer)


def pave(osmium: Any, path: str, to: str) -> None:
    """Makes every track an ordinary road."""
    with osmium.SimpleWriter(to) as writer:
        for each in osmium.FileProcessor(path):
            track = each.tags.get("highway") == "track"
            tags = {**dict(each.tags), "highway": "unclassified"} if track else None
            writer.add(each.replace(tags=tags) if tags else each)


if __name__ == "__main__":
    command: Any = {"dump": dump, "copy": copy, "pave": pave}[sys.argv[1]]
    command(importlib.import_module("osmium"), *sys.argv[2:])
