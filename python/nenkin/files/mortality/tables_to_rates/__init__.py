"""Reads the cells of one table as checked rates by single age, for each sex and year."""
