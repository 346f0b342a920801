"""Travel costs: straight lines, roads or a table."""
