"""Ranks sites on several criteria."""
