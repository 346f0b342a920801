"""The roads round a plan, with their names, for maps and directions."""
