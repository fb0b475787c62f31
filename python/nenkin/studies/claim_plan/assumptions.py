"""The client's own figures, then the settings that an adviser seldom changes."""

from collections.abc import Iterator
from dataclasses import dataclass

from nenkin.cells import Block
from nenkin.errors import InputError
from nenkin.household.defaults import estimates
from nenkin.law.claiming import age_in_months
from nenkin.law.parameters import Law, law_of
from nenkin.law.valuation2024 import CASES
from nenkin.studies.claim_plan.people_inputs import PeopleInputs
from nenkin.studies.declare import Choice, Grid, Mortality, Number, assume, assumed, fitted, units
from nenkin.studies.mortality_input import unit_of_table
from nenkin.text import Text

_LAW = law_of()
_REAL_RETURN = Number(units.RATE, -0.05, 0.1)
_OVER_PRICES = assumed("over prices, after costs and tax.", "物価上昇率を上回る分（費用・税引後）。")
_PARTS = (
    Text("Medical", "医療分"),
    Text("Elderly support", "後期高齢者支援金分"),
    Text("Child support", "子ども・子育て支援金分"),
    Text("Care, ages 40 to 64", "介護分（40～64歳）"),
)
_LATE_PARTS = (_PARTS[0], _PARTS[2])
_FLAT_PARTS = (Text("A head", "均等割"), Text("A household", "平等割"))
_NATIONAL = (*_LAW.figures["national_health"].value, *_LAW.figures["national_health_care"].value)
_LATE = _LAW.figures["late_elderly"].value
_LEVY_RATE, _LEVY_YEN = Number(units.RATE, 0, 0.2), Number(units.YEN, 0, 200_000)
_WARDS = Text("The common rates of Tokyo's wards, FY2026.", "東京都特別区の令和8年度の基準保険料率。")
_TOKYO = Text("Tokyo, FY2026.", "東京都の令和8年度の値。")
_FROM_HOUSEHOLD = fitted("as in the household study.", "分析 household と同じ値。")
_TABLE_ONLY = Text(
    "For the cash flow only. Blank for the average.", "キャッシュフロー表にのみ使用。空欄なら平均余命どおり。"
)
_DEATH_AGE = Number(units.AGE, 46, 105, whole=True, optional=True)
_AREA_SCALES = {"1": 1.0, "2": 0.9, "3": 0.8}


