"""Finds the ages on each sheet, and reads from titles and headings what every column beside them holds."""
