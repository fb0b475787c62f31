"""Readers of users' and official data files."""
