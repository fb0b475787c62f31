"""Yield curves, asset returns and mean-reverting processes."""
