"""The outputs of the algorithms that prepare data."""
