"""The cost of hauling against the people exposed."""
