"""The aims of the study `household`."""

from tools.targets.aims import ChartTarget, Table, Target, absolute, below, factor, ranked, relative


def _deferral_survives_the_cut(table: Table) -> tuple[str, bool]:
    (row,) = (row for row in table if row["Increment a month"] == 0.0054)
    at_65, deferred = row["Claim at 65"], [row[f"Claim at {age}"] for age in (66, 67, 68)]
    return f"{', '.join(f'{risk:.3f}' for risk in deferred)} against {at_65:.3f}", max(deferred) < at_65


TARGETS: tuple[Target | ChartTarget, ...] = (
    absolute("Table 1, premiums", r"premium\.\d+", 0.05),
    absolute("Figure 3, best ages", r"best_pv_age\.\w+", 0, " years"),
    ranked("Table 9 (fitted to)", "base", (68,), 70),
    factor("Table 9 (fitted to)", r"lpm\.base\.\d+", 3, 0.02),
    relative("Table 10, means and standard deviations (fitted to)", r"wealth\.(mean|sd)\.\d+", 0.15),
    ranked("Table 11 (not blind)", "deposits", (68, 69), 65),
    factor("Table 11 (not blind)", r"lpm\.deposits\.\d+", 2.5),
    below(
        "Table 15",
        "the reform lowers the risk at each deferred age",
        *((f"lpm.survivor_reform.{age}", f"lpm.base.{age}") for age in range(66, 71)),
    ),
    ChartTarget("Figure 11, at 0.54%", "less risk at 66 to 68 than at 65", "figure11", _deferral_survives_the_cut),
)
