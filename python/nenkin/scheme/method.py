"""The ways in which Kitamura and Nakashima's equations depart from the statute's indexation."""

from dataclasses import dataclass

from nenkin.law.claiming import STANDARD_AGE
from nenkin.law.parameters import parameters

_YEARS_AS_NEW_AWARD: int = parameters("indexation")["years_as_new_award"].value


@dataclass(frozen=True)
class IndexationMethod:
    """The defaults are the statute's."""

    against_pay: bool = False
    """Note 3: the replacement rate is over take-home pay itself, not over the lagged index of it."""
    printed_revisions: bool = False
    """Equations 8, 10 and 11, with the slide reducing each revision. New awards follow this year's prices and the real
    wages of one to three years ago. Pensions in payment lose this year's fall in the insured, and not the 0.3%."""
    pay_in_full: bool = False
    """Equation 9: each year's pay joins a career's revalued pay in full, so the slide cuts only past service."""

    @property
    def existing_from(self) -> int:
        """The age from which the rule for existing awards applies."""
        return STANDARD_AGE + (1 if self.printed_revisions else _YEARS_AS_NEW_AWARD)


STATUTE = IndexationMethod()
PAPER = IndexationMethod(against_pay=True, printed_revisions=True, pay_in_full=True)
