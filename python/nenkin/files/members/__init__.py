"""Cells to the members of a company plan. pandas is loaded when a file is first read."""
