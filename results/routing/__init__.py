"""The layers, words and numbers of routes."""
