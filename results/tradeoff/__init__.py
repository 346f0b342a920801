"""The front of cost against exposure, as tables, a chart and words."""
