"""Blocks of cells to mortality tables."""
