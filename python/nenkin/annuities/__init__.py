"""Values of payments that depend on survival."""
