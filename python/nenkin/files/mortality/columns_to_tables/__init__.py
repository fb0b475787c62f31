"""Sorts the columns into tables, and picks the table and the measure to be read."""
