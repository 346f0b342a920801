"""Routing over several days: which days each stop is visited, and each day's routes."""
