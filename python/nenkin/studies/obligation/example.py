"""An invented plan: its rules, its basis and two years of its members. None of it is any real plan's."""

import datetime as dt
import random
from dataclasses import dataclass, replace

from nenkin.cells import Block
from nenkin.obligation.dates import first_day, year_before

EXAMPLE_NAME = "example"

_COMMON: dict[str, object] = {
    "valuation_date": dt.date(2026, 3, 31),
    "retirement_age": 60,
    "annuity_share": 0.5,
    "annuity_service": 20,
    "guarantee_years": 15,
    "pension_age": 60,
    "conversion_rate": 0.02,
    "frequency": 6,
    "rate": 0.02,
    "previous_rate": 0.015,
    "salary_growth": 0.01,
    "salary_scale": ((20, 1.0), (30, 1.35), (40, 1.7), (50, 1.95), (55, 2.0)),
    "withdrawal": ((15, 0.07, 0.08), (30, 0.04, 0.05), (40, 0.02, 0.025), (50, 0.01, 0.015)),
}
_ACCOUNTS = {"withdrawal_factors": ((3, 0.5), (10, 0.7), (20, 0.9), (30, 1.0))}
_BY_DESIGN: dict[str, dict[str, object]] = {
    "final-pay": {
        "multiples": ((1, 0.05, 0), (3, 0.15, 0.08), (10, 0.6, 0.4), (20, 1.5, 1.2), (30, 2.6, 2.4), (35, 3.0, 3.0))
    },
    "points": {"point_value": 10_000, "point_scale": _COMMON["salary_scale"], **_ACCOUNTS},
    "cash-balance": {"pay_credit": 0.08, "interest_credit": 0.015, **_ACCOUNTS},
}
EXAMPLE = _COMMON | {name: value for design in _BY_DESIGN.values() for name, value in design.items()}

_HEADINGS = (
    *("id", "status", "sex", "birth", "hired", "salary", "pension", "pension_from", "guaranteed_until"),
    *("points", "yearly_points", "balance", "group"),
)
_SITES = ("Tokyo", "Tokyo", "Osaka", "Nagoya")


def example_for(design: str) -> dict[str, object]:
    return _COMMON | _BY_DESIGN[design]


@dataclass(frozen=True)
class _Invented:
    number: int
    sex: str
    site: str
    age: int
    """Whole, at last year's valuation."""
    days: int
    """Since the last birthday."""
    service: int = 0
    salary: float = 0.0
    balance: float = 0.0
    pension: float = 0.0


def example_members(valuation_date: dt.date) -> tuple[Block, Block]:
    """This year's file and last year's. The standard library's `random()` gives the same numbers in every release."""
    draw = random.Random(2026).random
    opening = first_day(year_before(valuation_date))

    def invent(number: int, youngest: int, oldest: int, active: bool) -> _Invented:
        age = youngest + int(draw() * (oldest + 1 - youngest))
        person = _Invented(
            number, "female" if draw() < 0.35 else "male", _SITES[int(4 * draw())], age, int(365 * draw())
        )
        if not active:
            return replace(person, pension=round(5e5 + 7e5 * draw(), -2))
        service = age - 22 if draw() < 0.7 else int((age - 21) * draw())
        salary = round(3e6 * (1 + (min(age, 52) - 20) / 32) * (0.85 + 0.3 * draw()), -3)
        return replace(person, service=service, salary=salary, balance=round(0.07 * salary * service, -3))

    def row(person: _Invented, years_on: int) -> list[object]:
        def ago(years: int) -> dt.date:
            return dt.date(opening.year - years, opening.month, min(opening.day, 28))

        birth = ago(person.age) - dt.timedelta(days=person.days)
        status = "active" if person.salary else "deferred" if person.age + years_on < 60 else "pensioner"
        facts = (
            [ago(person.service), person.salary, None, None, None]
            if person.salary
            else [None, None, person.pension, 60, 75]
        )
        accounts = (
            [round(person.balance / 1e4), round(person.salary * 8e-6), person.balance] if person.salary else [None] * 3
        )
        return [f"{person.number:05}", status, person.sex, birth, *facts, *accounts, person.site]

    def a_year_on(person: _Invented) -> _Invented | None:
        if not person.salary:
            return None if person.age >= 75 and draw() < 0.03 * 1.12 ** (person.age - 75) else person
        if person.age < 59 and draw() > 0.06 * 0.95 ** (person.age - 25):
            salary = round(person.salary * (1.015 + 0.03 * (person.age < 45) + 0.02 * (draw() - 0.5)), -3)
            return replace(person, salary=salary, balance=round(1.015 * person.balance + 0.08 * person.salary))
        takes_pension = person.service >= 19 and draw() < 0.5
        return replace(person, salary=0.0, pension=round(person.balance / 13, -2)) if takes_pension else None

    kinds = [(45, 45, True), *[(22, 59, True)] * 299, *[(48, 59, False)] * 20, *[(60, 88, False)] * 120]
    before = [invent(number, *kind) for number, kind in enumerate(kinds, 1)]
    joiners = [replace(invent(len(before) + i, 22, 22, True), service=0) for i in range(1, 19)]
    now = [*filter(None, map(a_year_on, before)), *joiners]
    return Block([_HEADINGS, *(row(each, 1) for each in now)]), Block([_HEADINGS, *(row(each, 0) for each in before)])
