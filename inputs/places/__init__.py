"""Places: their positions and their waste."""
