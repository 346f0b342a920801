"""Writes outputs, whole or with an error."""
