"""The route book: pages for the drivers, from a scenario."""
