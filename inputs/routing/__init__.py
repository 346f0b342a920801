"""Depots, trucks and times, and the routing problems that they pose."""
