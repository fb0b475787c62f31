"""Makes the generated files of this repository. Run `python -m tools.refresh` from its root."""
