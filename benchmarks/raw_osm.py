"""On the solvers' packages: `dump FILE` prints its roads as JSON, `copy FILE TO` converts it."""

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


if __name__ == "__main__":
    {"dump": dump, "copy": copy}[sys.argv[1]](importlib.import_module("osmium"), *sys.argv[2:])
