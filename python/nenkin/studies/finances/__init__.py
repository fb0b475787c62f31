"""What the studies of the public pension's finances share: `scheme`, `deferral-cost` and `outlook`."""
