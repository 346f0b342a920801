"""Covering: the fewest sites, the most demand covered, and the p-center."""
