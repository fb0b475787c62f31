"""A toy study whose one table is as long as an assumption says, and that fails on request."""

from dataclasses import dataclass

from nenkin.errors import InputError
from nenkin.studies import declare
from nenkin.studies.declare import Chart, Column, Number, Prose, Series, Sheet, Table, assume, col, units
from nenkin.text import Text, same

REFUSED_YEARS, FAULTY_YEARS = 13, 14


@dataclass(frozen=True)
class Savings(declare.Assumptions):
    years: int = assume(4, same("Years"), Number(units.YEARS, 1, 50, whole=True), same(""))
    deposit: float = assume(100.0, same("Deposit"), Number(declare.Unit(same(""), '"¥"#,##0'), 0, 1000), same(""))
    client: str = assume("", same("Client"), declare.Words(), same(""))


def save(assumptions, progress):
    if assumptions.years == REFUSED_YEARS:
        raise InputError("is unlucky", "不吉です", "years")
    if assumptions.years == FAULTY_YEARS:
        raise ZeroDivisionError("a fault of ours")
    years = range(1, assumptions.years + 1)
    saved = [assumptions.deposit * year for year in years]
    savings = declare.TableData({"year": years, "saved": saved, "by": [assumptions.client] * len(years)})
    total = declare.TableData({"total": saved[-1:]})
    return declare.Results({"savings": savings, "total": total}, {"words": [same(f"={len(years)}")]})


COLUMNS = (
    Column("year", same("Year")),
    Column("saved", same("Saved"), "#,##0"),
    Column("half", same("Half"), formula=col("saved") / 2),
    Column("by", same("By"), declare.WORDS),
)
BLOCKS = (
    Prose("words", same("Words"), 2),
    Table("savings", same("Savings"), COLUMNS, 4, optional=True),
    Chart(same("Chart"), "line", "year", (Series("savings", "saved"),), same("x"), same("y")),
    Table("total", same("Total"), (Column("total", same("Total")),), 1),
)
SHEETS = (Sheet(Text("Savings", "貯蓄"), same("Savings"), BLOCKS),)
SAVINGS = declare.Study("savings", same("Savings"), (same("About"),), Savings, SHEETS, save, ())
