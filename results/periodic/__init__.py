"""The layers and words of a schedule."""
