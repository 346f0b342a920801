"""The search's inner loop, which numba compiles. It imports nothing from outside this folder.

`core.compiling` loads it, and `core.routing.annealer` is the way to use it.
"""
