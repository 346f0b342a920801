"""Which landfills to build in which year."""
