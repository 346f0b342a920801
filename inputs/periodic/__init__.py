"""Reads what a schedule adds to routing: days, frequencies and fractions."""
