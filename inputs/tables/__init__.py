"""Reads text files and spreadsheets as people save them."""
