"""The claims that the law leaves open to one member."""

from bisect import bisect_left
from dataclasses import dataclass, replace

from nenkin.law.claiming import EARLIEST_AGE, FIRST_DEFERRED_AGE
from nenkin.retirement.career import Career
from nenkin.retirement.client import STANDARD, Claim


@dataclass(frozen=True)
class ClaimOptions:
    basic: tuple[int, ...]
    earnings: tuple[int, ...]
    """From 65 only: an earlier claim follows the basic pension's."""
    together_before: int
    """A basic pension claimed before this age brings the earnings-related one with it."""

    @property
    def is_decided(self) -> bool:
        return len(self.basic) == len(self.earnings) == 1

    def claim(self, basic: int, earnings: int) -> Claim:
        """The lawful claim at those ages or, failing that, the next after them, or the last."""
        basic = self.basic[_place(self.basic, basic)]
        if basic < self.together_before:
            return Claim(basic, basic)
        return Claim(basic, self.earnings[_place(self.earnings, earnings)])

    def moved(self, claim: Claim, basic_steps: int, earnings_steps: int) -> Claim:
        return self.claim(
            self.basic[_place(self.basic, claim.basic, basic_steps)],
            self.earnings[_place(self.earnings, claim.earnings, earnings_steps)],
        )

    def every(self) -> list[Claim]:
        return list(dict.fromkeys(self.claim(basic, earnings) for basic in self.basic for earnings in self.earnings))

    def together(self) -> list[Claim]:
        """The claims of both pensions at one age, as far as each is still open."""
        return list(dict.fromkeys(self.claim(age, age) for age in sorted({*self.basic, *self.earnings})))

    def thinned(self, step: int) -> "ClaimOptions":
        """Only the first age open, and those a multiple of `step` months from 65."""

        def thin(ages: tuple[int, ...]) -> tuple[int, ...]:
            return tuple(age for age in ages if age == ages[0] or (age - STANDARD) % step == 0)

        return replace(self, basic=thin(self.basic), earnings=thin(self.earnings))


def options_of(career: Career) -> ClaimOptions:
    member, now = career.member, career.age_now
    if not member.basic:
        return ClaimOptions((STANDARD,), (STANDARD,), career.earnings_age)
    later = range(max(now + 1, 12 * EARLIEST_AGE), 12 * career.rule.latest_age + 1)
    # A claim between 65 and 66 is only the claim at 65, paid late.
    ages = [now] * (now >= 12 * EARLIEST_AGE) + [age for age in later if not STANDARD < age < 12 * FIRST_DEFERRED_AGE]
    basic, earnings = ages, [age for age in ages if age >= STANDARD]
    if (claimed := member.earnings_claimed) is not None:
        early = claimed < career.earnings_age
        basic = [claimed] if early else [age for age in ages if age >= career.earnings_age]
        # Drawing the special pension leaves the choice at 65 open, until 65 has passed.
        if early or claimed >= STANDARD or now > STANDARD:
            earnings = [max(claimed, STANDARD)]
    if member.basic_claimed is not None:
        basic = [member.basic_claimed]
    if not career.record_at(STANDARD) or basic[-1] < career.earnings_age:
        earnings = [STANDARD]
    return ClaimOptions(tuple(basic), tuple(earnings), career.earnings_age)


def _place(ages: tuple[int, ...], age: int, steps: int = 0) -> int:
    return min(max(bisect_left(ages, age) + steps, 0), len(ages) - 1)
