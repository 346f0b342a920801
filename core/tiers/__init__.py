"""Transfer stations and landfills, chosen together."""
