"""A cohort model of the finances of Japan's public pension. `engine` is the way in.

Arrays run by fiscal year, age and sex (men first), with paths last. People are in millions and amounts a head in
millions of yen, so totals are in trillions of yen.
"""
