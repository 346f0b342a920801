"""Reads the streets to be served, and their waste."""
