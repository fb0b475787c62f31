"""Runs a study many times, over a grid of assumptions or a sheet of clients, into one comparison workbook."""
