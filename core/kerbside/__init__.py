"""Streets as stops of the routing engine."""
