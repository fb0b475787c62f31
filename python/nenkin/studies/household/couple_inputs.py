"""The assumptions about the couple: their pensions, spending, tax and medical costs."""

from dataclasses import dataclass

import numpy as np

from nenkin.household import defaults
from nenkin.household.couple import Couple
from nenkin.law.claiming import ClaimingRule
from nenkin.law.parameters import Law, law_of
from nenkin.studies.declare import Assumptions, Flag, Grid, Number, Unit, assume, assumed, fitted, units
from nenkin.studies.household.wording import FITTED_TO_TABLES, SHARE, SPOUSES, equation, section, table
from nenkin.text import Text

_LAW = law_of("2018")
_UNSTATED = defaults.estimates("unstated")
_YEARLY = Number(units.MAN_YEN_A_YEAR, 0, 2000)
_YEN_A_MONTH = Unit(Text("yen a month", "円／月"), "#,##0")
_SCHEMES = (Text("National Health Insurance, to 74", "国民健康保険（74歳まで）"), Text("From 75", "後期高齢者医療"))
_PREMIUMS = [_LAW.table(key).sum(axis=0).tolist() for key in ("national_health", "late_elderly")]
_LOCAL = assumed(
    "2018 rates of Minato City to 74 and the national average from 75; the paper names none",
    "論文に記載がないため、2018年度の港区（国保）と全国平均（後期高齢者）を使用",
)
_BANDS = (*(Text(f"{age} to {age + 4}", f"{age}～{age + 4}歳") for age in (65, 70, 75, 80)), Text("85 on", "85歳以上"))


