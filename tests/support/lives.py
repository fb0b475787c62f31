"""Small tables, and slow obvious valuations that share no code with nenkin."""

import math

T = [[60, 0.1], [61, 0.2], [62, 0.5], [63, 1.0]]
"""l is 1, 0.9, 0.72, 0.36, 0."""
SURFACE = [["age", 2020, 2021, 2022], [60, 0.10, 0.09, 0.08], [61, 0.20, 0.18, 0.16], [62, 0.50, 0.45, 0.40]]


def column(rows, header):
    at = rows[0].index(header)
    return [row[at] for row in rows[1:] if row[at] is not None]


def survival_curve(q, first_age, age, fractional="udd"):
    """t -> the chance that a life of `age` lives t more years. `q` runs from `first_age`, and is 1 after its end."""
    ahead = [*q[math.floor(age) - first_age :], 1.0]

    def alive(time):
        whole = math.floor(time + 1e-9)
        if whole >= len(ahead):
            return 0.0
        rate, part = ahead[whole], max(time - whole, 0)
        if fractional == "udd" or rate == 1:
            within = 1 - part * rate
        elif fractional == "constant_force":
            within = (1 - rate) ** part
        else:
            within = 1 / ((1 - part) + part / (1 - rate))
        return math.prod(1 - each for each in ahead[:whole]) * within

    return lambda years: alive(age % 1 + years) / alive(age % 1)


def payments(chance, frequency=1, timing="due", defer=0, term=None, guarantee=0, growth=0):
    """The time and expected amount of each instalment, for up to 25 years."""
    for number in range(25 * frequency):
        elapsed = (number + (timing == "arrears")) / frequency

        def within(years, elapsed=elapsed):
            return elapsed <= years + 1e-9 if timing == "arrears" else elapsed < years - 1e-9

        if term is None or within(term):
            alive = chance(defer if within(guarantee) else defer + elapsed)
            yield defer + elapsed, alive * (1 + growth) ** (number // frequency) / frequency


def slow_annuity(chance, rate, **terms):
    return sum(amount * (1 + rate) ** -time for time, amount in payments(chance, **terms))
