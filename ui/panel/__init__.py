"""The dock panel: settings, runs and the list of scenarios."""
