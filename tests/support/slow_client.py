"""A household's cash flow, worked out a month at a time in plain Python from the entries and the statutes.

It shares with the study only what has tests of its own against outside figures: the tax and premiums on a year's
income, the tax on lump sums, the additions' tables, and indexation. It holds for the law of FY2026, and for a death
after April 2028.
"""

import datetime as dt
from functools import cache
from types import SimpleNamespace

import numpy as np

from nenkin.household.defaults import medical_cost
from nenkin.law.additions import earnings_pension_age, spouse_addition, transfer_addition, transitional_widow_addition
from nenkin.law.income import Person
from nenkin.law.levies import levies
from nenkin.law.lump_sums import Payment, lump_sum_taxes
from nenkin.law.medical import medical_cap
from nenkin.law.parameters import law_of
from nenkin.law.valuation2024 import CASES
from nenkin.retirement.timeline import real_index

LAW, CASE = law_of(2026), CASES["past-30-years"]
SIXTY, SIXTY_FIVE = 720, 780


def month_of(day):
    return 12 * day.year + day.month - 1


def fiscal_year(month):
    return (month - 3) // 12


def prices(month):
    return 1.008 ** max(fiscal_year(month) - 2026, 0)


def index(basic, prices_from):
    years = np.arange(2026, 2100)
    levels = real_index(LAW, CASE, basic, prices_from, years)
    return lambda month: levels[max(fiscal_year(month) - 2026, 0)]


NEW_AWARDS = index(True, np.inf)


