"""Where to open sites, and which town goes to which."""
