"""Lays a study out as sheets, reads assumptions back and writes reports."""
