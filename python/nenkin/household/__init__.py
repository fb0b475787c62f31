"""A retired household's cash flows and the optimiser."""
