"""Death rates by age, for one sex, in one year or many."""

from dataclasses import dataclass

from nenkin.arrays import Floats


@dataclass(frozen=True, eq=False)
class MortalityTable:
    """One-year probabilities of death by single age (rows) and calendar year (columns).

    One column is a period table, and more are a surface. NaN marks a rate that the source does not give: it is an
    error only when a calculation needs it.
    """

    q: Floats
    first_age: int
    years: tuple[int, ...] = ()
    """Ascending, perhaps with gaps; empty for a period table that does not say its year."""
    m: Floats | None = None
    """The central rates that `q` was derived from, where the source publishes those."""
    open_ended: bool = False
    """The last row stands for that age and all above it, as `110+` does."""
    name: str = ""
    source: str = ""

    @property
    def last_age(self) -> int:
        return self.first_age + len(self.q) - 1

    @property
    def is_surface(self) -> bool:
        return len(self.years) > 1
