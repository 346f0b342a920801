"""Costs and paths on a road layer: `join` builds the graph, `costs` answers from it."""