@dataclass(frozen=True)
class ClaimPlanAssumptions(PeopleInputs):
    case: str = assume(
        "past-30-years",
        Text("Case of the 2024 valuation", "2024年財政検証のケース"),
        Choice({key: case.name for key, case in CASES.items()}),
        assumed("the more cautious of the two central cases.", "中間の2ケースのうち慎重な方。"),
        section=Text("Economy and lifetimes", "経済前提と寿命"),
    )
    share_return: float = assume(
        0.04, Text("Real return on shares", "株式の実質期待収益率"), _REAL_RETURN, _OVER_PRICES
    )
    bond_return: float = assume(0.005, Text("Real return on bonds", "債券の実質期待収益率"), _REAL_RETURN, _OVER_PRICES)
    deposit_return: float = assume(
        -0.005, Text("Real return on deposits", "預貯金の実質利回り"), _REAL_RETURN, _OVER_PRICES
    )
    rate: float = assume(
        0.01,
        Text("Real discount rate", "実質割引率"),
        _REAL_RETURN,
        assumed("near the expected return on the example's savings.", "記入例の貯蓄の期待収益率に近い値。"),
    )
    mortality: str | Block = assume(
        "japan-2023",
        Text("Death rates", "死亡率"),
        Mortality(Text("Paste death rates", "貼付_死亡率")),
        fitted(
            "to IPSS's 2023 projection; read along each cohort.", "社人研2023年推計の近似。コーホートに沿って適用。"
        ),
    )
    mortality_unit: str = unit_of_table()
    survivor_spending: float = assume(
        0.6,
        Text("A survivor's spending, as a share of the couple's", "一人になった後の生活費の割合"),
        Number(units.SHARE, 0.3, 1),
        Text("Shibahara and Hibiki (2019), table 7.", "柴原・枇々木（2019）表7。"),
    )
    medical_scale: float = assume(
        1,
        Text("Multiplier of medical costs", "医療費の倍率"),
        Number(units.FACTOR, 0, 5),
        Text("1 is MHLW's FY2014 cost a head, by age.", "1 は平成26年度国民医療費の年齢別1人当たり額。"),
    )
    medical_sigma: float = assume(
        estimates("unstated")["medical_sigma"],
        Text("Standard deviation of the log medical cost", "対数医療費の標準偏差"),
        Number(units.PLAIN, 0, 3),
        _FROM_HOUSEHOLD,
    )
    medical_autocorrelation: float = assume(
        estimates("unstated")["medical_autocorrelation"],
        Text("Its correlation with the year before's", "対数医療費の1年間の自己相関"),
        Number(units.PLAIN, -1, 1),
        _FROM_HOUSEHOLD,
    )

    national_health_rates: tuple[float, ...] = assume(
        tuple(part[0] for part in _NATIONAL),
        Text("National Health Insurance: rate on income", "国民健康保険料の所得割率"),
        Grid(_LEVY_RATE, _PARTS),
        _WARDS,
        section=Text("Local rates", "お住まいの地域の保険料率"),
    )
    national_health_flat: tuple[tuple[float, ...], ...] = assume(
        tuple(tuple(part[1:3]) for part in _NATIONAL),
        Text("National Health Insurance: flat parts", "国民健康保険料の均等割額・平等割額"),
        Grid(_LEVY_YEN, _PARTS, _FLAT_PARTS),
        _WARDS,
    )
    late_elderly_rates: tuple[float, ...] = assume(
        tuple(part[0] for part in _LATE),
        Text("Late-elderly premium: rate on income", "後期高齢者医療保険料の所得割率"),
        Grid(_LEVY_RATE, _LATE_PARTS),
        _TOKYO,
    )
    late_elderly_flat: tuple[float, ...] = assume(
        tuple(part[1] for part in _LATE),
        Text("Late-elderly premium: a head", "後期高齢者医療保険料の均等割額"),
        Grid(_LEVY_YEN, _LATE_PARTS),
        _TOKYO,
    )
    care_base: float = assume(
        _LAW["care_base"],
        Text("Base care premium, a month", "介護保険料の基準額（月額）"),
        Number(units.YEN, 0, 20_000),
        Text("National average, FY2024 to FY2026.", "第9期（令和6～8年度）の全国平均。"),
    )
    area_class: str = assume(
        "1",
        Text("Class of the area, for exemption from resident tax", "住民税非課税限度額の級地区分"),
        Choice({key: Text(f"class {key}", f"{key}級地") for key in _AREA_SCALES}),
        Text("Large cities are class 1.", "東京23区・政令指定都市などは1級地。"),
    )

    tie: float = assume(
        0.1,
        Text("Risks tie if equal when rounded to", "同順位とみなす不足リスクの刻み"),
        Number(units.Unit(units.MAN_YEN.label, "0.00##"), 0, 1000),
        assumed("a tie goes to the higher expected value.", "同順位なら期待手取り額の多い案を選ぶ。"),
        section=Text("Search and tables", "探索と表示"),
    )
    paths: int = assume(
        2000,
        Text("Paths for the search", "探索に使うパス数"),
        Number(units.COUNT, 100, 50_000, whole=True),
        assumed("the results are checked on ten times as many.", "結果はその10倍の別のパスで確かめる。"),
    )
    seed: int = assume(
        1, Text("Seed", "乱数シード"), Number(units.PLAIN, 0, 2**32, whole=True), assumed("any will do.", "任意の値。")
    )
    volatility_scale: float = assume(
        1,
        Text("Multiplier of every volatility", "すべてのボラティリティに掛ける倍率"),
        Number(units.FACTOR, 0, 3),
        Text(
            "1 is Shibahara and Hibiki's tables 4 and 5; 0 leaves only the deaths.",
            "1 は柴原・枇々木（2019）表4・表5。0 では死亡時期のみが不確実。",
        ),
    )
    shown_death_age: int | None = assume(
        None,
        Text("Client: age at death in the table", "本人：表で想定する死亡年齢"),
        _DEATH_AGE,
        _TABLE_ONLY,
    )
    spouse_shown_death_age: int | None = assume(
        None,
        Text("Spouse: age at death in the table", "配偶者：表で想定する死亡年齢"),
        _DEATH_AGE,
        _TABLE_ONLY,
    )

    def conflicts(self) -> Iterator[InputError]:
        yield from super().conflicts()
        for prefix in self.prefixes:
            name, now = prefix + "shown_death_age", age_in_months(self.member(prefix).birth, self.start) // 12
            if (age := getattr(self, name)) is not None and age <= now:
                yield InputError(
                    f"{age} is not above the age at the start, {now}", f"{age}歳は開始月の年齢（{now}歳）以下です", name
                )

    def law(self) -> Law:
        rows = zip(self.national_health_rates, self.national_health_flat, _NATIONAL, strict=True)
        national = [[rate, *flat, part[3]] for rate, flat, part in rows]
        late = zip(self.late_elderly_rates, self.late_elderly_flat, _LATE, strict=True)
        return _LAW.changed(
            national_health=national[:-1],
            national_health_care=national[-1:],
            late_elderly=[[rate, flat, *part[2:]] for rate, flat, part in late],
            care_base=self.care_base,
            resident_tax_area=_AREA_SCALES[self.area_class],
        )
