"""Scenarios side by side, and what changed between them."""
