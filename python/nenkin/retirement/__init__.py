"""A real household's choice of claiming ages under current law.

Money is in yen at the prices of the law's year, and ages are in months.
"""
