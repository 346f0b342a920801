"""Styles, colours and charts."""