@dataclass(frozen=True)
class CoupleInputs(Assumptions):
    initial_wealth: float = assume(
        1552,
        Text("Savings at 65", "65歳時点の貯蓄（初期富）"),
        Number(units.MAN_YEN, 0, 100_000),
        section("5.1"),
        section=Text("The couple, both aged 65", "世帯（夫婦とも65歳）"),
    )
    husband_basic: float = assume(78, Text("Husband's basic pension", "夫の老齢基礎年金"), _YEARLY, section("5.1"))
    husband_earnings_related: float = assume(
        122, Text("Husband's earnings-related pension", "夫の老齢厚生年金"), _YEARLY, section("5.1")
    )
    wife_basic: float = assume(78, Text("Wife's basic pension", "妻の老齢基礎年金"), _YEARLY, section("5.1"))
    target_wealth: float = assume(
        0,
        Text("Wealth below which a shortfall counts", "目標額（下回った額をリスクとする）"),
        Number(units.MAN_YEN, 0, 100_000),
        section("5.1"),
    )
    years: int = assume(35, Text("Planning period", "計画期間"), Number(units.YEARS, 6, 45, whole=True), table(7))

    living_cost: float | None = assume(
        None,
        Text(
            "Minimum living cost; blank to work it out from the next three", "最低生活費（空欄なら次の3項目から計算）"
        ),
        Number(units.MAN_YEN_A_YEAR, 0, 5000, optional=True),
        equation(2) + Text(", which gives 282", "では282万円"),
        section=Text("Living costs", "生活費"),
    )
    living_cost_base: float = assume(
        98.808,
        Text("Living cost with no pension", "最低生活費の定数項"),
        Number(Unit(units.MAN_YEN_A_YEAR.label, "#,##0.0##"), 0, 2000),
        equation(2),
    )
    living_cost_slope: float = assume(
        0.659,
        Text("Extra cost for each yen of pension at 65", "65歳時の年金額に対する係数"),
        Number(units.FACTOR, 0, 2),
        equation(2),
    )
    living_cost_pension_cap: float = assume(
        396, Text("Pension above which the cost is level", "最低生活費が一定となる年金額"), _YEARLY, equation(2)
    )
    single_living_share: float = assume(
        0.6,
        Text("Living cost of one alone, against the couple's (κ)", "単身となった後の生活費の割合（κ）"),
        SHARE,
        table(7),
    )
    inflation: float = assume(0.0065, Text("Inflation", "インフレ率"), Number(units.RATE, -0.05, 0.1), table(7))

    increment: float = assume(
        ClaimingRule.for_birth().increment,
        Text("Deferral increment", "繰下げ増額率"),
        Number(units.MONTHLY_RATE, 0, 0.02),
        section("2.2.1"),
        section=Text("Public pension", "公的年金"),
    )
    slide: float = assume(
        _UNSTATED["slide"],
        Text("Macro-economic slide, taken from inflation", "マクロ経済スライドの調整率"),
        Number(units.RATE, 0, 0.03),
        FITTED_TO_TABLES,
    )
    slide_years: int = assume(
        28,
        Text("Years for which the slide lasts", "マクロ経済スライドの調整期間"),
        Number(units.YEARS, 0, 45, whole=True),
        assumed("from 2015 to 2043, as in case E of the 2014 valuation", "2014年財政検証ケースEと同じ2043年まで"),
    )
    survivor_share: float = assume(
        _LAW["survivor_share"],
        Text("Survivor's pension, against the earnings-related pension", "遺族厚生年金の給付割合"),
        SHARE,
        Text("Employees' Pension Insurance Act, article 60", "厚生年金保険法60条"),
    )
    death_ends_deferral: bool = assume(
        False,
        Text("A death during deferral starts payment, as in law", "繰下げ待機中の死亡で支給を開始する（法令どおり）"),
        Flag(),
        equation(1) + Text(" pays nothing before the claiming age", "は受給開始年齢まで一切支給しない"),
    )

    tax_on_increment: bool = assume(
        _UNSTATED["tax_on_increment"],
        Text(
            "Tax and premiums are on the increased pension, as in law", "増額後の年金に税・保険料を課す（法令どおり）"
        ),
        Flag(),
        fitted(
            "chosen on tables 9 and 10; equation 1, read to the letter, increases the pension net of them",
            "表9・表10により選択。(1)式を文字どおり読むと手取り額に増額率を掛ける",
        ),
        section=Text("Tax and social insurance, under the law of 2018", "税・社会保険料（2018年の制度）"),
    )
    health_rates: tuple[float, ...] = assume(
        tuple(round(each[0], 6) for each in _PREMIUMS),
        Text("Health premium on income", "医療保険料の所得割率"),
        Grid(Number(units.SHARE, 0, 0.3), _SCHEMES),
        _LOCAL,
    )
    health_flat_premiums: tuple[float, ...] = assume(
        tuple(each[1] for each in _PREMIUMS),
        Text("Health premium a head, a year", "医療保険料の均等割額（年額）"),
        Grid(Number(units.YEN, 0, 200_000), _SCHEMES),
        _LOCAL,
    )
    care_premium: float = assume(
        _LAW["care_base"],
        Text("Base long-term care premium", "介護保険料の基準額"),
        Number(_YEN_A_MONTH, 0, 20_000),
        assumed(
            "the national average for 2018; the paper names none", "論文に記載がないため、2018年度の全国平均を使用"
        ),
    )

    medical_costs: tuple[tuple[float, ...], ...] = assume(
        tuple((cost, cost) for cost in defaults.MEDICAL_COSTS[-len(_BANDS) :]),
        Text("Mean cost before insurance, by age", "年齢別の1人当たり総医療費"),
        Grid(_YEARLY, _BANDS, SPOUSES),
        assumed(
            "MHLW's national medical expenditure of FY2014, both sexes; the paper uses FY2015's by sex",
            "厚生労働省「平成26年度 国民医療費」（男女計）。論文は平成27年度の男女別の値を使用",
        ),
        section=Text("Medical costs", "医療費"),
    )
    medical_sigma: float = assume(
        _UNSTATED["medical_sigma"],
        Text("Standard deviation of the log cost", "対数医療費の標準偏差"),
        Number(units.PLAIN, 0, 3),
        FITTED_TO_TABLES,
    )
    medical_autocorrelation: float = assume(
        _UNSTATED["medical_autocorrelation"],
        Text("Correlation of the log cost with the year before's", "対数医療費の1年間の自己相関"),
        Number(units.PLAIN, -1, 1),
        FITTED_TO_TABLES,
    )
    copayments: tuple[float, ...] = assume(
        tuple(_LAW.table("copayment")[:, 1].tolist()),
        Text("Share that the patient pays", "自己負担割合"),
        Grid(SHARE, (*_BANDS[:2], Text("75 on", "75歳以上"))),
        equation(6),
    )
    medical_cap: float = assume(
        _LAW["medical_cap_monthly"],
        Text("Cap on the household's payments", "世帯の自己負担限度額"),
        Number(_YEN_A_MONTH, 0, 1_000_000),
        equation(6),
    )

    @property
    def pensions(self) -> tuple[float, float]:
        """His and hers, if claimed at 65."""
        return self.husband_basic + self.husband_earnings_related, self.wife_basic

    def couple(self) -> Couple:
        from_pension = self.living_cost_slope * min(sum(self.pensions), self.living_cost_pension_cap)
        return Couple(
            self.years,
            self.husband_basic,
            self.husband_earnings_related,
            self.wife_basic,
            self.living_cost_base + from_pension if self.living_cost is None else self.living_cost,
            self.single_living_share,
            np.array(self.medical_costs).T,
            self.inflation,
            self.slide,
            self.slide_years,
            self._law(),
        )

    def _law(self) -> Law:
        national, late = (
            [[rate, a_head, *statutory[2:]]]
            for rate, a_head, statutory in zip(self.health_rates, self.health_flat_premiums, _PREMIUMS, strict=True)
        )
        return _LAW.changed(
            national_health=national,
            late_elderly=late,
            care_base=self.care_premium,
            survivor_share=self.survivor_share,
            copayment=np.column_stack([_LAW.table("copayment")[:, 0], self.copayments]).tolist(),
            medical_cap_monthly=self.medical_cap,
        )
