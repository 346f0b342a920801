"""Candidates, and the siting problems that they pose."""
