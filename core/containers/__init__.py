"""Container sites, and the bins at each."""
