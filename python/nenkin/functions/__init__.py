"""The worksheet functions and their Python twins."""
