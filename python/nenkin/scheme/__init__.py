"""The cohort model of the public pension's finances."""
