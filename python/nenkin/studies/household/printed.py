"""The results that Shibahara and Hibiki print for the household."""

from nenkin.studies.declare import Printed
from nenkin.studies.household.wording import CASES, CLAIM_AGES, SEX_NAMES, STATISTICS, with_claim_age
from nenkin.text import Text

RISKS = {
    "base": (0.2807, 0.0587, 0.0169, 0.0131, 0.0505, 2.1702),
    "deposits": (7.3098, 2.2920, 0.7517, 0.3938, 0.3993, 4.2679),
    "survivor_reform": (0.2807, 0.0495, 0.0098, 0.0026, 0.0022, 1.3433),
}
FINAL_WEALTH = {
    "mean": (2611.70, 2448.12, 2326.03, 2050.83, 1532.02, 1394.82),
    "median": (2378.24, 2246.91, 2140.57, 1891.55, 1419.36, 1280.57),
    "sd": (1469.62, 1238.47, 1135.12, 997.98, 763.37, 871.34),
    "skew": (1.21, 1.24, 1.26, 1.21, 1.17, 1.13),
    "min": (-1023.16, -646.27, -556.96, -581.67, -651.86, -781.65),
    "max": (15909.64, 13752.60, 12094.74, 9865.55, 6559.28, 7589.48),
}


def printed_id(*parts: object) -> str:
    return ".".join(map(str, ("household", *parts)))


def _table(number: int) -> Text:
    return Text(f"Table {number}", f"表{number}")


_PREMIUMS = Text("Private premiums", "私的年金保険料")
_BEST_AGE = Text("{who}: age of highest present value", "現在価値が最大の年齢（{who}）")
_RISK = Text("{case}: LPM(1)", "{case}の LPM(1)")
_WEALTH = Text("{statistic} of final wealth", "最終時点の富の{statistic}")

PRINTED = (
    *(
        Printed(printed_id("premium", age), value, with_claim_age(_PREMIUMS, age), _table(1), "#,##0.0")
        for age, value in ((65, 2989.6), (70, 1973.8))
    ),
    *(
        Printed(printed_id("best_pv_age", sex), age, _BEST_AGE.format(who=SEX_NAMES[sex]), Text("Figure 3", "図3"), "0")
        for sex, age in (("male", 69), ("female", 72))
    ),
    *(
        Printed(
            printed_id("lpm", case, age),
            value,
            with_claim_age(_RISK.format(case=CASES[case]), age),
            _table(n),
            "0.0000",
        )
        for (case, values), n in zip(RISKS.items(), (9, 11, 15), strict=True)
        for age, value in zip(CLAIM_AGES, values, strict=True)
    ),
    *(
        Printed(
            printed_id("wealth", statistic, age),
            value,
            with_claim_age(_WEALTH.format(statistic=STATISTICS[statistic]), age),
            _table(10),
            "#,##0.00",
        )
        for statistic, values in FINAL_WEALTH.items()
        for age, value in zip(CLAIM_AGES, values, strict=True)
    ),
)

CALIBRATED = frozenset(
    {
        *(printed_id("lpm", "base", age) for age in CLAIM_AGES),
        *(printed_id("wealth", statistic, age) for statistic in FINAL_WEALTH for age in CLAIM_AGES),
        # The reform does nothing to a claim at 65, so this is table 9's figure again.
        printed_id("lpm", "survivor_reform", 65),
    }
)
