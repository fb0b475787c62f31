"""Life tables and surfaces, improvement and mortality models."""