class Life(SimpleNamespace):
    """Times are months since January of year 0."""

    def __init__(self, given, prefix, claim, lump_share, years_lived, growth):
        own = {name: getattr(given, prefix + name) for name in given.inputs() if hasattr(given, "spouse_" + name)}
        super().__init__(**own, given=given, spouse=None, start=month_of(given.start), female=own["sex"] == "female")
        self.born = month_of(self.birth - dt.timedelta(days=1))
        self.at_65, self.dies = self.born + SIXTY_FIVE, self.start + 12 * years_lived
        self.leaves = self.born + round(12 * self.works_until) if self.salary else 0
        self.claim, self.lump_share, self.growth = [self.born + age for age in claim], lump_share, growth
        self.basic_index, self.earnings_index = (index(part, fiscal_year(self.at_65) + 3) for part in (True, False))
        is_older = self.birth <= dt.date(1956, 4, 1)
        self.full, self.limit, self.flat_unit = (844_900, 824_100, 1761) if is_older else (847_300, 826_500, 1766)
        self.record, self.pay, self.increment = map(cache, (self.record, self.pay, self.increment))
        self.bought = range(first := max(self.start, self.born + SIXTY), first + self.voluntary_months)
        self.lump_sums = cache(self.lump_sums)
        self.special = self.born + earnings_pension_age(LAW, self.birth, self.female, self.months(self.at_65))

    def wages(self, month):
        return 1e4 * (self.salary + self.bonus) * (month < self.leaves)

    def cap(self, month):
        steps = ((2029, 750_000), (2028, 710_000), (2027, 680_000))
        return next((cap for year, cap in steps if month >= 12 * year + 8), 650_000)

    def pay(self, month):
        monthly = min(1e4 * self.salary / 12, self.cap(month)) + min(1e4 * self.bonus, 3e6) / 12
        return monthly * (self.covered and month < self.leaves)

    def insured(self, first, last):
        return range(first, min(last, self.leaves * self.covered, self.born + 840))

    def months(self, month):
        return self.insured_months + len(self.insured(self.start, month))

    def record(self, month):
        """The earnings-related pension and 経過的加算 earned before that month."""
        worked = self.insured(counted := min(max(self.start, self.born + SIXTY), self.at_65), month)
        room = max(480 - self.months(counted), 0)
        return self.earnings_pension + 0.005481 * sum(map(self.pay, worked)), self.flat_unit * min(len(worked), room)

    def bereaved(self, month):
        return self.spouse is not None and month >= self.spouse.dies

    def claims_survivors(self):
        death = self.spouse.dies - 1
        theirs, own = 0.75 * self.spouse.record(death + 1)[0], sum(self.record(death)) * (death >= self.at_65)
        return (self.female or death >= self.born + 660) and self.wages(death) < 8.5e6 and theirs > 0.75 * own

    def asked(self, part):
        planned = self.claim[part]
        overtaken = self.spouse and self.spouse.dies <= planned and (part == 1 or planned < self.at_65)
        return max(self.spouse.dies - 1, self.at_65) if overtaken and self.claims_survivors() else planned

    def factor(self, asked, unreduced):
        if asked < unreduced:
            return 1 - (0.005 if self.birth <= dt.date(1962, 4, 1) else 0.004) * (unreduced - asked)
        return 1 + 0.007 * max(asked - self.at_65, 0)

    def basic(self, month, asked):
        amount = self.basic_pension + self.full * self.voluntary_months / 480
        return (month > asked) * amount * self.factor(asked, self.at_65) * self.basic_index(month)

    def transfer(self, month, asked):
        other = self.spouse
        due = self.given.transfer_addition
        if other is not None:
            both_65 = max(self.at_65, other.at_65)
            due = other.months(other.at_65) >= 240 and month > both_65 and other.dies > both_65
        due = due and self.months(month) < 240 and month > max(asked, self.at_65)
        return due * transfer_addition(LAW, self.birth) * NEW_AWARDS(month)

    def earnings(self, month, asked):
        """What is paid, what would be with no cut for work, and whether anything of the main part is."""
        first = min(asked, self.special)
        main, flat = self.record(first)
        if month <= self.at_65:
            if month <= first:
                return 0, 0, False
            main, flat = (
                main * self.factor(first, self.special),
                flat * self.factor(first, self.at_65) * (asked < self.special),
            )
        else:
            last_september = month - 1 - (month - 9) % 12
            ends = min(self.leaves, self.born + 840)
            counted = ends if month > ends else max(last_september, self.at_65)
            main = self.record(counted)[0] - main * (1 - self.factor(first, self.special))
            flat = self.record(counted)[1] - flat * (1 - self.factor(first, self.at_65)) * (asked < self.special)
        increment = 0
        if asked > self.at_65 < month:
            increment = self.increment(asked)
            flat += 0.007 * (asked - self.at_65) * self.record(self.at_65)[1]
        rest = increment * self.earnings_index(month) + flat * self.basic_index(month)
        payable, running = self.in_work(main, month) * self.earnings_index(month), month > asked or month <= self.at_65
        return (payable + rest) * running, main * self.earnings_index(month) + rest, payable > 0 and running

    def increment(self, asked):
        return 0.007 * sum(self.in_work(self.record(self.at_65)[0], each) for each in range(self.at_65 + 1, asked + 1))

    def in_work(self, pension, month):
        pay = self.pay(month)
        return max(pension - max(pension + 12 * pay - 7_800_000, 0) / 2 * (pay > 0), 0)

    def addition(self, month):
        other = self.spouse
        if other is None or self.bereaved(month) or self.months(self.at_65) < 240 or other.wages(self.at_65) >= 8.5e6:
            return 0
        until = min(other.claim[1], other.special) if other.months(other.at_65) >= 240 else other.at_65
        return (self.at_65 < month <= until) * spouse_addition(LAW, self.birth) * NEW_AWARDS(month)

    def survivors(self, month, own):
        awarded, added = self.survivor_pension * self.earnings_index(month), self.given.widow_addition
        if self.bereaved(month) and self.claims_survivors() and (self.female or month > self.born + SIXTY):
            death = self.spouse.dies
            awarded = 0.75 * self.spouse.record(death)[0] * self.spouse.earnings_index(month)
            added = self.female and self.spouse.months(death) >= 240
        addition = transitional_widow_addition(LAW, self.birth) if month > self.at_65 else 635_500
        amount = awarded + added * addition * NEW_AWARDS(month)
        return max(max(amount, 2 / 3 * amount + own / 2) - own, 0) if month > self.at_65 else amount

    def public(self, month):
        """Old-age pensions, the survivor's pension, and whether the supplement may be paid."""
        asked = self.asked(0)
        paid, in_full, has_main = self.earnings(month, self.asked(1))
        own = self.basic(month, asked) + self.transfer(month, asked) + paid + has_main * self.addition(month)
        survivors = self.survivors(month, in_full)
        if month <= self.at_65:
            own, survivors = (0, survivors) if survivors > own else (own, 0)
        return own, survivors, month > max(asked, self.at_65)

    def left_unpaid(self):
        """The spouse lives, so this member's pensions are as if claimed at 65."""
        total = 0
        for month in range(max(self.dies - 60, self.at_65 + 1), self.dies):
            paid, _, has_main = self.earnings(month, self.at_65)
            total += (self.claim[0] >= self.dies) * (self.basic(month, self.at_65) + self.transfer(month, self.at_65))
            total += (self.claim[1] >= self.dies) * (paid + has_main * self.addition(month))
        return total / 12

    def fixed(self, name, month):
        age, years = getattr(self, name + "_from"), getattr(self, name + "_years")
        first = max(self.leaves, self.start) if age is None else self.born + 12 * age
        return getattr(self, name) * (first < month <= first + 12 * (years or 100)) / prices(month)

    def dc(self):
        """When it is taken, and its balance then."""
        month = self.born + round(12 * self.dc_age) if self.dc_age else max(self.leaves, self.born + SIXTY, self.start)
        return month, 1e4 * self.dc_balance * (1 + self.growth) ** ((month - self.start) / 12)

    def instalments(self, month):
        (first, balance), count, rate = self.dc(), 12 * self.dc_instalment_years, (1 + self.growth) ** (1 / 12) - 1
        return (
            12 * (1 - self.lump_share) * balance * rate / (1 - (1 + rate) ** -count) * (first < month <= first + count)
        )

    def lump_sums(self):
        """The month, amount and tax of each."""
        (taken, balance), hired = self.dc(), self.leaves - round(12 * self.service_years)
        last = min(self.leaves, taken)
        first = (
            last - round(12 * self.dc_contribution_years) if self.dc_contribution_years else max(hired, 12 * 2001 + 9)
        )
        payments = [
            Payment(1e4 * self.lump_sum, self.leaves // 12, hired, self.leaves),
            Payment(self.lump_share * balance, taken // 12, first, last, dc=True),
        ]
        return list(
            zip((self.leaves, taken), (each.amount for each in payments), lump_sum_taxes(LAW, payments), strict=True)
        )

    def rent(self, month):
        return 1e4 * self.other_income * (month < self.born + 12 * (self.other_income_until or 200))

    def premium(self, month):
        other = self.spouse
        supported = other and not self.bereaved(month) and other.pay(month) and month < other.at_65
        depends = supported and self.wages(month) + self.rent(month) < 1_300_000
        return (
            12 * 17_920 * (month in self.bought or (month < self.born + SIXTY and not self.pay(month) and not depends))
        )

    def supplement(self, income, months):
        paid = round(480 * self.basic_pension / self.full - self.exempt_months / 2) + self.voluntary_months
        income = income * self.limit / self.full / np.mean([self.basic_index(month) for month in months])
        if income <= self.limit:
            return 12 * (5620 * paid + 11_768 * self.exempt_months) / 480
        return 12 * 5620 * paid / 480 * max(1 - (income - self.limit) / 100_000, 0)

    def arrears(self):
        """Of a backdated claim, and the tax and premiums that they would have borne."""
        if self.basic_claimed or not self.at_65 <= min(self.claim) < self.start:
            return 0, 0
        past = range(max(self.start - 60, self.at_65), self.start)
        amount, month, years = sum(self.public(month)[0] for month in past) / 12, self.start - 1, len(past) / 12
        without, received = (
            levies(
                LAW,
                Person((month - self.born) // 12, self.fixed("company_pension", month) + more, wages=self.wages(month)),
            )
            for more in (0, amount / years)
        )
        return amount, years * (received[0].total - without[0].total)


def cash_flow(given, plan, lump_shares, years_lived, growth):
    """A row for each year, in 万円."""
    lives = [Life(given, *each, growth) for each in zip(given.prefixes, plan, lump_shares, years_lived, strict=True)]
    if len(lives) == 2:
        lives[0].spouse, lives[1].spouse = lives[1], lives[0]
    rows, held = [], 1e4 * given.initial_wealth
    for first in range(lives[0].start, max(each.dies for each in lives), 12):
        row = _year(given, lives, range(first, first + 12))
        held += max(held, 0) * growth + row["income"] + row["receipts"]
        held -= sum(row[key] for key in ("levies", "spending", "medical", "care", "outlays"))
        rows.append({key: amount / 1e4 for key, amount in (row | {"closing": held}).items()})
    return rows


def _year(given, lives, months):
    def mean(rate, *names):
        return sum(rate(*names, month) for month in months) / 12

    living, people, income, tax = [each for each in lives if months[0] < each.dies], [], 0, 0
    for life in lives:
        company, private = mean(life.fixed, "company_pension"), mean(life.fixed, "private_pension")
        lump_sums = [(amount, taxed) for month, amount, taxed in life.lump_sums() if month in months]
        income += sum(amount for amount, _ in lump_sums) + mean(life.instalments)
        if life not in living:
            income += company * bool(life.company_pension_years) + private * bool(life.private_pension_years)
            continue
        old_age, survivors, life.supplemented = np.mean([life.public(month) for month in months], axis=0)
        alone = life.bereaved(months[0])
        rent = mean(life.rent) + (mean(life.spouse.rent) if alone and life.spouse.other_income_inherited else 0)
        unpaid = life.spouse.left_unpaid() if alone and life.spouse.dies == months[0] else 0
        arrears, tax_on_arrears = life.arrears() if months[0] == life.start else (0, 0)
        income += old_age + survivors + company + private + rent + unpaid + arrears + mean(life.wages)
        tax += sum(taxed for _, taxed in lump_sums) + tax_on_arrears
        cost = (
            1e4 * life.private_pension_premiums / (life.private_pension * life.private_pension_years) if private else 0
        )
        people.append(
            Person(
                (months[-1] - life.born) // 12,
                old_age + company + mean(life.instalments),
                widow=life.female and (alone or given.widowed or given.survivor_pension > 0),
                wages=mean(life.wages),
                employed=np.mean([life.pay(month) > 0 for month in months]),
                one_off=unpaid,
                other=rent + private * (1 - cost),
                national_pension=mean(life.premium),
                pay_cap=mean(life.cap),
            )
        )
    paid, medical, care = levies(LAW, *people), 0, 0
    for life, person, levied in zip(living, people, paid, strict=False):
        tax += levied.total
        income += life.supplemented * (not levied.household_taxed) * life.supplement(levied.pension_and_other, months)
        medical += levied.copayment * 1e4 * medical_cost(person.age)
        shares = [row[life.female] for row in given.care_prevalence]
        in_care = np.interp(person.age, range(67, 98, 5), shares) * (person.age >= 65)
        care += in_care * (840_000 + min(levied.care_copayment * 2_440_000, levied.care_cap))
    receipts, outlays = _dated(given, lives[0], months)
    return {
        "income": income,
        "levies": tax,
        "spending": 1e4 * given.spending * (1 if len(living) == len(lives) else 0.6),
        "medical": min(medical, medical_cap(LAW, paid[0].household_taxed)),
        "care": care,
        "receipts": receipts,
        "outlays": outlays,
    }


def _dated(given, client, months):
    totals = np.zeros(2)
    for _, when, *amounts in given.one_offs:
        month = month_of(when) if isinstance(when, dt.date) else client.born + when.months
        totals += (month in months) * 1e4 * np.array([each or 0 for each in amounts])
    for _, first, last, *amounts, fixed in given.recurring:
        for month in months:
            if 12 * (first or 0) <= month - client.born < 12 * (last or 200):
                totals += 1e4 / 12 * np.array([each or 0 for each in amounts]) / (prices(month) if fixed else 1)
    return totals
