"""Which truck visits which stops, and in what order."""
